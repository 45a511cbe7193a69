import type { Job } from '../../../src-shared/job.ts';
import type { ExportOutcome } from '../../../src-shared/studio/export-messages.ts';
import type { OutputOptions } from '../../audio/output-options.ts';
import { gainToDb } from '../../dsp/decibels.ts';
import { sideBySide } from '../../engines/pipeline/side-by-side.ts';
import { threadCount } from '../../engines/pipeline/threads.ts';
import { writeResults, type WriteSet } from '../../engines/pipeline/write-results.ts';
import { amplifiedPlan, type SoundPlan } from '../../engines/plans/sound-plan.ts';
import { renderPlans } from './render-plans.ts';

export interface Output {
  path: string;
  plan: SoundPlan;
  options?: Partial<OutputOptions>;
  /** The gain that a loudness target has added, to be reported. */
  gainDb?: number;
}

type Rules = Pick<OutputOptions, 'overwrite' | 'protect'>;

export function joinedOutcomes(outcomes: ExportOutcome[]): ExportOutcome {
  return {
    files: outcomes.flatMap(({ files }) => files),
    warnings: outcomes.flatMap(({ warnings }) => warnings),
  };
}

async function writeTogether(
  writeSet: WriteSet,
  outputs: Output[],
  rules: Rules,
  job: Job,
): Promise<ExportOutcome> {
  const { gainDb, totals, warnings } = await writeSet(
    outputs.map(({ path, plan, options }) => ({
      path,
      options: { ...rules, ...options, shape: plan },
    })),
    (targets, gainDb, stage) =>
      renderPlans(
        outputs.map(({ plan }, at) => ({ plan: amplifiedPlan(plan, gainDb), target: targets[at] })),
        stage,
      ),
    job,
  );
  const files = outputs.map(({ path, gainDb: addedDb = 0 }, at) => {
    const { peak, clippedSamples } = totals[at];
    return { path, peakDb: gainToDb(peak), clippedSamples, gainDb: addedDb + gainDb };
  });
  return { files, warnings };
}

/** Renders sets of sounds to files over all threads. Those of one set keep their balance. */
export async function writeOutputs(
  sets: Output[][],
  { allowClipping, ...rules }: Rules & { allowClipping?: boolean },
  job: Job,
): Promise<ExportOutcome> {
  const outcomes = await writeResults({ allowClipping, signal: job.signal }, (writeSet) =>
    sideBySide(
      sets,
      threadCount(),
      job,
      (outputs, own) => writeTogether(writeSet, outputs, rules, own),
      (outputs) => outputs.reduce((frames, { plan }) => frames + plan.frames, 0),
    ),
  );
  return joinedOutcomes(outcomes);
}
