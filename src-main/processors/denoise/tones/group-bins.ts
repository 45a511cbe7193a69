import type { FrameRange } from '../../../../src-shared/ranges.ts';
import type { Scratch } from '../../../dsp/heap.ts';
import type { ChannelGroup } from '../../../dsp/sound.ts';
import type { Spectra } from '../../../dsp/stft.ts';
import { toneKernels } from '../../../noise/tones/kernels.ts';
import { makeRow, paddedLength, Series } from '../../../noise/tones/series.ts';
import { binsAround, TONE_REACH } from './tone-shape.ts';

/** Keeps the squares of weights finite where there is no noise at all. */
const LEAST_POWER = 1e-6;

/** What is expected of a group's tones. Powers are those of one channel's bins, over `unit` squared. */
export interface Suspicion {
  /** Rising. */
  bins: number[];
  /** Whether any tone in a bin may be noise. In the other bins only one of the mains may. */
  isLikely(bin: number): boolean;
  /** The least amplitude of a tone, on the scale of the spectra. */
  unit: number;
  noiseAt(bin: number): number;
  /** The most that a tone may put in a bin and be taken for noise. */
  mostAt(bin: number): number;
}

/** The bins of a channel group that suspected tones reach, over a span of frames, in the suspicion's unit. */
export class GroupBins {
  readonly suspicion: Suspicion;
  readonly frames: number;
  readonly channels: number;
  /** A row of ones. */
  readonly ones: Float32Array;
  readonly #firstChannel: number;
  readonly #span: FrameRange;
  readonly #scratch: Scratch;
  readonly #bins: Int32Array;
  readonly #values: Float32Array;
  readonly #weights = new Map<number, Float32Array>();

  /** It lives as long as `scratch`. */
  constructor(suspicion: Suspicion, group: ChannelGroup, span: FrameRange, scratch: Scratch) {
    const reached = new Set(suspicion.bins.flatMap((bin) => binsAround(bin, TONE_REACH)));
    this.suspicion = suspicion;
    this.frames = span.end - span.start;
    this.channels = group.count;
    this.ones = makeRow(this.frames, scratch).fill(1);
    this.#firstChannel = group.first;
    this.#span = span;
    this.#scratch = scratch;
    this.#bins = scratch.integers([...reached]);
    this.#values = scratch.floats(reached.size * 2 * paddedLength(this.frames) * group.count);
  }

  /** Copies in the frames of the span that some spectra hold. */
  take(spectra: Spectra): void {
    const [first, count, row] = [this.#firstChannel, this.channels, paddedLength(this.frames)];
    const start = Math.max(spectra.range.start, this.#span.start);
    const frames = Math.min(spectra.range.end, this.#span.end) - start;
    for (let channel = 0; channel < count; channel++) {
      toneKernels.gatherBins(
        spectra.addressOf(start, first + channel),
        spectra.stride,
        frames,
        this.#bins.byteOffset,
        this.#bins.length,
        1 / this.suspicion.unit,
        row,
        8 * row * count,
        this.#values.byteOffset + 8 * row * channel + 4 * (start - this.#span.start),
      );
    }
  }

  seriesAt(bin: number): Series {
    const length = 2 * paddedLength(this.frames) * this.channels;
    const start = this.#bins.indexOf(bin) * length;
    return new Series(this.#values.subarray(start, start + length), this.frames);
  }

  /** How far each frame of a bin shows its noise. */
  weightsAt(bin: number): Float32Array {
    const weights =
      this.#weights.get(bin) ??
      this.seriesAt(bin).quietness(this.ones, makeRow(this.frames, this.#scratch), LEAST_POWER);
    this.#weights.set(bin, weights);
    return weights;
  }

  /** Takes a multiple of a series from a bin. Weights that were given out stay as they are. */
  subtract(bin: number, factor: number, series: Series): void {
    this.seriesAt(bin).add(-factor, series);
    this.#weights.delete(bin);
  }
}
