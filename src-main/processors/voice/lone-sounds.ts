// A drum fill or a scream is no speech to the model, and could as well be clatter. If it is loud
// and nobody speaks over it, it may be what was recorded, so it stays.
import type { Job } from '../../../src-shared/job.ts';
import {
  type FrameRange,
  joined,
  runsOf,
  secondsOf,
  spreadOver,
} from '../../../src-shared/ranges.ts';
import type { Passage } from '../../../src-shared/room/passages.ts';
import { dbToPower, powerToDb } from '../../dsp/decibels.ts';
import { meanOf } from '../../dsp/mean.ts';
import type { SoundNode } from '../../graph/node.ts';
import type { NoiseModel } from '../../noise/estimate/noise-model.ts';
import { rounded } from '../../noise/rounded.ts';
import { runTasks } from '../../runtime/threads.ts';
import { speechStft } from './framing.ts';
import { MOMENT_FRAMES, type Moment } from './moments.ts';
import { TASKS } from './tasks.ts';

// Times are in moments, and levels are against the speech.
/** The strike of a drum passes for one moment of speech. */
const SPOKEN = { snrDb: -5, least: 2 };
/** It lasts, with no long rest, and the sound falls well under it on both sides: it is no background that goes on. */
const LONE = { levelDb: -12, least: 10, rest: 10, edge: 6, fallDb: 12 };
/** A cry has a loud, high pitch. It may be shorter. The model loses it after its onset, where it finds a word. */
const CRY = { levelDb: -6, pitchDb: 4, onset: 2, lost: 2 };
/** Over all channels, so that memory stays flat. */
const MOST_TASK_SAMPLES = 2 ** 20;
const LEAST_TASK_MOMENTS = 20;

const meanDbOf = (levelsDb: number[]): number => powerToDb(meanOf(levelsDb.map(dbToPower)));

/** Each reaches to the quietest moment near it on either side. */
function loneIn(moments: Moment[]): FrameRange[] {
  const levelsDb = moments.map(({ levelDb }) => levelDb);
  const isSpoken = moments.map(() => false);
  for (const { start, end } of runsOf(moments, ({ snrDb }) => snrDb > SPOKEN.snrDb))
    isSpoken.fill(end - start >= SPOKEN.least, start, end);
  const speechDb = meanDbOf(levelsDb.filter((_, at) => isSpoken[at]));

  /** Beyond the sound's ends it is silent. */
  const dbAt = (at: number): number => levelsDb[at] ?? -Infinity;
  function quietest(from: number, way: number): number {
    let best = from;
    for (let at = from; Math.abs(at - from) < LONE.edge; at += way)
      if (dbAt(at) < dbAt(best)) best = at;
    return best;
  }
  const widened = ({ start, end }: FrameRange): FrameRange => ({
    start: quietest(start - 1, -1),
    end: quietest(end, 1),
  });

  const isLoud = (db: number): boolean => db > speechDb + LONE.levelDb;
  const sounds: FrameRange[] = [];
  for (const run of runsOf(levelsDb, (db, at) => isLoud(db) && !isSpoken[at])) {
    const last = sounds.at(-1);
    if (
      last &&
      run.start - last.end <= LONE.rest &&
      !isSpoken.slice(last.end, run.start).includes(true)
    )
      last.end = run.end;
    else sounds.push(run);
  }
  const lone = sounds.filter((sound) => {
    const { start, end } = widened(sound);
    const ownDb = meanDbOf(levelsDb.slice(sound.start, sound.end).filter(isLoud));
    return (
      sound.end - sound.start >= LONE.least &&
      ownDb - Math.max(dbAt(start), dbAt(end)) > LONE.fallDb
    );
  });
  const cries = runsOf(
    moments,
    ({ highDb, pitchDb }) => highDb > speechDb + CRY.levelDb && pitchDb > CRY.pitchDb,
  ).filter(
    ({ start, end }) =>
      isSpoken.slice(start + CRY.onset, end).filter((is) => !is).length >= CRY.lost,
  );
  return [...lone, ...cries].map(widened);
}

/** The passages that are `known`, and the loud sounds that stand alone, in order. It needs the speech model. */
export async function withLoneSounds(
  known: Passage[],
  node: SoundNode,
  noise: NoiseModel,
  job: Job,
): Promise<Passage[]> {
  const frames = MOMENT_FRAMES * speechStft(node.rate).hop;
  const perTask = Math.max(LEAST_TASK_MOMENTS, MOST_TASK_SAMPLES / node.channels / frames);
  const tasks = spreadOver(Math.floor(node.frames / frames), perTask, Infinity).map((moments) => ({
    node,
    noise,
    moments,
  }));
  const moments = (await runTasks(TASKS.hearMoments, tasks, job)).flat();
  const timeOf = (moment: number): number =>
    rounded(Math.min(secondsOf(node), (Math.max(0, moment) * frames) / node.rate));
  const lone = loneIn(moments).map(({ start, end }): Passage => ({
    kind: 'loud sound',
    startSeconds: timeOf(start + 1),
    endSeconds: timeOf(end),
  }));
  return joined([...known, ...lone], timeOf(LONE.rest)).map((whole) => ({
    ...whole,
    kind: (
      known.find(
        (part) => part.startSeconds >= whole.startSeconds && part.endSeconds <= whole.endSeconds,
      ) ?? whole
    ).kind,
  }));
}
