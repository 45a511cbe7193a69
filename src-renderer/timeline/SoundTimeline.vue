<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import type { SoundRef } from '../../src-shared/studio/sound-ref.ts';
import SplitHandle from '../controls/SplitHandle.vue';
import { useSize } from '../drawing/use-size.ts';
import { useProject } from '../stores/project.ts';
import type { ShownTrack } from '../stores/shown-track.ts';
import { trackTimeline } from '../stores/timelines.ts';
import { USUAL_DISPLAY, useDisplay } from './display.ts';
import type { LaneFrame, SpectrogramFrame } from './lane.ts';
import MarkerLines from './MarkerLines.vue';
import { useMarkers } from './markers.ts';
import MarkerStrip from './MarkerStrip.vue';
import SpectrogramLane from './SpectrogramLane.vue';
import TimelineOverview from './TimelineOverview.vue';
import TimeRuler from './TimeRuler.vue';
import { useDescription } from './use-description.ts';
import WaveformLane from './WaveformLane.vue';

const props = defineProps<{
  track: ShownTrack;
  /** Any sound in the track's own time. */
  sound: SoundRef;
  /** The whole of the track's shown file by default. */
  original?: SoundRef;
  /** Leaves room over the waveform. */
  headPixels?: number;
  /** Draws the original in grey behind the waveform. */
  compared?: boolean;
  /** See `SpectrogramView`. */
  alternatives?: SoundRef[];
  channel?: number;
  /** Gives each channel a spectrogram of its own. */
  stacked?: boolean;
  /** The gain of level matching, which the pictures follow. */
  matchDb?: number;
}>();
defineSlots<{
  waveform?: (frame: LaneFrame & { gain: number }) => unknown;
  spectrogram?: (frame: SpectrogramFrame) => unknown;
  /** More lanes, under the spectrogram. */
  default?: () => unknown;
}>();

const LEAST_SPECTROGRAM_PIXELS = 160;

const store = useProject();
const markers = useMarkers();
const display = useDisplay();
const size = useSize(useTemplateRef('box'));
const peak = ref(1);
const timeline = computed(() => trackTimeline(props.track.id));
const trackId = computed(() => props.track.id);
const before = computed<SoundRef>(
  () => props.original ?? { kind: 'track', trackId: trackId.value, version: 'original' },
);
const described = useDescription(() => props.original);
const channels = computed(() => (described.value ?? store.fileOf(props.track.id))?.channels ?? 1);
const mostPixels = computed(() =>
  Math.max(120, Math.round(size.height) - LEAST_SPECTROGRAM_PIXELS),
);
</script>

<template>
  <div ref="box" class="timeline" role="group" aria-label="Timeline" data-timeline>
    <TimelineOverview :timeline="timeline" :sound="before" @peak="peak = $event" />
    <TimeRuler :timeline="timeline" />
    <MarkerStrip :timeline="timeline" />
    <WaveformLane
      v-slot="frame"
      :style="{ flex: 'none', height: `${Math.min(mostPixels, display.waveformPixels)}px` }"
      :timeline="timeline"
      :sound="sound"
      :behind="compared ? before : undefined"
      :channels="channels"
      :match-db="matchDb"
      :channel="channel"
      :peak="peak"
      :head-pixels="headPixels"
    >
      <MarkerLines :frame="frame" :markers="markers.list" />
      <slot name="waveform" v-bind="frame" />
    </WaveformLane>
    <SplitHandle
      v-model="display.waveformPixels"
      label="Waveform height"
      grows="down"
      :min="32"
      :max="mostPixels"
      :usual="USUAL_DISPLAY.waveformPixels"
    />
    <SpectrogramLane
      v-slot="frame"
      class="grow"
      :timeline="timeline"
      :sound="sound"
      :channel="channel"
      :peak="peak"
      :alternatives="alternatives"
      :stacked-channels="stacked ? channels : 1"
      :match-db="matchDb"
    >
      <MarkerLines :frame="frame" :markers="markers.list" />
      <slot name="spectrogram" v-bind="frame" />
    </SpectrogramLane>
    <slot />
  </div>
</template>

<style scoped>
.timeline {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  padding-left: 10px;
}
</style>
