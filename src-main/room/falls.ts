// No sound in a room dies faster than the room does, so a recording's deepest falls trace its decay.
import type { Job } from '../../src-shared/job.ts';
import { spreadOver, type TimeRange } from '../../src-shared/ranges.ts';
import type { Sound } from '../dsp/sound.ts';
import type { SoundNode } from '../graph/node.ts';
import { withNode } from '../graph/open-node.ts';
import { checkpoint } from '../runtime/checkpoint.ts';
import { type Course, coursesOf, EXCERPT_SECONDS, leastStartsDb } from './courses.ts';

const MOST_EXCERPTS = 10;
const LONGEST_LAG_SECONDS = 0.4;
const LEAST_STARTS = 50;
/** So many falls are put down to chance, or to cuts. */
const DEEPER_SHARE = 0.02;
const [STEP_DB, DEEPEST_DB] = [0.1, 80];

export interface Falls {
  lagSeconds: number;
  /** By lag, from none: how far the level falls in that time, at all but the very deepest. */
  depthsDb: number[];
}

/** Counts, for each lag, the falls of each depth from a course's loud moments. */
function countFalls({ levelsDb }: Course, leastDb: number, counts: Uint32Array[]): void {
  for (let start = 0; start + counts.length <= levelsDb.length; start++) {
    if (levelsDb[start] <= leastDb) continue;
    for (let lag = 0; lag < counts.length; lag++) {
      const depth = Math.min(DEEPEST_DB, Math.max(0, levelsDb[start] - levelsDb[start + lag]));
      counts[lag][Math.round(depth / STEP_DB)]++;
    }
  }
}

function depthOf(counts: Uint32Array, deeper: number): number {
  let step = counts.length - 1;
  for (let seen = counts[step]; seen < deeper; seen += counts[step]) step--;
  return step * STEP_DB;
}

async function fallsOf(sound: Sound, within: TimeRange[], job: Job): Promise<Falls | null> {
  const { lagSeconds, frames, over } = coursesOf(sound);
  const all = within.flatMap(({ startSeconds, endSeconds }) => {
    const [from, to] = [startSeconds, endSeconds].map((seconds) =>
      Math.min(frames, Math.round(seconds / lagSeconds)),
    );
    return spreadOver(to - from, EXCERPT_SECONDS / lagSeconds, Infinity).map(({ start, end }) => ({
      start: from + start,
      end: from + end,
    }));
  });
  const excerpts = spreadOver(all.length, 1, MOST_EXCERPTS).map(({ start }) => all[start]);
  const heard: Course[][] = [];
  for (const excerpt of excerpts) {
    heard.push(await over(excerpt));
    await checkpoint(job, heard.length / excerpts.length);
  }

  const counts = Array.from(
    { length: Math.round(LONGEST_LAG_SECONDS / lagSeconds) },
    () => new Uint32Array(DEEPEST_DB / STEP_DB + 1),
  );
  heard[0]?.forEach((_, band) => {
    const courses = heard.map((bands) => bands[band]);
    leastStartsDb(courses).forEach((leastDb, at) => countFalls(courses[at], leastDb, counts));
  });
  const starts = counts[0][0];
  if (starts < LEAST_STARTS) return null;
  return { lagSeconds, depthsDb: counts.map((each) => depthOf(each, DEEPER_SHARE * starts)) };
}

/** Null if too little stands out of the noise. */
export function measureFalls(
  { node, within }: { node: SoundNode; within: TimeRange[] },
  job: Job,
): Promise<Falls | null> {
  return withNode(node, (sound) => fallsOf(sound, within, job));
}
