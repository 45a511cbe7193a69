import type { Job } from '../../src-shared/job.ts';
import { excerptsOf } from '../../src-shared/ranges.ts';
import { powerToDb } from '../dsp/decibels.ts';
import { type Side, sideOfCancelling } from '../dsp/fold-down.ts';
import type { SoundNode } from './node.ts';
import { withNode } from './open-node.ts';
import { readBlocks } from './read-blocks.ts';

/** Of a sound that is slow to make. A file is read whole, since its voice may seldom speak. */
const EXCERPTS = { count: 8, seconds: 2 };

/** The side to take alone from a stereo sound, if they cancel in their mean. */
export function cancellingSide({ node }: { node: SoundNode }, job: Job): Promise<Side | undefined> {
  const { count, seconds } = EXCERPTS;
  const whole = { start: 0, end: node.frames };
  const ranges =
    node.making.kind === 'file' ? [whole] : excerptsOf(whole, count, seconds * node.rate);
  return withNode(node, async (sound) => {
    let [left, right, mean] = [0, 0, 0];
    for (const range of ranges) {
      await readBlocks(sound, range, job, ([a, b]) => {
        for (let n = 0; n < a.length; n++) {
          left += a[n] ** 2;
          right += b[n] ** 2;
          mean += ((a[n] + b[n]) / 2) ** 2;
        }
      });
    }
    return sideOfCancelling(powerToDb(left), powerToDb(right), powerToDb(mean));
  });
}
