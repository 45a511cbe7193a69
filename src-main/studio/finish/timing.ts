// Cuts in time: long pauses, and the room tone at each end.
import { cutsOfPauses } from '../../../src-shared/editing/pauses.ts';
import { endOf, type Piece, piecesOf } from '../../../src-shared/editing/pieces.ts';
import { deleteRanges, replaceRange } from '../../../src-shared/editing/range-edits.ts';
import { roomTonePieces } from '../../../src-shared/editing/room-tone.ts';
import { rearrange } from '../../../src-shared/editing/stretches.ts';
import { lengthOf, runsOf, type TimeRange } from '../../../src-shared/ranges.ts';
import { later, wholeClip } from '../../../src-shared/studio/clips.ts';
import { newId } from '../../../src-shared/studio/project.ts';
import { counted } from '../../../src-shared/wording.ts';
import { pausesBetween } from '../../mix/pauses/find-pauses.ts';
import { roomToneIn } from '../../mix/pauses/find-room-tone.ts';
import { isDead } from '../../mix/pauses/level-course.ts';
import type { CleanRecording } from './recording.ts';
import type { Worktable } from './worktable.ts';

/** What stays of the recording itself around its words, for their onset and their decay. */
const KEPT_SECONDS = { before: 0.1, after: 0.3 };
const TONE_SECONDS = { before: 1.5, after: 2.5 };

/** When the last clip ends. */
export function endOfProgramme({ scope: { project, secondsOf } }: Worktable): number {
  const pieces = project.tracks.flatMap((track) => piecesOf(track, secondsOf));
  return pieces.reduce((end, piece) => Math.max(end, endOf(piece)), 0);
}

/** Keeps a stretch of everything, and moves it. A chapter that opened the programme still does. */
export async function moveAll(table: Worktable, kept: TimeRange, by: number): Promise<void> {
  const { markers } = table.project;
  const opening = markers.findLast(
    ({ startSeconds }) => startSeconds <= Math.max(0, kept.startSeconds),
  );
  await table.edit(...rearrange(table.scope, [{ ...kept, by }]));
  if (opening && table.project.markers.some(({ id }) => id === opening.id))
    await table.edit({ type: 'setMarker', markerId: opening.id, changes: { startSeconds: 0 } });
}

/** A recorder runs longer than a camera. Gives by how much all has moved, if anything was cut. */
export async function cropToPicture(
  table: Worktable,
  recordings: CleanRecording[],
): Promise<number | undefined> {
  const video = recordings.find(({ file }) => file.picture);
  if (!video) return undefined;
  const { startSeconds } = video.course;
  const endSeconds = later(startSeconds, table.scope.secondsOf(video.id));
  if (startSeconds === 0 && endOfProgramme(table) <= endSeconds) return undefined;
  await moveAll(table, { startSeconds, endSeconds }, -startSeconds);
  return -startSeconds;
}

/** Gives what it did, and by how much the last word now comes earlier. */
export async function shortenPauses(
  table: Worktable,
  sounding: TimeRange[],
  keepSeconds: number,
  rate: number,
): Promise<{ line: string; savedSeconds: number }> {
  const cuts = cutsOfPauses(pausesBetween(sounding), keepSeconds, rate);
  const savedSeconds = cuts.reduce((total, cut) => total + lengthOf(cut), 0);
  if (cuts.length === 0)
    return { line: `Found no pause longer than ${keepSeconds} s.`, savedSeconds };
  await table.edit(...deleteRanges(table.scope, cuts));
  const saved = `${savedSeconds.toFixed(1)} s`;
  const line = `Shortened ${counted(cuts.length, 'pause')} to ${keepSeconds} s, which saved ${saved}.`;
  return { line, savedSeconds };
}

/**
 * Puts the recording's own background in place of what lies before and after `words`. The ends are
 * `tooQuiet` if it has no pause to take that from, and no dead silence either.
 */
export async function addRoomTone(
  table: Worktable,
  { id, course, file }: CleanRecording,
  words: TimeRange,
): Promise<{ line: string; tooQuiet: boolean }> {
  const onSample = (seconds: number): number =>
    Math.round(seconds * file.info.rate) / file.info.rate;
  const kept = {
    startSeconds: onSample(Math.max(0, words.startSeconds - KEPT_SECONDS.before)),
    endSeconds: onSample(Math.min(endOfProgramme(table), words.endSeconds + KEPT_SECONDS.after)),
  };
  await moveAll(table, kept, later(TONE_SECONDS.before, -kept.startSeconds));
  const endSeconds = later(TONE_SECONDS.before, lengthOf(kept));
  const tone = roomToneIn({ ...course, startSeconds: 0 });
  // A muted clip gives a track its length, and the floor then fills it.
  const silence = (range: TimeRange): Piece[] => [
    {
      ...wholeClip(id, range.startSeconds),
      id: newId(),
      lengthSeconds: lengthOf(range),
      mute: true,
    },
  ];
  for (const range of [
    { startSeconds: 0, endSeconds: TONE_SECONDS.before },
    { startSeconds: endSeconds, endSeconds: later(endSeconds, TONE_SECONDS.after) },
  ]) {
    const pieces =
      tone.length > 0 ? roomTonePieces({ source: id, gainDb: 0 }, tone, range) : silence(range);
    await table.edit(...replaceRange({ ...table.scope, trackIds: [id] }, range, pieces));
  }
  const what = tone.length > 0 ? 'its own room tone' : 'quiet';
  const line = `Put ${TONE_SECONDS.before} s of ${what} before the first word, and ${TONE_SECONDS.after} s after the last.`;
  const fallsSilent = runsOf(course.levelsDb, (db) => !isDead(db)).length > 1;
  return { line, tooQuiet: tone.length === 0 && !fallsSilent };
}
