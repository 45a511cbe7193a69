import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import type { Job } from '../../src-shared/job.ts';
import { freeDeadBuffers } from './dead-buffers.ts';
import { sideBySide } from './side-by-side.ts';
import { serveThread } from './serve-thread.ts';
import type { Task, TaskAddress } from './task.ts';
import { Thread } from './thread.ts';

/** Each thread holds its own models and tiles, and beyond this many the disk sets the pace. */
const MOST_THREADS = 6;
/** By then the threads have started, which cannot use their compiled code once V8's flags differ. */
const SETTLED_MS = 2000;

interface TaskRequest {
  address: TaskAddress;
  input: unknown;
}

interface Lane {
  readonly alive: boolean;
  run(task: Task, input: unknown, job: Job): Promise<unknown>;
}

const idle: Lane[] = [];
const waiting: { resolve(lane: Lane): void; reject(error: unknown): void }[] = [];
let lanes = 0;
let starting = 0;
let thisThreadWorks = false;
let isPoolThread = false;

/** How many tasks run at once: $STILLROOM_THREADS, or one for each core. */
export function threadCount(): number {
  const asked = Math.floor(Number(process.env.STILLROOM_THREADS));
  return asked >= 1 ? Math.min(asked, 64) : Math.min(availableParallelism(), MOST_THREADS);
}

async function perform(task: Task, input: unknown, job: Job): Promise<unknown> {
  const work = await task.load();
  freeDeadBuffers();
  return work(input, job);
}

/** Lets this thread take tasks too. It suits a command, which has nothing else to attend to. */
export function workOnThisThread(): void {
  if (thisThreadWorks) return;
  thisThreadWorks = true;
  lanes++;
  idle.push({ alive: true, run: perform });
  // A worker's young generation has a limit. This thread's would grow by 20 MB in any long job.
  setTimeout(() => setFlagsFromString('--semi-space-growth-factor=1'), SETTLED_MS).unref();
}

/** Makes this a thread of the pool, which runs its own tasks in place. */
export function serveTasks(find: (address: TaskAddress) => Promise<Task>): void {
  isPoolThread = true;
  serveThread(async ({ address, input }: TaskRequest, job) =>
    perform(await find(address), input, job),
  );
}

function startLane(): void {
  lanes++;
  starting++;
  const thread = new Thread<TaskRequest>('task-thread');
  const lane: Lane = {
    get alive() {
      return thread.alive;
    },
    run: ({ address }, input, job) => thread.run({ address, input }, job),
  };
  thread
    .ready()
    .finally(() => starting--)
    .then(
      () => giveBack(lane),
      (error) => {
        if (--lanes === 0) for (const waiter of waiting.splice(0)) waiter.reject(error);
      },
    );
}

/** Starts every thread now, for work that is known to be long. */
export function startThreads(): void {
  while (lanes < threadCount()) startLane();
}

function giveBack(lane: Lane): void {
  if (!lane.alive) {
    lanes--;
    if (waiting.length > starting) startLane();
  } else if (waiting.length > 0) {
    waiting.shift()?.resolve(lane);
  } else {
    idle.push(lane);
  }
}

function takeLane(): Promise<Lane> {
  return new Promise((resolve, reject) => {
    waiting.push({ resolve, reject });
    for (const lane of idle.splice(0)) giveBack(lane);
    if (waiting.length > starting && lanes < threadCount()) startLane();
  });
}

/** Runs a task on the first free thread. */
export async function runTask<Input, Result>(
  task: Task<Input, Result>,
  input: NoInfer<Input>,
  job: Job = {},
): Promise<Result> {
  job.signal?.throwIfAborted();
  if (isPoolThread || (thisThreadWorks && threadCount() === 1)) {
    return (await perform(task as Task, input, job)) as Result;
  }
  const lane = await takeLane();
  try {
    job.signal?.throwIfAborted();
    return (await lane.run(task as Task, input, job)) as Result;
  } finally {
    giveBack(lane);
  }
}

/** Runs a task for each input, over all threads, and gives the results in order. */
export function runTasks<Input, Result>(
  task: Task<Input, Result>,
  inputs: readonly NoInfer<Input>[],
  job: Job = {},
  weightOf?: (input: Input) => number,
): Promise<Result[]> {
  const width = isPoolThread ? 1 : threadCount();
  return sideBySide(inputs, width, job, (input, own) => runTask(task, input, own), weightOf);
}
