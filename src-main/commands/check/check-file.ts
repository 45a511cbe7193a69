import { basename } from 'node:path';
import type { TrackChoice } from '../../../src-shared/audio-info.ts';
import { DELIVERY_TARGETS, type TargetId } from '../../../src-shared/delivery/targets.ts';
import type { Verdict } from '../../../src-shared/delivery/verdict.ts';
import { UsageError } from '../../../src-shared/failures.ts';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import { openAudio } from '../../audio/open-audio.ts';
import { videoFormatOf } from '../../audio/output-format.ts';
import { checkTargets, writeFileAtomically } from '../../audio/pending-file.ts';
import { fileNode, type SoundNode } from '../../graph/node.ts';
import type { Output } from '../../graph/output.ts';
import { runTask } from '../../runtime/threads.ts';
import type { Markup } from '../report/markup.ts';
import { fileSection, reportPage } from './report/page.ts';
import { judge } from './rules.ts';
import { TASKS } from './tasks.ts';

export interface CheckOptions extends Job, TrackChoice {
  /** Whose rules. */
  for: TargetId;
  /** Also write a page with the verdict, the loudness over time and a spectrogram to this file. */
  report?: string;
  /** The recording that the file was made from, which the report shows beside it. */
  before?: string;
  /** Whether a report that is already there may be replaced. */
  overwrite?: boolean;
}

export interface CheckResult extends Verdict {
  input: string;
  warnings: string[];
}

/** What a report shows beside a file. */
export interface Background {
  /** The sound that it was made from. */
  before?: { name: string; node: SoundNode };
  /** What was done to it, a line each. */
  done?: readonly string[];
}

export interface Inspection {
  result: CheckResult;
  /** Its part of a report, if a `Background` was given. */
  section?: Markup;
}

/** Which sound track of its file an output is, if that is a video. */
export function soundTrackOf({ path, options }: Output): number | undefined {
  return videoFormatOf(path, options?.format) && options?.like?.info.track;
}

/** Decodes a file, and holds it against a target's rules. `noiseUnderDb` tells of noise that no pause shows. */
export async function inspect(
  input: string,
  options: Omit<CheckOptions, 'report' | 'before'> & { noiseUnderDb?: number },
  background?: Background,
): Promise<Inspection> {
  const share = background ? 0.5 : 1;
  const file = await openAudio(input, { ...stageOf(options, 0, share / 2), track: options.track });
  try {
    const node = fileNode(file.pcm);
    const survey = await runTask(TASKS.surveySound, { node }, stageOf(options, share / 2, share));
    const knownDb = survey.levels.rmsDb - (options.noiseUnderDb ?? Infinity);
    survey.noiseDb = Math.max(survey.noiseDb, knownDb);
    const rules = judge(DELIVERY_TARGETS[options.for], file, survey);
    const passes = rules.every(({ status }) => status !== 'fail');
    const { warnings } = file;
    const result = { input, for: options.for, passes, rules, levels: survey.levels, warnings };
    const told = { ...background, verdict: result, file, survey };
    const section = background && (await fileSection(told, stageOf(options, share, 1)));
    options.onProgress?.(1);
    return { result, section };
  } finally {
    await file.close();
  }
}

/** As `inspect`, with the background that the options name. */
export async function inspectAsAsked(input: string, options: CheckOptions): Promise<Inspection> {
  const { report, before, signal } = options;
  if (before === undefined) return inspect(input, options, report === undefined ? undefined : {});
  const original = await openAudio(before, { signal });
  try {
    const shown = { name: basename(before), node: fileNode(original.pcm) };
    return await inspect(input, options, { before: shown });
  } finally {
    await original.close();
  }
}

/** Throws if the report could not be written, and otherwise gives the way to write it. */
export function reportWriter(
  inputs: readonly string[],
  { for: target, report, before, overwrite }: CheckOptions,
): (inspections: readonly Inspection[]) => Promise<void> {
  if (report === undefined) {
    if (before !== undefined)
      throw new UsageError('--before is for the report, so it needs --report');
    return async () => {};
  }
  const rules = { overwrite, protect: before === undefined ? inputs : [...inputs, before] };
  checkTargets([report], rules);
  return async (inspections) => {
    const sections = inspections.flatMap(({ section }) => section ?? []);
    if (sections.length > 0) await writeFileAtomically(report, reportPage(target, sections), rules);
  };
}

/** Rejects with a FileError or a UsageError. A file that breaks a rule is a result, and no error. */
export async function check(input: string, options: CheckOptions): Promise<CheckResult> {
  const writeReport = reportWriter([input], options);
  const inspection = await inspectAsAsked(input, options);
  await writeReport([inspection]);
  return inspection.result;
}
