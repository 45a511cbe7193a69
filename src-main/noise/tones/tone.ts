import { type Scratch, withScratch } from '../../dsp/heap.ts';
import { vectorKernels } from '../../dsp/vector-kernels.ts';
import { dot, makeRow, product, Series } from './series.ts';
import { type Motion, smooth } from './smoother.ts';

/** A steady tone in a run of frames, turned back by its phase so that it stands still. */
export class Tone {
  /** What each frame shows of it, and 1 over the power of the error in that. Its finder fills these. */
  readonly seen: Series;
  readonly precisions: Float32Array;
  /** What it is taken to be, with its source fully on, and the mean power of that. */
  readonly amplitudes: Series;
  power = 0;

  /** It lives as long as `scratch`. */
  constructor(frames: number, channels: number, scratch: Scratch) {
    this.seen = Series.blank(frames, channels, scratch);
    this.precisions = makeRow(frames, scratch);
    this.amplitudes = Series.blank(frames, channels, scratch);
  }

  /**
   * Fits the amplitudes as a Gauss-Markov process, at the source's gains. A wander is the share by
   * which they change in a frame. Gives the likeliest one's index, and the log odds, for each frame
   * and channel, that there is a tone at all.
   */
  follow(gains: Float32Array, wanders: number[]): { index: number; evidence: number } {
    const { frames, channels } = this.seen;
    const motions = wanders.map((wander): Motion => {
      const [memory, spread] = [Math.sqrt(1 - wander ** 2), this.power / 2];
      return { taps: [-memory, 1, 0], variance: wander ** 2 * spread, spread };
    });
    return withScratch((scratch) => {
      const full = this.seen.copy(scratch).divide(gains);
      const precisions = product(this.precisions, gains, makeRow(frames, scratch));
      // The real and the imaginary part each have half of the error.
      vectorKernels.scale(product(precisions, gains, precisions).byteOffset, 2, frames);
      const { values } = this.amplitudes;
      const { index, cost } = smooth(full.values, 2 * channels, precisions, motions, values);
      const without = dot(precisions, full.addPowers(makeRow(frames, scratch)));
      return { index, evidence: (without - cost / channels) / (2 * frames) };
    });
  }
}
