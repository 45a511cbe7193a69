<script setup lang="ts">
import { Sparkles } from 'lucide-vue-next';
import { type AmbisonicsFindings, keptTonesMatter } from '../../src-shared/ambisonics/findings.ts';
import { AMBISONICS_PARAMETERS } from '../../src-shared/ambisonics/parameters.ts';
import AppButton from '../controls/AppButton.vue';
import DisclosureSection from '../controls/DisclosureSection.vue';
import PanelCard from '../controls/PanelCard.vue';
import ParameterList from '../controls/ParameterList.vue';
import ToggleSwitch from '../controls/ToggleSwitch.vue';
import { useRestoreView } from '../restore/restore-view.ts';
import { useShortcuts } from '../shell/shortcuts.ts';
import NoiseSample from './NoiseSample.vue';
import type { Take } from './use-take.ts';
import { CHOICE_LABELS } from './words.ts';

const props = defineProps<{ trackId: string; take: Take; findings?: AmbisonicsFindings }>();

/** No reduction at all is the switch's business, so that the slider never vanishes under a hand. */
const TABLE = {
  ...AMBISONICS_PARAMETERS,
  reductionDb: { ...AMBISONICS_PARAMETERS.reductionDb, min: 1 },
};

let lastReductionDb: number = TABLE.reductionDb.default;

function switchOn(): void {
  if (props.take.settings.reductionDb > 0) return;
  props.take.change('Remove Noise', { reductionDb: lastReductionDb });
  useRestoreView().version = 'result';
}

function switchOff(): void {
  lastReductionDb = props.take.settings.reductionDb;
  props.take.change('Leave Noise', { reductionDb: 0 });
}

function set(id: string, value: unknown): void {
  props.take.change(`Change ${TABLE[id as keyof typeof TABLE].label}`, { [id]: value });
}

useShortcuts('Ambisonic noise', [{ keys: 'D', label: 'Remove noise', run: switchOn }]);
</script>

<template>
  <div v-if="take.settings.reductionDb === 0" class="invitation card stack">
    <AppButton kind="primary" large :icon="Sparkles" title="Remove noise (D)" @click="switchOn">
      Remove noise
    </AppButton>
    <p class="hint">Needs no sample of it, and leaves every sound in place.</p>
  </div>
  <PanelCard v-else title="Noise">
    <template #aside>
      <ToggleSwitch bare label="Remove noise" :model-value="true" @update:model-value="switchOff" />
    </template>
    <ParameterList :table="TABLE" :values="take.settings" :only="['reductionDb']" @change="set" />
    <NoiseSample :track-id="trackId" :take="take" />
    <ParameterList
      v-if="!take.settings.noise"
      :table="TABLE"
      :values="take.settings"
      :only="['tones']"
      :labels="CHOICE_LABELS"
      @change="set"
    />
    <p v-if="take.settings.tones === 'auto' && findings && keptTonesMatter(findings)" class="hint">
      Steady tones could be a drone, and are kept. Choose Remove if they are a machine's.
    </p>
    <DisclosureSection title="More" :note="CHOICE_LABELS[take.settings.method]">
      <ParameterList
        :table="TABLE"
        :values="take.settings"
        :only="['method', 'windowMs']"
        :labels="CHOICE_LABELS"
        @change="set"
      />
    </DisclosureSection>
  </PanelCard>
</template>

<style scoped>
.invitation {
  padding: 14px;
  text-align: center;
}
</style>
