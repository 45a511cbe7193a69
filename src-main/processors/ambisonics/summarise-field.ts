import type { Stft } from '../../dsp/stft.ts';
import type { Matrix } from './matrix.ts';

/** Octaves, over which echoes no longer add in step with the direct sound. */
const SUMMARY_EDGES_HZ = [90, 180, 360, 720, 1440, 2880, 5760, 11520];

export const SUMMARY_OCTAVES = SUMMARY_EDGES_HZ.length + 1;

/** Real covariances of N3D channels, in power per sample, over a few wide bands. */
export interface FieldSummary {
  whole: Float32Array[];
  noise: Float32Array[];
  /** The same, at no particular level, of the moments at which sounds begin. */
  arrivals: Float32Array;
  /** One value: how much of its first comes from sounds that leap, as no held note does. */
  leaps: Float32Array;
  /** One value: the power, in a channel, of steady tones that seem to be noise and are kept. */
  keptTones: Float32Array;
}

/** The power per hertz at a frequency, summed over the channels. */
export function densityAt(octaves: Float32Array[], hz: number, rate: number): number {
  const index = SUMMARY_EDGES_HZ.findLastIndex((edge) => edge <= hz) + 1;
  const [low = 0, high = rate] = [SUMMARY_EDGES_HZ[index - 1], SUMMARY_EDGES_HZ[index]];
  const step = Math.sqrt(octaves[index].length) + 1;
  const power = octaves[index].reduce((sum, value, at) => (at % step ? sum : sum + value), 0);
  return power / (Math.min(high, rate / 2) - low);
}

/** Adds the real part of the covariance of the bins from `start` up to `end` to their octave. */
export function addToSummary(
  summary: Float32Array[],
  covariance: Matrix,
  [start, end]: readonly number[],
  stft: Stft,
  rate: number,
): void {
  const octave =
    summary[SUMMARY_EDGES_HZ.findLastIndex((hz) => hz * stft.size <= start * rate) + 1];
  const powerPerSample = (2 * (end - start)) / (stft.size * stft.windowPower);
  const channels = covariance.rows / 2;
  for (let row = 0; row < channels; row++) {
    for (let column = 0; column < channels; column++) {
      octave[row * channels + column] += powerPerSample * covariance.get(2 * row, 2 * column);
    }
  }
}
