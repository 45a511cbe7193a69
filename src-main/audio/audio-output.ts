import type { Job } from '../../src-shared/job.ts';
import type { Levels } from '../../src-shared/studio/level-messages.ts';
import type { AudioFile } from './audio-file.ts';
import type { PcmFile } from './pcm-file.ts';

export interface AudioOutput {
  /** Where to put the samples, with `openPcmWriter`. Write every frame, once. */
  readonly pcm: PcmFile;
  /** The highest sample that the file takes unharmed: 1 is full scale, and a float file has none. */
  readonly ceiling: number;
  /** Whether `encode` has work to do. */
  readonly isCoded: boolean;
  /** What could not be kept. Each names the file. Complete after `encode`. */
  readonly warnings: string[];
  /** Lets the encoder follow the writers, unless another does so. `encode` is still to be called. */
  encodeAhead?(): void;
  /** Brings the samples into the file's format, once. Close every writer first. */
  encode(job?: Job): Promise<void>;
  /** Only for a lossy format, whose samples are not those that it was given. Call `encode` first. */
  readonly lossy?: {
    /** The largest magnitude as decoded. It needs no room on disk. */
    peak(job: Job): Promise<number>;
    open(job: Job): Promise<AudioFile>;
  };
  /** Only for a file that states its levels. Call it once they are measured. */
  stateLevels?(levels: Levels): void;
  /** Only for a video: copies the picture and puts the sound beside it, once. It may add warnings. */
  assemble?(job?: Job): Promise<void>;
  /** Encodes if need be, and makes the file appear, whole. If it fails, nothing is left. */
  commit(job?: Job): Promise<void>;
  /** Removes all trace. It does nothing after `commit`, so it suits a `finally`. */
  discard(): Promise<void>;
}
