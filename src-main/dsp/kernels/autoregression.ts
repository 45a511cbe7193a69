// Linear prediction in double precision: a recording that is empty above 16 kHz has a spectrum too
// steep for single. Arguments of type usize are addresses of f64 arrays unless they say otherwise.

function at(array: usize, index: i32): f64 {
  return load<f64>(array + ((<usize>index) << 3));
}

function put(array: usize, index: i32, value: f64): void {
  store<f64>(array + ((<usize>index) << 3), value);
}

function dot(a: usize, b: usize, count: i32): f64 {
  let even = f64x2.splat(0);
  let odd = f64x2.splat(0);
  let n = 0;
  for (; n + 4 <= count; n += 4) {
    const offset = (<usize>n) << 3;
    even = f64x2.add(even, f64x2.mul(v128.load(a + offset), v128.load(b + offset)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(a + offset, 16), v128.load(b + offset, 16)));
  }
  const both = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
  for (; n < count; n++) sum += at(a, n) * at(b, n);
  return sum;
}

function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** For an even count. */
export function multiply(a: usize, b: usize, into: usize, count: usize): void {
  for (let at: usize = 0; at < count << 3; at += 16) {
    v128.store(into + at, f64x2.mul(v128.load(a + at), v128.load(b + at)));
  }
}

/** into[n] = Σ taps[k] samples[n + k], for n below `count`. */
export function correlate(
  samples: usize,
  taps: usize,
  tapCount: i32,
  into: usize,
  count: i32,
): void {
  let n = 0;
  for (const whole = tapCount & ~3; n + 8 <= count; n += 8) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    // Taps that are two apart share all their loads but one. More sums would not fit in registers.
    for (let odd = 0; odd < 2; odd++) {
      let from = samples + ((<usize>(n + odd)) << 3);
      const end = taps + ((<usize>whole) << 3);
      for (let tap = taps + ((<usize>odd) << 3); tap < end; tap += 32, from += 32) {
        const near = v128.load64_splat(tap);
        const far = v128.load64_splat(tap, 16);
        const second = v128.load(from, 16);
        const third = v128.load(from, 32);
        const fourth = v128.load(from, 48);
        a = f64x2.add(a, plusProduct(f64x2.mul(near, v128.load(from)), far, second));
        b = f64x2.add(b, plusProduct(f64x2.mul(near, second), far, third));
        c = f64x2.add(c, plusProduct(f64x2.mul(near, third), far, fourth));
        d = f64x2.add(d, plusProduct(f64x2.mul(near, fourth), far, v128.load(from, 64)));
      }
    }
    for (let k = whole; k < tapCount; k++) {
      const weight = f64x2.splat(at(taps, k));
      a = plusProduct(a, weight, pairAt(samples, n + k));
      b = plusProduct(b, weight, pairAt(samples, n + k + 2));
      c = plusProduct(c, weight, pairAt(samples, n + k + 4));
      d = plusProduct(d, weight, pairAt(samples, n + k + 6));
    }
    const to = into + ((<usize>n) << 3);
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
  }
  for (; n < count; n++) put(into, n, dot(samples + ((<usize>n) << 3), taps, tapCount));
}

function pairAt(array: usize, index: i32): v128 {
  return v128.load(array + ((<usize>index) << 3));
}

/** The values at `index` and before it, in that order. */
function pairDownFrom(array: usize, index: i32): v128 {
  const pair = pairAt(array, index - 1);
  return f64x2.shuffle(pair, pair, 1, 0);
}

/** Raises the prediction-error filter from order `order - 1` by one reflection coefficient. */
function reflect(filter: usize, order: i32, reflection: f64): void {
  put(filter, order, 0);
  for (let low = 0, high = order; low <= high; low++, high--) {
    const first = at(filter, low);
    const last = at(filter, high);
    put(filter, low, first + reflection * last);
    put(filter, high, last + reflection * first);
  }
}

/** Σ values[k] lags[top - k], for k below `top`. */
function convolveAt(values: usize, lags: usize, top: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let k = 0;
  for (; k + 4 <= top; k += 4) {
    even = plusProduct(even, pairAt(values, k), pairDownFrom(lags, top - k));
    odd = plusProduct(odd, pairAt(values, k + 2), pairDownFrom(lags, top - k - 2));
  }
  const both = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
  for (; k < top; k++) sum += at(values, k) * at(lags, top - k);
  return sum;
}

/** Levinson-Durbin: the prediction-error filter (1, a1 … a_order). Returns the error's energy. */
export function levinson(lags: usize, order: i32, filter: usize): f64 {
  let error = at(lags, 0);
  put(filter, 0, 1);
  for (let m = 1; m <= order; m++) {
    let reflection = -convolveAt(filter, lags, m) / error;
    if (!(abs(reflection) < 1)) reflection = 0;
    reflect(filter, m, reflection);
    error *= 1 - reflection * reflection;
  }
  return error;
}

/**
 * Solves T x = right for the symmetric Toeplitz matrix whose first row is `lags`. On the way it
 * solves every leading part too, and leaves rightᵀx for the first m + 1 rows in explained[m].
 */
export function solveToeplitz(
  lags: usize,
  right: usize,
  size: i32,
  solution: usize,
  explained: usize,
  filter: usize,
): void {
  let error = at(lags, 0);
  let total: f64 = 0;
  put(filter, 0, 1);
  for (let m = 0; m < size; m++) {
    if (m > 0) {
      let reflection = -convolveAt(filter, lags, m) / error;
      if (!(abs(reflection) < 1)) reflection = 0;
      reflect(filter, m, reflection);
      error *= 1 - reflection * reflection;
    }
    const miss = at(right, m) - convolveAt(solution, lags, m);
    const step = miss / error;
    put(solution, m, 0);
    for (let k = 0; k <= m; k++) put(solution, k, at(solution, k) + step * at(filter, m - k));
    total += miss * step;
    put(explained, m, total);
  }
}

/** The sum of squares of each run of `width` values. */
export function chunkEnergies(values: usize, width: i32, into: usize, chunks: i32): void {
  for (let chunk = 0; chunk < chunks; chunk++, values += (<usize>width) << 3) {
    put(into, chunk, dot(values, values, width));
  }
}

function middleOf(a: v128, b: v128, c: v128): v128 {
  return f64x2.pmax(f64x2.pmin(a, b), f64x2.pmin(f64x2.pmax(a, b), c));
}

/** The medians of nine values in a row, from each of `count` places. They are found from threes. */
export function mediansOfNine(values: usize, into: usize, count: usize): void {
  for (let at: usize = 0; at < count << 3; at += 16) {
    let low = f64x2.splat(-Infinity);
    let high = f64x2.splat(Infinity);
    let first = low;
    let second = low;
    let third = low;
    for (let from = values + at; from < values + at + 72; from += 24) {
      const a = v128.load(from);
      const b = v128.load(from, 8);
      const c = v128.load(from, 16);
      low = f64x2.pmax(low, f64x2.pmin(f64x2.pmin(a, b), c));
      high = f64x2.pmin(high, f64x2.pmax(f64x2.pmax(a, b), c));
      first = second;
      second = third;
      third = middleOf(a, b, c);
    }
    v128.store(into + at, middleOf(low, middleOf(first, second, third), high));
  }
}

/** The largest magnitude in each run of `width` values, an even number. */
export function chunkPeaks(values: usize, width: i32, into: usize, chunks: i32): void {
  for (let chunk = 0; chunk < chunks; chunk++) {
    let peaks = f64x2.splat(0);
    for (let n = 0; n < width; n += 2, values += 16) {
      peaks = f64x2.pmax(peaks, f64x2.abs(v128.load(values)));
    }
    put(into, chunk, max(f64x2.extract_lane(peaks, 0), f64x2.extract_lane(peaks, 1)));
  }
}
