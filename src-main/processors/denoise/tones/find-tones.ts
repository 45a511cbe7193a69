import { dbToPower, powerToDb } from '../../../dsp/decibels.ts';
import { type Scratch, withScratch } from '../../../dsp/heap.ts';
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
/** A tone is followed better in pauses than under sound, so the noise falls by this share of the dB seen there. */
const BELIEVED_SHARE = 0.6;

/** Many good recordings hold some hum. It goes for its pitch alone if a partial is so far over the least tone. */
const LEAST_HUM_DB = 7;

interface FoundTone {
  /** In bins. */
  place: number;
  /** Laid out as a Series, but outside the heap, and in the suspicion's unit. */
  amplitudes: Float32Array;
}

/** The tones of one channel group, and how much lower each fine band is without them. */
export interface FoundTones {
  tones: FoundTone[];
  unit: number;
  noiseDropDb: Float32Array;
  meanDropDb: Float32Array;
}

/** A bin as it was before any tone left it: its weights, and its power in its quiet frames and in all. */
interface Untouched {
  weights: Float32Array;
  quiet: number;
  mean: number;
}

type Fall = [bin: number, before: number, after: number];

/** How far each fine band falls with the powers of its bins. */
function dropsDb(falls: Fall[], rate: number): Float32Array {
  const { stft, bands } = fineScale(rate);
  return withScratch((scratch) => {
    const mapper = bands.mapper(scratch);
    const [high, low] = [1, 2].map((side) => {
      const [bins, gathered] = [scratch.floats(stft.bins), scratch.floats(bands.count)];
      for (const fall of falls) bins[fall[0]] = fall[side];
      mapper.gather(bins, gathered);
      return gathered;
    });
    return high.map((power, band) =>
      power > low[band] ? powerToDb(power) - powerToDb(low[band]) : 0,
    );
  });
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
  const touched = new Map<number, Untouched>();
  for (const place of likelyPlaces(bins, rate / fineScale(rate).stft.size)) {
    const tone = new BinTone(place, bins, scratch);
    if (!tone.isNoise()) continue;
    for (const bin of binsAround(place, TONE_REACH).filter((each) => !touched.has(each))) {
      const [series, weights] = [bins.seriesAt(bin), bins.weightsAt(bin)];
      touched.set(bin, { weights, quiet: series.meanPower(weights), mean: series.meanPower() });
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

  const [quietFalls, meanFalls]: Fall[][] = [[], []];
  for (const [bin, { weights, quiet, mean }] of touched) {
    quietFalls.push([bin, quiet, bins.seriesAt(bin).meanPower(weights)]);
    meanFalls.push([bin, mean, bins.seriesAt(bin).meanPower()]);
  }
  return {
    tones: tones.map(({ place, taken }) => ({ place, amplitudes: taken.values.slice() })),
    unit: bins.suspicion.unit,
    noiseDropDb: dropsDb(quietFalls, rate).map((db) => BELIEVED_SHARE * db),
    meanDropDb: dropsDb(meanFalls, rate),
  };
}
