import type { FrameRange } from '../../src-shared/ranges.ts';
import { binKernels } from './bin-kernels.ts';
import { RealFft } from './fft.ts';
import { clearFloats, copyFloats, type Scratch, withScratch } from './heap.ts';
import { slicePlanes, type Sound } from './sound.ts';

/** Samples read at a time over all channels: few enough to stay in the processor's cache. */
const READ_SAMPLES = 2 ** 16;

/** A run of the short-time spectra of every channel, in the heap, laid out as RealFft gives them. */
export class Spectra {
  /** The STFT frames held. Every `frame` argument counts from the sound's start, as these do. */
  readonly range: FrameRange;
  readonly channels: number;
  readonly size: number;
  /** The bytes from one frame's spectrum to the next's. */
  readonly stride: number;
  readonly #data: Float32Array;

  constructor(range: FrameRange, channels: number, size: number, scratch: Scratch) {
    this.range = range;
    this.channels = channels;
    this.size = size;
    this.stride = 4 * channels * size;
    this.#data = scratch.floats((range.end - range.start) * channels * size);
  }

  /** A view of one spectrum. Inner loops use `addressOf`, which allocates nothing. */
  at(frame: number, channel: number): Float32Array {
    const start = (this.addressOf(frame, channel) - this.#data.byteOffset) / 4;
    return this.#data.subarray(start, start + this.size);
  }

  addressOf(frame: number, channel: number): number {
    const index = (frame - this.range.start) * this.channels + channel;
    return this.#data.byteOffset + 4 * index * this.size;
  }

  /** Writes the `size / 2 + 1` bin powers, summed over channels, to an array in the heap. */
  sumPowers(frame: number, into: Float32Array): void {
    const first = this.addressOf(frame, 0);
    binKernels.sumPowers(first, 4 * this.size, this.channels, this.size, into.byteOffset);
  }

  /** Multiplies every channel by the `size / 2 + 1` real gains of an array in the heap. */
  applyGains(frame: number, gains: Float32Array): void {
    for (let channel = 0; channel < this.channels; channel++) {
      binKernels.applyGains(this.addressOf(frame, channel), gains.byteOffset, this.size);
    }
  }
}

/** The addresses and strides, in bytes, of one channel's run of frames. */
type Run = [
  fft: RealFft,
  window: number,
  spare: number,
  samples: number,
  hop: number,
  spectra: number,
  stride: number,
  count: number,
];

// These two loops see only numbers and a lasting FFT, so V8 optimises each once. Inside the methods
// that call them, it would compile the whole chain of reading again for every new Sound.
function analyseRun(...[fft, window, spare, samples, hop, spectra, stride, count]: Run): void {
  for (let index = 0; index < count; index++) {
    binKernels.multiply(samples + index * hop, window, spare, fft.size);
    fft.forwardAt(spare, spectra + index * stride);
  }
}

function synthesiseRun(...[fft, window, spare, samples, hop, spectra, stride, count]: Run): void {
  for (let index = 0; index < count; index++) {
    fft.inverseAt(spectra + index * stride, spare);
    binKernels.multiplyAdd(spare, window, samples + index * hop, fft.size);
  }
}

/** A short-time Fourier transform on a fixed grid: frame `t` is centred on sample `t * hop`. */
export class Stft {
  readonly size: number;
  readonly hop: number;
  readonly bins: number;
  readonly window: Float32Array;
  /** The sum of the window's squares. */
  readonly windowPower: number;
  readonly #synthesisWindow: Float32Array;

  /** The window's length is the FFT's size. Any hop up to half of it reconstructs exactly. */
  constructor(window: Float32Array, hop: number) {
    this.size = window.length;
    this.hop = hop;
    this.bins = this.size / 2 + 1;
    this.window = window;
    const overlap = new Float64Array(hop);
    window.forEach((weight, n) => (overlap[n % hop] += weight * weight));
    this.windowPower = overlap.reduce((sum, power) => sum + power, 0);
    this.#synthesisWindow = window.map((weight, n) => weight / (overlap[n % hop] * this.size));
  }

  /** The frames whose windows reach any sample from `start` up to `end`. */
  framesOver(start: number, end: number): FrameRange {
    return {
      start: Math.floor((start - this.size / 2) / this.hop) + 1,
      end: Math.ceil((end + this.size / 2) / this.hop),
    };
  }

  /** The spectra of a range of frames, which live as long as `scratch`. */
  async analyse(sound: Sound, range: FrameRange, scratch: Scratch): Promise<Spectra> {
    const { size, hop } = this;
    const fft = RealFft.of(size);
    const spectra = new Spectra(range, sound.channels, size, scratch);
    const window = scratch.floats(this.window).byteOffset;
    const windowed = scratch.floats(size).byteOffset;
    const batch = Math.max(4, Math.floor(READ_SAMPLES / sound.channels / hop));
    const planes = Array.from({ length: sound.channels }, () => scratch.floats(batch * hop + size));
    let kept = 0;
    for (let first = range.start; first < range.end; first += batch) {
      const count = Math.min(batch, range.end - first);
      const length = (count - 1) * hop + size;
      await sound.read(first * hop - size / 2 + kept, slicePlanes(planes, kept, length));
      planes.forEach((plane, channel) => {
        const into = spectra.addressOf(first, channel);
        analyseRun(fft, window, windowed, plane.byteOffset, 4 * hop, into, spectra.stride, count);
      });
      kept = Math.max(0, size - hop);
      for (const plane of planes) plane.copyWithin(0, length - kept, length);
    }
    return spectra;
  }

  /** Overlap-adds the samples from `start` on. `spectra` must hold the frames over them. */
  synthesise(spectra: Spectra, start: number, into: Float32Array[]): void {
    const { size, hop } = this;
    const fft = RealFft.of(size);
    const length = into[0].length;
    const range = this.framesOver(start, start + length);
    const batch = Math.max(4, Math.floor(READ_SAMPLES / 4 / hop));
    withScratch((scratch) => {
      const window = scratch.floats(this.#synthesisWindow).byteOffset;
      const samples = scratch.floats(size).byteOffset;
      const sum = scratch.floats(batch * hop + size);
      into.forEach((plane, channel) => {
        clearFloats(sum);
        for (let first = range.start; first < range.end; first += batch) {
          const count = Math.min(batch, range.end - first);
          const source = spectra.addressOf(first, channel);
          synthesiseRun(
            fft,
            window,
            samples,
            sum.byteOffset,
            4 * hop,
            source,
            spectra.stride,
            count,
          );
          // No later frame reaches the first `count` hops, so they are final.
          const offset = first * hop - size / 2 - start;
          const [from, to] = [Math.max(0, -offset), Math.min(count * hop, length - offset)];
          if (to > from) copyFloats(sum, from, to - from, plane, offset + from);
          copyFloats(sum, count * hop, size, sum, 0);
          clearFloats(sum.subarray(size));
        }
      });
    });
  }
}
