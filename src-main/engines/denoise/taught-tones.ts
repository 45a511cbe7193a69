// The detail network learns to spare a narrow peak in the noise, since the controller may have taken
// a note for it. A peak in a learned profile is no mistake, so it is not left to the network.
import { powerToDb } from '../../dsp/decibels.ts';
import type { DetailInput } from './detail-gains.ts';

/** A tone stands this far over the bands so many to each side, which lie outside its main lobe. */
const TONE = { overDb: 10, sideBands: 3 };
/** Sound that leads the tone by less than the first is the tone alone; past the second, no cap holds. */
const [SHUT_DB, OPEN_DB] = [1, 4];

/** Caps the gains at a profile's tones, wherever neither the frame nor its surroundings hold more. */
export function capTaughtTones(
  { power, noiseDb, doubtDb, meanDb }: DetailInput,
  bands: number,
  gains: Float32Array,
): void {
  const { overDb, sideBands } = TONE;
  for (let row = 0; row < gains.length; row += bands) {
    for (let cell = row + sideBands; cell < row + bands - sideBands; cell++) {
      const sideDb = Math.max(noiseDb[cell - sideBands], noiseDb[cell + sideBands]);
      if (doubtDb[cell] > 0 || noiseDb[cell] < sideDb + overDb) continue;
      const leadDb = Math.max(powerToDb(power[cell]), meanDb[cell]) - noiseDb[cell];
      gains[cell] = Math.min(gains[cell], (leadDb - SHUT_DB) / (OPEN_DB - SHUT_DB));
    }
  }
}
