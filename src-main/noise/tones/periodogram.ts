import { binKernels } from '../../dsp/bin-kernels.ts';
import { RealFft } from '../../dsp/fft.ts';
import type { Scratch } from '../../dsp/heap.ts';
import { vectorKernels } from '../../dsp/vector-kernels.ts';
import { toneKernels } from './kernels.ts';
import type { Series } from './series.ts';

/** How strongly a series turns at each steady pace: cell `k` is `k / size` cycles in a frame. */
export class Periodogram {
  readonly #fft: RealFft;
  readonly #work: Float32Array;

  /** It lives as long as `scratch`. */
  constructor(size: number, scratch: Scratch) {
    this.#fft = RealFft.of(size);
    this.#work = scratch.floats(2 * size);
  }

  /**
   * Adds the powers of the cells from `first` on to an array in the heap, for as many frames from
   * `start` as there are weights. Gives the mean power of all cells.
   */
  add(
    series: Series,
    start: number,
    weights: Float32Array,
    first: number,
    into: Float32Array,
  ): number {
    const [{ size }, { length }, work] = [this.#fft, weights, this.#work.byteOffset];
    let total = 0;
    for (let row = 0; row < 2 * series.channels; row++) {
      const part = work + 4 * size * (row % 2);
      if (row % 2 === 0) this.#work.fill(0);
      binKernels.multiply(series.addressOf(row) + 4 * start, weights.byteOffset, part, length);
      total += vectorKernels.dot(part, part, length);
      this.#fft.forwardAt(part, part);
      if (row % 2) toneKernels.addScores(work, part, size, first, into.length, into.byteOffset);
    }
    return total;
  }
}
