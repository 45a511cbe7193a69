// The loops that follow steady tones over frames. A series has two rows of `row` floats for each
// channel, the real parts and the imaginary ones; `row` is a multiple of 4, and zeros pad the rows.
import { plusProduct } from './lanes/arithmetic';
import { exp4, log4, sum4 } from './lanes/transcendental';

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

/** One step of Horner's rule for a sine or a cosine: 1 - square rest / by. */
function term(square: v128, rest: v128, by: f32): v128 {
  return plusProduct(f32x4.splat(1), f32x4.mul(square, f32x4.splat(-1 / by)), rest);
}

/** Turns frame t on by `step t + times leads[t]` cycles. With no leads, their address is 0. */
export function turn(
  series: usize,
  channels: usize,
  row: usize,
  step: f32,
  leads: usize,
  times: f32,
): void {
  const one = f32x4.splat(1);
  let frames = f32x4(0, 1, 2, 3);
  for (let at: usize = 0, bytes = row << 2; at < bytes; at += 16) {
    const led = leads ? f32x4.mul(v128.load(leads + at), f32x4.splat(times)) : f32x4.splat(0);
    const cycles = plusProduct(led, frames, f32x4.splat(step));
    const half = f32x4.mul(f32x4.sub(cycles, f32x4.nearest(cycles)), f32x4.splat(Mathf.PI));
    const x = f32x4.mul(half, half);
    const s = f32x4.mul(half, term(x, term(x, term(x, term(x, one, 72), 42), 20), 6));
    const c = term(x, term(x, term(x, term(x, term(x, one, 90), 56), 30), 12), 2);
    const cos = f32x4.sub(f32x4.mul(c, c), f32x4.mul(s, s));
    const sin = f32x4.mul(f32x4.add(s, s), c);
    for (let to = series + at, end = to + 2 * channels * bytes; to < end; to += 2 * bytes) {
      const real = v128.load(to);
      const imaginary = v128.load(to + bytes);
      v128.store(to, f32x4.sub(f32x4.mul(real, cos), f32x4.mul(imaginary, sin)));
      v128.store(to + bytes, plusProduct(f32x4.mul(real, sin), imaginary, cos));
    }
    frames = f32x4.add(frames, f32x4.splat(4));
  }
}

/** The sums of five values in a row, weighted 1, 2, 3, 2, 1. */
function triangle(at: usize): v128 {
  const outer = f32x4.add(v128.load(at), v128.load(at, 16));
  const inner = plusProduct(outer, f32x4.add(v128.load(at, 4), v128.load(at, 12)), f32x4.splat(2));
  return plusProduct(inner, v128.load(at, 8), f32x4.splat(3));
}

/** The mean power of the usable frames around each, or infinity if it is not one. Both rows start two frames early. */
export function powersAround(powers: usize, usable: usize, row: usize, out: usize): void {
  for (let at: usize = 0; at < row << 2; at += 16) {
    const mean = f32x4.div(triangle(powers + at), triangle(usable + at));
    const isUsable = f32x4.gt(v128.load(usable + at, 8), f32x4.splat(0));
    v128.store(out + at, v128.bitselect(mean, f32x4.splat(Infinity), isUsable));
  }
}

/** 1 over each power, held above `least` and above the power that `rank` others lie under. */
export function invertOverFloor(powers: usize, row: usize, rank: i32, least: f32): void {
  // Positive floats are in the order of their bits, so that power is found a bit at a time.
  let bits = 0;
  for (let bit = 1 << 30; bit > 1 << 6; bit >>= 1) {
    if (countUnder(powers, row, reinterpret<f32>(bits | bit)) <= rank) bits |= bit;
  }
  const floor = f32x4.splat(max(least, reinterpret<f32>(min(bits, 0x7f000000))));
  for (let at = powers; at < powers + (row << 2); at += 16) {
    v128.store(at, f32x4.div(f32x4.splat(1), f32x4.pmax(v128.load(at), floor)));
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

function countUnder(values: usize, row: usize, limit: f32): i32 {
  let counts = i32x4.splat(0);
  for (let at = values; at < values + (row << 2); at += 16) {
    counts = i32x4.sub(counts, f32x4.lt(v128.load(at), f32x4.splat(limit)));
  }
  return <i32>sum4(f32x4.convert_i32x4_s(counts));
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
 * Factors the smoother's banded equations as L D Lᵀ, and gives their part of the cost. The terms are
 * four doubles a frame: 1 / D, L's two bands, and room for a value.
 */
export function factor(
  precisions: usize,
  frames: i32,
  terms: usize,
  a: f64,
  b: f64,
  c: f64,
  variance: f64,
  spread: f64,
): f64 {
  const order = c === 0 ? 1 : 2;
  const start = variance / spread;
  let diagonal = start;
  let next = start * (order - 1);
  let beside: f64 = 0;
  let logs = -(<f64>order) * f32x4.extract_lane(log4(f32x4.splat(<f32>start)), 0);
  for (let frame = 0, at = terms; frame < frames; frame++, at += 32) {
    const on = <f64>i32(frame + order < frames);
    const pivot = diagonal + (on * a * a + variance * load<f32>(precisions + (frame << 2)) + 1e-13);
    const first = beside + on * a * b;
    const second = on * a * c;
    const inverse = 1 / pivot;
    diagonal = next + on * b * b - first * first * inverse;
    beside = on * b * c - first * second * inverse;
    next = on * c * c - second * second * inverse;
    store<f64>(at, inverse);
    store<f64>(at, first * inverse, 8);
    store<f64>(at, second * inverse, 16);
    logs += f32x4.extract_lane(log4(f32x4.splat(<f32>pivot)), 0);
  }
  return logs;
}

/** Smooths a row in place by the factored equations, and gives its misfit. */
export function solve(
  data: usize,
  precisions: usize,
  frames: i32,
  terms: usize,
  variance: f64,
): f64 {
  let near: f64 = 0;
  let far: f64 = 0;
  let misfit: f64 = 0;
  for (let at = 0; at < frames << 2; at += 4, terms += 32) {
    const value = near + variance * load<f32>(precisions + at) * load<f32>(data + at);
    near = far - load<f64>(terms, 8) * value;
    far = -load<f64>(terms, 16) * value;
    store<f64>(terms, value * load<f64>(terms), 24);
  }
  near = far = 0;
  for (let at = (frames - 1) << 2; at >= 0; at -= 4) {
    terms -= 32;
    const value = load<f64>(terms, 24) - load<f64>(terms, 16) * far - load<f64>(terms, 8) * near;
    const datum = <f64>load<f32>(data + at);
    far = near;
    near = value;
    store<f32>(data + at, <f32>value);
    misfit += datum * load<f32>(precisions + at) * (datum - value);
  }
  return misfit;
}

/** Puts the sums of `count` runs of four values at the start of those values. */
export function sumFours(values: usize, count: usize): void {
  for (let at: usize = 0; at < count << 2; at += 4) {
    store<f32>(values + at, sum4(v128.load(values + (at << 2))));
  }
}

/** One channel's tone at bin `times places[t]` of each frame, by cubic interpolation. */
export function readTone(
  spectra: usize,
  stride: usize,
  frames: usize,
  places: usize,
  times: f32,
  row: usize,
  out: usize,
): void {
  for (let at: usize = 0; at < frames << 2; at += 4, spectra += stride) {
    const place = max<f32>(1, min(<f32>(stride >> 3) - 3, times * load<f32>(places + at)));
    const x = place - floor(place);
    const bins = spectra + ((<usize>place - 1) << 3);
    const lower = f32x4.mul(f32x4.splat((x - 1) * (x - 2)), f32x4(-x, -x, 3 * x + 3, 3 * x + 3));
    const upper = f32x4.mul(f32x4.splat((x + 1) * x), f32x4(6 - 3 * x, 6 - 3 * x, x - 1, x - 1));
    const sums = plusProduct(f32x4.mul(lower, v128.load(bins)), upper, v128.load(bins, 16));
    const sum = f32x4.div(f32x4.add(sums, f32x4.shuffle(sums, sums, 2, 3, 0, 1)), f32x4.splat(6));
    store<f32>(out + at, f32x4.extract_lane(sum, 0));
    store<f32>(out + (row << 2) + at, f32x4.extract_lane(sum, 1));
  }
}

/**
 * Turns a periodogram's cells into the log likelihood ratio of a line that is there half the time.
 * Over the mean, noise gives an exponential variable of mean 1, and a line is taken to give one of 5.
 */
export function lineEvidence(cells: usize, count: usize, mean: f32): void {
  for (let at = cells; at < cells + (count << 2); at += 16) {
    const coherence = f32x4.pmin(f32x4.div(v128.load(at), f32x4.splat(mean)), f32x4.splat(10));
    const odds = exp4(f32x4.mul(coherence, f32x4.splat(0.8)));
    v128.store(at, log4(plusProduct(f32x4.splat(0.5), f32x4.splat(0.1), odds)));
  }
}

/**
 * Adds a wave to some samples, from two tables of one period, each of `size` points and the first
 * again. The place in them, the gain and the later's share each move by a step in every sample.
 */
export function addPeriods(
  earlier: usize,
  later: usize,
  size: i32,
  place: f64,
  placeStep: f64,
  gain: f32,
  gainStep: f32,
  share: f32,
  shareStep: f32,
  from: i32,
  to: i32,
  out: usize,
): void {
  for (let n = from; n < to; n++, out += 4) {
    const point = place + n * placeStep;
    const at = ((<i32>point) & (size - 1)) << 2;
    const part = <f32>(point - floor(point));
    const a =
      load<f32>(earlier + at) + part * (load<f32>(earlier + at, 4) - load<f32>(earlier + at));
    const b = load<f32>(later + at) + part * (load<f32>(later + at, 4) - load<f32>(later + at));
    const value = a + (share + <f32>n * shareStep) * (b - a);
    store<f32>(out, load<f32>(out) + (gain + <f32>n * gainStep) * value);
  }
}
