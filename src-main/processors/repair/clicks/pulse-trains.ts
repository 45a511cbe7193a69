import type { FrameRange } from '../../../../src-shared/ranges.ts';
import type { Scratch } from '../../../dsp/heap.ts';
import type { OutlierSearch } from './outliers.ts';
import { correlate, doubles } from './predictor.ts';

/** The period of the lowest note. */
const LONGEST_PERIOD_SECONDS = 0.035;
/** How far from a burst its likes are looked for, with room for their length. */
export const PULSE_REACH_SECONDS = 2 * LONGEST_PERIOD_SECONDS + 0.01;
/** More likes than this are part of the sound, however they are spaced. */
const MOST_LIKES = 10;
/** One pulse of a train has at most this many times the energy of another. */
const MOST_SIZE = 4;
/** Where a train sounds, over this share of the bursts are plainly pulses. Dense crackle has a few. */
const LEAST_PULSE_SHARE = 0.4;
const [EDGE_FRAMES, MOST_FRAMES] = [3, 24];

/** Over three samples, so that pulses which fall between samples differently still look alike. */
const slopeAt = (samples: Float64Array, at: number): number => samples[at + 1] - samples[at - 2];

function fillSlopes(samples: Float64Array, start: number, into: Float64Array): void {
  for (let n = 0; n < into.length; n++) into[n] = slopeAt(samples, start + n);
}

/** Where `length` slopes lie within a squared distance of the middle ones, given their products with those. */
function lagsWithin(
  most: number,
  slopes: Float64Array,
  products: Float64Array,
  length: number,
): number[] {
  const reach = products.length >> 1;
  const lags: number[] = [];
  let excess = products[reach] - most;
  for (let n = 0; n < length; n++) excess += slopes[n] * slopes[n];
  for (let n = 0, last = -length; n < products.length; n++) {
    if (excess < 2 * products[n] && Math.abs(n - reach) > length && n - last >= length) {
      lags.push(n - reach);
      last = n;
    }
    excess += slopes[n + length] * slopes[n + length] - slopes[n] * slopes[n];
  }
  return lags;
}

/** Tells the pulses of a voice, brass or a synth from clicks: a pulse has evenly spaced likes. */
export class PulseTrains {
  readonly #reach: number;
  readonly #slopes: Float64Array;
  readonly #products: Float64Array;

  constructor(scratch: Scratch, rate: number) {
    this.#reach = 2 * Math.round(LONGEST_PERIOD_SECONDS * rate);
    this.#products = doubles(scratch, 2 * this.#reach + 1);
    this.#slopes = doubles(scratch, this.#products.length + MOST_FRAMES);
  }

  /** The bursts that are not plainly pulses. One beside such may be a pulse that other sound hides. */
  without<Burst extends FrameRange & { size: number }>(
    search: OutlierSearch,
    bursts: Burst[],
  ): { burst: Burst; mayBePulse: boolean }[] {
    const pulses = bursts.filter((burst) => this.#includes(search, burst));
    const hasTrain = pulses.length > LEAST_PULSE_SHARE * bursts.length;
    const besideOf = ({ start, size }: Burst): Burst[] =>
      pulses.filter(
        (pulse) => Math.abs(pulse.start - start) < 2 * this.#reach && size < MOST_SIZE * pulse.size,
      );
    return bursts
      .filter((burst) => !pulses.includes(burst))
      .map((burst) => ({ burst, mayBePulse: hasTrain && besideOf(burst).length >= 2 }));
  }

  /** Whether a burst is one of three alike and evenly spaced. */
  #includes(search: OutlierSearch, burst: FrameRange): boolean {
    const lags = this.#likesOf(search, burst);
    if (lags.length > MOST_LIKES) return true;
    // Dense crackle has likes everywhere, so only the nearest on each side may set the period.
    const nearest = [lags.filter((lag) => lag < 0).at(-1), lags.find((lag) => lag > 0)];
    return nearest.some((period) => {
      if (period === undefined || Math.abs(period) > this.#reach / 2) return false;
      const slack = 3 + 0.015 * Math.abs(period);
      return lags.some(
        (lag) => Math.min(Math.abs(lag + period), Math.abs(lag - 2 * period)) < slack,
      );
    });
  }

  /** The lags at which the sound's slope is far more like the burst than its interpolation is. */
  #likesOf({ samples, cleaned }: OutlierSearch, { start, end }: FrameRange): number[] {
    const [slopes, products, reach] = [this.#slopes, this.#products, this.#reach];
    const removedSlope = (at: number): number => slopeAt(samples, at) - slopeAt(cleaned, at);
    let steepest = start;
    for (let at = start; at < end; at++) {
      if (Math.abs(removedSlope(at)) > Math.abs(removedSlope(steepest))) steepest = at;
    }
    const from = Math.max(start - EDGE_FRAMES, steepest - MOST_FRAMES / 2);
    const length = Math.min(MOST_FRAMES, end + EDGE_FRAMES - from);
    fillSlopes(samples, from - reach, slopes);
    correlate(slopes, 0, slopes.subarray(reach, reach + length), products, products.length);
    let removed = 0;
    for (let n = 0; n < length; n++) removed += removedSlope(from + n) ** 2;
    return lagsWithin(removed / 2, slopes, products, length);
  }
}
