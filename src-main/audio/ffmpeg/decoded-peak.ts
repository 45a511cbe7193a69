import { FileError } from '../../../src-shared/failures.ts';
import type { Job } from '../../../src-shared/job.ts';
import type { LentFile } from './messages.ts';
import { inputArgs, lentInput } from './probe-stream.ts';
import { firstError, runFfmpeg } from './run-ffmpeg.ts';

/** The largest magnitude among a coded file's samples, decoded as floats; 1 is full scale. */
export async function decodedPeak(path: string, shownPath: string, job: Job): Promise<number> {
  const input = lentInput(path, shownPath);
  const sink: LentFile = { name: 'samples', shownPath, use: 'written', findsPeak: true };
  const args = [...inputArgs(input), '-map', '0:a:0', '-flush_packets', '0', '-f', 'f32le'];
  const result = await runFfmpeg(
    { program: 'ffmpeg', args: [...args, sink.name], files: [input, sink] },
    job,
  );
  if (result.outcome === 'done') return result.peak;
  throw new FileError(shownPath, `could not be read back: ${firstError(result)}`);
}
