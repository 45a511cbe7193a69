import { vectorKernels } from '../../../dsp/vector-kernels.ts';

/** A sound with less than the first share of the hum's power holds none of it; over the second, all. */
const [NONE, ALL] = [0.1, 0.25];

/** About 10 ms, and a power of two, so that steps fall at the same frames in every tile. */
const stepAt = (rate: number): number => 2 ** Math.round(Math.log2(rate / 100));

/** How far `muteInBreaks` looks to each side of a frame. */
export const breakMarginAt = (rate: number): number => 2 * stepAt(rate);

function energiesOf(samples: Float32Array, step: number): Float64Array {
  return new Float64Array(samples.length / step).map((_, index) => {
    const part = samples.byteOffset + 4 * index * step;
    return vectorKernels.dot(part, part, step);
  });
}

function muteInSilence(hum: Float32Array, sound: Float32Array): void {
  for (let n = 1; n < hum.length - 1; n++) {
    if (sound[n] === 0 && sound[n - 1] === 0 && sound[n + 1] === 0) hum[n] = 0;
  }
}

/**
 * Mutes a hum where the sound is too quiet to hold it. Tracking misses a break that is shorter than
 * its window, and subtracting there would put hum in. The margin at each end is only context.
 * Both lie in the heap.
 */
export function muteInBreaks(hum: Float32Array, sound: Float32Array, rate: number): void {
  const step = stepAt(rate);
  muteInSilence(hum, sound);
  const [expected, found] = [energiesOf(hum, step), energiesOf(sound, step)];
  const shareAround = (at: number): number =>
    (found[at - 1] + found[at] + 1e-30) / (expected[at - 1] + expected[at] + 1e-30);
  const gainAt = (at: number): number => {
    const share = Math.min(ALL, shareAround(at - 1), shareAround(at), shareAround(at + 1));
    return Math.max(0, (share - NONE) / (ALL - NONE));
  };
  for (let index = 2; index < found.length - 2; index++) {
    const [from, to] = [gainAt(index), gainAt(index + 1)];
    if (from === 1 && to === 1) continue;
    for (let n = 0; n < step; n++) hum[index * step + n] *= from + ((to - from) * n) / step;
  }
}
