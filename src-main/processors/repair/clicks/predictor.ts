import { loadKernel, type Scratch } from '../../../dsp/heap.ts';

const kernel = loadKernel<{
  multiply(a: number, b: number, into: number, count: number): void;
  correlate(samples: number, taps: number, tapCount: number, into: number, count: number): void;
  chunkEnergies(values: number, width: number, into: number, chunks: number): void;
  chunkPeaks(values: number, width: number, into: number, chunks: number): void;
  mediansOfNine(values: number, into: number, count: number): void;
  levinson(lags: number, order: number, filter: number): number;
  solveToeplitz(
    lags: number,
    right: number,
    size: number,
    solution: number,
    explained: number,
    filter: number,
  ): void;
}>('autoregression');

/** White noise 90 dB under the signal, added to the model so that it stays well conditioned. */
const NOISE_FLOOR = 1e-9;

export function doubles(scratch: Scratch, length: number): Float64Array {
  const bytes = scratch.bytes(8 * length);
  return new Float64Array(bytes.buffer, bytes.byteOffset, length);
}

export const addressOf = (array: Float64Array, index = 0): number => array.byteOffset + 8 * index;

/** into[n] = Σ taps[k] samples[start + n + k], for n below `count`. */
export function correlate(
  samples: Float64Array,
  start: number,
  taps: Float64Array,
  into: Float64Array,
  count: number,
): void {
  kernel.correlate(addressOf(samples, start), addressOf(taps), taps.length, addressOf(into), count);
}

/** The sum of squares of each run of `width` values. */
export function chunkEnergies(values: Float64Array, width: number, into: Float64Array): void {
  kernel.chunkEnergies(addressOf(values), width, addressOf(into), into.length);
}

/** The median of the nine values from each place. */
export function mediansOfNine(values: Float64Array, into: Float64Array): void {
  kernel.mediansOfNine(addressOf(values), addressOf(into), into.length);
}

/** The largest magnitude in each run of `width` values, an even number. */
export function chunkPeaks(values: Float64Array, width: number, into: Float64Array): void {
  kernel.chunkPeaks(addressOf(values), width, addressOf(into), into.length);
}

/**
 * An autoregressive model of a stretch of sound, and the least-squares interpolation that follows
 * from it (Janssen, Veldhuis and Vries 1986). Every array it is given must come from `doubles`.
 */
export class Predictor {
  readonly order: number;
  readonly windowFrames: number;
  /** The power of the prediction error in the stretch last fitted. */
  errorPower = 0;
  /** The error filter, from its tap of 1 on. */
  readonly filter: Float64Array;
  /** The autocorrelation of the error filter, at lags from -order to order. */
  readonly coupling: Float64Array;
  /** After `solve`: what to subtract from each sample of the gap. */
  readonly excess: Float64Array;
  /** After `solve`: the error energy that a gap of only the first m + 1 samples would remove. */
  readonly explained: Float64Array;
  readonly #window: Float64Array;
  readonly #windowed: Float64Array;
  readonly #lags: Float64Array;
  readonly #reversed: Float64Array;
  readonly #row: Float64Array;
  readonly #work: Float64Array;

  constructor(scratch: Scratch, order: number, windowFrames: number, longestGap: number) {
    this.order = order;
    this.windowFrames = windowFrames;
    this.coupling = doubles(scratch, 2 * order + 1);
    this.excess = doubles(scratch, longestGap);
    this.explained = doubles(scratch, longestGap);
    this.#window = doubles(scratch, windowFrames);
    this.#windowed = doubles(scratch, windowFrames + order);
    this.#lags = doubles(scratch, order + 1);
    this.filter = doubles(scratch, 2 * order + 1);
    this.#reversed = doubles(scratch, order + 1);
    this.#row = doubles(scratch, Math.max(longestGap, order + 1));
    this.#work = doubles(scratch, longestGap);
    for (let n = 0; n < windowFrames; n++) {
      this.#window[n] = Math.sin((Math.PI * (n + 0.5)) / windowFrames) ** 2;
    }
  }

  /** Fits the model to the window around `centre`. */
  fit(samples: Float64Array, centre: number): void {
    const { order, windowFrames, coupling } = this;
    const [windowed, filter] = [addressOf(this.#windowed), addressOf(this.filter)];
    const from = addressOf(samples, centre - (windowFrames >> 1));
    kernel.multiply(from, addressOf(this.#window), windowed, windowFrames);
    kernel.correlate(windowed, windowed, windowFrames, addressOf(this.#lags), order + 1);
    this.#lags[0] = this.#lags[0] * (1 + NOISE_FLOOR) + 1e-60;
    const energy = kernel.levinson(addressOf(this.#lags), order, filter);
    this.errorPower = energy / ((3 / 8) * windowFrames);
    kernel.correlate(filter, filter, order + 1, addressOf(coupling, order), order + 1);
    for (let k = 0; k <= order; k++) {
      this.#reversed[k] = this.filter[order - k];
      coupling[order - k] = coupling[order + k];
    }
  }

  /** How far each of `count` samples from `start` lies from its prediction out of the past. */
  forwardError(samples: Float64Array, start: number, count: number, into: Float64Array): void {
    correlate(samples, start - this.order, this.#reversed, into, count);
  }

  /** The slope of the total squared error with respect to each sample: large at an outlier. */
  twoSidedError(samples: Float64Array, start: number, count: number, into: Float64Array): void {
    correlate(samples, start - this.order, this.coupling, into, count);
  }

  /** The same from the forward error, which must go on for `order` more values, at half the work. */
  twoSidedFromForward(forward: Float64Array, start: number, into: Float64Array): void {
    correlate(forward, start, this.filter.subarray(0, this.order + 1), into, into.length);
  }

  /**
   * Finds the change to a gap that leaves the least error, given the two-sided error in it.
   * `caution` is the error's power over the power that the change is expected to have: above zero
   * it keeps what the damaged samples still say about the sound.
   */
  solve(twoSided: Float64Array, start: number, length: number, caution = 0): void {
    const row = this.#row;
    for (let k = 0; k < length; k++) row[k] = k > this.order ? 0 : this.coupling[this.order + k];
    row[0] += caution;
    kernel.solveToeplitz(
      addressOf(row),
      addressOf(twoSided, start),
      length,
      addressOf(this.excess),
      addressOf(this.explained),
      addressOf(this.#work),
    );
  }
}
