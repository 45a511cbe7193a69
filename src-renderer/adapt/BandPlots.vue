<script setup lang="ts">
import { computed } from 'vue';
import type { AdaptBands } from '../../src-shared/adapt/findings.ts';
import type { PlotFrame, PlotSeries } from '../drawing/plot.ts';
import type { Span } from '../drawing/scale.ts';
import SpectrumPlot from '../drawing/SpectrumPlot.vue';
import { useAdaptView } from './adapt-view.ts';
import { centresHz, levelRangeDb } from './band-pictures.ts';

const { bands } = defineProps<{ bands: AdaptBands }>();

const RANGE_HZ: Span = [45, 16_000];

const view = useAdaptView();
const hertz = computed(() => centresHz(bands));
const series = computed<PlotSeries[]>(() =>
  [
    { label: 'Noise', valuesDb: bands.noiseDb, colour: 'var(--warning)' },
    {
      label: 'Hidden by the original',
      valuesDb: bands.thresholdDb.before,
      colour: 'var(--text-faint)',
      look: 'dashed' as const,
    },
    { label: 'Hidden when adapted', valuesDb: bands.thresholdDb.after, colour: 'var(--accent)' },
  ].map((line) => ({ ...line, frequenciesHz: hertz.value })),
);

/** The region under the noise and over the threshold of the version that is heard. */
function exposedPath({ x, y }: PlotFrame): string {
  const thresholdDb = bands.thresholdDb[view.version];
  const point = (db: number, band: number): string => `${x(hertz.value[band])},${y(db)}`;
  const lower = bands.noiseDb.map((db, band) => point(Math.min(db, thresholdDb[band]), band));
  return `M${[...bands.noiseDb.map(point), ...lower.reverse()].join('L')}Z`;
}

function bars({ x, y }: PlotFrame) {
  return bands.gainDb.map((db, band) => {
    const left = x(Math.max(RANGE_HZ[0], bands.edgesHz[band]));
    const width = Math.max(1, x(bands.edgesHz[band + 1]) - left - 1);
    const height = Math.max(1, Math.abs(y(db) - y(0)));
    return { x: left, y: y(Math.max(0, db)), width, height, class: db < 0 ? 'cut' : 'boost' };
  });
}
</script>

<template>
  <div class="plots">
    <h2 class="caption">Noise against the music’s masking threshold</h2>
    <h2 class="caption">Mean gain</h2>
    <SpectrumPlot
      label="The noise and the music's masking threshold in each band, before and after"
      :series="series"
      :range-db="levelRangeDb(bands)"
      :range-hz="RANGE_HZ"
    >
      <template #under="frame"><path class="exposed" :d="exposedPath(frame)" /></template>
    </SpectrumPlot>
    <SpectrumPlot
      class="gains"
      label="The mean gain in each band"
      :series="[]"
      :range-db="[-7, 15]"
      :range-hz="RANGE_HZ"
      :legend="false"
    >
      <template #default="frame">
        <rect v-for="(bar, band) in bars(frame)" :key="band" v-bind="bar" />
      </template>
    </SpectrumPlot>
  </div>
</template>

<style scoped>
.plots {
  display: grid;
  flex: 4.4 1 0;
  grid-template: auto minmax(0, 1fr) / 5fr 3fr;
  gap: 6px 12px;
  min-height: 150px;
  padding: 2px var(--axis-width) 10px 6px;
}
.caption {
  overflow: hidden;
  padding-left: 28px;
  text-overflow: ellipsis;
  white-space: nowrap;
}
/* Level with the plot beside it, which has a legend. */
.gains {
  padding-bottom: 16px;
}
.exposed {
  fill: var(--warning);
  opacity: 0.3;
}
.boost {
  fill: var(--wave);
}
.cut {
  fill: #7c68d6;
}
</style>
