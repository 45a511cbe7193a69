import type { Job } from '../../../../src-shared/job.ts';
import type { FrameRange } from '../../../../src-shared/ranges.ts';
import { nearestFftSize, RealFft } from '../../../dsp/fft.ts';
import { type Scratch, withScratch } from '../../../dsp/heap.ts';
import { slicePlanes } from '../../../dsp/sound.ts';
import { hannWindow } from '../../../dsp/windows.ts';
import type { SoundNode } from '../../../graph/node.ts';
import { withNode } from '../../../graph/open-node.ts';
import { toneKernels } from '../../../noise/tones/kernels.ts';
import { Periodogram } from '../../../noise/tones/periodogram.ts';
import { dot, makeRow, product, type Series } from '../../../noise/tones/series.ts';
import { checkpoint } from '../../../runtime/checkpoint.ts';

/** Half a window: short enough to see hum between words, long enough to part its harmonics. */
const HOP_SECONDS = 0.08;
/** Fewer usable frames are too few to fit anything to. */
const LEAST_USABLE = 8;

export const hopAt = (rate: number): number => Math.round(HOP_SECONDS * rate);

/** What the spectra must show. */
export interface View {
  highestHz: number;
  /** Whether samples may be summed in fours before the transform. That shifts the phases a little. */
  isCoarse?: boolean;
}

/** One channel's short-time spectra, from which a tone can be read at any frequency. */
export class ToneSpectra {
  readonly frames: number;
  readonly hopSeconds: number;
  readonly highestHz: number;
  /** It and all that is made from it live as long as this. */
  readonly scratch: Scratch;
  /** For all of a block's frames, in cells of 0.05 Hz. */
  readonly periodogram: Periodogram;
  /** 0 for a frame that is digital silence or reaches past an end of the sound; otherwise 1. */
  readonly usable: Float32Array;
  /** For each frame, the mean square of the quietest 20 ms in its middle half. */
  readonly leastPowers: Float64Array;
  #summedPower = 0;
  readonly #size: number;
  readonly #fft: RealFft;
  readonly #binHz: number;
  readonly #width: number;
  readonly #values: Float32Array;
  readonly #work: Float32Array;

  constructor(frames: number, rate: number, { highestHz, isCoarse }: View, scratch: Scratch) {
    this.frames = frames;
    this.hopSeconds = hopAt(rate) / rate;
    this.highestHz = Math.min(highestHz, 0.48 * rate);
    this.scratch = scratch;
    this.periodogram = new Periodogram(256, scratch);
    this.usable = makeRow(frames, scratch);
    this.leastPowers = new Float64Array(frames);
    const summed = isCoarse && rate > 32 * highestHz ? 4 : 1;
    this.#fft = RealFft.of(nearestFftSize((4.5 * hopAt(rate)) / summed));
    this.#size = summed * this.#fft.size;
    this.#binHz = rate / this.#size;
    this.#width = 2 * (Math.ceil(this.highestHz / this.#binHz) + 8);
    this.#values = scratch.floats(frames * this.#width);
    this.#work = scratch.floats(this.#size + 8);
  }

  /** Transforms a frame's samples, which lie in the heap as the window does. */
  take(frame: number, samples: Float32Array, window: Float32Array): void {
    const [hop, work, energy] = [samples.length / 2, this.#work, dot(samples, samples)];
    if (energy === 0) return;
    // With the frame's centre at index 0, the phases of the spectrum are those at the centre.
    const wrapped = this.#size - hop;
    product(samples.subarray(hop), window.subarray(hop), work);
    product(samples.subarray(0, hop), window, work.fill(0, hop).subarray(wrapped));
    if (this.#size > this.#fft.size) toneKernels.sumFours(work.byteOffset, this.#fft.size);
    this.#fft.forwardAt(work.byteOffset, work.byteOffset);
    this.#values.set(work.subarray(0, this.#width), frame * this.#width);
    this.#summedPower += energy / samples.length;
    this.usable[frame] = 1;
    const [quarter, length] = [hop >> 2, 4 * (hop >> 4)];
    const parts = [2, 3, 4, 5].map((at) => samples.subarray(at * quarter, at * quarter + length));
    this.leastPowers[frame] = Math.min(...parts.map((part) => dot(part, part))) / length;
  }

  /** The mean square of the usable frames. */
  get meanPower(): number {
    return this.#summedPower / dot(this.usable, this.usable);
  }

  /** Gives the peak amplitude and phase in each frame, at a multiple of a row of frequencies. */
  read(times: number, hz: Float32Array, into: Series): Series {
    const spectra = [this.#values.byteOffset, 4 * this.#width, this.frames] as const;
    toneKernels.readTone(
      ...spectra,
      hz.byteOffset,
      times / this.#binHz,
      into.row,
      into.addressOf(),
    );
    return into;
  }
}

/** Works on each sounding channel's spectra in a block. Frame `t` is centred on sample `t * hop`. */
export function mapChannels<Result>(
  node: SoundNode,
  { start, end }: FrameRange,
  view: View,
  job: Job,
  work: (spectra: ToneSpectra) => Result,
): Promise<(Result | null)[]> {
  const { rate, channels, frames } = node;
  const hop = hopAt(rate);
  return withNode(node, (sound) =>
    withScratch(async (scratch) => {
      const window = scratch.floats(hannWindow(2 * hop).map((weight) => (2 * weight) / hop));
      const planes = Array.from({ length: channels }, () => scratch.floats(2 * hop));
      const all = planes.map(() => new ToneSpectra(end - start, rate, view, scratch));
      await sound.read((start - 1) * hop, slicePlanes(planes, hop));
      for (let frame = start; frame < end; frame++) {
        for (const plane of planes) plane.copyWithin(0, hop);
        await sound.read(frame * hop, slicePlanes(planes, hop));
        if (frame < 1 || (frame + 1) * hop > frames) continue;
        planes.forEach((plane, channel) => all[channel].take(frame - start, plane, window));
      }
      const results: (Result | null)[] = [];
      for (const spectra of all) {
        await checkpoint(job, results.length / channels);
        results.push(dot(spectra.usable, spectra.usable) < LEAST_USABLE ? null : work(spectra));
      }
      return results;
    }),
  );
}
