import { FileError } from '../../src-shared/failures.ts';
import { type Job, stageOf } from '../../src-shared/job.ts';
import { formatTime } from '../../src-shared/typed-numbers.ts';
import type { SoundNode } from '../graph/node.ts';
import { runTask } from '../runtime/threads.ts';
import { chained, type Clock, SAME_CLOCK, seenFrom } from './clock.ts';
import { envelopesOf, monoNode } from './envelope.ts';
import type { Gap } from './find-gap.ts';
import { TASKS } from './tasks.ts';

/** Recordings that hear each other, or one that hears no other, by their places in the list. */
export type Group = Map<number, Clock>;

/**
 * In a time that starts with the first of them. It runs with a recording that is `isFixed`, or else
 * with the slowest, so that none need grow.
 */
function onCommonClock(group: Group, isFixed: boolean[]): Group {
  const clocks = [...group.values()];
  const fixed = [...group].find(([index]) => isFixed[index])?.[1];
  const common = {
    offsetSeconds: Math.min(...clocks.map(({ offsetSeconds }) => offsetSeconds)),
    driftPpm: fixed?.driftPpm ?? Math.min(...clocks.map(({ driftPpm }) => driftPpm)),
  };
  return new Map([...group].map(([index, clock]) => [index, seenFrom(clock, common)]));
}

function pausedError(path: string, { missingSeconds, fromSeconds, toSeconds }: Gap): FileError {
  const between = `${formatTime(Math.floor(fromSeconds))} and ${formatTime(Math.ceil(toSeconds))}`;
  return new FileError(
    path,
    `lacks about ${missingSeconds.toFixed(1)} s between ${between}, as if it was paused or cut, so it cannot be aligned; split it there, and align each part`,
  );
}

/**
 * Finds how recordings of one event lie in time, by the sound that they have in common. Throws a
 * FileError for one that was paused.
 */
export async function alignRecordings(
  recordings: { path: string; node: SoundNode; isFixed: boolean }[],
  job: Job,
): Promise<Group[]> {
  const nodes = recordings.map(({ node }) => monoNode(node));
  const isFixed = recordings.map((each) => each.isFixed);
  const envelopes = await envelopesOf(nodes, stageOf(job, 0, 0.7));
  const left = new Set([...nodes.keys()].sort((a, b) => envelopes[b].length - envelopes[a].length));
  const groups: Group[] = [];
  for (const longest of left) {
    const group: Group = new Map([[longest, SAME_CLOCK]]);
    left.delete(longest);
    for (const [known, clock] of group) {
      for (const other of left) {
        const pair = {
          nodes: [nodes[known], nodes[other]],
          envelopes: [envelopes[known], envelopes[other]],
        };
        const found = await runTask(TASKS.matchClocks, pair, { signal: job.signal });
        if (!found) continue;
        if (found.gap)
          throw pausedError(recordings[[known, other][found.gap.side]].path, found.gap);
        group.set(other, chained(found.clock, clock));
        left.delete(other);
        job.onProgress?.(1 - (0.3 * left.size) / nodes.length);
      }
    }
    groups.push(onCommonClock(group, isFixed));
  }
  return groups;
}
