import { availableParallelism } from 'node:os';
import { messageOf } from '../../../src-shared/failures.ts';
import type { Job } from '../../../src-shared/job.ts';
import { Thread } from '../../runtime/thread.ts';
import { fileFailure } from '../file-failures.ts';
import type { FfmpegRequest, FfmpegResult } from './messages.ts';

/**
 * Each holds about 100 MB, so there are few, and one that has no work soon ends. One may be waiting
 * for a rendering, so there are at least two.
 */
export const FFMPEG_THREADS = Math.max(2, Math.min(4, availableParallelism()));
const IDLE_MS = 3000;

type FfmpegThread = Thread<FfmpegRequest, FfmpegResult>;

const idle = new Map<FfmpegThread, NodeJS.Timeout>();
const waiting = new Set<() => void>();
let running = 0;

async function takeTurn(signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  while (running >= FFMPEG_THREADS) {
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        waiting.delete(wake);
        signal?.removeEventListener('abort', wake);
        resolve();
      };
      waiting.add(wake);
      signal?.addEventListener('abort', wake);
    });
    signal?.throwIfAborted();
  }
  running++;
}

function takeThread(): FfmpegThread {
  for (const [thread, timer] of idle) {
    clearTimeout(timer);
    idle.delete(thread);
    return thread;
  }
  return new Thread('ffmpeg-thread');
}

function rest(thread: FfmpegThread): void {
  const end = (): void => {
    idle.delete(thread);
    void thread.end();
  };
  idle.set(thread, setTimeout(end, IDLE_MS).unref());
}

/** The only way to stop FFmpeg is to end its thread. Its files are closed before this rejects. */
async function runOnThread(request: FfmpegRequest, job: Job): Promise<FfmpegResult> {
  job.signal?.throwIfAborted();
  const thread = takeThread();
  const cancel = (): void => void thread.end();
  job.signal?.addEventListener('abort', cancel);
  try {
    const result = await thread.run(request, job);
    rest(thread);
    return result;
  } catch (error) {
    await thread.end();
    job.signal?.throwIfAborted();
    return { outcome: 'crashed', errors: [messageOf(error)], returned: {}, sizes: [], peak: 0 };
  } finally {
    job.signal?.removeEventListener('abort', cancel);
  }
}

/** Runs FFmpeg on a thread of its own. Throws only if cancelled, or if a lent file fails. */
export async function runFfmpeg(request: FfmpegRequest, job: Job = {}): Promise<FfmpegResult> {
  await takeTurn(job.signal);
  try {
    const result = await runOnThread(request, job);
    if (!result.diskFailure) return result;
    const { file, code, message } = result.diskFailure;
    throw fileFailure(file.shownPath, file.use, Object.assign(new Error(message), { code }));
  } finally {
    running--;
    for (const wake of [...waiting]) wake();
  }
}

/** FFmpeg's first complaint, without the address and file name that it starts with. */
export function firstError({ errors }: FfmpegResult): string {
  return (errors[0] ?? 'no reason given').replace(/^(\[[^\]]*\] *)+|^input[.\w]*: /, '').trim();
}
