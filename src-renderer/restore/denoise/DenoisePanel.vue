<script setup lang="ts">
import { RotateCcw } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import { type CurvePoint, sortedCurve } from '../../../src-shared/curve.ts';
import type { DenoiseFindings } from '../../../src-shared/denoise/findings.ts';
import { NO_NOISE } from '../../../src-shared/denoise/outcome.ts';
import { DENOISE_PARAMETERS, GATE_PARAMETERS } from '../../../src-shared/denoise/parameters.ts';
import { resolveDenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import type { ParameterTable } from '../../../src-shared/parameters.ts';
import type { ChainStep } from '../../../src-shared/studio/project.ts';
import DisclosureSection from '../../controls/DisclosureSection.vue';
import IconButton from '../../controls/IconButton.vue';
import NumberControl from '../../controls/NumberControl.vue';
import { sentenceStart } from '../../controls/option.ts';
import ParameterList from '../../controls/ParameterList.vue';
import SegmentedControl from '../../controls/SegmentedControl.vue';
import { snap } from '../../controls/slider-travel.ts';
import type { Span } from '../../drawing/scale.ts';
import { usePreference } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';
import type { ShownTrack } from '../../stores/shown-track.ts';
import ExcludedRanges from '../repair/ExcludedRanges.vue';
import { setSettings, statusOf, useFindings } from '../use-step.ts';
import { handlesOf, meanDb, raised } from './curve-edits.ts';
import NoiseLeft from './NoiseLeft.vue';
import NoisePlot from './NoisePlot.vue';
import NoiseSource from './NoiseSource.vue';
import ReductionPlot from './ReductionPlot.vue';
import SlowRuntime from './SlowRuntime.vue';

const props = defineProps<{ track: ShownTrack; step: ChainStep }>();

/** Over digital silence there is no signal-to-noise ratio. */
const SILENT_DB = -200;
const TABLE: ParameterTable = DENOISE_PARAMETERS;
const GATE_SHAPE = Object.keys(GATE_PARAMETERS).filter((id) => id !== 'thresholdOffsetDb');
const CURVES = [
  { value: 'noiseCurve', label: 'Noise' },
  { value: 'reductionCurve', label: 'Reduction' },
] as const;
/** The detail method has no threshold but the noise curve, which this control moves as a whole. */
const CURVE_LEVEL = {
  label: 'Threshold',
  help: 'Higher treats more of the sound as noise; lower keeps more of the faintest detail',
  ...{ unit: 'dB', min: -12, max: 12, step: 0.5, default: 0 },
};

const file = useProject().fileOf(props.track.id);
const rangeHz: Span = [30, Math.min(48_000, (file?.rate ?? 48_000) / 2)];
const findings = useFindings<DenoiseFindings>(
  () => props,
  () => props.step.range ?? undefined,
);
const shownCurve = ref<(typeof CURVES)[number]['value']>('noiseCurve');
const gateOpen = usePreference<boolean>('gateControlsOpen', true);

const settings = computed(() => {
  try {
    return resolveDenoiseSettings(props.step.settings);
  } catch {
    // The step's card shows the studio's own message about the bad setting.
    return resolveDenoiseSettings();
  }
});
const gated = computed(() => settings.value.method === 'gate');
const gateOffsetDb = computed(
  () => settings.value.thresholdOffsetDb ?? findings.value?.gate.thresholdOffsetDb,
);
const summary = computed(() => {
  if (!findings.value) return undefined;
  const { description, signalLevelDb, noiseLevelDb, doubtfulShare } = findings.value;
  const underDb = Math.round(signalLevelDb - noiseLevelDb);
  const level = noiseLevelDb > SILENT_DB ? `SNR ${Math.max(0, underDb)} dB` : '';
  const doubtful = doubtfulShare > 0.5 && settings.value.caution > 0;
  return { description: sentenceStart(description), level, doubtful };
});
const waitingWords = computed(() => {
  const { state } = statusOf(props);
  if (state === 'bypassed') return 'Switch this step on to see the noise.';
  if (state === 'failed' || state === 'cancelled') return 'The noise has not been measured.';
  return findings.problem ?? 'Listening for the noise…';
});

function set(id: string, value: unknown): void {
  void setSettings(props, TABLE[id].label, { [id]: value });
}

function setCurve(id: typeof shownCurve.value, points: CurvePoint[]): void {
  const label = id === 'noiseCurve' ? 'Noise Curve' : 'Reduction Curve';
  void setSettings(props, label, { [id]: sortedCurve(points) });
}

function setCurveLevel(db: number | null): void {
  const points = handlesOf(settings.value.noiseCurve, rangeHz);
  setCurve('noiseCurve', raised(points, (db ?? 0) - meanDb(points)));
}
</script>

<template>
  <p class="found row" data-findings>
    <template v-if="summary">
      <strong class="grow truncate" :title="summary.description">{{ summary.description }}</strong>
      <span class="hint" title="How far the sound stands over its noise">{{ summary.level }}</span>
    </template>
  </p>
  <div class="figure">
    <ReductionPlot
      v-if="shownCurve === 'reductionCurve'"
      class="layer"
      :range-hz="rangeHz"
      :reduction-db="settings.reductionDb"
      :curve="settings.reductionCurve"
      @curve="setCurve('reductionCurve', $event)"
    />
    <NoisePlot
      v-else-if="findings.value"
      class="layer"
      :findings="findings.value"
      :range-hz="rangeHz"
      :curve="settings.noiseCurve"
      :gate-offset-db="gated ? gateOffsetDb : undefined"
      @curve="setCurve('noiseCurve', $event)"
      @gate-offset="set('thresholdOffsetDb', snap(GATE_PARAMETERS.thresholdOffsetDb, $event))"
    />
    <p v-else class="waiting layer hint" role="status">{{ waitingWords }}</p>
    <div class="corner row">
      <IconButton
        v-if="settings[shownCurve].some(({ db }) => db !== 0)"
        :icon="RotateCcw"
        label="Reset the curve"
        @click="setCurve(shownCurve, [])"
      />
      <SegmentedControl v-model="shownCurve" label="Curve" :options="CURVES" />
    </div>
  </div>
  <div class="controls stack">
    <ParameterList
      :table="TABLE"
      :only="gated ? ['reductionDb', 'thresholdOffsetDb'] : ['reductionDb']"
      :values="settings"
      :found="findings.value?.gate"
      @change="set"
    />
    <NumberControl
      v-if="!gated"
      :parameter="CURVE_LEVEL"
      :model-value="Math.round(meanDb(settings.noiseCurve) * 10) / 10"
      @update:model-value="setCurveLevel"
    />
    <ParameterList
      v-if="!settings.profile"
      :table="TABLE"
      :only="['caution']"
      :values="settings"
      @change="set"
    />
    <NoiseLeft
      v-if="findings.value?.description !== NO_NOISE"
      :track="track"
      :step="step"
      :doubtful="!!summary?.doubtful"
    />
    <NoiseSource :track="track" :step="step" />
    <ParameterList
      :table="TABLE"
      :only="(file?.channels ?? 1) > 1 ? ['method', 'channelMode'] : ['method']"
      :values="settings"
      @change="set"
    />
    <ExcludedRanges :track="track" :step="step" />
    <SlowRuntime v-if="findings.value" />
  </div>
  <DisclosureSection v-if="gated" v-model:open="gateOpen" title="Gate">
    <ParameterList
      :table="TABLE"
      :only="GATE_SHAPE"
      :values="settings"
      :found="findings.value?.gate"
      @change="set"
    />
  </DisclosureSection>
</template>

<style scoped>
.found {
  height: 18px;
  margin-bottom: -2px;
}
strong {
  font-weight: 500;
}
.figure {
  position: relative;
  max-height: 44vh;
  width: 100%;
  aspect-ratio: 3 / 2;
}
.waiting {
  display: grid;
  place-items: center;
  padding: 16px;
  border-radius: var(--radius);
  background: var(--well);
}
.corner {
  --control-height: 24px;
  position: absolute;
  top: 4px;
  right: 4px;
  gap: 2px;
}
.controls {
  gap: 6px;
}
</style>
