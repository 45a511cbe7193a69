import { panGains } from '../../../src-shared/unmask/pan.ts';
import { dbToGain, dbToPower, powerToDb } from '../../dsp/decibels.ts';
import { meanOf } from '../../dsp/mean.ts';
import { totalOf } from '../masking/burial.ts';
import { panLawOf, type Stem, stepCount } from '../masking/stem.ts';
import { powersOf } from './levels.ts';

/** About 3 s. */
const SECTION_KNOTS = 64;

/** The pan, to a hundredth, at which a track's right is so much stronger than its left. */
export function panForDb(db: number, channels: number): number {
  const far = dbToGain(-Math.abs(db));
  const pan = 1 - (channels === 1 ? 4 * Math.atan(far) : 2 * Math.asin(far)) / Math.PI;
  return (Math.sign(db) * Math.round(100 * pan)) / 100 || 0;
}

/** By how many dB the right of a mix is stronger than the left. */
export interface Lean {
  /** Over the song, in loudness or in plain power, whichever leans more. */
  wholeDb: number;
  /** The root mean square over its sections. */
  sectionsDb: number;
}

/** How the power of stems falls on left and right, under any faders and pans. */
export class Sides {
  /** By stem and side: the K-weighted power of each section, their total, and the plain total. */
  readonly #powers: { sections: number[]; loud: number; plain: number }[][];
  readonly #channels: number[];

  constructor(stems: readonly Stem[]) {
    const knots = SECTION_KNOTS * Math.ceil((2 * stepCount(stems)) / SECTION_KNOTS);
    this.#channels = stems.map(({ spectra }) => panLawOf(spectra));
    this.#powers = stems.map(({ spectra }) => {
      const plain = powersOf(spectra, knots, 'flat');
      return powersOf(spectra, knots).map((powers, side) => ({
        sections: Array.from({ length: knots / SECTION_KNOTS }, (_, index) =>
          meanOf(powers.subarray(index * SECTION_KNOTS, (index + 1) * SECTION_KNOTS)),
        ),
        loud: meanOf(powers),
        plain: meanOf(plain[side]),
      }));
    });
  }

  /** What a pan adds to a stem's loudness. A stereo one loses some of its far side. */
  panGainDb(index: number, pan: number): number {
    const [gains, sides] = [panGains(pan, this.#channels[index]), this.#powers[index]];
    const panned = totalOf(sides.map(({ loud }, side) => loud * gains[side] ** 2));
    return powerToDb(panned / totalOf(sides.map(({ loud }) => loud)));
  }

  leanOf(places: readonly Pick<Stem, 'gainDb' | 'pan'>[]): Lean {
    const [left, right] = [0, 1].map((side) => {
      const sum = { sections: this.#powers[0][side].sections.map(() => 0), loud: 0, plain: 0 };
      places.forEach(({ gainDb, pan }, index) => {
        const factor = dbToPower(gainDb) * panGains(pan, this.#channels[index])[side] ** 2;
        const { sections, loud, plain } = this.#powers[index][side];
        sections.forEach((power, at) => (sum.sections[at] += factor * power));
        sum.loud += factor * loud;
        sum.plain += factor * plain;
      });
      return sum;
    });
    const [loudDb, plainDb] = [right.loud / left.loud, right.plain / left.plain].map(powerToDb);
    // Sections far quieter than the song count as even.
    const floor = (left.loud + right.loud) / 50;
    const squares = left.sections.map(
      (power, at) => powerToDb((right.sections[at] + floor) / (power + floor)) ** 2,
    );
    return {
      wholeDb: Math.abs(loudDb) > Math.abs(plainDb) ? loudDb : plainDb,
      sectionsDb: Math.sqrt(meanOf(squares)),
    };
  }
}
