import { binKernels } from '../dsp/bin-kernels.ts';
import { RealFft } from '../dsp/fft.ts';
import type { Scratch } from '../dsp/heap.ts';
import type { ChannelGroup, Sound } from '../dsp/sound.ts';
import type { BandMapper } from '../dsp/triangular-bands.ts';
import { densityFactor, type Scale } from './scales.ts';

function isSilent(samples: Float32Array, from: number, length: number): boolean {
  for (let n = from; n < from + length; n++) if (samples[n] !== 0) return false;
  return true;
}

/** Measures single Hann frames of a sound, wherever they lie. */
export class BandProbe {
  readonly size: number;
  /** Where `read` puts a frame. */
  readonly planes: Float32Array[];
  readonly #sound: Sound;
  readonly #window: Float32Array;
  readonly #spectra: Float32Array;
  readonly #power: Float32Array;
  readonly #mappers: BandMapper[] = [];
  readonly #mapperFor: (channels: number) => BandMapper;
  readonly #fft: RealFft;
  /** Where the samples of the last frame lie. */
  #samples: Float32Array[] = [];
  #offset = 0;

  /** It lives as long as `scratch`. */
  constructor(sound: Sound, { rate, stft, hann, bands }: Scale, scratch: Scratch) {
    this.size = stft.size;
    this.planes = Array.from({ length: sound.channels }, () => scratch.floats(stft.size));
    this.#sound = sound;
    this.#fft = RealFft.of(stft.size);
    this.#window = scratch.floats(hann);
    this.#spectra = scratch.floats(sound.channels * stft.size);
    this.#power = scratch.floats(stft.bins);
    const hannPower = (3 / 8) * stft.size;
    this.#mapperFor = (channels) => bands.mapper(scratch, densityFactor(rate, hannPower, channels));
  }

  /** Reads and transforms the frame that starts at a sample. */
  async read(start: number): Promise<void> {
    await this.#sound.read(start, this.planes);
    this.take(this.planes, 0);
  }

  /** Transforms a frame from samples in the heap that have been read already. */
  take(planes: Float32Array[], offset: number): void {
    this.#samples = planes;
    this.#offset = offset;
    for (let channel = 0; channel < planes.length; channel++) {
      const spectrum = this.#spectra.byteOffset + 4 * channel * this.size;
      const samples = planes[channel].byteOffset + 4 * offset;
      binKernels.multiply(samples, this.#window.byteOffset, spectrum, this.size);
      this.#fft.forwardAt(spectrum, spectrum);
    }
  }

  /** Whether an eighth of the frame is digital silence in all of a group's channels. */
  touchesSilence({ first, count }: ChannelGroup): boolean {
    const part = this.size / 8;
    for (let from = this.#offset; from < this.#offset + this.size; from += part) {
      let channel = first;
      while (channel < first + count && isSilent(this.#samples[channel], from, part)) channel++;
      if (channel === first + count) return true;
    }
    return false;
  }

  /** A channel's mean under the window. */
  mean(channel: number): number {
    return this.#spectra[channel * this.size] / (this.size / 2);
  }

  /** Writes a group's power per hertz in each band to an array in the heap, from `offset`. */
  measure({ first, count }: ChannelGroup, into: Float32Array, offset = 0): void {
    const spectra = this.#spectra.byteOffset + 4 * first * this.size;
    binKernels.sumPowers(spectra, 4 * this.size, count, this.size, this.#power.byteOffset);
    (this.#mappers[count] ??= this.#mapperFor(count)).gather(this.#power, into, offset);
  }
}
