// An intro or a bed, which makes way for the voices.
import { basename } from 'node:path';
import type { Piece } from '../../../src-shared/editing/pieces.ts';
import type { FinishSettings } from '../../../src-shared/finish/parameters.ts';
import { FileError } from '../../../src-shared/failures.ts';
import type { Job } from '../../../src-shared/job.ts';
import type { TimeRange } from '../../../src-shared/ranges.ts';
import { later } from '../../../src-shared/studio/clips.ts';
import type { Edit } from '../../../src-shared/studio/edits.ts';
import { newId } from '../../../src-shared/studio/project.ts';
import { soundingIn } from '../../mix/pauses/find-pauses.ts';
import { levelCourseOf } from '../../mix/pauses/level-course.ts';
import { editsAdding, trackFor } from '../project/new-tracks.ts';
import type { OpenSource } from '../sounds/sources.ts';
import { phraseLevelsDb, typicalDb } from './phrases.ts';
import { gainStep, TRACK_LUFS } from './shape.ts';
import { onlySideOf } from './sides.ts';
import { endOfProgramme, moveAll } from './timing.ts';
import type { Worktable } from './worktable.ts';

/** Music as loud as a voice by the meter seems louder. */
const UNDER_VOICE_DB = 3;
const DUCKING = { depthDb: 15, holdMs: 1500 };
/** A jingle plays out, and the first word falls into its end. Longer music is faded under the words. */
const INTRO = { jingleSeconds: 20, overlapSeconds: 1.5, aloneSeconds: 8, underSeconds: 8 };
const BED = { aloneSeconds: 4, outroSeconds: 6, crossfadeSeconds: 2 };
const FADE_SECONDS = 4;
const SHORTEST_SECONDS = 1;
const BUS_ID = 'voices';

export interface Placing {
  kind: 'intro' | 'bed';
  /** How much later the voices are to be. */
  delaySeconds: number;
  clips: Omit<Piece, 'id' | 'source' | 'gainDb'>[];
}

const fadeOf = (seconds: number) => ({ seconds, shape: 'equal-power' }) as const;

/** The music's stretch from time zero until `endSeconds`, over again as often as that takes. */
function clipsUntil(music: TimeRange, endSeconds: number): Placing['clips'] {
  const whole = later(music.endSeconds, -music.startSeconds);
  const overlap = Math.min(BED.crossfadeSeconds, whole / 4);
  const count = Math.max(1, Math.ceil((endSeconds - overlap) / (whole - overlap)));
  return Array.from({ length: count }, (_, index) => {
    const atSeconds = later(0, index * (whole - overlap));
    const lengthSeconds = Math.min(whole, later(endSeconds, -atSeconds));
    const lastFade = lengthSeconds < whole ? Math.min(FADE_SECONDS, lengthSeconds) : 0;
    return {
      ...{ atSeconds, fromSeconds: music.startSeconds, lengthSeconds },
      ...(index > 0 && { fadeIn: fadeOf(overlap) }),
      ...(lastFade + count > 1 && { fadeOut: fadeOf(lastFade || overlap) }),
    };
  });
}

/** `music` is where that file sounds. With `fixedSeconds`, a picture's length, nothing moves or lasts longer. */
export function placingOf(
  musicAs: FinishSettings['musicAs'],
  music: TimeRange,
  words: TimeRange,
  fixedSeconds?: number,
): Placing {
  const seconds = music.endSeconds - music.startSeconds;
  const lasts = fixedSeconds !== undefined || seconds >= words.endSeconds - words.startSeconds;
  const kind = musicAs === 'auto' ? (lasts ? 'bed' : 'intro') : musicAs;
  const isJingle = seconds <= INTRO.jingleSeconds;
  const introSeconds = isJingle ? Math.max(0, seconds - INTRO.overlapSeconds) : INTRO.aloneSeconds;
  const aloneSeconds = kind === 'bed' ? BED.aloneSeconds : introSeconds;
  const delaySeconds =
    fixedSeconds === undefined
      ? Number(Math.max(0, aloneSeconds - words.startSeconds).toFixed(2))
      : 0;
  const ends = {
    bed: fixedSeconds ?? words.endSeconds + delaySeconds + BED.outroSeconds,
    intro: isJingle
      ? seconds
      : Math.min(seconds, words.startSeconds + delaySeconds + INTRO.underSeconds),
  };
  const endSeconds = Math.min(ends[kind], fixedSeconds ?? Infinity);
  return { kind, delaySeconds, clips: clipsUntil(music, endSeconds) };
}

export interface Music {
  source: OpenSource;
  /** From its first sound to its last. */
  range: TimeRange;
  levelDb: number;
}

/** Throws a FileError if it is of no use. */
export async function hearMusic(source: OpenSource, job: Job): Promise<Music> {
  const course = await levelCourseOf(source.node, job);
  const sounding = soundingIn([course]);
  const [startSeconds, endSeconds] = [sounding[0]?.startSeconds, sounding.at(-1)?.endSeconds ?? 0];
  if (!(endSeconds - startSeconds >= SHORTEST_SECONDS))
    throw new FileError(source.file.path, 'holds less than a second of music');
  return {
    source,
    range: { startSeconds, endSeconds },
    levelDb: typicalDb(phraseLevelsDb(course)),
  };
}

export async function addMusic(
  table: Worktable,
  { source: { file, node }, range, levelDb }: Music,
  words: TimeRange,
  how: Pick<FinishSettings, 'musicAs'> & { hasPicture: boolean; isMono: boolean },
  job: Job,
): Promise<string> {
  const fixedSeconds = how.hasPicture ? endOfProgramme(table) : undefined;
  const { kind, delaySeconds, clips } = placingOf(how.musicAs, range, words, fixedSeconds);
  if (delaySeconds > 0)
    await moveAll(table, { startSeconds: -Infinity, endSeconds: Infinity }, delaySeconds);
  const voices = table.project.tracks;
  const routing = voices.map(({ id }): Edit => ({
    type: 'setTrack',
    trackId: id,
    changes: { output: BUS_ID },
  }));
  if (voices.length > 1)
    await table.edit({ type: 'addBus', bus: { id: BUS_ID, name: 'Voices' } }, ...routing);
  const { source, track } = trackFor(file, voices);
  const key = voices.length > 1 ? BUS_ID : voices[0].id;
  const isFolded = how.isMono && node.channels === 2;
  const from = (isFolded && (await onlySideOf(node, job))?.from) || 'both';
  const steps = [
    ...(isFolded ? [{ id: 'mono', engine: 'mono', settings: { from } }] : []),
    gainStep(TRACK_LUFS - UNDER_VOICE_DB - levelDb),
    { id: 'ducker', engine: 'ducker', key, settings: DUCKING },
  ];
  const placed = clips.map((clip) => ({ ...clip, id: newId(), source: source.id, gainDb: 0 }));
  await table.edit(
    ...editsAdding({ source: { ...source, markers: [] }, track: { ...track, clips: placed } }),
    { type: 'setSteps', trackId: track.id, steps },
  );

  const moved = delaySeconds > 0 ? ` The speech starts ${delaySeconds.toFixed(1)} s later.` : '';
  return `Added ${basename(file.path)} as ${kind === 'bed' ? 'a bed' : 'an intro'}, ${DUCKING.depthDb} dB down under the speech.${moved}`;
}
