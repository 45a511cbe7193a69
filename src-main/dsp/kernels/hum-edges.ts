// Every usize but a count is the address of an f64 array.

function square(values: v128): v128 {
  return f64x2.mul(values, values);
}

function addWeighted(to: usize, weights: v128, values: v128): void {
  v128.store(to, f64x2.add(v128.load(to), f64x2.mul(weights, values)));
}

/**
 * Adds, for each place at which a hum could stop or start, how much less weighted error that leaves
 * in an even count of samples than if it had done so long before. `off` and `on` are the filter's
 * errors without the hum and with it; after an edge, only the taps on one side of it meet the hum.
 * `hum`, `stops` and `starts` reach `taps` values back, and `since` is room for `count`.
 */
export function addEdgeOdds(
  filter: usize,
  hum: usize,
  off: usize,
  on: usize,
  weights: usize,
  stops: usize,
  starts: usize,
  since: usize,
  taps: usize,
  count: usize,
): void {
  memory.fill(since, 0, count << 3);
  for (let back: usize = 0; back < taps << 3; back += 8) {
    const tap = v128.load64_splat(filter + back);
    for (let at: usize = 0; at < count << 3; at += 16) {
      addWeighted(since + at, tap, v128.load(hum + at - back));
      const part = v128.load(since + at);
      const weight = v128.load(weights + at);
      const ifOff = v128.load(off + at);
      const ifOn = v128.load(on + at);
      const stopped = square(f64x2.add(ifOn, part));
      const started = square(f64x2.sub(ifOff, part));
      addWeighted(stops + at - back, weight, f64x2.sub(square(ifOff), stopped));
      addWeighted(starts + at - back, weight, f64x2.sub(square(ifOn), started));
    }
  }
}
