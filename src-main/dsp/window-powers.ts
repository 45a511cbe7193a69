import { binKernels } from './bin-kernels.ts';
import { RealFft } from './fft.ts';
import type { Scratch } from './heap.ts';
import { slicePlanes, type Sound } from './sound.ts';
import { hannWindow } from './windows.ts';

/**
 * Gives the bin powers under a Hann window around any frame, summed over the channels or of one.
 * The array is reused. Samples that one window shares with the one before are not read again.
 */
export function windowPowers(
  sound: Sound,
  size: number,
  scratch: Scratch,
  onlyChannel?: number,
): (centre: number) => Promise<Float32Array> {
  const fft = RealFft.of(size);
  const window = scratch.floats(hannWindow(size)).byteOffset;
  const planes = Array.from({ length: sound.channels }, () => scratch.floats(size));
  const chosen = onlyChannel === undefined ? planes : [planes[onlyChannel]];
  const windowed = scratch.floats(size).byteOffset;
  const spectra = scratch.floats(size * chosen.length).byteOffset;
  const powers = scratch.floats(size / 2 + 1);
  let heldStart = -Infinity;
  return async (centre) => {
    const start = Math.round(centre) - size / 2;
    if (start === heldStart) return powers;
    const kept = start > heldStart ? Math.max(0, size - (start - heldStart)) : 0;
    if (kept > 0) for (const plane of planes) plane.copyWithin(0, size - kept);
    await sound.read(start + kept, slicePlanes(planes, kept));
    heldStart = start;
    chosen.forEach((plane, index) => {
      binKernels.multiply(plane.byteOffset, window, windowed, size);
      fft.forwardAt(windowed, spectra + 4 * size * index);
    });
    binKernels.sumPowers(spectra, 4 * size, chosen.length, size, powers.byteOffset);
    return powers;
  };
}

/** The power at a bin that need not be whole. */
export function powerBetween(powers: Float32Array | Float64Array, bin: number): number {
  const below = Math.min(powers.length - 2, Math.floor(bin));
  return powers[below] + (bin - below) * (powers[below + 1] - powers[below]);
}
