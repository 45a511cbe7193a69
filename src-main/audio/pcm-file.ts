import type { SoundShape } from '../dsp/sound.ts';
import type { Unwritten } from './unwritten.ts';

export type PcmEncoding = 'u8' | 's16' | 's24' | 's32' | 'f32' | 'f64' | 'alaw' | 'ulaw';

/**
 * Where a file keeps its interleaved samples. It is plain data, so any thread can be handed it and
 * read or write its own stretch of the file.
 */
export interface PcmFile extends SoundShape {
  readonly path: string;
  /** The byte at which frame 0 starts. */
  readonly dataOffset: number;
  readonly encoding: PcmEncoding;
  readonly bigEndian: boolean;
  /** The user's name for the file, for messages, where `path` is a temporary one. */
  readonly shownPath?: string;
  /** The `fileStamp` of a user's file when its header was read. Reading fails once it differs. */
  readonly stamp?: string;
  /** Chooses the dither's sequence when the file is written. */
  readonly ditherSeed?: number;
  /** Its writers keep this up to date, for an encoder that follows them. */
  readonly unwritten?: Unwritten;
}

export const SAMPLE_BYTES: Readonly<Record<PcmEncoding, number>> = {
  u8: 1,
  s16: 2,
  s24: 3,
  s32: 4,
  f32: 4,
  f64: 8,
  alaw: 1,
  ulaw: 1,
};

export function bytesPerFrame(pcm: Pick<PcmFile, 'channels' | 'encoding'>): number {
  return pcm.channels * SAMPLE_BYTES[pcm.encoding];
}

/** A float encoding holds samples beyond full scale; the others clip them. */
export function isFloat(encoding: PcmEncoding): boolean {
  return encoding === 'f32' || encoding === 'f64';
}
