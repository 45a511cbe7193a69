import { type Component, defineAsyncComponent } from 'vue';

/** The steps that have a panel of their own, which takes the props `track` and `step`. */
export const STEP_PANELS = new Map<string, Component>([
  ['bleed', defineAsyncComponent(() => import('../room/BleedPanel.vue'))],
  ['declip', defineAsyncComponent(() => import('./repair/DeclipPanel.vue'))],
  ['declick', defineAsyncComponent(() => import('./repair/DeclickPanel.vue'))],
  ['dehum', defineAsyncComponent(() => import('./repair/DehumPanel.vue'))],
  ['spectralRepair', defineAsyncComponent(() => import('./repair/spectral/SpectralPanel.vue'))],
  ['deplosive', defineAsyncComponent(() => import('../room/DeplosivePanel.vue'))],
  ['dereverb', defineAsyncComponent(() => import('../room/DereverbPanel.vue'))],
  ['denoise', defineAsyncComponent(() => import('./denoise/DenoisePanel.vue'))],
  ['voice', defineAsyncComponent(() => import('../voice/VoiceSourcePanel.vue'))],
  ['decompose', defineAsyncComponent(() => import('../decompose/StepSummary.vue'))],
  ['ambisonics', defineAsyncComponent(() => import('../ambisonics/AmbisonicsStepPanel.vue'))],
  ['adapt', defineAsyncComponent(() => import('../adapt/AdaptStepPanel.vue'))],
]);
