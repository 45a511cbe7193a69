// A loudness and a ceiling are promises about the file as decoded, so each try is written and read.
import { OUTPUT_FORMATS } from '../../src-shared/audio-formats.ts';
import { type Job, stageOf } from '../../src-shared/job.ts';
import type { Levels } from '../../src-shared/studio/level-messages.ts';
import { chooseFormat } from '../audio/output-format.ts';
import { removeTemporaryFile } from '../audio/temporary-files.ts';
import { temporaryPcm } from '../audio/temporary-pcm.ts';
import { SILENCE_DB } from '../dsp/decibels.ts';
import { runTask } from '../runtime/threads.ts';
import { TASKS } from './tasks.ts';
import { historyFor } from './history.ts';
import { amplifiedNode, limitedNode, placedNode, type SoundNode } from './node.ts';
import type { LevelTarget, Output, SetLevel } from './output.ts';
import { renderAside } from './render-nodes.ts';
import type { PendingSet, WriteSet } from './write-set.ts';

const TOLERANCE_LU = 0.1;
export const MISS_WORTH_TELLING_LU = 0.3;
/** A codec's peaks fall in other places at each try, so each leaves this much more room. */
const MARGIN_DB = 0.1;
/** Other decoders and meters read the peaks of a lossy file a little differently. */
const LOSSY_ROOM_DB = 0.15;
/** After these, plain gain takes off what is still over, at the cost of loudness. */
const MOST_LIMITER_TRIES = 5;
/** Sound that needs more than this is likely to be the hiss of an unused input. */
const GAIN_WORTH_TELLING_DB = 60;

/** The length of the excerpt, and of the shortest sound that is worth one. */
const REHEARSAL = { seconds: 20, leastSeconds: 180 };

/** Gain, then a limiter, then gain. */
interface Mastering {
  gainDb: number;
  /** Where the limiter holds the peaks. For a lossy file it is under the target's ceiling. */
  limiterDbtp: number;
  /** The most that the limiter turns down; 0 if there is none. */
  limitedDb: number;
  trimDb: number;
}

interface MasteredFile {
  set: PendingSet;
  mastering: Mastering;
  levels: Levels;
}

/** A part of `whole` under the gain that `whole` gets at each moment, so that parts still sum. */
function masteredNode(part: SoundNode, whole: SoundNode, how: Mastering): SoundNode {
  const [raised, key] = [part, whole].map((node) => amplifiedNode(node, how.gainDb));
  const limited = how.limitedDb > 0 ? limitedNode(raised, how.limiterDbtp, key) : raised;
  return amplifiedNode(limited, how.trimDb);
}

/** What coding adds to the loudness of an excerpt. With that known, a long sound is seldom coded twice. */
async function rehearsedShiftLu(
  write: WriteSet,
  { path, node, options }: Output,
  job: Job,
): Promise<number> {
  const frames = REHEARSAL.seconds * node.rate;
  if (node.frames < REHEARSAL.leastSeconds * node.rate) return 0;
  const excerpt = placedNode(node, -Math.floor(node.frames / 2), frames);
  const given = await runTask(
    TASKS.nodeLevels,
    { node: excerpt, range: { start: 0, end: frames } },
    job,
  );
  if (given.integratedLufs === SILENCE_DB) return 0;
  const bare = { ...options, like: undefined, cues: [], cover: undefined };
  const set = await write(
    { outputs: [{ path, node: excerpt, options: bare, measure: true }] },
    job,
  );
  await set.discard();
  const { integratedLufs } = set.files[0].levels as Levels;
  return integratedLufs === SILENCE_DB ? 0 : integratedLufs - set.gainDb - given.integratedLufs;
}

/** Writes a sound that is cheap to read at a loudness, under a true-peak ceiling. */
async function writeAtTarget(
  write: WriteSet,
  output: Output,
  { loudnessLufs, ceilingDbtp: promisedDbtp }: LevelTarget,
  firstJob: Job,
): Promise<MasteredFile> {
  const { path, node, options } = output;
  const { lossy } = OUTPUT_FORMATS[chooseFormat(path, options ?? {})];
  const ceilingDbtp = promisedDbtp - (lossy ? LOSSY_ROOM_DB : 0);
  const master = (target: LevelTarget, job: Job) =>
    runTask(TASKS.masterNode, { node, target }, job);
  const rehearses = lossy && loudnessLufs !== null;
  let expectedShiftLu = rehearses
    ? await rehearsedShiftLu(write, output, { signal: firstJob.signal })
    : 0;
  let found = await master(
    { loudnessLufs: loudnessLufs === null ? null : loudnessLufs - expectedShiftLu, ceilingDbtp },
    stageOf(firstJob, 0, 0.3),
  );
  let [limiterDbtp, trimDb] = [ceilingDbtp, 0];
  for (let tries = 1; ; tries++) {
    const job = stageOf(firstJob, 1 - 0.7 / 2 ** (tries - 1), 1 - 0.7 / 2 ** tries);
    const mastering = { gainDb: found.gainDb, limitedDb: found.limitedDb, limiterDbtp, trimDb };
    const file = { ...output, node: masteredNode(node, node, mastering), measure: true };
    const set = await write({ outputs: [file] }, job);
    const levels = set.files[0].levels as Levels;
    const overDb = levels.truePeakDbtp - ceilingDbtp;
    const hasLoudness = loudnessLufs !== null && levels.integratedLufs > SILENCE_DB;
    const shiftLu = hasLoudness ? levels.integratedLufs - set.gainDb - found.integratedLufs : 0;
    const isRight = set.gainDb === 0 && Math.abs(shiftLu - expectedShiftLu) <= TOLERANCE_LU;
    const mayAimAgain = tries < MOST_LIMITER_TRIES;
    if (overDb <= 0 && (isRight || !mayAimAgain)) {
      firstJob.onProgress?.(1);
      return { set, levels, mastering };
    }
    await set.discard();
    if (!mayAimAgain) {
      trimDb += set.gainDb - overDb - MARGIN_DB;
      continue;
    }
    // What the writer took off to keep the file from clipping is the limiter's work too.
    const excessDb = Math.max(0, overDb) - set.gainDb;
    if (excessDb > 0) {
      limiterDbtp = Math.min(limiterDbtp, found.truePeakDbtp) - excessDb - tries * MARGIN_DB;
    }
    expectedShiftLu = shiftLu;
    found = await master(
      {
        loudnessLufs: loudnessLufs === null ? null : loudnessLufs - shiftLu,
        ceilingDbtp: limiterDbtp,
      },
      { signal: firstJob.signal },
    );
  }
}

/** What a person should know if a sound is not as its target says. */
function missWarnings(
  { name, loudnessLufs }: SetLevel,
  { levels: { integratedLufs }, mastering: { gainDb } }: MasteredFile,
): string[] {
  if (loudnessLufs === null) return [];
  const missed = `${name}: could not be brought to ${loudnessLufs} LUFS`;
  if (integratedLufs === SILENCE_DB) return [`${missed}: it is too short or silent`];
  if (Math.abs(integratedLufs - loudnessLufs) > MISS_WORTH_TELLING_LU) {
    return [`${missed}: under the ceiling it reaches ${integratedLufs.toFixed(1)} LUFS`];
  }
  return gainDb > GAIN_WORTH_TELLING_DB
    ? [`${name}: was nearly silent, and has been raised by ${Math.round(gainDb)} dB`]
    : [];
}

/** A limiter takes nearly as much from an RMS level as from the loudness, so the one can steer the other. */
async function asLoudness(level: SetLevel, node: SoundNode, { signal }: Job): Promise<SetLevel> {
  if (level.rmsDb === undefined) return level;
  const range = { start: 0, end: node.frames };
  const { integratedLufs, rmsDb } = await runTask(TASKS.nodeLevels, { node, range }, { signal });
  const loudnessLufs = Number((level.rmsDb + integratedLufs - rmsDb).toFixed(1));
  return { ...level, loudnessLufs: integratedLufs > SILENCE_DB ? loudnessLufs : level.rmsDb };
}

/** Writes a sound, its parts or both, with the gain and the limiter that bring it to a level. */
export async function writeMastered(
  write: WriteSet,
  outputs: readonly Output[],
  level: SetLevel,
  job: Job,
): Promise<PendingSet> {
  const isWhole = ({ node }: Output): boolean => node.key === level.whole.key;
  const isAlone = outputs.length === 1 && isWhole(outputs[0]);
  const [renderedAt, masteredAt] = isAlone ? [0.4, 1] : [0.2, 0.5];
  // Stems get what their mix would get in the same format, so without one, it is written on trial.
  const { path, options } = outputs.find(isWhole) ?? outputs[0];
  const aside = temporaryPcm(level.folder, level.whole, path);
  try {
    const whole = await renderAside(level.whole, aside, stageOf(job, 0, renderedAt));
    const history = historyFor({ path, node: level.whole, options });
    const trial = { path, node: whole, options: { ...options, layout: whole.layout, history } };
    const target = await asLoudness(level, whole, job);
    const found = await writeAtTarget(write, trial, target, stageOf(job, renderedAt, masteredAt));
    const { mastering } = found;
    let { set } = found;
    if (!isAlone) {
      await set.discard();
      const parts = outputs.map((output) => ({
        ...output,
        node: masteredNode(isWhole(output) ? whole : output.node, whole, mastering),
        options: { ...output.options, ...(isWhole(output) && { history }) },
        measure: isWhole(output),
      }));
      set = await write({ outputs: parts }, stageOf(job, masteredAt, 1));
    }
    return {
      ...set,
      gainDb: mastering.gainDb + mastering.trimDb + set.gainDb,
      limitedDb: mastering.limitedDb,
      warnings: [...missWarnings(target, found), ...set.warnings],
    };
  } finally {
    removeTemporaryFile(aside.path);
  }
}
