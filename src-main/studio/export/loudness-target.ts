import { type Job, stageOf } from '../../../src-shared/job.ts';
import type { ExportOutcome } from '../../../src-shared/studio/export-messages.ts';
import { SILENCE_DB } from '../../dsp/decibels.ts';
import { runTask, runTasks } from '../../engines/pipeline/threads.ts';
import { amplifiedPlan, limitedPlan, type SoundPlan } from '../../engines/plans/sound-plan.ts';
import { withRendered } from './render-plans.ts';
import type { Output } from './write-outputs.ts';

const MISS_WORTH_TELLING_LU = 0.5;

interface Target {
  loudnessLufs: number;
  ceilingDbtp: number;
}

type Write = (sets: Output[][], job: Job) => Promise<ExportOutcome>;

/** Writes each output at the loudness, through a limiter where it needs one. */
export function writeEachAt(
  target: Target,
  outputs: Output[],
  write: Write,
  job: Job,
): Promise<ExportOutcome> {
  return withRendered(outputs, stageOf(job, 0, 0.5), async (rendered) => {
    const requests = rendered.map(({ plan }) => ({ plan, target }));
    const found = await runTasks('masterPlan', requests, stageOf(job, 0.5, 0.8));
    const warnings: string[] = [];
    const levelled = rendered.map((output, index) => {
      const { gainDb, limitedDb, integratedLufs } = found[index];
      if (integratedLufs === SILENCE_DB) {
        warnings.push(
          `${output.path}: is too short or too quiet to have a loudness, so it keeps its level`,
        );
      } else if (Math.abs(integratedLufs - target.loudnessLufs) > MISS_WORTH_TELLING_LU) {
        warnings.push(
          `${output.path}: reaches only ${integratedLufs.toFixed(1)} LUFS under the ceiling`,
        );
      } else if (limitedDb > 0) {
        warnings.push(`${output.path}: peaks were limited by up to ${limitedDb.toFixed(1)} dB`);
      }
      const plan = amplifiedPlan(output.plan, gainDb);
      return {
        ...output,
        gainDb,
        plan: limitedDb > 0 ? limitedPlan(plan, target.ceilingDbtp) : plan,
      };
    });
    const outcome = await write(
      levelled.map((output) => [output]),
      stageOf(job, 0.8, 1),
    );
    return { ...outcome, warnings: [...warnings, ...outcome.warnings] };
  });
}

/** Writes stems with the one gain that brings their sum to the loudness. A limiter would spoil that sum. */
export async function writeTogetherAt(
  target: Target,
  stems: Output[],
  sum: SoundPlan,
  write: Write,
  job: Job,
): Promise<ExportOutcome> {
  const request = { plan: sum, target: { ...target, ceilingDbtp: null } };
  const { gainDb, truePeakDbtp } = await runTask('masterPlan', request, stageOf(job, 0, 0.5));
  const levelled = stems.map((stem) => ({
    ...stem,
    gainDb,
    plan: amplifiedPlan(stem.plan, gainDb),
  }));
  const outcome = await write([levelled], stageOf(job, 0.5, 1));
  const writtenDbtp = truePeakDbtp - gainDb + outcome.files[0].gainDb;
  if (writtenDbtp > target.ceilingDbtp) {
    outcome.warnings.unshift(
      `The stems sum to a true peak of ${writtenDbtp.toFixed(1)} dBTP. Stems are not limited.`,
    );
  }
  return outcome;
}
