import { LEAST_TONE_SECONDS } from '../../../src-shared/editing/room-tone.ts';
import type { Job } from '../../../src-shared/job.ts';
import { framesOf, runsOf, type TimeRange } from '../../../src-shared/ranges.ts';
import { dbToPower, powerToDb } from '../../dsp/decibels.ts';
import { meanOf } from '../../dsp/mean.ts';
import type { SoundNode } from '../../graph/node.ts';
import { extremesOf, isDead, type LevelCourse, levelCourseOf } from './level-course.ts';

/** A background changes, so it is sought this near first. */
const NEAR_SECONDS = 30;
/** The background's own level wavers by up to this much from hop to hop. */
const WAVER_DB = 6;
/** Stretches that are used together differ by no more than this. */
const ALIKE_DB = 2;
/** With less than this between them and the loud moments, the quietest stretches are not background. */
const LEAST_RANGE_DB = 12;
/** Kept clear of the sounds on either side. */
const MARGIN_SECONDS = 0.06;
/** Of the longest stretch. A far shorter one may be a soft syllable under the noise. */
const LEAST_SHARE = 1 / 3;
const MOST_STRETCHES = 8;

/** The quiet stretches of a course, outside `instead`, that are as quiet as its quietest. Longest first. */
export function roomToneIn(course: LevelCourse, instead?: TimeRange): TimeRange[] {
  const { levelsDb, hopSeconds, startSeconds } = course;
  const extremes = extremesOf(course);
  if (!extremes || extremes.loudDb - extremes.floorDb < LEAST_RANGE_DB) return [];
  const timeOf = (hop: number): number => startSeconds + hop * hopSeconds;
  const isFree = (hop: number): boolean =>
    !instead || timeOf(hop + 1) <= instead.startSeconds || timeOf(hop) >= instead.endSeconds;
  const margin = Math.round(MARGIN_SECONDS / hopSeconds);
  const stretches = runsOf(
    levelsDb,
    (level, hop) => !isDead(level) && level < extremes.floorDb + WAVER_DB && isFree(hop),
  )
    .map(({ start, end }) => ({ start: start + margin, end: end - margin }))
    .filter(({ start, end }) => (end - start) * hopSeconds >= LEAST_TONE_SECONDS)
    .map((run) => ({
      ...run,
      db: powerToDb(meanOf(levelsDb.subarray(run.start, run.end).map(dbToPower))),
    }))
    .sort((a, b) => b.end - b.start - (a.end - a.start));
  return stretches
    .filter(({ db }) => Math.abs(db - stretches[0].db) <= ALIKE_DB)
    .filter(
      (run, _, [longest]) => run.end - run.start >= LEAST_SHARE * (longest.end - longest.start),
    )
    .slice(0, MOST_STRETCHES)
    .map(({ start, end }) => ({ startSeconds: timeOf(start), endSeconds: timeOf(end) }));
}

/**
 * Stretches of a sound that hold only its background, in its own time. With `instead`, they lie
 * outside that range, and near it if they can. None if it is never quiet, or only dead silent.
 */
export async function findRoomTone(
  node: SoundNode,
  job: Job,
  instead?: TimeRange,
): Promise<TimeRange[]> {
  if (instead) {
    const { startSeconds, endSeconds } = instead;
    const around = {
      startSeconds: startSeconds - NEAR_SECONDS,
      endSeconds: endSeconds + NEAR_SECONDS,
    };
    const near = roomToneIn(await levelCourseOf(node, job, framesOf(around, node)), instead);
    if (near.length > 0) return near;
  }
  return roomToneIn(await levelCourseOf(node, job), instead);
}
