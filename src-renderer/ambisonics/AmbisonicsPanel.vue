<script setup lang="ts">
import { computed } from 'vue';
import {
  canBeAmbisonic,
  CONVENTION_NAMES,
  CONVENTIONS,
  layoutOf,
  orderName,
} from '../../src-shared/ambisonics/conventions.ts';
import AppButton from '../controls/AppButton.vue';
import InlineNotice from '../controls/InlineNotice.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { bypassStep } from '../restore/chain.ts';
import StepProgress from '../restore/StepProgress.vue';
import type { OpenFile } from '../stores/project.ts';
import type { ShownTrack } from '../stores/shown-track.ts';
import DirectionsCard from './DirectionsCard.vue';
import ListeningCard from './ListeningCard.vue';
import NoiseCard from './NoiseCard.vue';
import { useFieldFindings } from './use-found.ts';
import { useTake } from './use-take.ts';

const props = defineProps<{ track: ShownTrack; file: OpenFile }>();

const HELP = {
  ambix: 'ACN order with SN3D scaling: most recorders, and 360° video',
  fuma: 'Furse-Malham: W X Y Z, as in .amb files',
  n3d: 'ACN order with N3D scaling',
};

const take = useTake(props);
const findings = useFieldFindings(() => props.track, take);
const conventions = computed(() =>
  CONVENTIONS.map((value) => ({
    value,
    label: CONVENTION_NAMES[value],
    help: HELP[value],
    disabled: !canBeAmbisonic(props.file.channels, value),
  })),
);
const order = computed(() => {
  const [{ value }] = conventions.value.filter(({ disabled }) => !disabled);
  return orderName(layoutOf(props.file.channels, value));
});
const silent = computed(() => findings.value?.silentChannels ?? []);
const rotates = computed(() =>
  props.track.source.steps.some(({ engine, bypassed }) => engine === 'soundfield' && !bypassed),
);
</script>

<template>
  <div class="cards stack">
    <div class="format row">
      <h2 class="caption">{{ order }}</h2>
      <span class="hint grow" title="The file does not say. If directions look wrong, try another.">
        {{ take.assumed ? 'Assumed:' : '' }}
      </span>
      <SegmentedControl
        label="Convention"
        :options="conventions"
        :model-value="take.settings.convention"
        @update:model-value="take.change('Change Convention', { convention: $event })"
      />
    </div>
    <div v-if="take.step" class="status"><StepProgress :track="track" :step="take.step" /></div>
    <InlineNotice v-if="take.step?.bypassed" kind="info">
      This step is bypassed, so it is not heard.
      <template #actions>
        <AppButton @click="bypassStep(track, take.step, false)">Turn on</AppButton>
      </template>
    </InlineNotice>
    <InlineNotice v-if="rotates" kind="info">
      The track’s chain also rotates or converts it. This screen shows and plays it before that.
    </InlineNotice>
    <InlineNotice v-if="silent.length > 0" kind="info">
      {{ silent.length > 1 ? 'Channels' : 'Channel' }} {{ silent.join(', ') }}
      {{ silent.length > 1 ? 'hold' : 'holds' }} no sound, so directions may be off.
    </InlineNotice>
    <NoiseCard :track-id="track.id" :take="take" :findings="findings" />
    <DirectionsCard :take="take" :findings="findings" />
    <ListeningCard />
  </div>
</template>

<style scoped>
.cards {
  gap: 6px;
}
.format {
  height: 34px;
  padding-left: 2px;
}
.format .hint {
  text-align: right;
}
.status {
  margin: 2px -12px -8px;
}
</style>
