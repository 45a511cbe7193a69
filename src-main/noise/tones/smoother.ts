// Whittaker's smoother: the likeliest curve under noisy data, given how the curve tends to move. It
// bridges frames of no precision.
import { withScratch } from '../../dsp/heap.ts';
import { toneKernels } from './kernels.ts';

/** Weighted by the taps, each three values in a row sum to white noise. The third tap may be 0. */
export interface Motion {
  taps: [number, number, number];
  variance: number;
  /** The variance of the values from which the curve starts. */
  spread: number;
}

/** A livelier motion must explain the data this much better, so that it does not follow music. */
const PRICE_OF_LIVELINESS = 6;

/**
 * Smooths rows that share their precisions, by the likeliest of some motions, the calmest first.
 * `cost` is minus twice the log likelihood of the rows, apart from what no motion changes.
 */
export function smooth(
  rows: Float32Array,
  count: number,
  precisions: Float32Array,
  motions: Motion[],
  into: Float32Array,
): { index: number; cost: number } {
  return withScratch((scratch) => {
    const [frames, weights] = [precisions.length, precisions.byteOffset];
    const [curves, terms] = [scratch.floats(rows.length), scratch.floats(8 * frames).byteOffset];
    let best = { index: 0, cost: Infinity };
    motions.forEach(({ taps, variance, spread }, index) => {
      const logs = toneKernels.factor(weights, frames, terms, ...taps, variance, spread);
      let cost = PRICE_OF_LIVELINESS * index + count * logs;
      curves.set(rows);
      for (let at = 0; at < rows.byteLength; at += rows.byteLength / count) {
        cost += toneKernels.solve(curves.byteOffset + at, weights, frames, terms, variance);
      }
      if (!(cost < best.cost)) return;
      best = { index, cost };
      into.set(curves);
    });
    return best;
  });
}
