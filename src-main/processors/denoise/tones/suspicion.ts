import { dbToPower, powerToDb } from '../../../dsp/decibels.ts';
import { withScratch } from '../../../dsp/heap.ts';
import { isNearMains } from '../../../dsp/mains.ts';
import { meanOf } from '../../../dsp/mean.ts';
import { addScaled } from '../../../dsp/mixing.ts';
import type { Guide } from '../policy.ts';
import { densityFactor, fineScale } from '../../../noise/scales.ts';
import type { Suspicion } from './group-bins.ts';
import { TONE_REACH, toneWidth } from './tone-shape.ts';

/** Tones are looked for where the noise stands so far over the mean of the bands so many to each side. */
const PEAK = { overDb: 2, sideBands: 3 };
const [HIGHEST_HZ, HIGHEST_HUM_HZ] = [10_000, 1500];
/** A tone further under the whole sound is not worth following. */
const FAINTEST_DB = 42;
/** A tone is noise if it is no more than this over the noise estimate. */
const OVER_NOISE_DB = 3;
/** A tone goes whole or not at all, so the policy must give at least these odds that it is noise. */
const LEAST_ODDS = 1;

function peaksDb(noiseDb: Float32Array): Float32Array {
  const last = noiseDb.length - 1;
  const overDb = noiseDb.map((db, band) => {
    const [below, above] = [Math.abs(band - PEAK.sideBands), Math.min(last, band + PEAK.sideBands)];
    return db - (noiseDb[below] + noiseDb[above]) / 2;
  });
  return overDb.map((db, band) => Math.max(db, overDb[band - 1] ?? db, overDb[band + 1] ?? db));
}

/** The bins in which the noise of some steps may hold a tone that is loud enough to matter. */
export function suspicionOf(guides: Guide[], rate: number): Suspicion | undefined {
  const [likelyDb, foundDb, odds, meanDb] = (['noiseDb', 'foundDb', 'odds', 'meanDb'] as const).map(
    (part) => {
      const means = new Float32Array(guides[0][part].length);
      for (const guide of guides) addScaled(means, guide[part], 1 / guides.length);
      return means;
    },
  );
  const mayHum = meanOf(guides.map((guide) => guide.mainsOdds)) >= LEAST_ODDS;
  const { stft, bands } = fineScale(rate);
  const binHz = rate / stft.size;
  const toneHz = binHz * toneWidth();
  const leastDb = powerToDb(bands.total(meanDb.map(dbToPower)) / toneHz) - FAINTEST_DB;
  const likely = odds.map((each) => Number(each >= LEAST_ODDS));
  const noiseDb = likely.map((is, band) => (is ? likelyDb : foundDb)[band]);
  // A band that is wider than a tone has thinned it out.
  const mostDb = noiseDb.map(
    (db, band) => db + powerToDb(Math.max(1, bands.widthsHz[band] / toneHz)) + OVER_NOISE_DB,
  );
  const [binNoiseDb, binMostDb, binPeaksDb, binLikely] = withScratch((scratch) => {
    const [mapper, spread] = [bands.mapper(scratch), scratch.floats(stft.bins)];
    return [noiseDb, mostDb, peaksDb(noiseDb), likely].map((values) => {
      mapper.spread(scratch.floats(values), spread);
      return spread.slice();
    });
  });
  const isLikely = (bin: number): boolean => binLikely[bin] > 0.99;
  const end = Math.min(Math.floor(HIGHEST_HZ / binHz), stft.bins - 2 * (TONE_REACH + 1));
  const bins: number[] = [];
  for (let bin = 1; bin < end; bin++) {
    if (binPeaksDb[bin] <= PEAK.overDb || binMostDb[bin] <= leastDb) continue;
    const hz = bin * binHz;
    const hums = mayHum && hz < HIGHEST_HUM_HZ && isNearMains(hz, binHz / 2);
    if (hums || isLikely(bin)) bins.push(bin);
  }
  if (bins.length === 0) return undefined;
  return {
    bins,
    isLikely,
    unit: Math.sqrt(dbToPower(leastDb) / densityFactor(rate, stft.windowPower, 1)),
    noiseAt: (bin) => dbToPower(binNoiseDb[bin] - leastDb),
    mostAt: (bin) => dbToPower(binMostDb[bin] - leastDb),
  };
}
