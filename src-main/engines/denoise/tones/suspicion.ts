import type { DenoiseSettings } from '../../../../src-shared/denoise/settings.ts';
import { dbToPower, powerToDb, SILENCE_DB } from '../../../dsp/decibels.ts';
import { withScratch } from '../../../dsp/heap.ts';
import { type DenoiseAnalysis, type Estimate, estimateOf, isSpeech } from '../analysis.ts';
import { guidance } from '../guidance.ts';
import { OwnFloor } from '../own-floor.ts';
import { densityFactor, fineScale } from '../scales.ts';
import { TONE_REACH, toneWidth } from './tone-shape.ts';

/** Tones are looked for where the noise stands so far over the mean of the bands so many to each side. */
const PEAK = { overDb: 2, sideBands: 3 };
const HIGHEST_HZ = 10_000;
/** A tone further under the whole sound is not worth following. */
const FAINTEST_DB = 42;
/** A tone is noise if it is no more than this over the noise estimate. */
const OVER_NOISE_DB = 3;
/** With more caution than this, a peak in the estimate may be a drone in the music. */
const MOST_CAUTION = 1;
/** Where the noise is more likely than this to be a good recording's own floor, no tone is followed. */
const MOST_FAINTNESS = 0.5;

/** What an estimate says of a group's tones. Powers are those of one channel's bins, over `unit` squared. */
export interface Suspicion {
  /** Rising. */
  bins: number[];
  /** The least amplitude of a tone, on the scale of the spectra. */
  unit: number;
  /** For each fine band, how much more noise is suspected than the estimate has. */
  missedDb: Float32Array;
  noiseAt(bin: number): number;
  /** The most that a tone may put in a bin and be taken for noise. */
  mostAt(bin: number): number;
  /** The same, if only the estimate is believed. */
  agreedAt(bin: number): number;
}

function peaksDb(noiseDb: Float32Array): Float32Array {
  const last = noiseDb.length - 1;
  const overDb = noiseDb.map((db, band) => {
    const [below, above] = [Math.abs(band - PEAK.sideBands), Math.min(last, band + PEAK.sideBands)];
    return db - (noiseDb[below] + noiseDb[above]) / 2;
  });
  return overDb.map((db, band) => Math.max(db, overDb[band - 1] ?? db, overDb[band + 1] ?? db));
}

/** The bins in which a noise may hold a tone that is loud enough to matter. */
function suspectBins(
  { noiseDb, caution, signal }: Estimate,
  missedDb: Float32Array,
  rate: number,
): Suspicion | undefined {
  const { stft, bands } = fineScale(rate);
  const binHz = rate / stft.size;
  const toneHz = binHz * toneWidth();
  const sound = bands.total(signal);
  if (!(sound > 0)) return undefined;
  const leastDb = powerToDb(sound / toneHz) - FAINTEST_DB;
  const mostDb = noiseDb.map((db, band) => {
    // A band that is wider than a tone has thinned it out.
    const thinnedDb = powerToDb(Math.max(1, bands.widthsHz[band] / toneHz));
    return caution[band] > MOST_CAUTION ? SILENCE_DB : db + thinnedDb + OVER_NOISE_DB;
  });
  const [binNoiseDb, binMostDb, binMissedDb, binPeaksDb] = withScratch((scratch) => {
    const [mapper, spread] = [bands.mapper(scratch), scratch.floats(stft.bins)];
    return [noiseDb, mostDb, missedDb, peaksDb(noiseDb)].map((values) => {
      mapper.spread(scratch.floats(values), spread);
      return spread.slice();
    });
  });
  const end = Math.min(Math.floor(HIGHEST_HZ / binHz), stft.bins - 2 * (TONE_REACH + 1));
  const bins: number[] = [];
  for (let bin = 1; bin < end; bin++) {
    if (binPeaksDb[bin] > PEAK.overDb && binMostDb[bin] > leastDb) bins.push(bin);
  }
  if (bins.length === 0) return undefined;
  return {
    bins,
    unit: Math.sqrt(dbToPower(leastDb) / densityFactor(rate, stft.windowPower, 1)),
    missedDb,
    noiseAt: (bin) => dbToPower(binNoiseDb[bin] - leastDb),
    mostAt: (bin) => dbToPower(binMostDb[bin] - leastDb),
    agreedAt: (bin) => dbToPower(binMostDb[bin] - binMissedDb[bin] - leastDb),
  };
}

/** What each window's estimate says of a group's tones, under the user's settings. */
export function suspicions(
  analysis: DenoiseAnalysis,
  group: number,
  settings: DenoiseSettings,
): (window: number) => Suspicion | undefined {
  const [estimateAt, ownFloor] = [guidance(analysis, group, settings), OwnFloor.at(analysis.rate)];
  return (window) => {
    const [found, guide] = [estimateOf(analysis, window, group), estimateAt(window)];
    // The controller often takes a whine for a note. But under speech alone what never stops is noise,
    // and under music the user can say so.
    const looksBeyond = !settings.profile && (isSpeech(found) || settings.caution === 0);
    const missedDb = found.floor.map((power, band) =>
      looksBeyond ? Math.max(0, powerToDb(power) - found.noiseDb[band]) : 0,
    );
    const estimate = { ...guide, noiseDb: guide.noiseDb.map((db, band) => db + missedDb[band]) };
    const sparing = settings.profile ? 0 : (ownFloor.faintness(estimate) * settings.caution) / 100;
    return sparing > MOST_FAINTNESS ? undefined : suspectBins(estimate, missedDb, analysis.rate);
  };
}
