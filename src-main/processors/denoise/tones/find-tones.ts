import { dbToPower, powerToDb } from '../../../dsp/decibels.ts';
import type { Scratch } from '../../../dsp/heap.ts';
import { humAmong } from '../../../dsp/mains.ts';
import { fineScale } from '../../../noise/scales.ts';
import { makeRow } from '../../../noise/tones/series.ts';
import { findGains } from '../../../noise/tones/course.ts';
import { BinTone } from './bin-tone.ts';
import type { GroupBins } from './group-bins.ts';
import { steadyPeaks } from './steady-peaks.ts';
import { binsAround, TONE_REACH } from './tone-shape.ts';

/** The most peaks that are tried, which bounds the time. */
const MOST_PEAKS = 24;
/** Lower than this many bins, a tone overlaps its own mirror image. */
const LOWEST_PLACE = 1.7;
/** Many good recordings hold some hum. It goes for its pitch alone if a partial is so far over the least tone. */
const LEAST_HUM_DB = 7;

interface FoundTone {
  /** In bins. */
  place: number;
  /** Laid out as a Series, but outside the heap, and in the suspicion's unit. */
  amplitudes: Float32Array;
}

/** The tones of one channel group, and how much lower the noise of each fine band is without them. */
export interface FoundTones {
  tones: FoundTone[];
  unit: number;
  noiseDropDb: Float32Array;
}

/** By bin, from before any tone left it: its weights, and its power in its quiet frames. */
type Untouched = Map<number, { weights: Float32Array; power: number }>;

/** How far each fine band's quiet frames have fallen since. */
function dropsDb(bins: GroupBins, before: Untouched, rate: number, scratch: Scratch): Float32Array {
  const { stft, bands } = fineScale(rate);
  const [high, low] = [0, 0].map(() => scratch.floats(stft.bins));
  for (const [bin, { weights, power }] of before) {
    [high[bin], low[bin]] = [power, bins.seriesAt(bin).meanPower(weights)];
  }
  const [from, to] = [0, 0].map(() => scratch.floats(bands.count));
  const mapper = bands.mapper(scratch);
  mapper.gather(high, from);
  mapper.gather(low, to);
  return from.map((power, band) => (power > to[band] ? powerToDb(power) - powerToDb(to[band]) : 0));
}

/** The places to try, the likeliest first. */
function likelyPlaces(bins: GroupBins, binHz: number): number[] {
  const { bins: suspects, noiseAt, isLikely } = bins.suspicion;
  const peaks = suspects
    .flatMap((bin) => steadyPeaks(bins.seriesAt(bin), bins.weightsAt(bin), bin))
    .filter(({ place }) => place > LOWEST_PLACE);
  const humHz = humAmong(peaks.map(({ place }) => place * binHz));
  const hums = humHz.some((hz) => noiseAt(Math.round(hz / binHz)) > dbToPower(LEAST_HUM_DB));
  return peaks
    .filter(({ place }) => isLikely(Math.round(place)) || (hums && humHz.includes(place * binHz)))
    .map(({ place, score }) => ({ place, rank: score * noiseAt(Math.round(place)) }))
    .sort((a, b) => b.rank - a.rank)
    .slice(0, MOST_PEAKS)
    .map(({ place }) => place);
}

/** Takes the tones out of a group's bins one by one. Undefined if there is none. */
export function findTones(bins: GroupBins, rate: number, scratch: Scratch): FoundTones | undefined {
  const tones: BinTone[] = [];
  const touched: Untouched = new Map();
  for (const place of likelyPlaces(bins, rate / fineScale(rate).stft.size)) {
    const tone = new BinTone(place, bins, scratch);
    if (!tone.isNoise()) continue;
    for (const bin of binsAround(place, TONE_REACH).filter((each) => !touched.has(each))) {
      const weights = bins.weightsAt(bin);
      touched.set(bin, { weights, power: bins.seriesAt(bin).meanPower(weights) });
    }
    tone.take(bins.ones);
    tones.push(tone);
  }
  if (tones.length === 0) return undefined;
  const gains = makeRow(bins.frames, scratch);
  findGains(tones, gains);
  for (const tone of tones) {
    tone.refine(gains);
    tone.take(gains);
  }
  return {
    tones: tones.map(({ place, taken }) => ({ place, amplitudes: taken.values.slice() })),
    unit: bins.suspicion.unit,
    noiseDropDb: dropsDb(bins, touched, rate, scratch),
  };
}
