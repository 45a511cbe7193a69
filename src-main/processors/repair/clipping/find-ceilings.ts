import { type Job, stageOf } from '../../../../src-shared/job.ts';
import type { SoundNode } from '../../../graph/node.ts';
import { stretchesOf } from '../../../graph/stretches.ts';
import { runTasks } from '../../../runtime/threads.ts';
import { TASKS } from '../tasks.ts';
import { areLevel, type Ceilings, flatCeilingOf } from './ceilings.ts';
import { addLevels, type Ceiling, type SideLevels } from './level-histogram.ts';
import { areCutOff } from './peak-shapes.ts';
import { roughCeilingOf } from './rough-ceiling.ts';

export const isAnyClipped = (ceilings: Ceilings[]): boolean =>
  ceilings.some(({ positive, negative }) => positive ?? negative);

/** The highest level, if more than one sample has it. */
function sharedTopOf(levels: SideLevels): Ceiling | null {
  const bin = levels.get(Math.max(...levels.keys()));
  return bin && bin.atLargest > 1 ? { level: bin.largest, top: bin.largest } : null;
}

/** Of some ceilings, those at which the peaks are cut off. */
async function cutOf(node: SoundNode, ceilings: Ceilings[], job: Job): Promise<Ceilings[]> {
  if (!isAnyClipped(ceilings)) return ceilings;
  const measuring = stretchesOf(node.frames).map((range) => ({ node, range, ceilings }));
  const shapes = await runTasks(TASKS.measurePeaks, measuring, job);
  return ceilings.map(({ positive, negative }, channel) => {
    const [upper, lower] = [positive, negative].map((ceiling, side) => {
      const parts = shapes.map((part) => part[channel][side]);
      return ceiling && areCutOff(ceiling, parts) ? ceiling : null;
    });
    // A converter clips both sides alike, and to rebuild only one would make the wave lopsided.
    if ((upper ?? lower) && areLevel(positive, negative)) return { positive, negative };
    return { positive: upper, negative: lower };
  });
}

/**
 * For each channel: `cut`, the levels, flat or rough, at which samples pile up and peaks are cut off;
 * and `tops`, which adds any at which peaks end, however few, be they a clipper's or a limiter's.
 */
export async function findCeilings(
  node: SoundNode,
  job: Job,
): Promise<Record<'cut' | 'tops', Ceilings[]>> {
  const tasks = stretchesOf(node.frames).map((range) => ({ node, range }));
  const parts = await runTasks(TASKS.countLevels, tasks, stageOf(job, 0, 0.5));
  const flatOr = (otherwise: (levels: SideLevels) => Ceiling | null): Ceilings[] =>
    Array.from({ length: node.channels }, (_, channel) => {
      const [positive, negative] = [0, 1]
        .map((side) => parts.map((part) => part[channel][side]).reduce(addLevels, new Map()))
        .map((levels) => flatCeilingOf(levels) ?? otherwise(levels));
      return { positive, negative };
    });
  const cut = await cutOf(node, flatOr(roughCeilingOf), stageOf(job, 0.5, 1));
  const tops = flatOr(sharedTopOf).map(({ positive, negative }, channel) => ({
    positive: cut[channel].positive ?? positive,
    negative: cut[channel].negative ?? negative,
  }));
  return { cut, tops };
}
