import { powerToDb } from '../../../dsp/decibels.ts';
import { meanOf } from '../../../dsp/mean.ts';
import { CLEAR, type HumFit, isClear, TELLING_HARMONICS } from './fit-hum.ts';
import { Harmonic } from './harmonic.ts';
import type { ToneSpectra } from './tone-spectra.ts';

const NEIGHBOURS = 4;
/** The clarity asked of a harmonic with no clear neighbour, with one, with two … */
const ASKED = [150, 100, 14, 6, 3];
/** The window leaks this much of a harmonic's power to the frequencies between it and the next. */
const FAINTEST_BETWEEN = 1e-4;

/** Hum comes in a row of harmonics. A line that stands alone or towers over its row is a note. */
export function humLinesOf(harmonics: Harmonic[]): Harmonic[] {
  return harmonics.filter(({ number, power, clarity }, index) => {
    const near = harmonics
      .slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1)
      .filter((other) => other.number !== number && isClear(other));
    const isLow = number <= NEIGHBOURS;
    const towers = !isLow && near.every((other) => power > 4 * other.power);
    const company = towers ? 0 : near.length + (isLow ? 2 : 0);
    return clarity > ASKED[Math.min(company, ASKED.length - 1)];
  });
}

export interface Evidence {
  /** Up to 3 for each low harmonic that is clear. Music gives under 3, and hum in it over 7. */
  weight: number;
  /** How many low harmonics are clear. */
  lines: number;
  /** The clarity of the clearest of the first three harmonics, in dB. */
  clearestDb: number;
}

/** What speaks for a fit being hum: clear low harmonics that sound all the time. */
export function evidenceOf({ course, harmonics }: HumFit): Evidence {
  const clear = harmonics.slice(0, TELLING_HARMONICS).filter(isClear);
  const weights = clear.map(({ clarity }) => Math.min(3, powerToDb(clarity / CLEAR) / 5));
  return {
    weight: meanOf(course.gains) * weights.reduce((sum, weight) => sum + weight, 0),
    lines: clear.length,
    clearestDb: powerToDb(Math.max(0, ...harmonics.slice(0, 3).map(({ clarity }) => clarity))),
  };
}

/** Whether the sound keeps falling far under the hum that should be in it, as notes with rests do. */
export function hasRests({ course }: HumFit, spectra: ToneSpectra, humPower: number): boolean {
  const rests = spectra.leastPowers.filter(
    (power, t) => spectra.usable[t] && power < 0.1 * humPower * course.gains[t] ** 2,
  );
  return rests.length > 0.08 * spectra.frames;
}

/** Whether lines as clear lie between the harmonics, as they do in a drum roll or a sequenced loop. */
export function repeatsMoreSlowly(fit: HumFit, spectra: ToneSpectra, weight: number): boolean {
  const isNoLeak = (harmonic: Harmonic, index: number): boolean =>
    fit.harmonics
      .slice(index, index + 2)
      .every(({ power }) => harmonic.power > FAINTEST_BETWEEN * power);
  const between = [2, 3, 4, 5, 6, 7, 8, 9].map((times) => {
    const harmonics = Array.from(
      { length: TELLING_HARMONICS },
      (_, index) => new Harmonic(spectra, index + 1 + 1 / times, fit.course),
    );
    return evidenceOf({ ...fit, harmonics: harmonics.filter(isNoLeak) }).weight;
  });
  return between.reduce((sum, each) => sum + each) > Math.max(3, 0.6 * weight);
}
