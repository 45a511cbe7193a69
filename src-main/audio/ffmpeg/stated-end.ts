import type { Job } from '../../../src-shared/job.ts';
import { bytesPerFrame } from '../pcm-file.ts';
import { rawFormat } from './decode-stream.ts';
import type { LentFile } from './messages.ts';
import { inputArgs, type ProbedStream } from './probe-stream.ts';
import { runFfmpeg } from './run-ffmpeg.ts';

/**
 * Whether the sound goes on for as long as its header says, from its last seconds alone. It does
 * not ask ffprobe, which would keep the flags for every later file.
 */
export async function reachesStatedEnd(
  input: LentFile,
  { info: { frames, rate, channels }, encoding }: ProbedStream,
  { signal }: Job,
): Promise<boolean> {
  const seconds = Math.max(0, Math.floor(frames / rate) - 1);
  const counted: LentFile = { name: 'samples', shownPath: input.shownPath, use: 'written' };
  const args = [
    ...['-ss', String(seconds), ...inputArgs(input), '-map', '0:a:0'],
    ...['-f', rawFormat(encoding), counted.name],
  ];
  const request = { program: 'ffmpeg' as const, args, files: [input, counted], wanted: [] };
  const { sizes } = await runFfmpeg(request, { signal });
  return sizes[1] === (frames - seconds * rate) * bytesPerFrame({ channels, encoding });
}
