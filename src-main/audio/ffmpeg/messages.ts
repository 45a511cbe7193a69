import type { ByteRange } from '../byte-ranges.ts';
import type { Unwritten } from '../unwritten.ts';
import type { FrameLog } from './frame-log.ts';

/** A file on disk, lent to FFmpeg under a name in its own file system. It can reach no other. */
export interface LentFile {
  name: string;
  /** With none, what is written is counted and thrown away. */
  path?: string;
  /** The user's name for it, for messages. */
  shownPath: string;
  /** A file that is written must already exist. */
  use: 'read' | 'written';
  /** The parts that FFmpeg sees as all of it. One that is written has one, which may grow. */
  ranges?: ByteRange[];
  /** Of a file that is read while it is being filled. */
  unwritten?: Unwritten;
  /** Bytes that FFmpeg sees in place of the first of a file that is read. */
  head?: Uint8Array;
  /** Whether what is written is bare 32-bit floats, whose peak is wanted. */
  findsPeak?: boolean;
}

export interface FfmpegRequest {
  program: 'ffmpeg' | 'ffprobe';
  args: string[];
  /** Progress is the share of the first that has been read. */
  files: LentFile[];
  /** Small inputs, by name. */
  given?: Record<string, Uint8Array>;
  /** The names of small outputs to send back. */
  wanted?: string[];
  /** Whether its filters end with `LOG_FRAMES`, whose log is wanted. */
  logsFrames?: boolean;
}

export interface FfmpegResult {
  /** `crashed` means that the WebAssembly stopped short; `failed`, that FFmpeg gave up. */
  outcome: 'done' | 'failed' | 'crashed';
  /** The first lines that it logged as errors. */
  errors: string[];
  returned: Record<string, Uint8Array | undefined>;
  /** The size of each lent file at the end, in the order of `files`. */
  sizes: number[];
  /** The largest magnitude written to a file with `findsPeak`. */
  peak: number;
  frameLog?: FrameLog;
  /** The first failure of the system, such as a full disk. */
  diskFailure?: { file: LentFile; code: string; message: string };
}
