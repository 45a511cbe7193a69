// Good recordings of voices keep a floor of their own, mostly under 150 Hz and up to 27 dB under
// the sound. The networks know those of the voices they were trained on, and take a new one for noise.
import { curveAt } from '../../../src-shared/curve.ts';
import { dbToPower, powerToDb } from '../../dsp/decibels.ts';
import { kWeightingPower } from '../../hearing/k-weighting.ts';
import type { Estimate } from './analysis.ts';
import { fineScale } from './scales.ts';

type Span = readonly [fromDb: number, toDb: number];

/** As the noise's loudness against the sound's falls through this span, it may be such a floor. */
const FAINT_DB: Span = [-31, -35];
/** The low part of a floor is too slight to be missed under the first span, and no floor over the second. */
const [MISSED_DB, NO_FLOOR_DB]: Span[] = [
  [-40, -34],
  [-26, -20],
];
const LOW_SHARE = [
  { hz: 150, db: 1 },
  { hz: 300, db: 0 },
];
const MOST_CAUTION = 4;

const within = (db: number, [fromDb, toDb]: Span): number =>
  Math.min(1, Math.max(0, (db - fromDb) / (toDb - fromDb)));

/** Reads an estimate of one rate's fine bands for signs of a recording's own floor. */
export class OwnFloor {
  static readonly #byRate = new Map<number, OwnFloor>();
  readonly #widthsHz: Float64Array;
  readonly #loudness: Float64Array;
  readonly #lowShares: number[];
  readonly #lowWidthsHz: Float64Array;

  static at(rate: number): OwnFloor {
    const reader = OwnFloor.#byRate.get(rate) ?? new OwnFloor(rate);
    OwnFloor.#byRate.set(rate, reader);
    return reader;
  }

  private constructor(rate: number) {
    const { centresHz, widthsHz } = fineScale(rate).bands;
    this.#widthsHz = widthsHz;
    this.#loudness = widthsHz.map((width, band) => width * kWeightingPower(centresHz[band]));
    this.#lowShares = centresHz.map((hz) => curveAt(LOW_SHARE, hz));
    this.#lowWidthsHz = widthsHz.map((width, band) => width * this.#lowShares[band]);
  }

  /** From 0 for noise that is too loud for a good recording's floor, to 1. */
  faintness(estimate: Estimate): number {
    return within(noiseOverSoundDb(estimate, this.#loudness, this.#loudness), FAINT_DB);
  }

  /** The estimate's caution, raised where it may be of such a floor. */
  caution(estimate: Estimate): Float32Array {
    const lowDb = noiseOverSoundDb(estimate, this.#lowWidthsHz, this.#widthsHz);
    const share = within(lowDb, MISSED_DB) * (1 - within(lowDb, NO_FLOOR_DB));
    const least = share && MOST_CAUTION * share * this.faintness(estimate);
    return estimate.caution.map((caution, band) => {
      const own = least * this.#lowShares[band];
      return own > 0 ? Math.max(caution, own) : caution;
    });
  }
}

function noiseOverSoundDb(
  { noiseDb, signal }: Estimate,
  noiseWeights: Float64Array,
  soundWeights: Float64Array,
): number {
  let [noise, sound] = [0, 0];
  for (let band = 0; band < signal.length; band++) {
    if (noiseWeights[band] > 0) noise += dbToPower(noiseDb[band]) * noiseWeights[band];
    sound += signal[band] * soundWeights[band];
  }
  return powerToDb(noise) - powerToDb(sound);
}
