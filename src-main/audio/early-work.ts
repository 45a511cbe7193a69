import type { Job } from '../../src-shared/job.ts';

/** Early work holds a thread while it waits for its input, so only one is begun at a time. */
let isOneEarly = false;

/** Work that is done once, and may begin before the job that wants it is known. */
export class EarlyWork {
  readonly #work: (job: Job) => Promise<void>;
  readonly #stop = new AbortController();
  #job: Job = {};
  #done: Promise<void> | undefined;

  constructor(work: (job: Job) => Promise<void>) {
    this.#work = work;
  }

  /** A failure is kept for `finish`. */
  begin(): void {
    if (isOneEarly) return;
    isOneEarly = true;
    void this.#started()
      .catch(() => {})
      .finally(() => (isOneEarly = false));
  }

  async finish(job: Job): Promise<void> {
    job.signal?.throwIfAborted();
    const cancel = (): void => this.#stop.abort(job.signal?.reason);
    job.signal?.addEventListener('abort', cancel);
    this.#job = job;
    try {
      await this.#started();
    } finally {
      job.signal?.removeEventListener('abort', cancel);
    }
  }

  /** Settles once it has stopped. */
  async stop(): Promise<void> {
    this.#stop.abort();
    await this.#done?.catch(() => {});
  }

  #started(): Promise<void> {
    const onProgress = (fraction: number): void => this.#job.onProgress?.(fraction);
    return (this.#done ??= this.#work({ signal: this.#stop.signal, onProgress }));
  }
}
