import { FileError } from '../../../src-shared/failures.ts';
import type { Job } from '../../../src-shared/job.ts';
import { sideBySide } from '../../runtime/side-by-side.ts';
import { partStarts, SETTLING_SECONDS } from './decode-parts.ts';
import type { LentFile } from './messages.ts';
import { inputArgs, lentInput } from './probe-stream.ts';
import { firstError, runFfmpeg } from './run-ffmpeg.ts';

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
  const starts = partStarts(mp3Seconds);
  const peaks = await sideBySide(starts, starts.length, job, (from, own, at) =>
    peakOfPart(input, from, (starts[at + 1] ?? Infinity) - from + SETTLING_SECONDS, own),
  );
  return Math.max(...peaks);
}
