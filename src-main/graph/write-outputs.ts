// The one way in which sound reaches a user's file.
import { type Job, stageOf } from '../../src-shared/job.ts';
import { packagingOf } from '../../src-shared/packaging.ts';
import type { AudioOutput } from '../audio/create-output.ts';
import { checkFormatChoice, videoFormatOf } from '../audio/output-format.ts';
import { rememberResult } from '../audio/own-results.ts';
import { checkTargets } from '../audio/pending-file.ts';
import { sideBySide } from '../runtime/side-by-side.ts';
import { threadCount } from '../runtime/threads.ts';
import type { Output, OutputSet, WriteRules, WrittenSet } from './output.ts';
import {
  type Package,
  packagedSet,
  packagingWarnings,
  readPackage,
  withSides,
} from './packaged.ts';
import { type PendingSet, type WriteSet, writeSet } from './write-set.ts';

/** Of the time, where another set follows. */
const FIRST_SET_SHARE = 0.7;
/** Of the time, where pictures are then copied. */
const SOUND_SHARE = 0.8;

/** The files that the packaging names are inputs too. */
function guarded(rules: WriteRules): WriteRules {
  const read = [rules.cover, rules.chapters].filter((path) => path !== undefined);
  return { ...rules, protect: [...rules.protect, ...read] };
}

/** Rejects if these files could not be written. Call it before any long work that leads to them. */
export async function checkOutputs(
  outputs: readonly Omit<Output, 'node'>[],
  rules: WriteRules,
): Promise<Package> {
  for (const { path, options = {} } of outputs) checkFormatChoice(path, options);
  checkTargets(
    outputs.map(({ path }) => path),
    guarded(rules),
  );
  const how = await readPackage(outputs, packagingOf(rules));
  for (const { path, options: { format, like } = {} } of outputs) {
    const video = videoFormatOf(path, format);
    if (!video || !like?.picture) continue;
    await (await import('../audio/video/carried-streams.ts')).videoContents(path, video, like);
  }
  return how;
}

/** Copies the videos' pictures, and adds to each set what there is to say of that. */
async function assemble(
  begun: Map<AudioOutput, string>,
  sets: WrittenSet[],
  job: Job,
): Promise<void> {
  const videos = [...begun].filter(([output]) => output.assemble);
  for (const [at, [output, path]] of videos.entries()) {
    const { length } = output.warnings;
    await output.assemble?.(stageOf(job, at / videos.length, (at + 1) / videos.length));
    const set = sets.find(({ files }) => files.some((file) => file.path === path));
    set?.warnings.push(...output.warnings.slice(length));
  }
}

/** With those of the sets that follow it. */
function outputsOf({ outputs, next }: OutputSet): Output[] {
  return [...outputs, ...(next ? outputsOf(next(outputs.map(({ node }) => node))) : [])];
}

async function writeInTurn(write: WriteSet, set: OutputSet, job: Job): Promise<PendingSet[]> {
  const { outputs, level, next } = set;
  const share = next ? FIRST_SET_SHARE : 1;
  const own = stageOf(job, 0, share);
  const written = level
    ? await (await import('./write-mastered.ts')).writeMastered(write, outputs, level, own)
    : await write(set, own);
  if (!next) return [written];
  return [written, ...(await writeInTurn(write, next(written.nodes), stageOf(job, share, 1)))];
}

/**
 * Writes nodes to files, over all threads, and reports on each set in order. None clips unless that is
 * allowed, and none appears until all are whole.
 */
export async function writeOutputs(
  sets: readonly OutputSet[],
  rules: WriteRules,
  job: Job,
): Promise<WrittenSet[]> {
  const { signal } = job;
  const outputs = sets.flatMap(outputsOf);
  const how = await withSides(await checkOutputs(outputs, rules), sets, job);
  const share = outputs.some(({ path, options }) => videoFormatOf(path, options?.format))
    ? SOUND_SHARE
    : 1;
  const begun = new Map<AudioOutput, string>();
  const write: WriteSet = (set, own) => writeSet(begun, set, guarded(rules), own);
  try {
    const written = await sideBySide(
      sets.map((set) => packagedSet(set, how)),
      threadCount(),
      stageOf(job, 0, share),
      (set, own) => writeInTurn(write, set, own),
      ({ outputs }) => outputs.reduce((frames, { node }) => frames + node.frames, 0),
    );
    sets.forEach((set, at) => written[at][0].warnings.push(...packagingWarnings(set, how)));
    await assemble(begun, written.flat(), stageOf(job, share, 1));
    for (const [output, path] of begun) {
      signal?.throwIfAborted();
      await output.commit({ signal });
      rememberResult(path);
    }
    return written.flat();
  } finally {
    for (const output of begun.keys()) await output.discard();
  }
}
