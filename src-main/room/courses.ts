// The level of a sound over time, in six bands and less its steady noise.
import type { FrameRange } from '../../src-shared/ranges.ts';
import { dbToPower, powerToDb } from '../dsp/decibels.ts';
import { withScratch } from '../dsp/heap.ts';
import { quantileOf } from '../dsp/mean.ts';
import type { Sound } from '../dsp/sound.ts';
import { TriangularBands } from '../dsp/triangular-bands.ts';
import { stftOf } from './fitted-filter.ts';

/** The first two and the last only bound their neighbours. */
const CENTRES_HZ = [0, 100, 250, 500, 850, 1400, 2300, 3800, 6000];
const WINDOW_SECONDS = 0.0427;
/** By then the direct sound has left the window, and what remains is the room. */
export const KNEE_SECONDS = 0.064;
/** The noise is taken to be steady for so long. */
export const EXCERPT_SECONDS = 8;
/** A fall starts within this of its band's loud moments, and this far above its noise. */
const [LOUD_RANGE_DB, CLEAR_OF_NOISE_DB] = [15, 10];

/** One band through one excerpt, less its steady noise. */
export interface Course {
  levelsDb: Float32Array;
  noiseDb: number;
}

function courseOf(powers: Float32Array): Course {
  const peak = powers.reduce((most, power) => Math.max(most, power), 0);
  const noise = quantileOf(powers, 0.03) + peak * dbToPower(-60);
  const levelsDb = powers.map((power) => powerToDb(Math.max(power - 1.5 * noise, noise / 2)));
  return { levelsDb, noiseDb: powerToDb(noise) };
}

/** For each course of one band, the level over which a fall may start. */
export function leastStartsDb(courses: Course[]): number[] {
  const loudDb = quantileOf(
    courses.flatMap(({ levelsDb }) => [...levelsDb]),
    0.95,
  );
  return courses.map(({ noiseDb }) =>
    Math.max(loudDb - LOUD_RANGE_DB, noiseDb + CLEAR_OF_NOISE_DB),
  );
}

export interface Courses {
  /** From one frame to the next. */
  lagSeconds: number;
  frames: number;
  /** One for each band. */
  over(excerpt: FrameRange): Promise<Course[]>;
}

export function coursesOf(sound: Sound): Courses {
  const stft = stftOf(sound.rate, WINDOW_SECONDS);
  const bands = new TriangularBands(CENTRES_HZ, sound.rate, stft.size);
  return {
    lagSeconds: stft.hop / sound.rate,
    // Frames that reach past an end would show a fall that the sound does not have.
    frames: Math.max(0, Math.floor((sound.frames - stft.size) / stft.hop)),
    over: ({ start, end }) =>
      withScratch(async (scratch) => {
        const spectra = await stft.analyse(sound, { start: start + 2, end: end + 2 }, scratch);
        const rows = scratch.floats((end - start) * bands.count);
        bands.mapper(scratch).measure(spectra, { first: 0, count: sound.channels }, rows);
        const powers = new Float32Array(end - start);
        return CENTRES_HZ.slice(2, -1).map((_, band) =>
          courseOf(powers.map((_, frame) => rows[frame * bands.count + band + 2])),
        );
      }),
  };
}
