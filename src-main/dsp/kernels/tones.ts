// The loops that follow steady tones over frames. A series has two rows of `row` floats for each
// channel, the real parts and the imaginary ones; `row` is a multiple of 4, and zeros pad the rows.
import { plusProduct } from './lanes/arithmetic';
import { log4, sum4 } from './lanes/transcendental';

/** Copies `count` listed bins of one channel's frames, times `scale`, to series `apart` bytes apart. */
export function gatherBins(
  spectra: usize,
  stride: usize,
  frames: usize,
  bins: usize,
  count: usize,
  scale: f32,
  row: usize,
  apart: usize,
  out: usize,
): void {
  for (let frame: usize = 0; frame < frames; frame++, spectra += stride, out += 4) {
    for (let index: usize = 0; index < count; index++) {
      const from = spectra + (load<usize>(bins + (index << 2)) << 3);
      store<f32>(out + index * apart, scale * load<f32>(from));
      store<f32>(out + index * apart + (row << 2), scale * load<f32>(from, 4));
    }
  }
}

/** Adds one channel's amplitudes to `count` bins of its frames, each bin times its share. */
export function addTone(
  amplitudes: usize,
  row: usize,
  shares: usize,
  count: usize,
  spectra: usize,
  stride: usize,
  frames: usize,
): void {
  for (let frame: usize = 0; frame < frames; frame++, spectra += stride, amplitudes += 4) {
    const real = load<f32>(amplitudes);
    const imaginary = load<f32>(amplitudes + (row << 2));
    for (let index: usize = 0, at = spectra; index < count; index++, at += 8) {
      const share = load<f32>(shares + (index << 2));
      store<f32>(at, load<f32>(at) + share * real);
      store<f32>(at, load<f32>(at, 4) + share * imaginary, 4);
    }
  }
}

/** Adds the power in each frame, as a mean over channels, to `out`. */
export function addPowers(series: usize, channels: usize, row: usize, out: usize): void {
  const share = f32x4.splat(<f32>1 / <f32>channels);
  for (let at: usize = 0, bytes = row << 2; at < bytes; at += 16) {
    let sum = f32x4.splat(0);
    for (let from = series + at, end = from + 2 * channels * bytes; from < end; from += bytes) {
      sum = plusProduct(sum, v128.load(from), v128.load(from));
    }
    v128.store(out + at, plusProduct(v128.load(out + at), sum, share));
  }
}

/** 1 over the sum of a floor and the powers, smoothed over three frames. */
export function quietness(powers: usize, frames: usize, floor: f32, out: usize): void {
  for (let at: usize = 0, last = (frames - 1) << 2; at <= last; at += 4) {
    const beside = load<f32>(powers + max(at, 4) - 4) + load<f32>(powers + min(at + 4, last));
    store<f32>(out + at, <f32>1 / (load<f32>(powers + at) * 0.5 + beside * 0.25 + floor));
  }
}

/** Shrinks one channel by `most` over its power, in the frames where that is under 1. */
export function holdUnder(rows: usize, row: usize, most: usize): void {
  for (let at: usize = 0, bytes = row << 2; at < bytes; at += 16) {
    const real = v128.load(rows + at);
    const imaginary = v128.load(rows + bytes + at);
    const power = plusProduct(f32x4.mul(real, real), imaginary, imaginary);
    const limit = v128.load(most + at);
    const factor = v128.bitselect(f32x4.div(limit, power), f32x4.splat(1), f32x4.gt(power, limit));
    v128.store(rows + at, f32x4.mul(real, factor));
    v128.store(rows + bytes + at, f32x4.mul(imaginary, factor));
  }
}

/** The sum of ln((a + floor) / (b + floor)). */
export function sumLogRatios(a: usize, b: usize, floor: f32, row: usize): f32 {
  const floors = f32x4.splat(floor);
  let sum = f32x4.splat(0);
  for (let at: usize = 0; at < row << 2; at += 16) {
    const over = f32x4.add(v128.load(a + at), floors);
    sum = f32x4.add(sum, log4(f32x4.div(over, f32x4.add(v128.load(b + at), floors))));
  }
  return sum4(sum);
}

export function countUnder(values: usize, frames: usize, limit: f32): i32 {
  let count = 0;
  for (let at: usize = 0; at < frames << 2; at += 4) count += i32(load<f32>(values + at) < limit);
  return count;
}

/**
 * Adds the squared magnitudes of `cells` cells of a complex transform, from cell `first` on and round
 * its end. It is given as the real transforms, of that `size`, of the real and the imaginary parts.
 */
export function addScores(
  reals: usize,
  imaginaries: usize,
  size: usize,
  first: usize,
  cells: usize,
  out: usize,
): void {
  for (let cell: usize = 0; cell < cells; cell++, out += 4) {
    const turn = (first + cell) & (size - 1);
    const folded = min(turn, size - turn);
    const way: f32 = turn === 0 || turn === size >> 1 ? 0 : turn === folded ? 1 : -1;
    const at: usize = turn === size >> 1 ? 4 : folded << 3;
    const real = load<f32>(reals + at) - way * load<f32>(imaginaries + at, 4);
    const imaginary = load<f32>(imaginaries + at) + way * load<f32>(reals + at, 4);
    store<f32>(out, load<f32>(out) + real * real + imaginary * imaginary);
  }
}

/** The first cell from `cell` on that is over `least` and the highest within `reach`; else `cells`. */
export function nextPeak(scores: usize, cells: i32, cell: i32, reach: i32, least: f32): i32 {
  for (; cell < cells; cell++) {
    const score = load<f32>(scores + (cell << 2));
    if (!(score > least)) continue;
    const end = min(cells, cell + reach);
    let at = max(0, cell - reach);
    while (at < end && load<f32>(scores + (at << 2)) <= score) at++;
    if (at === end) return cell;
  }
  return cells;
}

/**
 * One side of a Kalman smoother, over one channel. To `sums` it adds each frame's amplitude as the
 * frames before it tell it (those after, if `way` is -1), over its variance; to `certainties`, 1 over
 * that variance. The amplitude is multiplied by cos + i sin in each frame, and has a mean `power`.
 */
export function filterTone(
  seen: usize,
  precisions: usize,
  row: usize,
  frames: i32,
  way: i32,
  cos: f32,
  sin: f32,
  power: f32,
  sums: usize,
  certainties: usize,
): void {
  const next = row << 2;
  const kept = cos * cos + sin * sin;
  const turn = <f32>way * sin;
  let real: f32 = 0;
  let imaginary: f32 = 0;
  let variance = power;
  for (let frame = way > 0 ? 0 : frames - 1; frame >= 0 && frame < frames; frame += way) {
    const at = (<usize>frame) << 2;
    const certainty = <f32>1 / variance;
    store<f32>(sums + at, load<f32>(sums + at) + real * certainty);
    store<f32>(sums + next + at, load<f32>(sums + next + at) + imaginary * certainty);
    store<f32>(certainties + at, load<f32>(certainties + at) + certainty);
    const precision = load<f32>(precisions + at);
    const after = variance / (<f32>1 + variance * precision);
    const nowReal = real + after * precision * (load<f32>(seen + at) - real);
    const nowImaginary = imaginary + after * precision * (load<f32>(seen + next + at) - imaginary);
    real = cos * nowReal - turn * nowImaginary;
    imaginary = turn * nowReal + cos * nowImaginary;
    variance = kept * after + (<f32>1 - kept) * power;
  }
}

/**
 * Joins the two sides for one channel, which each counted the prior. `sums` becomes the smoothed
 * amplitude, and `missed` is what the other frames did not foretell of each sight.
 */
export function joinSides(
  seen: usize,
  precisions: usize,
  row: usize,
  power: f32,
  certainties: usize,
  sums: usize,
  missed: usize,
): void {
  const prior = f32x4.splat(<f32>1 / power);
  for (let at: usize = 0, bytes = row << 2; at < bytes; at += 16) {
    const certainty = f32x4.sub(v128.load(certainties + at), prior);
    const precision = v128.load(precisions + at);
    for (let part = at; part < 2 * bytes; part += bytes) {
      const sight = v128.load(seen + part);
      const sum = v128.load(sums + part);
      v128.store(missed + part, f32x4.sub(sight, f32x4.div(sum, certainty)));
      const whole = plusProduct(sum, precision, sight);
      v128.store(sums + part, f32x4.div(whole, f32x4.add(certainty, precision)));
    }
  }
}
