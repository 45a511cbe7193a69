import { isInHeap, Scratch } from './heap.ts';
import { pffft } from './pffft.ts';

/** Whether the FFT takes this size: a multiple of 32 with no prime factor above 5. */
export function isFftSize(size: number): boolean {
  if (size < 32 || size % 32 !== 0) return false;
  let rest = size;
  for (const prime of [2, 3, 5]) while (rest % prime === 0) rest /= prime;
  return rest === 1;
}

/** The size that the FFT takes nearest to a length, by ratio. */
export function nearestFftSize(length: number): number {
  let above = 32;
  let below = 32;
  for (; above < length || !isFftSize(above); above += 32) if (isFftSize(above)) below = above;
  return above / length < length / below ? above : below;
}

/**
 * A real FFT. A spectrum is `size` floats: the real values at 0 Hz and at Nyquist, then the real
 * and imaginary parts of bins 1 to `size / 2 - 1`. Neither direction scales, so there and back
 * multiplies by `size`. Input and output may be one array.
 */
export class RealFft {
  static readonly #bySize = new Map<number, RealFft>();
  readonly size: number;
  readonly #setup: number;
  readonly #work: number;
  readonly #staging: Float32Array;

  /** This thread's transform of that size. */
  static of(size: number): RealFft {
    const fft = RealFft.#bySize.get(size) ?? new RealFft(size);
    RealFft.#bySize.set(size, fft);
    return fft;
  }

  private constructor(size: number) {
    if (!isFftSize(size)) throw new RangeError(`the FFT does not take a size of ${size}`);
    const forGood = new Scratch();
    this.size = size;
    this.#setup = pffft.newSetup(size, 0);
    this.#work = forGood.floats(size).byteOffset;
    this.#staging = forGood.floats(size);
  }

  forward(samples: Float32Array, spectrum: Float32Array): void {
    this.#transform(samples, spectrum, 0);
  }

  inverse(spectrum: Float32Array, samples: Float32Array): void {
    this.#transform(spectrum, samples, 1);
  }

  /** `forward` between 16-byte-aligned addresses in the heap. */
  forwardAt(samples: number, spectrum: number): void {
    pffft.transformOrdered(this.#setup, samples, spectrum, this.#work, 0);
  }

  /** `inverse` between 16-byte-aligned addresses in the heap. */
  inverseAt(spectrum: number, samples: number): void {
    pffft.transformOrdered(this.#setup, spectrum, samples, this.#work, 1);
  }

  /** `forwardAt`, but faster, with the bins in an order that only the next two methods know. */
  forwardUnorderedAt(samples: number, spectrum: number): void {
    pffft.transform(this.#setup, samples, spectrum, this.#work, 0);
  }

  inverseUnorderedAt(spectrum: number, samples: number): void {
    pffft.transform(this.#setup, spectrum, samples, this.#work, 1);
  }

  /** Adds the product of two unordered spectra to a third, scaled for the inverse. */
  addProductAt(a: number, b: number, sum: number): void {
    pffft.convolveAccumulate(this.#setup, a, b, sum, 1 / this.size);
  }

  #transform(input: Float32Array, output: Float32Array, backward: 0 | 1): void {
    const staging = this.#staging;
    const from = this.#addressOf(input);
    const to = this.#addressOf(output);
    if (from === staging.byteOffset) staging.set(input);
    pffft.transformOrdered(this.#setup, from, to, this.#work, backward);
    if (to === staging.byteOffset) output.set(staging);
  }

  #addressOf(array: Float32Array): number {
    if (array.length !== this.size) {
      throw new RangeError(`an FFT of ${this.size} was given ${array.length} values`);
    }
    return (isInHeap(array) && array.byteOffset % 16 === 0 ? array : this.#staging).byteOffset;
  }
}

/** The squared magnitudes of a RealFft spectrum's `size / 2 + 1` bins. */
export function powerOf(spectrum: Float32Array, into: Float32Array): void {
  const half = spectrum.length / 2;
  into[0] = spectrum[0] * spectrum[0];
  into[half] = spectrum[1] * spectrum[1];
  for (let bin = 1; bin < half; bin++) {
    const real = spectrum[2 * bin];
    const imaginary = spectrum[2 * bin + 1];
    into[bin] = real * real + imaginary * imaginary;
  }
}
