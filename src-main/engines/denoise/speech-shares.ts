import type { FrameRange } from '../../../src-shared/ranges.ts';
import { type DenoiseAnalysis, estimateOf, windowAt } from './analysis.ts';

/** Each frame's share of the speech network, which fades from one window's centre to the next. */
export function speechShares(
  analysis: DenoiseAnalysis,
  group: number,
  { start, end }: FrameRange,
  hop: number,
): Float32Array {
  const placeOf = (frame: number): number => windowAt(analysis, frame * hop);
  const [first, last] = [Math.floor(placeOf(start)), Math.ceil(placeOf(end))];
  const known = Array.from(
    { length: last - first + 1 },
    (_, index) => estimateOf(analysis, first + index, group).speechShare[0],
  );
  return Float32Array.from({ length: end - start }, (_, row) => {
    const place = placeOf(start + row);
    const [from, to] = [known[Math.floor(place) - first], known[Math.ceil(place) - first]];
    return from + (place % 1) * (to - from);
  });
}
