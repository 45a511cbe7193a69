import type { AudioInfo } from '../../src-shared/audio-info.ts';
import type { PcmFile } from './pcm-file.ts';
import type { TagSet } from './tagging/tag-set.ts';
import type { Chunk } from './wav/container.ts';

/** What a result inherits from a file, beyond its AudioInfo. */
export interface Metadata {
  /** Empty unless the file is of the WAV family. */
  chunks: Chunk[];
  tags: TagSet;
}

/** How the decoded sound of a video lies against its picture. */
export interface PictureSync {
  /** The time stamp, on the video's clock, of the sound's first frame. */
  originSeconds: number;
  /** How long a second of its samples lasts on the picture's clock; 1 unless they drift apart. */
  pace: number;
  /** How much later than its place at that pace the last sound is stamped. */
  slipSeconds: number;
}

/** A sound file that is ready to be read, by `openPcm(file.pcm)` on any thread. */
export interface AudioFile {
  readonly path: string;
  readonly info: AudioInfo;
  readonly pcm: PcmFile;
  /** What the user should know, such as that the file was cut short. Each names the file. */
  readonly warnings: string[];
  readonly metadata: Metadata;
  /** Only if it is a video. `stamp` is its `fileStamp` when the sound was read. */
  readonly picture?: PictureSync & { stamp?: string };
  /** Removes the decoded copy, if one was needed. */
  close(): Promise<void>;
}
