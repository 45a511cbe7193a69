import { type Job, stageOf } from '../../src-shared/job.ts';
import type { Levels } from '../../src-shared/studio/level-messages.ts';
import { counted } from '../../src-shared/wording.ts';
import { type AudioOutput, createOutput } from '../audio/create-output.ts';
import { videoFormatOf } from '../audio/output-format.ts';
import type { PcmFile } from '../audio/pcm-file.ts';
import type { Peaks } from '../audio/pcm-writer.ts';
import { dbToGain, gainToDb, powerToDb, dbToPower } from '../dsp/decibels.ts';
import { sideBySide } from '../runtime/side-by-side.ts';
import { runTask, threadCount } from '../runtime/threads.ts';
import { TASKS } from './tasks.ts';
import { gainText, historyFor } from './history.ts';
import { fileNode, pacedNode, type SoundNode } from './node.ts';
import type { OutputSet, WriteRules, WrittenSet } from './output.ts';
import { renderNodes } from './render-nodes.ts';
import type { Rendering, Totals } from './render-stretch.ts';

/** Of the time that a coded result takes. */
const RENDERING_SHARE = 0.6;
/** Room for dither. */
const MARGIN_DB = 0.05;
/** A codec's peaks fall in other places at each level, and a miss costs another encoding. */
const LOSSY_MARGIN_DB = 0.25;
/** The most that a codec was seen to add to a peak is 10.4 dB: AAC, on hard-clipped music. */
const SAFE_FROM_CODECS = dbToGain(-12);
/** Of the rendering, where some files are made from the others. */
const DIRECT_SHARE = 0.8;

/** A set that is whole, but has not appeared yet. */
export interface PendingSet extends WrittenSet {
  /** Each file's samples. */
  nodes: SoundNode[];
  /** Gives the set up, so that none of it appears. */
  discard(): Promise<void>;
}

export type WriteSet = (set: OutputSet, job: Job) => Promise<PendingSet>;

/** A file that would clip, and by how much it must be lowered. */
interface Excess {
  index: number;
  db: number;
}

function excessOf(output: AudioOutput, index: number, ratio: number): Excess[] {
  const marginDb = output.lossy ? LOSSY_MARGIN_DB : MARGIN_DB;
  return ratio > 1 ? [{ index, db: gainToDb(ratio) + marginDb }] : [];
}

/** What a listener gets from a file. */
interface Heard {
  peak: number;
  levels?: Levels;
}

async function levelsOf({ pcm, lossy }: AudioOutput, job: Job): Promise<Levels> {
  const decoded = await lossy?.open(job);
  try {
    const node = fileNode({ ...(decoded?.pcm ?? pcm), layout: pcm.layout });
    return await runTask(TASKS.nodeLevels, { node, range: { start: 0, end: node.frames } }, job);
  } finally {
    await decoded?.close();
  }
}

/** `peak` is that of the samples that the encoder was given. */
async function readBack(
  output: AudioOutput,
  peak: number,
  measure: boolean,
  job: Job,
): Promise<Heard> {
  const { lossy } = output;
  if (!measure && !output.stateLevels)
    return { peak: lossy && peak > SAFE_FROM_CODECS ? await lossy.peak(job) : peak };
  const levels = await levelsOf(output, job);
  output.stateLevels?.(levels);
  return { levels, peak: lossy ? dbToGain(levels.samplePeakDb) : peak };
}

const repairedWarning = (path: string): string =>
  `${path}: held NaN or infinite samples, which were read as silence`;

function loweredWarning(path: string, count: number, gainDb: number): string {
  const which =
    count === 1 ? 'it was' : count === 2 ? 'both files were' : `all ${count} files were`;
  return `${path}: would have clipped, so ${which} lowered by ${-gainDb} dB; 32-bit float WAV or --allow-clipping keeps the level`;
}

function oversWarnings(path: string, output: AudioOutput, { overs, peak }: Peaks): string[] {
  const height = `by up to ${gainToDb(peak).toFixed(1)} dB`;
  if (output.lossy && peak > 1) {
    return [`${path}: goes over full scale as decoded, ${height}, and many players clip there`];
  }
  if (output.lossy || overs === 0) return [];
  const count = counted(overs, 'sample');
  const fate = output.ceiling === Infinity ? 'kept' : 'clipped; 32-bit float WAV would keep them';
  return [`${path}: ${count} went over full scale, ${height} (${fate})`];
}

/** Sound that goes back into a video follows the picture's clock, as its time stamps did. */
function onPictureClock(set: OutputSet): OutputSet {
  const paces = set.outputs.map(
    ({ path, options }) =>
      (videoFormatOf(path, options?.format) && options?.like?.picture?.pace) ?? 1,
  );
  if (paces.every((pace) => pace === 1)) return set;
  const outputs = set.outputs.map((output, at) => ({
    ...output,
    node: pacedNode(output.node, paces[at]),
    // Files on two clocks no longer sum to what they were made from.
    fromWritten: undefined,
  }));
  return { ...set, outputs };
}

/** Gives the totals of each output, and then those of the metered sound. */
async function render(
  { outputs, metered }: OutputSet,
  targets: PcmFile[],
  gainDb: number,
  job: Job,
): Promise<Totals[]> {
  const files = targets.map((target) => fileNode(target));
  const all = outputs.map(({ node, fromWritten }, at): Rendering => ({
    node: fromWritten?.(files, gainDb) ?? node,
    target: targets[at],
    metered: node.key === metered?.key,
  }));
  if (metered) all.push(all.find((each) => each.metered) ?? { node: metered, metered: true });
  const late = all.filter((_, at) => outputs[at]?.fromWritten);
  const direct = [...new Set(all)].filter((each) => !late.includes(each));
  const share = late.length > 0 ? DIRECT_SHARE : 1;
  const totals = [
    ...(await renderNodes(direct, stageOf(job, 0, share), gainDb)),
    ...(await renderNodes(late, stageOf(job, share, 1))),
  ];
  return all.map((each) => totals[[...direct, ...late].indexOf(each)]);
}

/**
 * Writes a set, and again at a lower gain while any of its files would clip. `begun` holds every file
 * that has been started and not given up, with its path.
 */
export async function writeSet(
  begun: Map<AudioOutput, string>,
  given: OutputSet,
  { overwrite, protect, allowClipping, measure }: WriteRules,
  firstJob: Job,
): Promise<PendingSet> {
  const set = onPictureClock(given);
  let [gainDb, job, cause] = [0, firstJob, ''];
  for (;;) {
    const outputs: AudioOutput[] = [];
    for (const { path, node, options } of set.outputs) {
      const keepsLoudness = options?.keepsLoudness && gainDb === 0;
      const history = historyFor({ path, node, options });
      if (gainDb < 0) history.push(gainText(gainDb));
      const own = { ...options, shape: node, overwrite, protect, keepsLoudness, history };
      const output = await createOutput(path, own);
      outputs.push(output);
      begun.set(output, path);
    }
    const discard = async (): Promise<void> => {
      for (const output of outputs) if (begun.delete(output)) await output.discard();
    };
    const excessesOf = (ratios: number[]): Excess[] =>
      allowClipping ? [] : ratios.flatMap((ratio, at) => excessOf(outputs[at], at, ratio));

    const targets = outputs.map(({ pcm }) => pcm);
    const share = outputs.some(({ isCoded }) => isCoded) ? RENDERING_SHARE : 1;
    for (const output of outputs) output.encodeAhead?.();
    const totals = await render(set, targets, gainDb, stageOf(job, 0, share));
    const excesses = excessesOf(outputs.map(({ ceiling }, at) => totals[at].peak / ceiling));
    let heard: Heard[] = [];
    if (excesses.length === 0) {
      const encoding = stageOf(job, share, 1);
      heard = await sideBySide(outputs, threadCount(), encoding, async (output, own, at) => {
        await output.encode(own);
        const isWanted = Boolean(measure || set.outputs[at].measure);
        return readBack(output, totals[at].peak, isWanted, { signal: own.signal });
      });
      excesses.push(...excessesOf(heard.map(({ peak }, at) => (outputs[at].lossy ? peak : 0))));
    }
    if (excesses.length === 0) {
      const files = set.outputs.map(({ path, node: { channels } }, at) => {
        const { overs } = totals[at];
        const clippedSamples = outputs[at].ceiling === Infinity ? 0 : overs;
        return { path, channels, overs, clippedSamples, ...heard[at] };
      });
      const warnings = [
        ...new Set(totals.flatMap(({ repaired }) => repaired.map(repairedWarning))),
        ...(gainDb < 0 ? [loweredWarning(cause, outputs.length, gainDb)] : []),
        ...outputs.flatMap((output, at) => [
          ...oversWarnings(files[at].path, output, files[at]),
          ...output.warnings,
        ]),
      ];
      const { frames = 0, channels = 0 } = set.metered ?? {};
      const power = (totals[outputs.length]?.energy ?? 0) / (frames * channels || 1);
      const meteredDb = powerToDb(power / dbToPower(gainDb));
      const nodes = targets.map((target) => fileNode(target));
      return { files, gainDb, limitedDb: 0, meteredDb, warnings, nodes, discard };
    }
    await discard();
    const [worst] = excesses.sort((a, b) => b.db - a.db);
    cause = set.outputs[worst.index].path;
    gainDb = (Math.round(10 * gainDb) - Math.ceil(10 * worst.db)) / 10;
    // Progress does not run backwards.
    job = { signal: job.signal };
  }
}
