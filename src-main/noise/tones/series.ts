import { binKernels } from '../../dsp/bin-kernels.ts';
import { type Scratch, withScratch } from '../../dsp/heap.ts';
import { vectorKernels } from '../../dsp/vector-kernels.ts';
import { toneKernels } from './kernels.ts';

/** No frame counts for more than the one at this quantile of quietness, lest a few decide all. */
const QUIET_QUANTILE = 0.15;

/** A row is a value for each frame, in the heap, and then zeros to the end of a cache line. */
export const paddedLength = (frames: number): number => 16 * Math.ceil(frames / 16);

export const makeRow = (frames: number, scratch: Scratch): Float32Array =>
  scratch.floats(paddedLength(frames)).subarray(0, frames);

export const dot = (a: Float32Array, b: Float32Array): number =>
  vectorKernels.dot(a.byteOffset, b.byteOffset, a.length);

export function product(a: Float32Array, b: Float32Array, into: Float32Array): Float32Array {
  binKernels.multiply(a.byteOffset, b.byteOffset, into.byteOffset, a.length);
  return into;
}

/** A complex value for each frame and channel, in the heap: a row of real parts, then one of imaginary. */
export class Series {
  readonly values: Float32Array;
  readonly frames: number;
  /** The floats from one row to the next. */
  readonly row: number;
  readonly channels: number;

  constructor(values: Float32Array, frames: number) {
    this.values = values;
    this.frames = frames;
    this.row = paddedLength(frames);
    this.channels = values.length / (2 * this.row);
  }

  static blank(frames: number, channels: number, scratch: Scratch): Series {
    return new Series(scratch.floats(2 * channels * paddedLength(frames)), frames);
  }

  copy(scratch: Scratch): Series {
    return new Series(scratch.floats(this.values), this.frames);
  }

  /** The address of a row: the first channel's real parts are row 0. */
  addressOf(row = 0): number {
    return this.values.byteOffset + 4 * this.row * row;
  }

  /** A view of one channel. */
  ofChannel(channel: number): Series {
    const length = 2 * this.row;
    return new Series(this.values.subarray(length * channel, length * (channel + 1)), this.frames);
  }

  /** Adds the power in each frame, as a mean over channels, to a row, and gives that row. */
  addPowers(into: Float32Array): Float32Array {
    toneKernels.addPowers(this.addressOf(), this.channels, this.row, into.byteOffset);
    return into;
  }

  add(factor: number, other: Series): this {
    const own = this.addressOf();
    vectorKernels.addMultiple(own, factor, other.addressOf(), own, this.values.length);
    return this;
  }

  /** Adds another series, each frame times its weight. */
  addWeighted(other: Series, weights: Float32Array): this {
    for (let row = 0; row < 2 * this.channels; row++) {
      binKernels.multiplyAdd(
        other.addressOf(row),
        weights.byteOffset,
        this.addressOf(row),
        this.row,
      );
    }
    return this;
  }

  clear(): this {
    this.values.fill(0);
    return this;
  }

  /** Divides each frame by its own number. Where that is 0, so is the result. */
  divide(by: Float32Array): this {
    for (let row = 0; row < 2 * this.channels; row++) {
      vectorKernels.divide(this.addressOf(row), by.byteOffset, this.row);
    }
    return this;
  }

  /** Turns frame `t` on by `times (step t + leads[t])` cycles. */
  turn(times: number, step: number, leads?: Float32Array): this {
    const [cycles, led] = [(times * step) % 1, leads?.byteOffset ?? 0];
    toneKernels.turn(this.addressOf(), this.channels, this.row, cycles, led, times);
    return this;
  }

  /**
   * How far to trust each frame as a sight of a tone that this hides: 1 over the power around it, and
   * 0 where `usable` is. So a tone is measured in the pauses, and a note at its pitch hardly counts.
   */
  quietness(usable: Float32Array, into: Float32Array, leastPower = 1e-30): Float32Array {
    withScratch((scratch) => {
      const [powers, counts] = [scratch.floats(this.row + 4), scratch.floats(this.row + 4)];
      product(usable, this.addPowers(powers.subarray(2)), powers.subarray(2));
      counts.set(usable, 2);
      toneKernels.powersAround(powers.byteOffset, counts.byteOffset, this.row, into.byteOffset);
      const rank = QUIET_QUANTILE * dot(usable, usable);
      toneKernels.invertOverFloor(into.byteOffset, this.row, rank, leastPower);
    });
    return into;
  }

  /** The mean power, with each frame counted by the square of its weight, or else equally. */
  meanPower(weights?: Float32Array): number {
    if (!weights) return dot(this.values, this.values) / (this.frames * this.channels);
    return withScratch((scratch) => {
      const powers = this.addPowers(makeRow(this.frames, scratch));
      return dot(product(powers, weights, powers), weights) / dot(weights, weights);
    });
  }
}
