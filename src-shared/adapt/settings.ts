import { UsageError } from '../failures.ts';
import { resolveValues, type ValuesOf } from '../parameters.ts';
import { ADAPT_PARAMETERS } from './parameters.ts';

export type AdaptValues = ValuesOf<typeof ADAPT_PARAMETERS>;

/** Everything that a person can set in Adapt. It is plain JSON. */
export interface AdaptSettings extends AdaptValues {
  /** A recording of the place, or a saved noise profile. With none, the music stays as it is. */
  noise: { $file: string } | null;
}

/** Checked values, with defaults for the missing. Throws a UsageError that names a bad one. */
export function resolveAdaptValues(given: Partial<AdaptValues> = {}): AdaptValues {
  const values = resolveValues(ADAPT_PARAMETERS, given);
  if ((values.musicLevelDba === null) !== (values.noiseLevelDba === null)) {
    throw new UsageError('the music and the noise must both be given a level in dBA, or neither');
  }
  return values;
}

export function resolveAdaptSettings(given: Partial<AdaptSettings> = {}): AdaptSettings {
  const { noise = null } = given;
  if (noise !== null && typeof noise.$file !== 'string') {
    throw new UsageError('noise must name a file, as { "$file": path }');
  }
  return { ...resolveAdaptValues(given), noise: noise && { $file: noise.$file } };
}

/** Peaks that pass full scale by less than this are not worth a word. */
const NOTABLE_EXCESS_DB = 1;

/** The headroom that fits peaks which pass full scale by so much; undefined if none is due. */
export function headroomToSpare(values: AdaptValues, limitedDb: number): number | undefined {
  const { max } = ADAPT_PARAMETERS.headroomDb;
  if (limitedDb < NOTABLE_EXCESS_DB || values.headroomDb >= max) return undefined;
  return Math.min(max, Math.ceil(values.headroomDb + limitedDb));
}
