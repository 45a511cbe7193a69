<script setup lang="ts">
import type { CurvePoint } from '../../../src-shared/curve.ts';
import type { PlotFrame } from '../../drawing/plot.ts';
import PlotHandle from '../../drawing/PlotHandle.vue';
import { formatDb, formatHz } from '../../drawing/units.ts';
import { allowedHz, withPointAdded, withPointMoved } from './curve-edits.ts';

const props = defineProps<{
  frame: PlotFrame;
  label: string;
  colour: string;
  points: CurvePoint[];
  /** Where a point of 0 dB is drawn. */
  baseDb: (hz: number) => number;
  /** -1 if a positive point is drawn under the base. */
  sign: 1 | -1;
}>();
const emit = defineEmits<{ change: [points: CurvePoint[]] }>();

const drawnDb = ({ hz, db }: CurvePoint): number => props.baseDb(hz) + props.sign * db;

function move(index: number, wantedHz: number, toDb: number): void {
  const point = props.points[index];
  const hz = allowedHz(props.points, index, wantedHz);
  const onlySideways = Math.abs(toDb - drawnDb(point)) < 1e-6;
  const db = onlySideways ? point.db : props.sign * (toDb - props.baseDb(hz));
  emit('change', withPointMoved(props.points, index, { hz, db }));
}

/** Half-way to the next point or, from the last, to the one before. */
function addBeside(index: number): void {
  const { points } = props;
  const otherHz = (points[index + 1] ?? points[index - 1])?.hz ?? points[index].hz / 4;
  emit('change', withPointAdded(points, Math.sqrt(points[index].hz * otherHz)));
}
</script>

<template>
  <PlotHandle
    v-for="(point, index) in points"
    :key="index"
    :frame="frame"
    :label="`${label}, point ${index + 1}`"
    :colour="colour"
    :hz="point.hz"
    :db="drawnDb(point)"
    :value-text="`${formatHz(point.hz)}, ${formatDb(point.db, { plus: true })}`"
    @move="(hz, db) => move(index, hz, db)"
    @keydown.enter.prevent="addBeside(index)"
    @remove="emit('change', points.toSpliced(index, 1))"
  />
</template>
