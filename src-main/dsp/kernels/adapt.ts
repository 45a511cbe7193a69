// The loops that predict what a filter does to the masking of noise, and the slopes of that loss.
// Gains have a row of 24 for each frame. The forecast's arrays are turned: a vector holds one value
// of four frames, and each group of four has a row of 24 or 25 bands, 75 thirds or 3 totals.
import { plusProduct } from './lanes/arithmetic';
import { exp4, log4 } from './lanes/transcendental';

const GAIN_BYTES: usize = 4 * 24;
const JUDGED_BYTES: usize = 16 * 24;
const BAND_BYTES: usize = 16 * 25;
const THIRD_BYTES: usize = 16 * 75;
/** The totals are the A-weighted power, the whole power and the mean response over the bins. */
const TOTAL_BYTES: usize = 16 * 3;
const WHOLE_AT: usize = 16;
const MEAN_AT: usize = 32;
/** Nepers of power in a dB. */
const PER_DB: f32 = 0.23025851;
const TINY: f32 = 1e-20;
/** Rounds the corner of the level change's absolute value. */
const CORNER_DB: f32 = 0.1;

function within(x: v128, lowest: f32, highest: f32): v128 {
  return f32x4.pmin(f32x4.splat(highest), f32x4.pmax(f32x4.splat(lowest), x));
}

function decibels(power: v128): v128 {
  return f32x4.mul(log4(f32x4.add(power, f32x4.splat(TINY))), f32x4.splat(1 / PER_DB));
}

/** Replaces each response in dB, held within its limits, by what it adds: its gain less one. */
export function toAddedGains(responses: usize, length: usize, lowest: f32, highest: f32): void {
  for (let at = responses, end = at + (length << 2); at < end; at += 16) {
    const nepers = f32x4.mul(within(v128.load(at), lowest, highest), f32x4.splat(PER_DB / 2));
    v128.store(at, f32x4.sub(exp4(nepers), f32x4.splat(1)));
  }
}

/** out = gains × mask through a one-pole filter that starts at the first frame's value. */
export function smoothGains(gains: usize, mask: usize, out: usize, frames: usize, keep: f32): void {
  for (let band: usize = 0; band < GAIN_BYTES; band += 16) {
    let state = f32x4.mul(v128.load(gains + band), v128.load(mask + band));
    for (let at = band; at < frames * GAIN_BYTES; at += GAIN_BYTES) {
      const wanted = f32x4.mul(v128.load(gains + at), v128.load(mask + at));
      state = plusProduct(wanted, f32x4.splat(keep), f32x4.sub(state, wanted));
      state = v128.and(state, f32x4.gt(f32x4.abs(state), f32x4.splat(TINY)));
      v128.store(out + at, state);
    }
  }
}

/** Takes slopes with respect to `smoothGains`'s result back to its gains, in place. */
export function unsmoothSlopes(slopes: usize, mask: usize, frames: usize, keep: f32): void {
  for (let band: usize = 0; band < GAIN_BYTES; band += 16) {
    let state = f32x4.splat(0);
    for (let frame = frames; frame > 0; frame--) {
      const at = (frame - 1) * GAIN_BYTES + band;
      state = plusProduct(v128.load(slopes + at), f32x4.splat(keep), state);
      state = v128.and(state, f32x4.gt(f32x4.abs(state), f32x4.splat(TINY)));
      const share = f32x4.mul(v128.load(mask + at), f32x4.splat(frame > 1 ? 1 - keep : 1));
      v128.store(slopes + at, f32x4.mul(state, share));
    }
  }
}

/** Transposes each group's six blocks of 4 by 4. The steps to a next row and block are in bytes. */
export function turnGains(
  from: usize,
  fromRow: usize,
  fromBlock: usize,
  to: usize,
  toRow: usize,
  toBlock: usize,
  groups: usize,
): void {
  for (let group: usize = 0; group < groups; group++) {
    for (let block: usize = 0; block < 6; block++) {
      const at = from + group * JUDGED_BYTES + block * fromBlock;
      const out = to + group * JUDGED_BYTES + block * toBlock;
      const a = v128.load(at);
      const b = v128.load(at + fromRow);
      const c = v128.load(at + 2 * fromRow);
      const d = v128.load(at + 3 * fromRow);
      const abLow = f32x4.shuffle(a, b, 0, 4, 1, 5);
      const cdLow = f32x4.shuffle(c, d, 0, 4, 1, 5);
      const abHigh = f32x4.shuffle(a, b, 2, 6, 3, 7);
      const cdHigh = f32x4.shuffle(c, d, 2, 6, 3, 7);
      v128.store(out, i64x2.shuffle(abLow, cdLow, 0, 2));
      v128.store(out + toRow, i64x2.shuffle(abLow, cdLow, 1, 3));
      v128.store(out + 2 * toRow, i64x2.shuffle(abHigh, cdHigh, 0, 2));
      v128.store(out + 3 * toRow, i64x2.shuffle(abHigh, cdHigh, 1, 3));
    }
  }
}

/**
 * Each group's `columns` values times a band matrix. `spans` holds each of its rows' first column and
 * number of weights, a multiple of 5; `weights` holds those of one row after another.
 */
export function multiplyBanded(
  spans: usize,
  weights: usize,
  rows: usize,
  columns: usize,
  values: usize,
  out: usize,
  groups: usize,
): void {
  for (let group: usize = 0; group < groups; group++, values += columns << 4) {
    let own = weights;
    for (let span = spans, last = spans + (rows << 3); span < last; span += 8, out += 16) {
      let at = values + (load<usize>(span) << 4);
      const end = at + (load<usize>(span, 4) << 4);
      let sum = f32x4.splat(0);
      do {
        let five = f32x4.mul(v128.load(at), v128.load32_splat(own));
        five = plusProduct(five, v128.load(at, 16), v128.load32_splat(own, 4));
        five = plusProduct(five, v128.load(at, 32), v128.load32_splat(own, 8));
        five = plusProduct(five, v128.load(at, 48), v128.load32_splat(own, 12));
        sum = f32x4.add(sum, plusProduct(five, v128.load(at, 64), v128.load32_splat(own, 16)));
        own += 20;
        at += 80;
      } while (at < end);
      v128.store(out, sum);
    }
  }
}

/** The powers after each frame's limited response, by thirds and by bands, and its totals. */
export function filterThirds(
  thirds: usize,
  responses: usize,
  binShares: usize,
  aWeights: usize,
  after: usize,
  bands: usize,
  totals: usize,
  groups: usize,
  lowest: f32,
  highest: f32,
): void {
  for (let group: usize = 0; group < groups; group++, totals += TOTAL_BYTES) {
    let at = group * THIRD_BYTES;
    let third: usize = 0;
    let weighted = f32x4.splat(0);
    let mean = weighted;
    let whole = weighted;
    do {
      const db = within(v128.load(responses + at), lowest, highest);
      const gain = inline.always(exp4(f32x4.mul(db, f32x4.splat(PER_DB))));
      const power = f32x4.mul(v128.load(thirds + at), gain);
      v128.store(after + at, power);
      mean = plusProduct(mean, db, v128.load32_splat(binShares + third));
      weighted = plusProduct(weighted, power, v128.load32_splat(aWeights + third));
      at += 16;
      third += 4;
    } while (third < 4 * 75);
    for (let own = after + at - THIRD_BYTES; own < after + at; own += 48, bands += 16) {
      const power = f32x4.add(f32x4.add(v128.load(own), v128.load(own, 16)), v128.load(own, 32));
      v128.store(bands, power);
      whole = f32x4.add(whole, power);
    }
    v128.store(totals, weighted);
    v128.store(totals, whole, WHOLE_AT);
    v128.store(totals, mean, MEAN_AT);
  }
}

/** A slope with respect to a level in dB, as one with respect to its power. */
function perPower(slope: v128, power: v128): v128 {
  return f32x4.div(slope, f32x4.mul(f32x4.add(power, f32x4.splat(TINY)), f32x4.splat(PER_DB)));
}

/**
 * Each frame's exposed noise and change of level, from its spread powers and totals; its whole power
 * was 1 before the filter. Those are then replaced by the loss's slopes with respect to them.
 */
export function judgeFrames(
  spread: usize,
  totals: usize,
  noiseDb: usize,
  flatnessDb: usize,
  levelsDba: usize,
  exposedDb: usize,
  changesDb: usize,
  groups: usize,
  multiplier: f32,
  surgeDb: f32,
  surgeWeight: f32,
): void {
  const zero = f32x4.splat(0);
  for (let at: usize = 0; at < groups << 4; at += 16, totals += TOTAL_BYTES) {
    const weighted = v128.load(totals);
    const whole = v128.load(totals, WHOLE_AT);
    const filteredDb = f32x4.sub(v128.load(totals, MEAN_AT), decibels(whole));
    const unheld = f32x4.div(f32x4.add(v128.load(flatnessDb + at), filteredDb), f32x4.splat(-60));
    const tonality = within(unheld, 0, 1);
    // Johnston's offset is 5.5 + tonality (9 + band).
    let tonalDb = f32x4.splat(9);
    let exposed = zero;
    let tonalSlope = zero;
    const end = spread + JUDGED_BYTES;
    do {
      const power = v128.load(spread);
      const offset = plusProduct(f32x4.splat(5.5), tonality, tonalDb);
      const excess = f32x4.sub(f32x4.add(v128.load(noiseDb), offset), decibels(power));
      const weight = v128.and(f32x4.splat(1.0 / 24), f32x4.gt(excess, zero));
      exposed = plusProduct(exposed, weight, excess);
      tonalSlope = plusProduct(tonalSlope, weight, tonalDb);
      v128.store(spread, perPower(f32x4.neg(weight), power));
      tonalDb = f32x4.add(tonalDb, f32x4.splat(1));
      noiseDb += 16;
      spread += 16;
    } while (spread < end);
    const change = f32x4.sub(decibels(weighted), v128.load(levelsDba + at));
    const surges = f32x4.gt(f32x4.abs(change), f32x4.splat(surgeDb));
    const price = f32x4.add(f32x4.splat(multiplier), v128.and(surges, f32x4.splat(surgeWeight)));
    const rounded = f32x4.sqrt(plusProduct(f32x4.splat(CORNER_DB * CORNER_DB), change, change));
    const levelSlope = f32x4.div(f32x4.mul(price, change), rounded);
    const isFree = f32x4.eq(tonality, unheld);
    const flatnessSlope = v128.and(isFree, f32x4.div(tonalSlope, f32x4.splat(-60)));
    v128.store(exposedDb + at, exposed);
    v128.store(changesDb + at, change);
    v128.store(totals, perPower(levelSlope, weighted));
    v128.store(totals, perPower(f32x4.neg(flatnessSlope), whole), WHOLE_AT);
    v128.store(totals, flatnessSlope, MEAN_AT);
  }
}

/**
 * Replaces the filtered powers by slopes with respect to the responses, from those of the bands and
 * totals and of three squares: a response's step in time, its size, and what its limits cut off.
 */
export function responseSlopes(
  after: usize,
  bandSlopes: usize,
  totalSlopes: usize,
  responses: usize,
  binShares: usize,
  aWeights: usize,
  groups: usize,
  lowest: f32,
  highest: f32,
  stepWeight: f32,
  sizeWeight: f32,
  overdriveWeight: f32,
): void {
  for (let group: usize = 0; group < groups; group++) {
    const totals = totalSlopes + group * TOTAL_BYTES;
    const bands = bandSlopes + group * BAND_BYTES;
    let at = group * THIRD_BYTES;
    let third: usize = 0;
    // The frames before and after the group. Past an end, the frame at that end stands for them.
    const earlier = group > 0 ? responses - THIRD_BYTES + 12 : responses;
    const later = group + 1 < groups ? responses + THIRD_BYTES : responses + 12;
    do {
      const unlimited = v128.load(responses + at);
      const db = within(unlimited, lowest, highest);
      const ends = within(
        v128.load32_lane(later + at, v128.load32_splat(earlier + at), 0),
        lowest,
        highest,
      );
      const steps = f32x4.add(
        f32x4.sub(db, f32x4.shuffle(ends, db, 3, 4, 5, 6)),
        f32x4.sub(db, f32x4.shuffle(db, ends, 1, 2, 3, 4)),
      );
      let slope = f32x4.add(v128.load(bands + ((third / 3) << 4)), v128.load(totals, WHOLE_AT));
      slope = plusProduct(slope, v128.load(totals), v128.load32_splat(aWeights + (third << 2)));
      slope = f32x4.mul(slope, f32x4.mul(v128.load(after + at), f32x4.splat(PER_DB)));
      const binShare = v128.load32_splat(binShares + (third << 2));
      slope = plusProduct(slope, v128.load(totals, MEAN_AT), binShare);
      slope = plusProduct(slope, f32x4.splat(2 * stepWeight), steps);
      slope = plusProduct(slope, f32x4.splat(2 * sizeWeight), db);
      slope = v128.and(slope, f32x4.eq(db, unlimited));
      slope = plusProduct(slope, f32x4.splat(2 * overdriveWeight), f32x4.sub(unlimited, db));
      v128.store(after + at, slope);
      at += 16;
    } while (++third < 75);
  }
}

/** One step of Kingma and Ba's Adam, held within limits. `rate` includes the bias corrections. */
export function adamStep(
  values: usize,
  slopes: usize,
  means: usize,
  squares: usize,
  length: usize,
  rate: f32,
  meanKeep: f32,
  squareKeep: f32,
  epsilon: f32,
  lowest: f32,
  highest: f32,
): void {
  for (let at: usize = 0; at < length << 2; at += 16) {
    const slope = v128.load(slopes + at);
    const squared = plusProduct(f32x4.splat(TINY), slope, slope);
    const mean = plusProduct(slope, f32x4.splat(meanKeep), f32x4.sub(v128.load(means + at), slope));
    const older = f32x4.sub(v128.load(squares + at), squared);
    const square = plusProduct(squared, f32x4.splat(squareKeep), older);
    const step = f32x4.div(mean, f32x4.add(f32x4.sqrt(square), f32x4.splat(epsilon)));
    const moved = plusProduct(v128.load(values + at), f32x4.splat(-rate), step);
    v128.store(means + at, mean);
    v128.store(squares + at, square);
    v128.store(values + at, within(moved, lowest, highest));
  }
}
