<script setup lang="ts">
import { computed, ref } from 'vue';
import { wrapDegrees } from '../../src-shared/ambisonics/directions.ts';
import { useVersion } from '../restore/use-version.ts';
import VersionSwitch from '../restore/VersionSwitch.vue';
import { useShortcuts } from '../shell/shortcuts.ts';
import { type OpenFile, useProject } from '../stores/project.ts';
import type { ShownTrack } from '../stores/shown-track.ts';
import { useStaging } from '../stores/stage.ts';
import { trackTimeline } from '../stores/timelines.ts';
import DisplaySettings from '../timeline/DisplaySettings.vue';
import MarkerLines from '../timeline/MarkerLines.vue';
import SpectrogramLane from '../timeline/SpectrogramLane.vue';
import TimelineOverview from '../timeline/TimelineOverview.vue';
import TimeRuler from '../timeline/TimeRuler.vue';
import ZoomButtons from '../timeline/ZoomButtons.vue';
import { useAmbisonicsView } from './ambisonics-view.ts';
import DirectionMaps from './DirectionMaps.vue';
import { exportChoices, heardBy, unturned } from './listening.ts';
import { useTake } from './use-take.ts';

const props = defineProps<{ track: ShownTrack; file: OpenFile }>();

const TURN_DEG = 15;

const store = useProject();
const view = useAmbisonicsView();
const take = useTake(props);
const version = useVersion(() => props.track);
/** The omnidirectional channel stands for them all. */
const channel = ref<number | undefined>(0);
const peak = ref(1);
const timeline = trackTimeline(props.track.id);
const hasResult = computed<boolean>(
  (had) => had || !!store.state?.tracks[props.track.id]?.resultKey,
);
const drawn = computed(() => (hasResult.value ? version.value : 'original'));

function turn(byDeg: number): void {
  view.head.azimuthDeg = wrapDegrees(view.head.azimuthDeg + byDeg);
}

useStaging(() => {
  const { convention } = take.settings;
  const output = view.binaural ? 'binaural' : 'same';
  return {
    sound: heardBy(unturned(props.track, version.value), view.head, convention, output),
    timeline,
    exports: exportChoices(props.track, props.file.channels, convention, view.head),
  };
});

useShortcuts('Ambisonics', [
  { keys: 'Q', label: 'Turn the head left', repeats: true, run: () => turn(TURN_DEG) },
  { keys: 'E', label: 'Turn the head right', repeats: true, run: () => turn(-TURN_DEG) },
  {
    keys: 'W',
    label: 'Face the front',
    run: () => Object.assign(view.head, { azimuthDeg: 0, elevationDeg: 0 }),
  },
  { keys: 'H', label: 'Headphones or speakers', run: () => (view.binaural = !view.binaural) },
  { keys: 'R', label: 'A click removes a direction', run: () => (view.intent = 'remove') },
  { keys: 'K', label: 'A click keeps a direction', run: () => (view.intent = 'keep') },
]);
</script>

<template>
  <div class="toolbar">
    <VersionSwitch class="grow" :track="track" />
    <DisplaySettings v-model:channel="channel" :channels="file.channels" />
    <span class="divider" />
    <ZoomButtons />
  </div>
  <DirectionMaps :track="track" :take="take" :version="version" />
  <div class="timeline" role="group" aria-label="Timeline" data-timeline>
    <TimelineOverview
      :timeline="timeline"
      :sound="unturned(track, 'original')"
      @peak="peak = $event"
    />
    <TimeRuler :timeline="timeline" />
    <SpectrogramLane
      v-slot="frame"
      class="grow"
      :timeline="timeline"
      :sound="unturned(track, drawn)"
      :channel="channel"
      :peak="peak"
    >
      <MarkerLines :frame="frame" :markers="track.source.markers" />
    </SpectrogramLane>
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
