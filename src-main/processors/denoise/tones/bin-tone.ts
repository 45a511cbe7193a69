import { type Scratch, withScratch } from '../../../dsp/heap.ts';
import { vectorKernels } from '../../../dsp/vector-kernels.ts';
import { toneKernels } from '../../../noise/tones/kernels.ts';
import { makeRow, Series } from '../../../noise/tones/series.ts';
import { Tone } from '../../../noise/tones/tone.ts';
import type { GroupBins } from './group-bins.ts';
import { binsAround, TONE_REACH, toneShare, toneWidth } from './tone-shape.ts';

/** A tone is seen in the bins so near it. Neighbouring bins and frames share their errors this many times over. */
const SIGHT_REACH = 2;
const SHARED_ERRORS = 2;
/** The suspicion's unit is the least amplitude of a tone. */
const LEAST_POWER = 1;
/** From mains hum to a motor that wanders. A first fit tries only the liveliest, as its sights are rough. */
const WANDERS = [0.01, 0.04, 0.12, 0.3];
const FIRST_WANDERS = WANDERS.slice(-2);
/** The log odds for a tone, in each frame. */
const LEAST_EVIDENCE = 0.01;
/** Sound can partly cancel a tone, but a frame with this much less than the tone does not hold it. */
const MOST_OVER_FRAME = 2;

/** A tone that may be in a group's bins, and what has been taken from them for it. */
export class BinTone extends Tone {
  /** In bins. */
  readonly place: number;
  /** As it turns in the bins. */
  readonly taken: Series;
  readonly #bins: GroupBins;

  constructor(place: number, bins: GroupBins, scratch: Scratch) {
    super(bins.frames, bins.channels, scratch);
    this.place = place;
    this.taken = Series.blank(bins.frames, bins.channels, scratch);
    this.#bins = bins;
  }

  /** The weighted least-squares amplitude in each frame by itself. What is taken does not count as interference. */
  look(): void {
    const { place, seen, precisions } = this;
    const [bins, sums] = [this.#bins, precisions.fill(0).byteOffset];
    seen.clear();
    withScratch((scratch) => {
      for (const bin of binsAround(place, SIGHT_REACH)) {
        const [share, weights] = [toneShare(place, bin), makeRow(seen.frames, scratch)];
        weights.set(bins.weightsAt(bin));
        vectorKernels.scale(weights.byteOffset, share, seen.row);
        vectorKernels.addMultiple(sums, share, weights.byteOffset, sums, seen.row);
        seen.addWeighted(bins.seriesAt(bin), weights);
      }
    });
    // Frames overlap by half, so a tone turns by half a cycle a frame for each bin of its place.
    seen
      .divide(precisions)
      .add(1, this.taken)
      .turn(-1, place / 2);
    vectorKernels.scale(sums, 1 / SHARED_ERRORS, seen.row);
  }

  /** Follows it through the sound that hides it, and says whether it is one of the noise's tones. */
  isNoise(): boolean {
    const { place, seen, precisions, amplitudes } = this;
    const nearest = Math.round(place);
    const most = this.#bins.suspicion.mostAt(nearest) / toneShare(place, nearest) ** 2;
    this.look();
    this.power = Math.min(seen.meanPower(precisions), most);
    if (!(this.power > LEAST_POWER / 2)) return false;
    if (!(this.follow(this.#bins.ones, FIRST_WANDERS).evidence > LEAST_EVIDENCE)) return false;
    const mean = amplitudes.meanPower();
    return mean > LEAST_POWER && mean < most;
  }

  /** Follows it again in what the bins now show. The first weights favour frames where noise happens to cancel it. */
  refine(gains: Float32Array): void {
    this.look();
    this.follow(gains, WANDERS);
  }

  /** Takes it from the bins at its source's gains, in place of what was taken before. */
  take(gains: Float32Array): void {
    const { place, taken } = this;
    const mix = (sign: number): void => {
      for (const bin of binsAround(place, TONE_REACH)) {
        this.#bins.subtract(bin, sign * toneShare(place, bin), taken);
      }
    };
    mix(-1);
    taken
      .clear()
      .addWeighted(this.amplitudes, gains)
      .turn(1, place / 2);
    this.#holdToFrames();
    mix(1);
  }

  /** Where a channel is muted, taking the tone away would put it there. */
  #holdToFrames(): void {
    const { place, taken } = this;
    withScratch((scratch) => {
      for (let channel = 0; channel < taken.channels; channel++) {
        const most = makeRow(taken.frames, scratch);
        for (const bin of binsAround(place, SIGHT_REACH)) {
          this.#bins.seriesAt(bin).ofChannel(channel).addPowers(most);
        }
        vectorKernels.scale(most.byteOffset, MOST_OVER_FRAME / toneWidth(), taken.row);
        toneKernels.holdUnder(taken.addressOf(2 * channel), taken.row, most.byteOffset);
      }
    });
  }
}
