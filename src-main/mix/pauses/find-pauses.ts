import type { Job } from '../../../src-shared/job.ts';
import { runsOf, type TimeRange } from '../../../src-shared/ranges.ts';
import { sideBySide } from '../../runtime/side-by-side.ts';
import type { SoundNode } from '../../graph/node.ts';
import { extremesOf, isDead, type LevelCourse, levelCourseOf } from './level-course.ts';

/** A sound counts once it comes this near to its track's loud moments, and stands clear of the floor. */
const WORD = { underLoudDb: 32, overFloorDb: 10 };
/** It then reaches as far, both ways, as it stays above these. */
const TAIL = { underLoudDb: 42, overFloorDb: 6 };
/** With less than this between floor and loud moments, a track is a steady sound such as music. */
const LEAST_RANGE_DB = 14;
/** A steady track this far under the loudest one is a microphone into which little was said. */
const IDLE_DB = 25;
/** Shorter gaps belong to the words around them. */
const LEAST_PAUSE_SECONDS = 0.15;

function soundsOf(course: LevelCourse, loudestDb: number): TimeRange[] {
  const { levelsDb, hopSeconds, startSeconds } = course;
  const extremes = extremesOf(course);
  if (!extremes) return [];
  const { floorDb, loudDb } = extremes;
  const isIdle = loudDb - floorDb < LEAST_RANGE_DB && loudDb < loudestDb - IDLE_DB;
  // The quietest of a piece of music is no background, so nothing near its loud moments is a pause.
  const [wordDb, tailDb] = [WORD, TAIL].map(({ underLoudDb, overFloorDb }) =>
    isIdle
      ? floorDb + overFloorDb
      : Math.min(loudDb - 2 * overFloorDb, Math.max(loudDb - underLoudDb, floorDb + overFloorDb)),
  );
  return runsOf(levelsDb, (level) => !isDead(level) && level > Math.min(wordDb, tailDb))
    .filter(({ start, end }) => levelsDb.subarray(start, end).some((level) => level > wordDb))
    .map(({ start, end }) => ({
      startSeconds: startSeconds + start * hopSeconds,
      endSeconds: startSeconds + end * hopSeconds,
    }));
}

/** When anything is said or played on any of the courses, in order and apart. Each has its own levels. */
export function soundingIn(courses: LevelCourse[]): TimeRange[] {
  const loudestDb = Math.max(...courses.map((course) => extremesOf(course)?.loudDb ?? -Infinity));
  const all = courses.flatMap((course) => soundsOf(course, loudestDb));
  const joined: TimeRange[] = [];
  for (const range of all.sort((a, b) => a.startSeconds - b.startSeconds)) {
    const last = joined.at(-1);
    if (!last || range.startSeconds - last.endSeconds >= LEAST_PAUSE_SECONDS) joined.push(range);
    else last.endSeconds = Math.max(last.endSeconds, range.endSeconds);
  }
  return joined;
}

/** The gaps between sounds. What lies before the first and after the last is no pause. */
export const pausesBetween = (sounding: TimeRange[]): TimeRange[] =>
  sounding.slice(1).map((next, index) => ({
    startSeconds: sounding[index].endSeconds,
    endSeconds: next.startSeconds,
  }));

/** When anything is said on the tracks of a conversation, in the time of their mix. */
export async function findSounding(
  tracks: { node: SoundNode; startSeconds: number }[],
  job: Job,
): Promise<TimeRange[]> {
  const courses = await sideBySide(tracks, 1, job, async ({ node, startSeconds }, part) => ({
    ...(await levelCourseOf(node, part)),
    startSeconds,
  }));
  return soundingIn(courses);
}
