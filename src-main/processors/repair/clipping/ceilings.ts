import { type Ceiling, lowerEdgeOf, type SideLevels } from './level-histogram.ts';

export interface Ceilings {
  positive: Ceiling | null;
  negative: Ceiling | null;
}

/** Plateaus in bins. A rougher one is a mound. */
const WIDTHS = [1, 2];
/**
 * How many times fuller a plateau is than any band as wide just below it. The crest of a sine is
 * 2.4 times fuller, and so at most is the ceiling of a limiter, which leaves every peak round.
 */
const LEAST_PILE_UP = 5;
const LEAST_SAMPLES = 12;
/** The most that may lie above a plateau, as a share of it. */
const MOST_ABOVE = 0.35;
const LEVEL_TOLERANCE = 0.04;

/** The level at which samples pile up on one side of a waveform, if there is one. */
export function flatCeilingOf(levels: SideLevels): Ceiling | null {
  const bins = [...levels].sort(([a], [b]) => b - a);
  if (bins.length === 0) return null;
  const highest = bins[0][0];
  // above[d] counts the samples in the d bins from the highest down.
  const above = new Float64Array(highest - bins[bins.length - 1][0] + 2);
  for (let depth = 1; depth < above.length; depth++) {
    above[depth] = above[depth - 1] + (levels.get(highest - depth + 1)?.count ?? 0);
  }
  const countIn = (depth: number, width: number): number =>
    above[Math.min(depth + width, above.length - 1)] - above[Math.min(depth, above.length - 1)];

  /** Quiet integer samples leave most bins empty, so the bands compared start at occupied ones. */
  function rivalBelow(index: number, width: number): number {
    let [rival, next] = [1, index];
    for (let band = 0; band < 3; band++) {
      const edge = bins[next][0] - width;
      while (next < bins.length && bins[next][0] > edge) next++;
      if (next === bins.length) break;
      rival = Math.max(rival, countIn(highest - bins[next][0], width));
    }
    return rival;
  }

  let best: { index: number; width: number; pileUp: number } | undefined;
  for (const width of WIDTHS) {
    bins.forEach(([bin], index) => {
      const depth = highest - bin;
      const count = countIn(depth, width);
      if (count < LEAST_SAMPLES * width || above[depth] > MOST_ABOVE * count) return;
      const pileUp = count / rivalBelow(index, width);
      if (pileUp > (best?.pileUp ?? LEAST_PILE_UP)) best = { index, width, pileUp };
    });
  }
  if (!best) return null;
  const [bin, { count, largest, atLargest }] = bins[best.index];
  if (best.width === 1 && atLargest > count / 2) return { level: largest, top: largest };
  // Dither gives a plateau skirts.
  return { level: lowerEdgeOf(bin - best.width), top: lowerEdgeOf(bin + 4) };
}

export const middleOf = ({ level, mound }: Ceiling): number => mound?.middle ?? level;

/** Whether both sides have a ceiling, at one level but for what coding does to it. */
export function areLevel(a: Ceiling | null, b: Ceiling | null): boolean {
  return a !== null && b !== null && Math.abs(middleOf(a) / middleOf(b) - 1) < LEVEL_TOLERANCE;
}

/** Whether a sample lies on one of its channel's plateaus. */
export function isClipped(sample: number, { positive, negative }: Ceilings): boolean {
  const ceiling = sample > 0 ? positive : negative;
  return ceiling !== null && Math.abs(sample) >= ceiling.level && Math.abs(sample) <= ceiling.top;
}
