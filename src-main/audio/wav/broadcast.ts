// What makes a WAV result a Broadcast Wave file.
import { extname } from 'node:path';
import type { OutputOptions } from '../output-options.ts';
import type { Tags } from '../tagging/tag-set.ts';
import { parseBextTags, withBextTags } from './bext.ts';

/** A `.bwf` name asks for it too, unless the sound and its `bext` are only being copied. */
export function wantsBroadcast(
  path: string,
  { bwf, like, keepsLoudness }: Partial<OutputOptions>,
): boolean {
  const isCopy = keepsLoudness && like?.metadata.chunks.some(({ id }) => id === 'bext');
  return bwf ?? (extname(path).toLowerCase() === '.bwf' && !isCopy);
}

/** A `bext` chunk in which a description, an originator, a date and a time are not left empty. */
export function withOrigin(data: Buffer, title = ''): Buffer {
  const now = new Date();
  const local = new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString();
  const usual: Tags = {
    description: title,
    originator: 'Stillroom',
    origination_date: local.slice(0, 10),
    origination_time: local.slice(11, 19),
  };
  const stated = parseBextTags(data);
  // The time of one day is not that of another.
  if (stated.origination_date) usual.origination_time = '00:00:00';
  const missing = Object.entries(usual).filter(([name]) => !stated[name]);
  return withBextTags(data, Object.fromEntries(missing));
}
