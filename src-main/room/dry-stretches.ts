// Where sound stops too abruptly for any room, as in a studio's part of a recording made in two places.
import type { Job } from '../../src-shared/job.ts';
import { joined, secondsOf, spreadOver, type TimeRange } from '../../src-shared/ranges.ts';
import { quantileOf } from '../dsp/mean.ts';
import type { Sound } from '../dsp/sound.ts';
import type { SoundNode } from '../graph/node.ts';
import { withNode } from '../graph/open-node.ts';
import { checkpoint } from '../runtime/checkpoint.ts';
import { type Course, coursesOf, EXCERPT_SECONDS, KNEE_SECONDS, leastStartsDb } from './courses.ts';

const LOOK_SECONDS = 1;
/** So many of a look's falls must be this deep at the knee. */
const [DEEPER_SHARE, DRY_DB, LEAST_STARTS] = [0.04, 20, 25];
/** A cut makes one look dry. A dry stretch has several, with no longer wait between them. */
const [LEAST_LOOKS, DOUBT_SECONDS] = [3, 3.5];

function isDry(courses: Course[], leastsDb: number[], from: number, to: number, lag: number) {
  const falls: number[] = [];
  courses.forEach(({ levelsDb }, band) => {
    for (let start = from; start < Math.min(to, levelsDb.length - lag); start++) {
      if (levelsDb[start] > leastsDb[band]) falls.push(levelsDb[start] - levelsDb[start + lag]);
    }
  });
  return falls.length >= LEAST_STARTS && quantileOf(falls, 1 - DEEPER_SHARE) > DRY_DB;
}

async function dryIn(sound: Sound, job: Job): Promise<TimeRange[]> {
  const { lagSeconds, frames, over } = coursesOf(sound);
  const knee = Math.round(KNEE_SECONDS / lagSeconds);
  const looks: TimeRange[] = [];
  for (const excerpt of spreadOver(frames, EXCERPT_SECONDS / lagSeconds, Infinity)) {
    const courses = await over(excerpt);
    const leastsDb = courses.map((each) => leastStartsDb([each])[0]);
    const length = excerpt.end - excerpt.start;
    for (const { start, end } of spreadOver(length, LOOK_SECONDS / lagSeconds, Infinity)) {
      if (!isDry(courses, leastsDb, start, end, knee)) continue;
      const [startSeconds, endSeconds] = [start, end].map(
        (at) => (excerpt.start + at) * lagSeconds,
      );
      looks.push({ startSeconds, endSeconds });
    }
    await checkpoint(job, excerpt.end / frames);
  }
  const looksIn = ({ startSeconds, endSeconds }: TimeRange): number =>
    looks.filter((look) => look.startSeconds >= startSeconds && look.endSeconds <= endSeconds)
      .length;
  return joined(looks, DOUBT_SECONDS)
    .filter((stretch) => looksIn(stretch) >= LEAST_LOOKS)
    .map(({ startSeconds, endSeconds }) => ({
      startSeconds: Math.max(0, Math.round(startSeconds - LOOK_SECONDS)),
      endSeconds: Math.min(secondsOf(sound), Math.round(endSeconds + LOOK_SECONDS)),
    }));
}

/** In order, to the second or the sound's end. */
export function findDryStretches(node: SoundNode, job: Job): Promise<TimeRange[]> {
  return withNode(node, (sound) => dryIn(sound, job));
}
