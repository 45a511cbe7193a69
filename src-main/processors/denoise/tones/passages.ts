// A gain cannot take a hum from under a voice that shares its bins. But a steady tone can be followed
// from pause to pause and subtracted, and the network then has only the rest of the noise to deal with.
import type { DenoiseSettings } from '../../../../src-shared/denoise/settings.ts';
import type { FrameRange } from '../../../../src-shared/ranges.ts';
import { withScratch } from '../../../dsp/heap.ts';
import type { Sound } from '../../../dsp/sound.ts';
import type { Spectra } from '../../../dsp/stft.ts';
import type { NoiseModel } from '../../../noise/estimate/noise-model.ts';
import { CONTEXT_FRAMES, TILE_FRAMES } from '../gains/detail-gains.ts';
import { type Guide, guides } from '../policy.ts';
import { fineScale } from '../../../noise/scales.ts';
import { stepAt } from '../../../noise/segment/segment.ts';
import { findTones, type FoundTones } from './find-tones.ts';
import { GroupBins, type Suspicion } from './group-bins.ts';
import { suspicionOf } from './suspicion.ts';

/**
 * A passage is as long as a tile, and is judged on a span that starts a little earlier. That span is
 * the frames of a tile and its context, so at the usual rates they need no second transform.
 */
const SPAN_FRAMES = TILE_FRAMES + 1 + 2 * CONTEXT_FRAMES;
const FIRST_END = SPAN_FRAMES - CONTEXT_FRAMES;
/** In less than about three seconds any note is steady, so only a taught noise tells of tones. */
const LEAST_FRAMES = 128;
/** The policy is asked at so many places of a span. */
const SAMPLED_STEPS = 8;
/** A tile and its context reach into no more than so many passages. */
const KEPT_PASSAGES = 3;
/** Spectra held at a time where a span is read by itself, in values over all channels. */
const BATCH_VALUES = 2 ** 18;

/** The frames that share one set of tones. */
export interface Passage extends FrameRange {
  /** The frame of the tones' first amplitudes. */
  origin: number;
  /** By channel group. */
  found: (FoundTones | undefined)[];
}

const passageAt = (frame: number): number =>
  Math.max(0, Math.floor((frame - FIRST_END) / TILE_FRAMES) + 1);

/** The steady tones of a sound's noise, on a fixed grid, so that they do not depend on what is read. */
export class TonePassages {
  readonly #input: Sound;
  readonly #model: NoiseModel;
  readonly #guides: ((step: number) => Guide)[];
  readonly #frames: number;
  readonly #isTooShort: boolean;
  readonly #kept = new Map<number, Passage>();

  constructor(input: Sound, settings: DenoiseSettings, model: NoiseModel) {
    this.#input = input;
    this.#model = model;
    this.#guides = model.groups.map((_, group) => guides(model, group, settings));
    this.#frames = fineScale(input.rate).stft.framesOver(0, input.frames).end;
    this.#isTooShort = this.#frames < LEAST_FRAMES && !settings.profile;
  }

  /** Those that hold any frame of some of the input's spectra, which must be as yet unchanged. */
  async over(spectra: Spectra): Promise<Passage[]> {
    if (this.#isTooShort) return [];
    const { start, end } = spectra.range;
    const passages = [];
    for (let index = passageAt(start); index <= passageAt(end - 1); index++) {
      const passage = this.#kept.get(index) ?? (await this.#find(index, spectra));
      this.#kept.set(index, passage);
      passages.push(passage);
    }
    for (const index of [...this.#kept.keys()].slice(0, -KEPT_PASSAGES)) this.#kept.delete(index);
    return passages;
  }

  #suspicion(group: number, { start, end }: FrameRange): Suspicion | undefined {
    const { hop } = fineScale(this.#input.rate).stft;
    const steps = Array.from({ length: SAMPLED_STEPS }, (_, index) =>
      stepAt(this.#model, (start + ((index + 0.5) * (end - start)) / SAMPLED_STEPS) * hop),
    );
    return suspicionOf(steps.map(Math.round).map(this.#guides[group]), this.#input.rate);
  }

  async #read(span: FrameRange, atHand: Spectra, groups: GroupBins[]): Promise<void> {
    const take = (spectra: Spectra): void => groups.forEach((bins) => bins.take(spectra));
    if (atHand.range.start <= span.start && span.end <= atHand.range.end) return take(atHand);
    const { stft } = fineScale(this.#input.rate);
    const batch = Math.max(4, Math.floor(BATCH_VALUES / (stft.size * this.#input.channels)));
    for (let start = span.start; start < span.end; start += batch) {
      const part = { start, end: Math.min(span.end, start + batch) };
      await withScratch(async (scratch) => take(await stft.analyse(this.#input, part, scratch)));
    }
  }

  #find(index: number, atHand: Spectra): Promise<Passage> {
    const start = index === 0 ? 0 : FIRST_END + (index - 1) * TILE_FRAMES;
    const end = Math.min(this.#frames, FIRST_END + index * TILE_FRAMES);
    const span = { start: Math.max(0, end - SPAN_FRAMES), end };
    return withScratch(async (scratch) => {
      const groups = this.#model.groups.map((channels, group) => {
        const suspicion = this.#suspicion(group, span);
        return suspicion && new GroupBins(suspicion, channels, span, scratch);
      });
      const suspected = groups.filter((bins) => bins !== undefined);
      if (suspected.length > 0) await this.#read(span, atHand, suspected);
      const found = groups.map((bins) => bins && findTones(bins, this.#input.rate, scratch));
      return { start, end, origin: span.start, found };
    });
  }
}
