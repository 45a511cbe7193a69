import type { Outlier, OutlierSearch } from './outliers.ts';

/** What scores this is a click wherever it lies. */
export const PLAIN_CLICK_DB = 12;
const NEAR_SECONDS = 0.004;
const FAR_SECONDS = 0.025;
const RISE_SECONDS = 0.012;
/** Against a millisecond of the sound. Less is the corner of an envelope in a noiseless synth. */
const FAINTEST_DB = -42;

const ratioDb = (a: number, b: number): number => 10 * Math.log10((a + 1e-40) / (b + 1e-40));

function energyOf(values: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let n = from; n < to; n++) sum += values[n] * values[n];
  return sum;
}

/** The most energy in any `width` values in a row. */
export function peakEnergyOf(
  values: Float64Array,
  from: number,
  to: number,
  width: number,
): number {
  let sum = energyOf(values, from, from + width);
  let peak = sum;
  for (let n = from + width; n < to; n++) {
    sum += values[n] * values[n] - values[n - width] * values[n - width];
    if (sum > peak) peak = sum;
  }
  return peak;
}

/**
 * The score says in dB how much an outlier is like a click and unlike a drum, a pluck or a consonant.
 * Interpolation explains a click whole, so it stands far above the error that is left around it.
 * An attack is longer, and leaves more sound behind it than came before.
 */
export function evidenceFor(
  { cleaned, cleanedError }: OutlierSearch,
  { start, end, explained, energy }: Outlier,
  rate: number,
): { score: number; riseDb: number } {
  const [near, far, rise, millisecond] = [NEAR_SECONDS, FAR_SECONDS, RISE_SECONDS, 0.001].map(
    (seconds) => Math.round(seconds * rate),
  );
  const around = (energyOf(cleaned, start - far, end + far) * millisecond) / (2 * far);
  if (ratioDb(energy, around) < FAINTEST_DB) return { score: -Infinity, riseDb: 0 };
  const contrastDb = (reach: number): number => {
    const rival = peakEnergyOf(cleanedError, start - reach, end + reach, millisecond);
    return Math.min(40, ratioDb(explained, rival));
  };
  const riseDb = (values: Float64Array): number =>
    ratioDb(energyOf(values, end, end + rise), energyOf(values, start - rise, start));
  const attackDb = Math.min(40, Math.max(0, riseDb(cleanedError) - 3, riseDb(cleaned) - 3));
  const lengthMs = (end - start) / millisecond;
  const contrast = (contrastDb(near) + contrastDb(far)) / 2;
  // No instrument or mouth makes a strong sound that is over in a quarter of a millisecond.
  const brevityDb = Math.max(0, Math.min(7, contrast - 6, 20 * (0.6 - lengthMs)));
  const score = contrast + brevityDb - 0.7 * attackDb - 5 * Math.max(0, lengthMs - 0.5);
  return { score, riseDb: Math.max(riseDb(cleaned), riseDb(cleanedError)) };
}
