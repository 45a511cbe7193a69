import type { Job } from '../../../src-shared/job.ts';
import { louderSide, MONO_GAINS, type Side, sideOfCancelling } from '../../dsp/fold-down.ts';
import { matrixNode, type SoundNode } from '../../graph/node.ts';
import { channelCoursesOf } from '../../mix/pauses/level-course.ts';
import { phraseLevelsDb, typicalDb } from './phrases.ts';

/** A side that lies this far under the other is an input with nothing plugged in. */
const EMPTY_SIDE_DB = 30;

/** The side of a stereo sound to take alone, if the other is empty or cancels it. */
export async function onlySideOf(
  node: SoundNode,
  job: Job,
): Promise<{ from: Side; deed: string } | undefined> {
  if (node.channels !== 2) return undefined;
  const all = matrixNode(node, [MONO_GAINS.left, MONO_GAINS.right, MONO_GAINS.both]);
  const courses = await channelCoursesOf(all, job);
  const [left, right, mean] = courses.map((course) => typicalDb(phraseLevelsDb(course)));
  const from = louderSide(left, right);
  if (Math.abs(left - right) > EMPTY_SIDE_DB)
    return { from, deed: `centred the sound, which was only on the ${from}` };
  if (sideOfCancelling(left, right, mean))
    return { from, deed: `took the ${from} side alone, since the other cancelled it` };
}
