import { NO_NOISE } from '../../../src-shared/denoise/outcome.ts';
import { dbToPower } from '../../dsp/decibels.ts';
import type { TriangularBands } from '../../dsp/triangular-bands.ts';
import { aWeight } from '../../hearing/johnston.ts';

/** Noise this far under the sound is beneath notice. */
const NEGLIGIBLE_DB = 60;
/** The spread of the noise's level between windows beyond which it is not steady. */
const CHANGING_DB = 3;
/** How far a band must stand over those around it to be a tone. */
const TONE_DB = 9;
/** A kind of noise is named if it is at least this share of what is heard. */
const NAMED_SHARE = 0.25;

function kindAt(band: number, hz: number, densityDb: number[]): string {
  const around = densityDb.slice(Math.max(0, band - 4), band + 5).sort((a, b) => a - b);
  const isTone = hz > 40 && densityDb[band] - around[around.length >> 2] > TONE_DB;
  if (isTone && densityDb[band] >= around[around.length - 3]) return hz < 1000 ? 'hum' : 'whine';
  if (hz < 150) return 'rumble';
  return hz < 2000 ? 'background noise' : 'hiss';
}

/** Noise in a user's words. `spreadDb` is the standard deviation of its level over time. */
export function describeNoise(
  densityDb: number[],
  bands: TriangularBands,
  underSignalDb: number,
  spreadDb: number,
): string {
  if (!(underSignalDb < NEGLIGIBLE_DB)) return NO_NOISE;
  const heard = new Map<string, number>();
  let total = 0;
  densityDb.forEach((db, band) => {
    const hz = bands.centresHz[band];
    // Half the A-weighting, since denoising is judged at a loud level, where rumble counts more.
    const weight = dbToPower(db) * bands.widthsHz[band] * Math.sqrt(aWeight(hz));
    const kind = kindAt(band, hz, densityDb);
    heard.set(kind, (heard.get(kind) ?? 0) + weight);
    total += weight;
  });
  const kinds = [...heard]
    .sort((a, b) => b[1] - a[1])
    .filter(([, weight], rank) => rank === 0 || (rank === 1 && weight > NAMED_SHARE * total));
  const names = kinds.map(([kind]) => kind).join(' and ');
  return `${spreadDb > CHANGING_DB ? 'changing' : 'steady'} ${names}`;
}
