import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../../src-shared/failures.ts';
import type { Job } from '../../../src-shared/job.ts';
import { packagePath } from '../../dsp/package-root.ts';
import { fileFailure } from '../file-failures.ts';
import type { FfmpegMessage, FfmpegRequest, FfmpegResult } from './messages.ts';

/** Each holds about 100 MB, so there are few, and one that has no work soon ends. */
const MOST_THREADS = Math.min(4, availableParallelism());
const IDLE_MS = 3000;

const idle = new Map<Worker, NodeJS.Timeout>();
const waiting = new Set<() => void>();
let running = 0;

async function takeTurn(signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  while (running >= MOST_THREADS) {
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

function takeThread(): Worker {
  for (const [thread, timer] of idle) {
    clearTimeout(timer);
    idle.delete(thread);
    thread.ref();
    return thread;
  }
  // Node's own flags, such as --input-type, are for the program that uses us.
  return new Worker(packagePath('dist', 'ffmpeg-thread.js'), { execArgv: [] });
}

function rest(thread: Worker): void {
  const end = (): void => {
    idle.delete(thread);
    void thread.terminate();
  };
  idle.set(thread, setTimeout(end, IDLE_MS).unref());
  thread.unref();
}

/** The only way to stop FFmpeg is to end its thread. Its files are closed before this rejects. */
async function runOnThread(request: FfmpegRequest, job: Job): Promise<FfmpegResult> {
  job.signal?.throwIfAborted();
  const thread = takeThread();
  const cancel = (): void => void thread.terminate();
  job.signal?.addEventListener('abort', cancel);
  let problem = 'its thread ended';
  const result = await new Promise<FfmpegResult | undefined>((resolve) => {
    thread.on('message', (message: FfmpegMessage) => {
      if (job.signal?.aborted) return;
      if ('result' in message) resolve(message.result);
      else job.onProgress?.(message.progress);
    });
    thread.on('error', (error) => (problem = messageOf(error)));
    thread.on('exit', () => resolve(undefined));
    thread.postMessage(request);
  });
  job.signal?.removeEventListener('abort', cancel);
  for (const event of ['message', 'error', 'exit']) thread.removeAllListeners(event);
  job.signal?.throwIfAborted();
  if (result) rest(thread);
  return result ?? { outcome: 'crashed', errors: [problem], returned: {}, sizes: [], peak: 0 };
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
