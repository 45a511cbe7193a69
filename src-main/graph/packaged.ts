// The user's choices of packaging, which reach every file of a piece of work.
import { OUTPUT_FORMATS } from '../../src-shared/audio-formats.ts';
import { isBitrateChosen } from '../../src-shared/bitrates.ts';
import { UsageError } from '../../src-shared/failures.ts';
import type { Job } from '../../src-shared/job.ts';
import type { Packaging } from '../../src-shared/packaging.ts';
import { type Chapter, cuesOfChapters, readChapters } from '../audio/chapters-file.ts';
import { chooseFormat, videoFormatOf } from '../audio/output-format.ts';
import { readCover } from '../audio/tagging/cover-file.ts';
import { checkTags, type Cover } from '../audio/tagging/tag-set.ts';
import { MONO_GAINS, type Side } from '../dsp/fold-down.ts';
import { runTask } from '../runtime/threads.ts';
import { foldedNode, matrixNode, originOf, type SoundNode } from './node.ts';
import type { Output, OutputSet } from './output.ts';
import { TASKS } from './tasks.ts';

/** Packaging with the files that it names, read. */
export interface Package extends Packaging {
  picture?: Cover;
  listed?: Chapter[];
  /** By key: the one side that stands for a sound in mono. */
  sides?: Map<string, Side>;
}

/** Throws if a choice is wrong, or suits none of these files. */
export async function readPackage(
  outputs: readonly Omit<Output, 'node'>[],
  packaging: Packaging,
): Promise<Package> {
  const { bitrateKbps, bitrateMode, bwf, tags, cover, chapters } = packaging;
  const formats = outputs.map(({ path, options }) =>
    chooseFormat(path, { ...options, bitrateKbps, bitrateMode }),
  );
  const refusal = (rule: string): UsageError =>
    new UsageError(`${outputs[0].path}: ${OUTPUT_FORMATS[formats[0]].label} ${rule}`);
  if (isBitrateChosen(packaging) && formats.every((id) => !OUTPUT_FORMATS[id].lossy))
    throw refusal('has no bit rate to choose; use MP3, M4A, Ogg or Opus');
  const isWav = ({ path, options }: Omit<Output, 'node'>, at: number): boolean =>
    ['wav', 'w64'].includes(formats[at]) && !videoFormatOf(path, options?.format);
  if (bwf && !outputs.some(isWav))
    throw new UsageError(`${outputs[0].path}: only WAV can be a Broadcast Wave file`);
  for (const own of [tags, ...outputs.map(({ options }) => options?.tags)]) checkTags(own);
  return {
    ...packaging,
    picture: cover === undefined ? undefined : readCover(cover),
    listed: chapters === undefined ? undefined : await readChapters(chapters),
  };
}

/** A sound in mono or stereo. */
export function withChannels(node: SoundNode, { channels, sides }: Package): SoundNode {
  if (!channels) return node;
  const folded = foldedNode(node);
  if (channels === 'stereo') return folded.channels === 2 ? folded : matrixNode(folded, [[1], [1]]);
  if (folded.channels === 1) return folded;
  return matrixNode(folded, [MONO_GAINS[sides?.get(node.key) ?? 'both']]);
}

/** Finds the sounds whose sides would cancel in mono. */
export async function withSides(
  how: Package,
  sets: readonly OutputSet[],
  { signal }: Job,
): Promise<Package> {
  if (how.channels !== 'mono') return how;
  const nodes = sets.flatMap(({ outputs, level }) => [
    ...outputs.map(({ node }) => node),
    ...(level ? [level.whole] : []),
  ]);
  const sides = new Map<string, Side>();
  for (const [key, whole] of new Map(nodes.map((node) => [node.key, node]))) {
    if (whole.channels === 1) continue;
    // Steps treat both sides alike, and may be slow.
    const origin = originOf(whole);
    const node = foldedNode(origin.channels === whole.channels ? origin : whole);
    const side = await runTask(TASKS.cancellingSide, { node }, { signal });
    if (side) sides.set(key, side);
  }
  return { ...how, sides };
}

export function packagedOutput<Given extends Output>(output: Given, how: Package): Given {
  const { bitrateKbps, bitrateMode, bwf, picture, listed, timeReferenceSeconds: stamp } = how;
  const node = withChannels(output.node, how);
  const own = output.options;
  const options: Output['options'] = {
    ...own,
    ...{ bitrateKbps, bitrateMode, bwf, cover: picture ?? own?.cover },
    tags: { ...own?.tags, ...how.tags },
    ...(listed && { cues: cuesOfChapters(listed, node) }),
    ...(stamp !== undefined && { timeReference: stamp * node.rate }),
    ...(node !== output.node && { layout: undefined, keepsLoudness: false }),
  };
  // Files with other channels no longer sum to what they were made from.
  return { ...output, node, options, ...(how.channels && { fromWritten: undefined }) };
}

export function packagedSet({ outputs, level, metered, next }: OutputSet, how: Package): OutputSet {
  return {
    outputs: outputs.map((output) => packagedOutput(output, how)),
    level: level && { ...level, whole: withChannels(level.whole, how) },
    metered,
    next: next && ((files) => packagedSet(next(files), how)),
  };
}

/** Says how many chapters a file has no room for. */
export function chapterWarnings({ path, node }: Output, chapters: readonly Chapter[]): string[] {
  const late = chapters.length - cuesOfChapters(chapters, node).length;
  const which = late === 1 ? '1 chapter starts' : `${late} chapters start`;
  return late > 0 ? [`${path}: ${which} after its end, and cannot be in it`] : [];
}

/** Says where the packaging of a set is not quite what was asked for. */
export function packagingWarnings(
  { outputs }: OutputSet,
  { listed = [], sides }: Package,
): string[] {
  return outputs.flatMap((output) => {
    const side = sides?.get(output.node.key);
    const cancelled = `${output.path}: left and right would cancel in mono, so it holds the ${side} alone`;
    return [...(side ? [cancelled] : []), ...chapterWarnings(output, listed)];
  });
}
