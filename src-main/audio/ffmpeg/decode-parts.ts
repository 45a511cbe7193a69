// Soon after a seek, FLAC and MP3 decode to the very samples that they would from the start.
// So a long file's parts are decoded side by side, each to its own place.
import type { Job } from '../../../src-shared/job.ts';
import { sideBySide } from '../../runtime/side-by-side.ts';
import { emptyLog, type Places } from './frame-log.ts';
import type { FfmpegResult } from './messages.ts';
import type { ProbedStream } from './probe-stream.ts';
import { FFMPEG_THREADS } from './run-ffmpeg.ts';

/** At 8 kbit/s, an MP3 frame's bits may lie two seconds before it. */
export const SETTLING_SECONDS = 3;
const LEAST_PART_SECONDS = 30;

export interface Part {
  /** The second and the frame at which it starts. */
  seconds: number;
  from: number;
  /** FFmpeg's filter that keeps only this part, if the file's time stamps are copied. */
  trim: string;
  isLast: boolean;
}

/** The whole seconds at which the parts of a sound start. */
export function partStarts(seconds: number): number[] {
  const count = Math.max(1, Math.min(FFMPEG_THREADS, Math.floor(seconds / LEAST_PART_SECONDS)));
  return Array.from({ length: count }, (_, part) => Math.floor((part * seconds) / count));
}

/** Of a result that met no damage, no jump in time and no change of shape. */
function onlyRunOf({ outcome, errors, frameLog, sizes }: FfmpegResult, frameBytes: number) {
  if (outcome !== 'done' || errors.length > 0 || frameLog?.stretches.length !== 1) return undefined;
  const [frames, [{ rate, layoutName }]] = [sizes[1] / frameBytes, frameLog.stretches];
  // The log also has the end of the stream.
  const runs = frameLog.runs.filter(({ from }) => from < frames);
  if (runs.length === 1) return { stamp: runs[0].stamp, frames, shape: `${rate} ${layoutName}` };
}

/**
 * What decoding the whole would give. Undefined if the stream is short or of another kind, or if its
 * parts are not whole and end to end: only one pass can say what is wrong with it.
 */
export async function decodeInParts(
  { info: { container, rate, frames }, startSeconds }: ProbedStream,
  frameBytes: number,
  decode: (part: Part, job: Job) => Promise<FfmpegResult>,
  job: Job,
): Promise<FfmpegResult | undefined> {
  const starts = partStarts(frames / rate);
  if (starts.length < 2 || !['flac', 'mp3'].includes(container)) return undefined;
  const stamps = starts.map((seconds) => Math.round((startSeconds + seconds) * rate));
  const results = await sideBySide(
    starts,
    starts.length,
    { signal: job.signal },
    (seconds, { signal }, at) => {
      const isLast = at + 1 === starts.length;
      const limits = [at > 0 && `start_pts=${stamps[at]}`, !isLast && `end_pts=${stamps[at + 1]}`];
      const trim = `atrim=${limits.filter(Boolean).join(':')}`;
      // A later part may read through the file to find its place, so the first tells the progress.
      const onProgress = (read: number): void =>
        job.onProgress?.(Math.min(1, read * starts.length));
      const part = { seconds, from: seconds * rate, trim, isLast };
      return decode(part, { signal, ...(at === 0 && { onProgress }) });
    },
  );
  const runs = results.map((result) => onlyRunOf(result, frameBytes));
  let stamp = stamps[0];
  for (const [at, run] of runs.entries()) {
    if (run?.stamp !== stamp || stamp !== stamps[at] || run.shape !== runs[0]?.shape) return;
    stamp += run.frames;
  }
  const [last, whole] = [results[results.length - 1], { from: 0, frames: stamp - stamps[0] }];
  const places: Places = { bytes: [], frames: [] };
  for (const [at, { frameLog = emptyLog() }] of results.entries()) {
    frameLog.places.bytes.forEach((byte, block) => {
      // The block at a seam is in both parts.
      if (byte === places.bytes.at(-1)) return;
      places.bytes.push(byte);
      places.frames.push(stamps[at] - stamps[0] + frameLog.places.frames[block]);
    });
  }
  return {
    ...last,
    sizes: [last.sizes[0], results.reduce((bytes, { sizes }) => bytes + sizes[1], 0)],
    frameLog: last.frameLog && { ...last.frameLog, places, runs: [{ ...whole, stamp: stamps[0] }] },
  };
}
