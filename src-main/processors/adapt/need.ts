// Johnston's model takes brighter music for a better masker in every band, and treble costs little
// of the budget. Left to it, the filter would lift the treble far more than the noise there asks.
import { JUDGED_BANDS } from '../../hearing/johnston.ts';
import type { Scene } from './scene.ts';

/** From about 2.7 kHz. Lower bands cost the budget enough to keep them in check. */
const FIRST_TREBLE_BAND = 15;
/** A band is also lifted by its neighbours' patterns. */
const OWN_SHARE = 0.6;

/** The highest gain that the exposed noise in each band calls for, as [frame][band]. */
export function neededGains({ noiseDb, thresholdDb }: Scene): Float32Array {
  return thresholdDb.map((db, cell) =>
    cell % JUDGED_BANDS < FIRST_TREBLE_BAND
      ? Infinity
      : OWN_SHARE * Math.max(0, noiseDb[cell] - db),
  );
}

/** Lowers in place the gains that are over their need. */
export function holdToNeed(gainsDb: Float32Array, neededDb: Float32Array): Float32Array {
  for (let cell = 0; cell < gainsDb.length; cell++) {
    if (gainsDb[cell] > neededDb[cell]) gainsDb[cell] = neededDb[cell];
  }
  return gainsDb;
}
