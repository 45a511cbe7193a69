import { HIGHEST_GAIN_DB, LOWEST_GAIN_DB } from '../../../src-shared/adapt/parameters.ts';
import { powerToDb, SILENCE_DB } from '../../dsp/decibels.ts';
import type { Scratch } from '../../dsp/heap.ts';
import { BANDS, JUDGED_BANDS, SPREAD, THIRDS } from '../../hearing/johnston.ts';
import { bandMatrix } from './band-matrix.ts';
import { adaptKernels } from './kernels.ts';
import { overlappingPattern, thirdBarks } from './patterns.ts';
import { type Scene, SILENT_POWER } from './scene.ts';

/** The weights that the network was trained with (models/training/adapt/objective.py). */
const STEP_WEIGHT = 0.5;
const CHANGE_WEIGHT = 0.003;
const OVERDRIVE_WEIGHT = 0.01;
const SURGE_WEIGHT = 0.1;
const SURGE_BUDGETS = 3;

const LIMITS = [LOWEST_GAIN_DB, HIGHEST_GAIN_DB];
/** Keeps products of powers from turning denormal. */
const LEAST_SHARE = 1e-18;

/** The kernels work on so many frames at a time. */
const LANES = 4;
const TOTALS = 3;
/** The steps in bytes to the next row and to the next block of gains, before and after they are turned. */
const [BY_FRAME, BY_BAND] = [
  [4 * JUDGED_BANDS, 16],
  [16, 64],
];

const patternAt = (third: number, band: number): number =>
  overlappingPattern(band, thirdBarks(third));
const toResponses = bandMatrix(THIRDS, JUDGED_BANDS, patternAt);
const fromResponses = bandMatrix(JUDGED_BANDS, THIRDS, (band, third) => patternAt(third, band));
const toSpread = bandMatrix(JUDGED_BANDS, BANDS, (maskee, masker) => SPREAD[maskee][masker]);
const fromSpread = bandMatrix(BANDS, JUDGED_BANDS, (masker, maskee) => SPREAD[maskee][masker]);

/** A scene as the kernels take it, with each frame's whole power at 1. */
type Turned = Record<'shares' | 'noiseDb' | 'levelsDba', Float32Array>;

/** False, and nothing is written, if the frame is silent. */
function turnFrame({ thirds, noiseDb, ear }: Scene, frame: number, into: Turned): boolean {
  const lane = frame % LANES;
  let [whole, weighted] = [0, 0];
  for (let third = 0; third < THIRDS; third++) whole += thirds[frame * THIRDS + third];
  if (whole < SILENT_POWER) return false;
  for (let third = 0; third < THIRDS; third++) {
    const share = thirds[frame * THIRDS + third] / whole + LEAST_SHARE;
    into.shares[(frame - lane) * THIRDS + LANES * third + lane] = share;
    weighted += share * ear.aWeights[third];
  }
  into.levelsDba[frame] = powerToDb(weighted);
  const wholeDb = powerToDb(whole);
  for (let band = 0; band < JUDGED_BANDS; band++) {
    into.noiseDb[(frame - lane) * JUDGED_BANDS + LANES * band + lane] =
      noiseDb[frame * JUDGED_BANDS + band] - wholeDb;
  }
  return true;
}

/** What the level change costs in the loss: the multiplier of eq. 5, and the budget it serves. */
export interface Price {
  multiplier: number;
  budgetDb: number;
}

/**
 * Predicts from band powers alone what gains would do to a scene, and the slopes of the loss: in
 * each frame, its exposed noise (Berger, Badeau and Essid, eq. 3), its priced level change (eq. 4),
 * and what keeps the filter calm. It lives as long as its Scratch.
 */
export class Forecast {
  /** To be filled with smoothed gains in dB, as [frame][band]. */
  readonly gainsDb: Float32Array;
  /** By frame, from the last `predict`. */
  readonly exposedDb: Float32Array;
  readonly changesDb: Float32Array;
  /** 1 in each frame that is not silent. */
  readonly sounding: Uint8Array;
  readonly #frames: number;
  readonly #groups: number;
  readonly #paddedGainsDb: Float32Array;
  readonly #slopes: Float32Array;
  readonly #at;

  constructor(scene: Scene, scratch: Scratch) {
    const { frames, ear } = scene;
    const groups = Math.ceil(frames / LANES);
    const rowsOf = (width: number): Float32Array => scratch.floats(LANES * (groups + 1) * width);
    const turned = {
      shares: rowsOf(THIRDS),
      noiseDb: rowsOf(JUDGED_BANDS).fill(SILENCE_DB),
      levelsDba: rowsOf(1).fill(-200),
    };
    this.sounding = new Uint8Array(frames);
    for (let frame = 0; frame < frames; frame++) {
      this.sounding[frame] = Number(turnFrame(scene, frame, turned));
    }
    const copyOf = (values: ArrayLike<number>): number => scratch.floats(values).byteOffset;
    this.#frames = frames;
    this.#groups = groups;
    this.#paddedGainsDb = rowsOf(JUDGED_BANDS);
    this.gainsDb = this.#paddedGainsDb.subarray(0, frames * JUDGED_BANDS);
    this.#slopes = rowsOf(JUDGED_BANDS).subarray(0, frames * JUDGED_BANDS);
    this.exposedDb = scratch.floats(frames);
    this.changesDb = scratch.floats(frames);
    this.#at = {
      shares: turned.shares.byteOffset,
      noiseDb: turned.noiseDb.byteOffset,
      levelsDba: turned.levelsDba.byteOffset,
      flatnessDb: copyOf(scene.flatnessDb),
      weights: [copyOf(ear.binShares), copyOf(ear.aWeights)],
      responses: rowsOf(THIRDS).byteOffset,
      after: rowsOf(THIRDS).byteOffset,
      bands: rowsOf(BANDS).byteOffset,
      judged: rowsOf(JUDGED_BANDS).byteOffset,
      totals: rowsOf(TOTALS).byteOffset,
    };
  }

  /** Fills `exposedDb` and `changesDb` from `gainsDb`. The price matters only to `slopes`. */
  predict({ multiplier, budgetDb }: Price = { multiplier: 0, budgetDb: 0 }): void {
    const { responses, weights, after, bands, judged, totals, ...at } = this.#at;
    const [groups, end] = [this.#groups, this.gainsDb.length];
    // The last group is filled with the last frame's gains, which then make no step.
    for (let row = end; row < LANES * groups * JUDGED_BANDS; row += JUDGED_BANDS) {
      this.#paddedGainsDb.copyWithin(row, end - JUDGED_BANDS, end);
    }
    adaptKernels.turnGains(this.gainsDb.byteOffset, ...BY_FRAME, judged, ...BY_BAND, groups);
    toResponses(judged, responses, groups);
    adaptKernels.filterThirds(
      ...[at.shares, responses, ...weights, after, bands, totals, groups, ...LIMITS],
    );
    toSpread(bands, judged, groups);
    adaptKernels.judgeFrames(
      ...[judged, totals, at.noiseDb, at.flatnessDb, at.levelsDba],
      ...[this.exposedDb.byteOffset, this.changesDb.byteOffset, groups],
      ...[multiplier, SURGE_BUDGETS * budgetDb, SURGE_WEIGHT],
    );
  }

  /** The slopes of the last `predict`'s loss, summed over frames, with respect to `gainsDb`. Ask once. */
  slopes(): Float32Array {
    const { responses, weights, after, bands, judged, totals } = this.#at;
    const groups = this.#groups;
    fromSpread(judged, bands, groups);
    adaptKernels.responseSlopes(
      ...[after, bands, totals, responses, ...weights, groups, ...LIMITS],
      ...[STEP_WEIGHT, CHANGE_WEIGHT, OVERDRIVE_WEIGHT].map((weight) => weight / THIRDS),
    );
    fromResponses(after, judged, groups);
    adaptKernels.turnGains(judged, ...BY_BAND, this.#slopes.byteOffset, ...BY_FRAME, groups);
    return this.#slopes;
  }

  /** The last `predict`'s mean over all frames. */
  meanExposedDb(): number {
    let sum = 0;
    for (let frame = 0; frame < this.#frames; frame++) sum += this.exposedDb[frame];
    return sum / this.#frames;
  }

  /** The last `predict`'s mean level change (eq. 4) over the frames from `start` up to `end`. */
  levelChangeDb(start = 0, end: number = this.#frames): number {
    let [sum, count] = [0, 0];
    for (let frame = start; frame < end; frame++) {
      sum += this.sounding[frame] * Math.abs(this.changesDb[frame]);
      count += this.sounding[frame];
    }
    return count > 0 ? sum / count : 0;
  }
}
