<script setup lang="ts">
import EditBar from '../../editing/EditBar.vue';
import { useProject } from '../../stores/project.ts';
import { mixTimeline } from '../../stores/timelines.ts';
import MarkerStrip from '../../timeline/MarkerStrip.vue';
import TimeRuler from '../../timeline/TimeRuler.vue';
import FaderLanes from './FaderLanes.vue';
import MasterRow from './MasterRow.vue';
import TrackRow from './TrackRow.vue';

const [store, timeline] = [useProject(), mixTimeline()];
</script>

<template>
  <EditBar />
  <div class="ruler"><TimeRuler :timeline="timeline" /><MarkerStrip :timeline="timeline" /></div>
  <ol aria-label="Tracks" data-area>
    <TrackRow
      v-for="(track, index) in store.tracks"
      :key="track.id"
      :track="track"
      :index="index"
      :timeline="timeline"
    />
    <FaderLanes :timeline="timeline" />
  </ol>
  <MasterRow />
</template>

<style scoped>
.ruler {
  flex: none;
  overflow: hidden;
  padding-left: var(--head-width);
  scrollbar-gutter: stable;
}
ol {
  display: flex;
  flex: 1;
  flex-direction: column;
  overflow: hidden auto;
  min-height: 0;
  border-block: 1px solid var(--line);
  scroll-padding-block: 4px;
  scrollbar-gutter: stable;
}
</style>
