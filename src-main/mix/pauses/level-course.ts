import type { Job } from '../../../src-shared/job.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { powerToDb } from '../../dsp/decibels.ts';
import { makePlanes } from '../../dsp/sound.ts';
import type { SoundNode } from '../../graph/node.ts';
import { stretchesOf } from '../../graph/stretches.ts';
import { sideBySide } from '../../runtime/side-by-side.ts';
import { runTask, threadCount } from '../../runtime/threads.ts';
import { TASKS } from '../tasks.ts';

const HOP_SECONDS = 0.02;
/** Under this there is no recording at all: a gap, a muted clip or a gate that has shut. */
const DEAD_DB = -120;
/** The share of a recording that is taken to be its background at least. */
const FLOOR_SHARE = 0.05;
/** The loudest so much of a recording sets the level of its speech, so that no bang does. */
const LOUD = { leastSeconds: 1, share: 0.02, mostShare: 0.1 };

/** A sound's level over time. */
export interface LevelCourse {
  /** Where its first level starts. */
  startSeconds: number;
  hopSeconds: number;
  levelsDb: Float32Array;
}

export const isDead = (levelDb: number): boolean => levelDb < DEAD_DB;

const hopFramesOf = ({ rate }: SoundNode): number => Math.round(HOP_SECONDS * rate);

/** The power of each hop of a range, for each channel. */
async function powersOf(
  node: SoundNode,
  job: Job,
  { start, end }: FrameRange,
): Promise<Float32Array[]> {
  const hopFrames = hopFramesOf(node);
  const onHop = (frames: number): number => start + Math.floor(frames / hopFrames) * hopFrames;
  const ranges = stretchesOf(end - start).map((part) => ({
    start: onHop(part.start),
    end: onHop(part.end),
  }));
  const all = makePlanes(node.channels, (onHop(end - start) - start) / hopFrames);
  const measure = async (range: FrameRange, part: Job): Promise<void> => {
    const powers = await runTask(TASKS.hopPowers, { node, range, hopFrames }, part);
    powers.forEach((each, channel) => all[channel].set(each, (range.start - start) / hopFrames));
  };
  await sideBySide(ranges, threadCount(), job, measure, (range) => range.end - range.start);
  return all;
}

const courseOf = (powers: Float32Array, node: SoundNode, start: number): LevelCourse => ({
  startSeconds: start / node.rate,
  hopSeconds: hopFramesOf(node) / node.rate,
  levelsDb: powers.map(powerToDb),
});

/** The course of a range of a sound, or of all of it, in the sound's own time. */
export async function levelCourseOf(
  node: SoundNode,
  job: Job,
  range: FrameRange = { start: 0, end: node.frames },
): Promise<LevelCourse> {
  const all = await powersOf(node, job, range);
  const mean = all[0].map((_, hop) => all.reduce((sum, each) => sum + each[hop], 0) / all.length);
  return courseOf(mean, node, range.start);
}

/** The course of each channel, from one reading. */
export async function channelCoursesOf(node: SoundNode, job: Job): Promise<LevelCourse[]> {
  const all = await powersOf(node, job, { start: 0, end: node.frames });
  return all.map((powers) => courseOf(powers, node, 0));
}

/** The levels of a course's background and of its loud moments. Undefined if it is all dead. */
export function extremesOf({
  levelsDb,
  hopSeconds,
}: LevelCourse): { floorDb: number; loudDb: number } | undefined {
  const sorted = levelsDb.filter((level) => !isDead(level)).sort();
  if (sorted.length === 0) return;
  const loudHops = Math.min(
    Math.max(LOUD.leastSeconds / hopSeconds, LOUD.share * sorted.length),
    LOUD.mostShare * sorted.length,
  );
  return {
    floorDb: sorted[Math.floor(FLOOR_SHARE * sorted.length)],
    loudDb: sorted[sorted.length - 1 - Math.floor(loudHops)],
  };
}
