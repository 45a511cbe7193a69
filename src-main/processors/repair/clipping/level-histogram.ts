/** A bin is a float's sign, exponent and first eight bits of mantissa: 0.2 to 0.4% wide. */
const DROPPED_BITS = 15;
const BINS_PER_SIDE = 2 ** (31 - DROPPED_BITS);
const BINS_PER_OCTAVE = 256;
const KEPT_BINS = 6 * BINS_PER_OCTAVE;

export interface LevelBin {
  count: number;
  /** The largest magnitude in the bin, and how many samples have exactly that. */
  largest: number;
  atLargest: number;
}

/** The occupied bins in the top octaves of one side of a waveform, by index. */
export type SideLevels = Map<number, LevelBin>;

const word = new DataView(new ArrayBuffer(4));

function floatOf(bits: number): number {
  word.setUint32(0, bits);
  return word.getFloat32(0);
}

export const lowerEdgeOf = (bin: number): number => floatOf(bin << DROPPED_BITS);

/** Counts a channel's samples by level, on a scale that is as fine at any gain. */
export class LevelHistogram {
  /** For each bin: its count, the bits of its largest magnitude, and the count of those. */
  readonly #cells = new Uint32Array(3 * 2 * BINS_PER_SIDE);

  add(samples: Float32Array): void {
    const cells = this.#cells;
    const words = new Uint32Array(samples.buffer, samples.byteOffset, samples.length);
    for (let n = 0; n < words.length; n++) {
      const cell = 3 * (words[n] >>> DROPPED_BITS);
      const magnitude = words[n] & 0x7fffffff;
      cells[cell]++;
      if (magnitude < cells[cell + 1]) continue;
      cells[cell + 2] = magnitude === cells[cell + 1] ? cells[cell + 2] + 1 : 1;
      cells[cell + 1] = magnitude;
    }
  }

  /** The positive side, then the negative. */
  sides(): SideLevels[] {
    return [0, 1].map((side) => {
      const cells = this.#cells.subarray(3 * side * BINS_PER_SIDE, 3 * (side + 1) * BINS_PER_SIDE);
      const levels: SideLevels = new Map();
      for (let bin = BINS_PER_SIDE - 1, lowest = 1; bin >= lowest; bin--) {
        if (cells[3 * bin] === 0) continue;
        if (levels.size === 0) lowest = Math.max(1, bin - KEPT_BINS);
        const largest = floatOf(cells[3 * bin + 1]);
        levels.set(bin, { count: cells[3 * bin], largest, atLargest: cells[3 * bin + 2] });
      }
      return levels;
    });
  }
}

/** Adds the counts of `more` to `total`. */
export function addLevels(total: SideLevels, more: SideLevels): SideLevels {
  for (const [index, bin] of more) {
    const both = [bin, total.get(index) ?? { count: 0, largest: 0, atLargest: 0 }];
    const largest = Math.max(both[0].largest, both[1].largest);
    const atLargest = both.reduce(
      (sum, each) => sum + (each.largest === largest ? each.atLargest : 0),
      0,
    );
    total.set(index, { count: both[0].count + both[1].count, largest, atLargest });
  }
  return total;
}

/** Magnitudes from `level` to `top` are clipped. What lies above, such as a click, came later. */
export interface Ceiling {
  level: number;
  top: number;
  /** Where the plateau is rough: its level, how far it is spread, and how full it is for that. */
  mound?: { middle: number; width: number; pileUp: number };
}
