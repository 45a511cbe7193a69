import type { EqBand } from '../../../src-shared/unmask/eq-band.ts';
import { responsePower, sectionsOf } from '../../../src-shared/unmask/eq-response.ts';
import type { EqSettings } from '../../../src-shared/unmask/eq-settings.ts';
import {
  BAND_CENTRES_HZ,
  BAND_EDGES_HZ,
  BANDS,
  intervalAt,
  KNOT_SECONDS,
  ROW_CENTRES_HZ,
  ROWS,
} from '../../../src-shared/unmask/grids.ts';
import { panGains } from '../../../src-shared/unmask/pan.ts';
import { powerToDb } from '../../dsp/decibels.ts';
import { kWeightingPower } from '../../hearing/k-weighting.ts';
import { CutTable } from '../../processors/eq/cut-table.ts';
import { LENGTHENED, sharedShorts, shorten } from './short-floats.ts';
import { loudnessOf, panLawOf, type Stem, type StemSpectra } from './stem.ts';

const NEPERS_PER_DB = Math.LN10 / 10;

/** The filter's frames and the hearing model's together blur a moving gain over this, each way. */
const BLUR_KNOTS = 0.2;

const ROW_K_WEIGHTS = ROW_CENTRES_HZ.map(kWeightingPower);
const BAND_OF_ROW = ROW_CENTRES_HZ.map((hz) => intervalAt(BAND_EDGES_HZ, hz));
const CENTRE_BELOW_ROW = ROW_CENTRES_HZ.map((hz) => intervalAt(BAND_CENTRES_HZ, hz));
const ROW_PLACES = ROW_CENTRES_HZ.map((hz, row) => {
  const [low, high] = BAND_CENTRES_HZ.slice(CENTRE_BELOW_ROW[row]);
  return Math.min(1, Math.max(0, (hz - low) / (high - low)));
});

/** A row's value on the straight lines through the bands' values. */
export function valueAtRow(byBand: Float32Array, row: number): number {
  const below = CENTRE_BELOW_ROW[row];
  return byBand[below] + (byBand[below + 1] - byBand[below]) * ROW_PLACES[row];
}

/** What each map row adds to a stem's K-weighted level. */
export const kWeightedRows = ({ meanRows }: StemSpectra): number[] =>
  ROW_K_WEIGHTS.map((weight, row) => weight * meanRows[row]);

function rowPowersOf(bands: readonly EqBand[]): number[] {
  const sections = sectionsOf(bands);
  return ROW_CENTRES_HZ.map((hz) => responsePower(sections, hz));
}

/** What static bands multiply the power in each critical band of a stem by. */
export function bandPowersOf(bands: readonly EqBand[], { meanRows }: StemSpectra): Float64Array {
  const [before, after] = [new Float64Array(BANDS), new Float64Array(BANDS)];
  rowPowersOf(bands).forEach((gain, row) => {
    before[BAND_OF_ROW[row]] += meanRows[row] + 1e-30;
    after[BAND_OF_ROW[row]] += (meanRows[row] + 1e-30) * gain;
  });
  return after.map((power, band) => power / before[band]);
}

/** What a stem's EQ does to its spectra, worked out without rendering it. Its gain is left out. */
export class StemEq {
  readonly #stem: Stem;
  readonly #table: CutTable | null;
  readonly #rowPowers: number[];
  readonly #staticPowers: Float64Array;
  readonly #cutsDb = new Float32Array(BANDS);
  readonly #bandGains = new Float32Array(BANDS);
  readonly #bandPowers = new Float32Array(BANDS);

  constructor(stem: Stem) {
    this.#stem = stem;
    this.#table = stem.eq?.cuts ? new CutTable(stem.eq.cuts) : null;
    this.#rowPowers = rowPowersOf(stem.eq?.bands ?? []);
    this.#staticPowers = bandPowersOf(stem.eq?.bands ?? [], stem.spectra);
  }

  #cutsAt(knot: number): Float32Array {
    this.#table?.gainsDbAt(knot * KNOT_SECONDS - this.#stem.spectra.offsetSeconds, this.#cutsDb);
    return this.#cutsDb;
  }

  /** What each critical band's power is multiplied by at a knot of the timeline, or between two. */
  #bandPowersAt(knot: number): Float32Array {
    const [gains, powers] = [this.#bandGains, this.#bandPowers];
    powers.set(this.#staticPowers);
    if (!this.#table) return powers;
    // The filter joins factors of amplitude with straight lines.
    gains.set(this.#cutsAt(knot - BLUR_KNOTS));
    const later = this.#cutsAt(knot + BLUR_KNOTS);
    for (let band = 0; band < BANDS; band++) {
      const twiceDb = gains[band] + later[band];
      gains[band] = twiceDb === 0 ? 1 : Math.exp((NEPERS_PER_DB / 4) * twiceDb);
    }
    for (let band = 0; band < BANDS; band++) {
      const { belowShare, aboveShare } = this.#stem.spectra.shapes[band];
      const gain =
        gains[band] +
        (gains[Math.max(0, band - 1)] - gains[band]) * belowShare +
        (gains[Math.min(BANDS - 1, band + 1)] - gains[band]) * aboveShare;
      powers[band] *= gain * gain;
    }
    return powers;
  }

  /** Visits each cell of the stem's `bands`, with what its power is multiplied by. */
  eachCell(visit: (at: number, gain: number, band: number) => void): void {
    const { sides, steps, firstStep } = this.#stem.spectra;
    for (let knot = 0; knot < 2 * steps; knot++) {
      for (let half = 0; half < 2; half++) {
        const gains = this.#bandPowersAt(2 * firstStep + knot + half / 2);
        for (let sheet = half; sheet < 2 * sides; sheet += 2) {
          for (let band = 0; band < BANDS; band++) {
            visit((sheet * BANDS + band) * 2 * steps + knot, gains[band], band);
          }
        }
      }
    }
  }

  /** Writes what each map row's power is multiplied by at a step of the timeline. */
  rowPowers(step: number, into: Float32Array): void {
    into.set(this.#rowPowers);
    if (!this.#table) return;
    const cuts = this.#cutsAt(2 * step);
    for (let band = 0; band < BANDS; band++) cuts[band] = Math.exp(NEPERS_PER_DB * cuts[band]);
    for (let row = 0; row < ROWS; row++) into[row] *= valueAtRow(cuts, row);
  }

  /** What the static bands do to the K-weighted level. A narrow one needs the fine spectrum. */
  #staticChangeDb(): number {
    let [before, after] = [0, 0];
    kWeightedRows(this.#stem.spectra).forEach((power, row) => {
      before += power;
      after += power * this.#rowPowers[row];
    });
    return before > 0 ? powerToDb(after / before) : 0;
  }

  /** What the dynamic cuts do to it after that. */
  #dynamicChangeDb(): number {
    if (!this.#table) return 0;
    const { bands, shapes } = this.#stem.spectra;
    const sums = new Float64Array(2);
    this.eachCell((at, gain, band) => {
      const power = shapes[band].kWeight * LENGTHENED[bands[at]];
      sums[0] += power * this.#staticPowers[band];
      sums[1] += power * gain;
    });
    const [before, after] = sums;
    return before > 0 ? powerToDb(after / before) : 0;
  }

  /** The gain that gives the stem back its K-weighted level. */
  makeupDb(): number {
    const changeDb = this.#staticChangeDb() + this.#dynamicChangeDb();
    return changeDb === 0 ? 0 : Math.min(24, Math.max(-24, -changeDb));
  }
}

/** The critical-band powers of a stem's left and right once it is panned. */
function pannedBands(bands: Uint16Array, { spectra, pan }: Stem): Uint16Array {
  const { sides } = spectra;
  const length = bands.length / sides;
  const both = sharedShorts(2 * length);
  panGains(pan, panLawOf(spectra)).forEach((gain, side) => {
    const own = bands.subarray((side % sides) * length);
    for (let at = 0; at < length; at++)
      both[side * length + at] = shorten(gain * gain * LENGTHENED[own[at]]);
  });
  return both;
}

function equalisedBands(stem: Stem): Uint16Array {
  const { bands } = stem.spectra;
  const after = sharedShorts(bands.length);
  new StemEq(stem).eachCell((at, gain) => (after[at] = shorten(gain * LENGTHENED[bands[at]])));
  return after;
}

/** A stem as the hearing model would find it once rendered through its EQ and pan, with no map rows. */
export function asRendered(stem: Stem): Stem {
  const { spectra, eq, pan } = stem;
  if (!eq && pan === 0) return stem;
  const equalised = eq ? equalisedBands(stem) : spectra.bands;
  const [bands, sides] = pan === 0 ? [equalised, spectra.sides] : [pannedBands(equalised, stem), 2];
  const rowPowers = rowPowersOf(eq?.bands ?? []);
  const meanRows = spectra.meanRows.map((power, row) => power * rowPowers[row]);
  return {
    spectra: { ...spectra, ...loudnessOf(bands, sides), bands, sides, meanRows, rows: null },
    gainDb: stem.gainDb + (eq?.gainDb ?? 0),
    pan: 0,
    group: stem.group,
    eq: null,
  };
}

/** A stem under an EQ whose gain gives it back its K-weighted level. */
export const madeUp = (stem: Stem, eq: EqSettings): Stem => ({
  ...stem,
  eq: { ...eq, gainDb: new StemEq({ ...stem, eq }).makeupDb() },
});

export const makeupsOf = (stems: readonly Stem[]): number[] =>
  stems.map((stem) => new StemEq(stem).makeupDb());
