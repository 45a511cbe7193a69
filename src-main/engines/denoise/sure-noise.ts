import { dbToPower, powerToDb } from '../../dsp/decibels.ts';
import type { Estimate } from './analysis.ts';
import { fineScale } from './scales.ts';

/** An estimate is sure of this much less noise for each unit of caution, beside its doubt. */
const CAUTION_DB = 2;
/** Noise further under the sound than this is not worth a second opinion. */
const NOTICED_DB = 40;

/** The power per hertz of the noise that an estimate is sure of; undefined if that is faint. */
export function sureNoise(estimate: Estimate, rate: number): Float32Array | undefined {
  const { bands } = fineScale(rate);
  const wholeDb = (power: Float32Array): number => powerToDb(bands.total(power));
  const sure = estimate.noiseDb.map((db, band) =>
    dbToPower(db - estimate.doubtDb[band] - CAUTION_DB * Math.max(0, estimate.caution[band])),
  );
  return wholeDb(sure) > wholeDb(estimate.signal) - NOTICED_DB ? sure : undefined;
}
