// What tells a player how loud a sound is. It is false of any other sound.
import { framesOf } from './id3-frames.ts';
import type { TagSet } from './tag-set.ts';

/** ReplayGain, Opus's gains and iTunes' Sound Check. */
export const isOfLoudness = (name: string): boolean =>
  /^(replaygain_\w+|r128_\w+_gain|(comment:)?itunnorm)(-eng)?$/i.test(name);

/** ID3's own ways to say it, which have no field. */
export const LOUDNESS_FRAMES = ['RVA2', 'RVAD', 'RGAD'];

export function statesLoudness({ fields, kind, stored }: TagSet): boolean {
  const frames = kind === 'id3' && stored ? framesOf(stored) : [];
  return (
    Object.keys(fields).some(isOfLoudness) || frames.some(({ id }) => LOUDNESS_FRAMES.includes(id))
  );
}
