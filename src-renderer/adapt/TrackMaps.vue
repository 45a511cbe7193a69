<script setup lang="ts">
import { computed } from 'vue';
import type { AdaptFindings } from '../../src-shared/adapt/findings.ts';
import type { ChainStep } from '../../src-shared/studio/project.ts';
import AxisLabels from '../drawing/AxisLabels.vue';
import HeatMap from '../drawing/HeatMap.vue';
import { useFindings } from '../restore/use-step.ts';
import type { ShownTrack } from '../stores/shown-track.ts';
import { trackTimeline } from '../stores/timelines.ts';
import type { LaneFrame } from '../timeline/lane.ts';
import TimelineLane from '../timeline/TimelineLane.vue';
import TimelineOverview from '../timeline/TimelineOverview.vue';
import TimeRuler from '../timeline/TimeRuler.vue';
import { useAdaptView } from './adapt-view.ts';
import { bandTicks } from './band-pictures.ts';
import { mapLayers } from './map-layers.ts';
import MapHeading from './MapHeading.vue';

const props = defineProps<{ track: ShownTrack; step: ChainStep; edgesHz: number[] }>();

const view = useAdaptView();
const timeline = trackTimeline(props.track.id);
const original = { kind: 'track', trackId: props.track.id, version: 'original' } as const;
const found = useFindings<AdaptFindings | null>(
  () => props,
  () => timeline.view,
);
const layers = computed(() => mapLayers(found.value?.map, view.version));

/** The last map keeps its place in time while the next is awaited. */
function placed({ x, width }: LaneFrame): Record<string, string> {
  const { startSeconds = 0, columnSeconds = 0, gainDb = [] } = found.value?.map ?? {};
  const left = x(startSeconds);
  const right = x(startSeconds + gainDb.length * columnSeconds);
  return { transform: `translateX(${left}px) scaleX(${(right - left) / width})` };
}
</script>

<template>
  <div class="maps" role="group" aria-label="Timeline" data-timeline>
    <TimelineOverview :timeline="timeline" :sound="original" />
    <TimeRuler :timeline="timeline" />
    <template v-for="(layer, index) in layers" :key="index">
      <MapHeading :layer="layer" />
      <TimelineLane :style="{ flex: `${3 - index} 1 0` }" :timeline="timeline" dark>
        <template #default="frame">
          <HeatMap
            class="layer map"
            :style="placed(frame)"
            :label="layer.label"
            :grid="layer.grid"
            :range="layer.range"
            :colours="layer.colours"
          />
        </template>
        <template #axis="{ height }">
          <AxisLabels
            class="layer"
            side="right"
            unit="Hz"
            :ticks="bandTicks(edgesHz, height)"
            :length="height"
          />
        </template>
      </TimelineLane>
    </template>
  </div>
</template>

<style scoped>
.maps {
  display: flex;
  flex: 6 1 0;
  flex-direction: column;
  min-height: 0;
  padding: 0 0 8px 34px;
}
.map {
  transform-origin: left;
}
</style>
