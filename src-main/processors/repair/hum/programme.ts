import { meanOf } from '../../../dsp/mean.ts';
import { makeRow, Series } from '../../../noise/tones/series.ts';
import type { HumFit } from './fit-hum.ts';
import type { ToneSpectra } from './tone-spectra.ts';

/** What sounds beside a hum, or beside a note that is like one. */
export interface Programme {
  /** How far the semitones on which its partials lie are above those of A = 440 Hz; -50 to 50. */
  tuningCents: number;
  /** How well its partials keep to them: near 0 for speech and noise, 1 for a keyboard. */
  tunefulness: number;
  /** Whether it keeps falling silent, as a talker does. */
  hasPauses: boolean;
}

/** Under this, a frame is too short to place a partial within a few cents. */
const LOWEST_HZ = 150;
/** A quarter of a partial's main lobe, halved. */
const STEP_HZ = 3.125;
/** A peak this near a harmonic is the hum's own, unless it has several times the power. */
const [OWN_HZ, OWN_POWER] = [8, 4];
/** A tenth of the time, 12 dB under its mean. */
const [PAUSED_SHARE, PAUSE_POWER] = [0.1, 1 / 16];

/** From -50 to 50: how far an interval is from a whole number of semitones. */
export const centsOffSemitones = (cents: number): number => cents - 100 * Math.round(cents / 100);

export const centsOf = (ratio: number): number => 1200 * Math.log2(ratio);

/** The peaks of a frame's spectrum, each placed by a parabola through its log powers. */
function peaksOf(rows: Float32Array[], frame: number): { hz: number; power: number }[] {
  const powers = rows.map((row) => row[frame] + 1e-30);
  const peaks = [];
  const least = meanOf(powers);
  for (let n = 1; n < powers.length - 1; n++) {
    const power = powers[n];
    if (power <= least || power <= powers[n - 1] || power < powers[n + 1]) continue;
    const [below, above] = [Math.log(power / powers[n - 1]), Math.log(power / powers[n + 1])];
    peaks.push({ hz: LOWEST_HZ + STEP_HZ * (n + (below - above) / (2 * (below + above))), power });
  }
  return peaks;
}

/** The tuning is the circular mean of the partials' pitches (Dressler and Streich 2007). */
export function programmeOf({ course, harmonics }: HumFit, spectra: ToneSpectra): Programme {
  const highestHz = harmonics.length * meanOf(course.hz);
  const length = Math.floor((highestHz - LOWEST_HZ) / STEP_HZ);
  const { frames, scratch } = spectra;
  const tone = Series.blank(frames, 1, scratch);
  const rows = Array.from({ length }, (_, n) =>
    spectra.read(LOWEST_HZ + n * STEP_HZ, spectra.usable, tone).addPowers(makeRow(frames, scratch)),
  );
  const levels: number[] = [];
  let [x, y, total] = [0, 0, 1e-30];
  for (let t = 0; t < frames; t += 2) {
    if (!spectra.usable[t]) continue;
    let level = 0;
    for (const { hz, power } of peaksOf(rows, t)) {
      const nearest = harmonics[Math.min(harmonics.length, Math.round(hz / course.hz[t])) - 1];
      const isNear = Math.abs(hz - nearest.number * course.hz[t]) < OWN_HZ;
      if (isNear && power < OWN_POWER * nearest.power) continue;
      const [amplitude, angle] = [Math.sqrt(power), (2 * Math.PI * centsOf(hz / 440)) / 100];
      x += amplitude * Math.cos(angle);
      y += amplitude * Math.sin(angle);
      total += amplitude;
      level += power;
    }
    levels.push(level);
  }
  const quiet = levels.filter((level) => level < PAUSE_POWER * meanOf(levels));
  return {
    tuningCents: (100 * Math.atan2(y, x)) / (2 * Math.PI),
    tunefulness: Math.hypot(x, y) / total,
    hasPauses: quiet.length >= PAUSED_SHARE * levels.length,
  };
}
