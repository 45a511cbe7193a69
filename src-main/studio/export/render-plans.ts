import type { Job } from '../../../src-shared/job.ts';
import type { PcmFile } from '../../audio/pcm-file.ts';
import type { Peaks } from '../../audio/pcm-writer.ts';
import { removeTemporaryFile } from '../../audio/temporary-files.ts';
import { peaksOf, stretchesOf } from '../../engines/pipeline/render-pcm.ts';
import { runTasks } from '../../engines/pipeline/threads.ts';
import { recipePlan, type SoundPlan } from '../../engines/plans/sound-plan.ts';
import { makeScratchPcm } from '../sounds/scratch-pcm.ts';
import type { Output } from './write-outputs.ts';

/** Fills a file from each plan, over all threads, and gives each file's peak and overs. */
export async function renderPlans(
  renderings: { plan: SoundPlan; target: PcmFile }[],
  job: Job,
): Promise<Peaks[]> {
  const stretches = renderings.flatMap((each) =>
    stretchesOf(each.plan.frames).map((range) => ({ ...each, range })),
  );
  const totals = await runTasks(
    'renderPlan',
    stretches,
    job,
    ({ range }) => range.end - range.start,
  );
  return renderings.map(({ target }) =>
    peaksOf(totals.filter((_, index) => stretches[index].target === target)),
  );
}

/** Lends `use` the outputs as temporary files, for work that reads them several times. */
export async function withRendered<Result>(
  outputs: Output[],
  job: Job,
  use: (rendered: Output[]) => Promise<Result>,
): Promise<Result> {
  const files: PcmFile[] = [];
  try {
    for (const { plan, path } of outputs) files.push(makeScratchPcm(plan, path));
    await renderPlans(
      outputs.map(({ plan }, index) => ({ plan, target: files[index] })),
      job,
    );
    return await use(
      outputs.map((output, index) => ({
        ...output,
        plan: recipePlan({ source: files[index], steps: [] }, output.plan, output.plan.key),
      })),
    );
  } finally {
    for (const { path } of files) removeTemporaryFile(path);
  }
}
