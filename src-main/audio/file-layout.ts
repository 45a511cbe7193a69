import { basename } from 'node:path';
import {
  assumedConvention,
  canBeAmbisonic,
  type Convention,
} from '../../src-shared/ambisonics/conventions.ts';
import { type ChannelLayout, speakersOf } from '../../src-shared/channel-layout.ts';
import type { AudioFile } from './audio-file.ts';
import { trackNames } from './wav/ambisonic-mark.ts';

/** A recorder names its tracks after microphones; a sound field's first is W, or harmonic 0. */
function namesMicrophones({ metadata }: AudioFile): boolean {
  const [first] = trackNames(metadata.chunks);
  return Boolean(first) && !/^W$|ACN|AMBI/.test(first);
}

/** Having 4 or 9 channels is no sign: recorders write as many separate microphones to one file. */
function guessedConvention(file: AudioFile): Convention | undefined {
  const { path, info } = file;
  if (!canBeAmbisonic(info.channels, 'ambix')) return undefined;
  const name = basename(path);
  if (assumedConvention(name, info.channels) === 'fuma') return 'fuma';
  const named = /ambi(x|sonic)|(^|[^a-z])[fh]oa([^a-z]|$)/i.test(name);
  return named || (info.channels >= 16 && !info.channelMask && !namesMicrophones(file))
    ? 'ambix'
    : undefined;
}

/** What a file's channels are: what it states, or else what its name and its size suggest. */
export function layoutOfFile(file: AudioFile): ChannelLayout | undefined {
  const { info } = file;
  if (info.channels <= 2) return undefined;
  const convention = info.ambisonics ?? guessedConvention(file);
  if (convention) return { kind: 'ambisonics', convention };
  const mask = info.channelMask ?? 0;
  return speakersOf(mask).length > 0 ? { kind: 'speakers', mask } : { kind: 'tracks' };
}
