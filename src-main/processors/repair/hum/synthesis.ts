import { RealFft } from '../../../dsp/fft.ts';
import type { Scratch } from '../../../dsp/heap.ts';
import { toneKernels } from '../../../noise/tones/kernels.ts';
import { hopAt } from './tone-spectra.ts';
import type { HumTrack } from './track-hum.ts';

/** Points per cycle of the highest harmonic: linear interpolation then errs 50 dB under it. */
const POINTS_PER_CYCLE = 32;

/** One period of the hum at a knot, with its first point again at the end. */
function periodAt({ numbers, knots }: HumTrack, knot: number, scratch: Scratch): Float32Array {
  const size =
    2 ** Math.max(11, Math.ceil(Math.log2(POINTS_PER_CYCLE * numbers[numbers.length - 1])));
  const period = scratch.floats(size + 1);
  const spectrum = period.subarray(0, size);
  numbers.forEach((number, index) => {
    const at = 2 * (knot * numbers.length + index);
    spectrum[2 * number] = knots[at] / 2;
    spectrum[2 * number + 1] = knots[at + 1] / 2;
  });
  RealFft.of(size).inverse(spectrum, spectrum);
  period[size] = period[0];
  return period;
}

/**
 * Adds a track's hum to `into`, in the heap, which starts `offset` samples after the track does. `shareAt` gives
 * the track's weight at each of its frames.
 */
export function addHum(
  track: HumTrack,
  rate: number,
  offset: number,
  into: Float32Array,
  shareAt: (frame: number) => number,
  scratch: Scratch,
): void {
  const { leads, gains, knotFrames } = track;
  const hop = hopAt(rate);
  const periods: Float32Array[] = [];
  const last = Math.min(leads.length - 1, Math.ceil((offset + into.length) / hop));
  for (let frame = Math.max(0, Math.floor(offset / hop)); frame < last; frame++) {
    const gain = gains[frame] * shareAt(frame);
    const gainStep = (gains[frame + 1] * shareAt(frame + 1) - gain) / hop;
    if (gain === 0 && gainStep === 0) continue;
    const knot = Math.floor(frame / knotFrames);
    const earlier = (periods[knot] ??= periodAt(track, knot, scratch));
    const later = (periods[knot + 1] ??= periodAt(track, knot + 1, scratch));
    const size = earlier.length - 1;
    const cycles = (track.meanHz * frame * hop) / rate + leads[frame];
    const place = size * (cycles - Math.floor(cycles));
    const placeStep = size * (track.meanHz / rate + (leads[frame + 1] - leads[frame]) / hop);
    const first = frame * hop - offset;
    const [from, to] = [Math.max(0, -first), Math.min(hop, into.length - first)];
    const tables = [earlier.byteOffset, later.byteOffset, size] as const;
    const blend = [(frame % knotFrames) / knotFrames, 1 / (knotFrames * hop)] as const;
    const out = into.byteOffset + 4 * (first + from);
    toneKernels.addPeriods(...tables, place, placeStep, gain, gainStep, ...blend, from, to, out);
  }
}
