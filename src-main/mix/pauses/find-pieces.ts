// The pieces of a record or a tape. A gap is not silent there: it is where the level lies flat, on the
// noise of the medium, which neither a fade nor a quiet passage does.
import { lengthOf, runsOf, type TimeRange } from '../../../src-shared/ranges.ts';
import type { PieceSettings } from '../../../src-shared/split/parameters.ts';
import { medianOf, quantileOf } from '../../dsp/mean.ts';
import { type LevelCourse } from './level-course.ts';

/** Levels are medians over this long, which no click moves, and are taken this often. */
const SMOOTH = { seconds: 0.4, everySeconds: 0.1 };
/** A side is this loud for at least a quarter of its time. */
const LOUD_SHARE = 0.75;
/** A gap lies at least the first under that level. Under the second, all levels are one. */
const UNDER_LOUD_DB = { least: 12, silent: 55 };
/** The noise of a medium wavers by no more than this within a gap. */
const FLAT_DB = 4;
/** And one gap is no more than this over the quietest, unless it is this far under the music. */
const ALIKE = { overQuietestDb: 8, underLoudDb: 42 };
/** A sound that is shorter, before the first piece or after the last, is the needle or the machine. */
const HANDLING_SECONDS = 2;
/** What a piece keeps of the gaps around it, for a fade that goes on under the noise. */
const KEPT_SECONDS = { before: 0.5, after: 4 };

interface Gap extends TimeRange {
  levelDb: number;
}

function smoothed({ levelsDb, hopSeconds, startSeconds }: LevelCourse): LevelCourse {
  const every = Math.round(SMOOTH.everySeconds / hopSeconds);
  const side = Math.round((SMOOTH.seconds / hopSeconds - every) / 2);
  const levels = Float32Array.from({ length: Math.floor(levelsDb.length / every) }, (_, at) =>
    medianOf(levelsDb.subarray(Math.max(0, at * every - side), (at + 1) * every + side)),
  );
  return { startSeconds, hopSeconds: every * hopSeconds, levelsDb: levels };
}

/** Every stretch that is flat for long enough, and well under `loudDb`. */
function flatsOf(course: LevelCourse, loudDb: number, gapSeconds: number): Gap[] {
  const { hopSeconds, startSeconds } = course;
  const levels = course.levelsDb.map((db) => Math.max(db, loudDb - UNDER_LOUD_DB.silent));
  const span = Math.max(2, Math.round(gapSeconds / hopSeconds) - 1);
  const isFlat = new Float32Array(levels.length);
  for (let at = 0; at + span <= levels.length; at++) {
    const window = levels.subarray(at, at + span);
    const top = Math.max(...window);
    if (top <= loudDb - UNDER_LOUD_DB.least && top - Math.min(...window) <= FLAT_DB)
      isFlat.fill(1, at, at + span);
  }
  // A slow fade is flat too, so each run gives only the part that lies on its lowest level.
  return runsOf(isFlat, Boolean).map(({ start, end }) => {
    const run = levels.subarray(start, end);
    const levelDb = quantileOf(run, Math.min(0.5, span / 2 / run.length));
    const isLow = (db: number): boolean => db <= levelDb + FLAT_DB;
    return {
      startSeconds: startSeconds + (start + run.findIndex(isLow)) * hopSeconds,
      endSeconds: startSeconds + (start + run.findLastIndex(isLow) + 1) * hopSeconds,
      levelDb,
    };
  });
}

/** From the first music to the last: the lead-in and the run-out may be quieter than any gap. */
function musicIn({ levelsDb, hopSeconds, startSeconds }: LevelCourse, flats: Gap[]): TimeRange {
  const endSeconds = startSeconds + levelsDb.length * hopSeconds;
  const sounds = [{ endSeconds: startSeconds }, ...flats]
    .map((gap, at) => ({
      startSeconds: gap.endSeconds,
      endSeconds: flats[at]?.startSeconds ?? endSeconds,
    }))
    .filter((sound) => lengthOf(sound) >= HANDLING_SECONDS);
  return {
    startSeconds: sounds[0]?.startSeconds ?? startSeconds,
    endSeconds: sounds.at(-1)?.endSeconds ?? endSeconds,
  };
}

/** The likeliest gaps first, for as long as they leave no piece too short. */
function chosenAmong(gaps: Gap[], music: TimeRange, { count, shortestSeconds }: PieceSettings) {
  // Twice the length counts for as much as 3 dB less.
  const doubtOf = (gap: Gap): number => gap.levelDb - 10 * Math.log10(lengthOf(gap));
  const chosen: Gap[] = [];
  for (const gap of gaps.toSorted((a, b) => doubtOf(a) - doubtOf(b))) {
    const distances = [
      gap.startSeconds - music.startSeconds,
      music.endSeconds - gap.endSeconds,
      ...chosen.map((other) =>
        Math.max(other.startSeconds - gap.endSeconds, gap.startSeconds - other.endSeconds),
      ),
    ];
    if (chosen.length + 1 < (count ?? Infinity) && Math.min(...distances) >= shortestSeconds)
      chosen.push(gap);
  }
  return chosen.sort((a, b) => a.startSeconds - b.startSeconds);
}

/** In order. Across a short gap two pieces meet, so that nothing between them is lost. None in silence. */
export function piecesIn(whole: LevelCourse, settings: PieceSettings): TimeRange[] {
  const course = smoothed(whole);
  const live = course.levelsDb.filter((db) => db > -120);
  if (live.length === 0) return [];
  const loudDb = quantileOf(live, LOUD_SHARE);
  const flats = flatsOf(course, loudDb, settings.gapSeconds);
  const quietestOf = (gaps: Gap[]): number => Math.min(...gaps.map(({ levelDb }) => levelDb));
  const within = (music: TimeRange): Gap[] =>
    flats.filter(
      (gap) => gap.startSeconds > music.startSeconds && gap.endSeconds < music.endSeconds,
    );
  const inner = within(musicIn(course, flats));
  const mostDb = Math.max(
    quietestOf(inner.length > 0 ? inner : flats) + ALIKE.overQuietestDb,
    loudDb - ALIKE.underLoudDb,
  );
  const isLikely = ({ levelDb }: Gap): boolean => levelDb <= mostDb;
  const music = musicIn(course, flats.filter(isLikely));
  const candidates = within(music).filter((gap) => settings.count !== null || isLikely(gap));
  const gaps = chosenAmong(candidates, music, settings);

  const { startSeconds, levelsDb, hopSeconds } = whole;
  const starts = [
    Math.max(startSeconds, music.startSeconds - KEPT_SECONDS.before),
    ...gaps.map((gap) => gap.endSeconds - Math.min(KEPT_SECONDS.before, lengthOf(gap) / 2)),
    startSeconds + levelsDb.length * hopSeconds,
  ];
  const ends = [...gaps.map((gap) => gap.startSeconds), music.endSeconds];
  const rounded = (seconds: number): number => Number(seconds.toFixed(3));
  return ends.map((end, at) => ({
    startSeconds: rounded(starts[at]),
    endSeconds: rounded(Math.min(starts[at + 1], end + KEPT_SECONDS.after)),
  }));
}
