import { FileError } from '../../../src-shared/failures.ts';
import type { Job } from '../../../src-shared/job.ts';
import { sideBySide } from '../../runtime/side-by-side.ts';
import type { LentFile } from './messages.ts';
import { inputArgs, lentInput } from './probe-stream.ts';
import { FFMPEG_THREADS, firstError, runFfmpeg } from './run-ffmpeg.ts';

/** Decoding from a place in an MP3 file gives the samples that it would from the start, after this. */
const SETTLING_SECONDS = 1;
const LEAST_PART_SECONDS = 30;

/** `from` and `length` are in seconds. */
async function peakOfPart(
  input: LentFile,
  from: number,
  length: number,
  job: Job,
): Promise<number> {
  const { shownPath } = input;
  const sink: LentFile = { name: 'samples', shownPath, use: 'written', findsPeak: true };
  const source =
    from > 0
      ? ['-ss', from - SETTLING_SECONDS, ...inputArgs(input), '-ss', SETTLING_SECONDS]
      : inputArgs(input);
  const args = [
    ...[...source, ...(length < Infinity ? ['-t', length] : [])].map(String),
    ...['-map', '0:a:0', '-flush_packets', '0', '-f', 'f32le', sink.name],
  ];
  const result = await runFfmpeg({ program: 'ffmpeg', args, files: [input, sink] }, job);
  if (result.outcome === 'done') return result.peak;
  throw new FileError(shownPath, `could not be read back: ${firstError(result)}`);
}

/**
 * The largest magnitude among a coded file's samples, decoded as floats; 1 is full scale. If it is an
 * MP3 file, give its length, and its parts are decoded side by side.
 */
export async function decodedPeak(
  path: string,
  shownPath: string,
  job: Job,
  mp3Seconds = 0,
): Promise<number> {
  const input = lentInput(path, shownPath);
  const count = Math.max(1, Math.min(FFMPEG_THREADS, Math.floor(mp3Seconds / LEAST_PART_SECONDS)));
  const each = Math.floor(mp3Seconds / count);
  const peaks = await sideBySide([...Array(count).keys()], count, job, (part, own) =>
    peakOfPart(input, part * each, part + 1 < count ? each + SETTLING_SECONDS : Infinity, own),
  );
  return Math.max(...peaks);
}
