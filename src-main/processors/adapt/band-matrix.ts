import { Scratch } from '../../dsp/heap.ts';
import { adaptKernels } from './kernels.ts';

/** The kernel takes so many weights at a time. */
const RUN = 5;

/** Multiplies each group of frames. It may read a run past the last group's values. */
export type BandProduct = (values: number, out: number, groups: number) => void;

/** A matrix that is zero but for one run in each row, and lasts as long as the thread. */
export function bandMatrix(
  rows: number,
  columns: number,
  valueAt: (row: number, column: number) => number,
): BandProduct {
  const spans: number[] = [];
  const weights: number[] = [];
  for (let row = 0; row < rows; row++) {
    const values = Array.from({ length: columns }, (_, column) => valueAt(row, column));
    const first = values.findIndex(Boolean);
    const count = RUN * Math.ceil((values.findLastIndex(Boolean) + 1 - first) / RUN);
    spans.push(first, count);
    for (let column = first; column < first + count; column++) weights.push(values[column] ?? 0);
  }
  const forGood = new Scratch();
  const [spansAt, weightsAt] = [forGood.integers(spans), forGood.floats(weights)].map(
    ({ byteOffset }) => byteOffset,
  );
  return (values, out, groups) =>
    adaptKernels.multiplyBanded(spansAt, weightsAt, rows, columns, values, out, groups);
}
