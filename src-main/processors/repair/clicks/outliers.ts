import type { Scratch } from '../../../dsp/heap.ts';
import { doubles, Predictor } from './predictor.ts';
import { UsualError } from './usual-error.ts';

/** A burst of samples that the sound around it does not predict. */
export interface Outlier {
  start: number;
  end: number;
  /** The prediction error's energy that goes when the burst is interpolated. */
  explained: number;
  /** The energy of what interpolation takes out of the samples. */
  energy: number;
}

export const ORDER = 31;
export const LONGEST_CLICK_SECONDS = 0.003;
/** In standard deviations of the two-sided error. */
const THRESHOLD = 5;
const MOST_PER_BLOCK = 12;
/** A sample joins a burst only if it removes this many times the error's usual power … */
const PRICE_OF_A_SAMPLE = 4;
/** … and this share of what its largest sample removes, for no model is exact. */
const LEAST_SHARE = 3e-6;
const PASSES = 3;

export function blockFramesAt(rate: number): number {
  return 1024 * Math.max(0.5, Math.round(rate / 48_000));
}

/**
 * Finds outliers block by block. A click spoils the model that should reveal it, so each pass fits
 * to the sound as the last pass cleaned it, and looks at the original again.
 */
export class OutlierSearch {
  readonly blockFrames: number;
  /** The sound, which the caller fills. Its first and last block are only context. */
  readonly samples: Float64Array;
  /** After `run`: the sound with every outlier interpolated. */
  readonly cleaned: Float64Array;
  /** After `run`: the prediction error of `cleaned`. */
  readonly cleanedError: Float64Array;
  readonly #longest: number;
  readonly #margin: number;
  readonly #predictor: Predictor;
  readonly #usual: UsualError;
  readonly #twoSided: Float64Array;
  readonly #backwards: Float64Array;

  constructor(scratch: Scratch, rate: number, blocks: number) {
    this.blockFrames = blockFramesAt(rate);
    this.#longest = Math.round(LONGEST_CLICK_SECONDS * rate);
    this.#margin = this.#longest + ORDER;
    this.#predictor = new Predictor(scratch, ORDER, 2 * this.blockFrames, 2 * this.#longest);
    this.samples = doubles(scratch, blocks * this.blockFrames);
    this.cleaned = doubles(scratch, this.samples.length);
    this.cleanedError = doubles(scratch, this.samples.length);
    this.#twoSided = doubles(scratch, this.blockFrames + 2 * this.#margin);
    this.#backwards = doubles(scratch, 2 * this.#longest);
    this.#usual = new UsualError(scratch, this.#twoSided.length, this.blockFrames / 32);
  }

  /** The outliers in order of time, none touching another. */
  run(): Outlier[] {
    const { blockFrames, samples, cleaned } = this;
    const predictor = this.#predictor;
    const blocks = samples.length / blockFrames;
    const found: Outlier[][] = Array.from({ length: blocks }, () => []);
    cleaned.set(samples);
    for (let pass = 0; pass < PASSES; pass++) {
      for (let block = 1; block < blocks - 1; block++) {
        const start = block * blockFrames;
        // The model's window reaches half a block to each side.
        const isNearOutlier =
          (found[block - 1].at(-1)?.end ?? -Infinity) > start - blockFrames / 2 ||
          (found[block + 1][0]?.start ?? Infinity) < start + 1.5 * blockFrames;
        if (pass > 0 && found[block].length === 0 && (pass > 1 || !isNearOutlier)) continue;
        const isUntouched = pass === 0 && found[block - 1].length === 0;
        predictor.fit(cleaned, start + blockFrames / 2);
        this.#measureBlock(start, isUntouched);
        const before = found[block];
        found[block] = this.#searchBlock(start).sort((a, b) => a.start - b.start);
        if (before.length + found[block].length === 0) continue;
        predictor.forwardError(cleaned, start, blockFrames, this.cleanedError.subarray(start));
      }
    }
    return joined(found.flat());
  }

  /** The errors around a block. Where nothing is cleaned, as is usual, one filtering gives them all. */
  #measureBlock(start: number, isUntouched: boolean): void {
    const [predictor, error, usual] = [this.#predictor, this.#twoSided, this.#usual];
    const origin = start - this.#margin;
    usual.measure(predictor, this.cleaned, origin);
    if (isUntouched) predictor.twoSidedFromForward(usual.error, usual.leadFrames, error);
    else predictor.twoSidedError(this.samples, origin, error.length, error);
    const first = usual.leadFrames + this.#margin;
    this.cleanedError.set(usual.error.subarray(first, first + this.blockFrames), start);
  }

  /** Takes the largest outlier out of the block's error, again and again, until none is left. */
  #searchBlock(blockStart: number): Outlier[] {
    const { cleaned, samples } = this;
    const [predictor, error, usual] = [this.#predictor, this.#twoSided, this.#usual];
    const [origin, blockEnd] = [blockStart - this.#margin, blockStart + this.blockFrames];
    const { coupling, excess } = predictor;
    cleaned.set(samples.subarray(blockStart, blockEnd), blockStart);
    const outliers: Outlier[] = [];
    for (let count = 0; count < MOST_PER_BLOCK; count++) {
      const peak = usual.mostUnusual(error, THRESHOLD ** 2 * coupling[ORDER]);
      if (peak < 0) break;
      const share = (LEAST_SHARE * error[peak] ** 2) / coupling[ORDER];
      const [from, length] = this.#extentAround(peak, PRICE_OF_A_SAMPLE * usual.at(peak) + share);
      if (length >= this.#longest) {
        usual.passOver(from, from + length);
        continue;
      }
      predictor.solve(error, from, length);
      let energy = 0;
      for (let n = 0; n < length; n++) {
        const at = from + n;
        const last = Math.min(error.length - 1, at + ORDER);
        for (let k = Math.max(0, at - ORDER); k <= last; k++) {
          error[k] -= excess[n] * coupling[ORDER + k - at];
        }
        if (origin + at >= blockStart && origin + at < blockEnd) cleaned[origin + at] -= excess[n];
        energy += excess[n] ** 2;
      }
      const [start, end] = [origin + from, origin + from + length];
      if (start >= blockEnd || end <= blockStart) continue;
      outliers.push({ start, end, energy, explained: predictor.explained[length - 1] });
    }
    return outliers;
  }

  /** The start and length of the gap that pays best: its end is chosen first, then its start. */
  #extentAround(peak: number, price: number): [number, number] {
    const [predictor, error] = [this.#predictor, this.#twoSided];
    for (let reach = Math.min(24, this.#longest); ; reach = Math.min(3 * reach, this.#longest)) {
      const first = Math.max(0, peak - reach + 1);
      let span = Math.min(error.length, peak + reach) - first;
      predictor.solve(error, first, span);
      const end = first + bestLength(predictor.explained, peak - first + 1, span, price);
      span = end - first;
      for (let n = 0; n < span; n++) this.#backwards[n] = error[end - 1 - n];
      predictor.solve(this.#backwards, 0, span);
      const start = end - bestLength(predictor.explained, end - peak, span, price);
      const isRoomy = Math.max(peak - start, end - peak) < reach - 4;
      if (isRoomy || reach === this.#longest) return [start, end - start];
    }
  }
}

function bestLength(explained: Float64Array, least: number, most: number, price: number): number {
  let best = least;
  for (let length = least + 1; length <= most; length++) {
    if (explained[length - 1] - explained[best - 1] > price * (length - best)) best = length;
  }
  return best;
}

function joined(outliers: Outlier[]): Outlier[] {
  const result: Outlier[] = [];
  for (const next of outliers.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (!last || next.start > last.end + 4) {
      result.push(next);
      continue;
    }
    last.end = Math.max(last.end, next.end);
    last.explained = Math.max(last.explained, next.explained);
    last.energy = Math.max(last.energy, next.energy);
  }
  return result;
}
