import { basename, dirname, join } from 'node:path';
import { messageOf, UsageError } from '../../../src-shared/failures.ts';
import { distinctFileNames } from '../../../src-shared/file-names.ts';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import { checked } from '../../../src-shared/studio/checked.ts';
import type { BatchItem, BatchRequest } from '../../../src-shared/studio/export-messages.ts';
import { filesIn } from '../../../src-shared/studio/file-refs.ts';
import type { OpenOutcome } from '../../../src-shared/studio/project-messages.ts';
import { newId } from '../../../src-shared/studio/project.ts';
import { outputExtension } from '../../audio/output-format.ts';
import { processFile } from '../../engines/pipeline/process-file.ts';
import { recipePlan } from '../../engines/plans/sound-plan.ts';
import { typedPath } from '../folders.ts';
import { isCancellation } from '../jobs.ts';
import { stemOf } from '../project/new-tracks.ts';
import { audioFilesOf } from '../project/opening.ts';
import { prepareStep } from '../sounds/prepare-step.ts';
import { Throttle } from '../throttle.ts';
import type { Workspace } from '../workspace.ts';
import { batchSchema, type CheckedBatch } from './export-request.ts';
import { inAppWords } from './in-app-words.ts';

const REPORT_MS = 100;

interface Entry {
  item: BatchItem;
  request: CheckedBatch;
  protect: string[];
  stop: AbortController;
}

const isUnfinished = ({ item }: Entry): boolean =>
  item.state === 'waiting' || item.state === 'running';

/** Runs chains over files, one file after another, apart from the open project. */
export class BatchQueue {
  readonly #workspace: Workspace;
  readonly #report: Throttle;
  #entries: Entry[] = [];
  #queue: Promise<void> = Promise.resolve();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#report = new Throttle(REPORT_MS, () => workspace.announce('batch', this.items));
  }

  get items(): BatchItem[] {
    return this.#entries.map(({ item }) => ({ ...item }));
  }

  async add(given: BatchRequest): Promise<BatchItem[]> {
    const request = checked(batchSchema, given);
    const failures: OpenOutcome['failures'] = [];
    const inputs = [...new Set(await audioFilesOf(request.paths.map(typedPath), failures))];
    if (inputs.length === 0) throw new UsageError(failures[0]?.message ?? 'choose some files');
    const protect = [...inputs, ...filesIn([request.steps, this.#workspace.project])];
    const stems = distinctFileNames(inputs.map(stemOf));
    const entryOf = (item: Omit<BatchItem, 'id' | 'fraction'>): Entry => ({
      item: { id: newId(), fraction: 0, ...item },
      ...{ request, protect, stop: new AbortController() },
    });
    const entries = failures.map(({ path, message }) =>
      entryOf({ input: path, output: '', state: 'failed', message }),
    );
    for (const [index, input] of inputs.entries()) {
      const extension = await outputExtension(input, request.format).catch(() => '.wav');
      const output = join(typedPath(request.folder), stems[index] + extension);
      entries.push(entryOf({ input, output, state: 'waiting', message: null }));
    }
    this.#entries.push(...entries);
    for (const entry of entries) this.#queue = this.#queue.then(() => this.#run(entry));
    this.#report.now();
    return entries.map(({ item }) => ({ ...item }));
  }

  cancel(id?: string): void {
    for (const { item, stop } of this.#entries.filter(isUnfinished)) {
      if (id !== undefined && item.id !== id) continue;
      if (item.state === 'waiting') item.state = 'cancelled';
      stop.abort();
    }
    this.#report.now();
  }

  clearFinished(): void {
    this.#entries = this.#entries.filter(isUnfinished);
    this.#report.now();
  }

  async #run(entry: Entry): Promise<void> {
    const { item, stop } = entry;
    if (item.state !== 'waiting') return;
    item.state = 'running';
    this.#report.soon();
    try {
      const about = { kind: 'batch', label: `Batch: ${basename(item.input)}` };
      const warnings = await this.#workspace.jobs.run(
        about,
        (job) => this.#process(entry, job),
        stop.signal,
      );
      Object.assign(item, { state: 'done', fraction: 1, message: warnings.join('\n') || null });
    } catch (error) {
      item.state = isCancellation(error) ? 'cancelled' : 'failed';
      item.message = isCancellation(error) ? null : inAppWords(messageOf(error));
    }
    this.#report.soon();
  }

  async #process(
    { item, request, protect }: Entry,
    { signal, onProgress }: Job,
  ): Promise<string[]> {
    const { format, bits, overwrite } = request;
    const specs = request.steps.filter(({ bypassed }) => !bypassed);
    const report = (fraction: number): void => {
      onProgress?.((item.fraction = fraction));
      this.#report.soon();
    };
    this.#workspace.session?.willWriteIn(dirname(item.output));
    const options = { format, bits, overwrite, protect, signal, onProgress: report };
    const result = await processFile(
      item.input,
      item.output,
      options,
      async (source, file, job) => {
        let plan = recipePlan(source, file.pcm, item.id);
        for (const [index, spec] of specs.entries()) {
          const { analyse, apply } = await prepareStep(plan, spec, this.#workspace.sources);
          plan = apply(
            await analyse(stageOf(job, index / specs.length, (index + 1) / specs.length)),
          ).output;
        }
        return { steps: plan.making.recipe.steps, report: {} };
      },
    );
    return result.warnings.map(inAppWords);
  }
}
