import type { FrameRange } from '../../../../src-shared/ranges.ts';
import type { Outlier, OutlierSearch } from './outliers.ts';
import { peakEnergyOf } from './evidence.ts';

/** From a child's voice to a creaking bass's. */
const [SHORTEST_PERIOD_SECONDS, LONGEST_PERIOD_SECONDS] = [0.002, 0.018];
/** The periods are found in the waveform's sums over this long, of which so many are compared. */
const [STEP_SECONDS, COMPARED] = [0.0002, 48];
const LEAST_LIKENESS = 0.6;
/** A pulse comes this much early or late, and its energy is taken over this long. */
const [JITTER_SECONDS, PULSE_SECONDS] = [0.0004, 0.001];
/** The mouth rings for longer than this after a pulse, and crackle seldom does. */
const LEAST_RING_SECONDS = 0.0002;
/** One pulse of a voice has up to this many times the energy of the next. */
const MOST_SHIMMER = 16;
/** … and at least this many times that of the error just before it. */
const LEAST_PULSE = 1.4;

/** The lag, to one side, at which the sound around a frame is most nearly repeated; 0 if it is not. */
function periodFrom(samples: Float64Array, at: number, side: number, rate: number): number {
  const step = Math.round(STEP_SECONDS * rate);
  const [least, most] = [SHORTEST_PERIOD_SECONDS, LONGEST_PERIOD_SECONDS].map((seconds) =>
    Math.round((seconds * rate) / step),
  );
  // Differences of sums: rumble is left out, and so is what lies above the first formants.
  const sums = new Float64Array(COMPARED + most);
  for (let n = 0; n < sums.length; n++) {
    const from = at + side * (n - COMPARED / 2) * step;
    for (let k = 0; k < step; k++) sums[n] += samples[from + k] - samples[from + k - 2 * step];
  }
  let [period, best, own] = [0, LEAST_LIKENESS, 1e-60];
  for (let n = 0; n < COMPARED; n++) own += sums[n] * sums[n];
  for (let lag = least; lag < most; lag++) {
    let [product, other] = [0, 1e-60];
    for (let n = 0; n < COMPARED; n++) {
      product += sums[n] * sums[n + lag];
      other += sums[n + lag] * sums[n + lag];
    }
    const likeness = product / Math.sqrt(own * other);
    if (likeness > best) [period, best] = [side * lag * step, likeness];
  }
  return period;
}

/**
 * Whether an outlier is a closing of the glottis. No two of those have one shape, but the waveform
 * repeats, and at the same place in two more periods prediction fails about as badly.
 */
export function isGlottal(
  { cleaned, cleanedError }: OutlierSearch,
  outliers: Outlier[],
  { start, end, explained }: Omit<Outlier, 'energy'>,
  rate: number,
): boolean {
  const [jitter, width] = [JITTER_SECONDS, PULSE_SECONDS].map((each) => Math.round(each * rate));
  const rings = (burst: FrameRange): boolean => burst.end - burst.start > LEAST_RING_SECONDS * rate;
  if (!rings({ start, end })) return false;
  function energyAt(lag: number): number {
    const [from, to] = [start + lag - jitter, Math.max(end, start + width) + lag + jitter];
    const met = outliers.filter((other) => other.start < to && other.end > from && rings(other));
    const left = peakEnergyOf(cleanedError, from, to, width);
    return met.reduce((sum, other) => sum + other.explained, left);
  }
  let pulses = 0;
  for (const side of [-1, 1]) {
    for (let lag = 0; pulses < 2; pulses++) {
      const period = periodFrom(cleaned, start + lag, side, rate);
      lag += period;
      if (period === 0) break;
      const energy = energyAt(lag);
      const before = start + lag - 2 * width;
      const quiet = peakEnergyOf(cleanedError, before, before + width, width);
      if (energy < explained / MOST_SHIMMER || energy < LEAST_PULSE * quiet) break;
    }
  }
  return pulses === 2;
}
