import { basename, resolve } from 'node:path';
import { DELIVERY_TARGETS } from '../../../src-shared/delivery/targets.ts';
import { FileError, UsageError } from '../../../src-shared/failures.ts';
import type { Finished } from '../../../src-shared/finish/result.ts';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import type { Project } from '../../../src-shared/studio/project.ts';
import { readChapters } from '../../audio/chapters-file.ts';
import { checkTargets } from '../../audio/pending-file.ts';
import { checkTrackTaken } from '../../audio/track-choice.ts';
import { type Inspection, inspect, reportWriter } from '../../commands/check/check-file.ts';
import { checkOutputs } from '../../graph/write-outputs.ts';
import { mixOfSounds } from '../../mix/compile-mix.ts';
import { writeProject } from '../project/project-file.ts';
import type { OpenSource } from '../sounds/sources.ts';
import { withFilesOpen } from '../with-files-open.ts';
import { build } from './build.ts';
import { checkHandIn, handIn } from './hand-in.ts';
import { hearMusic } from './music.ts';
import { rawProject } from './raw-project.ts';
import { filesRead, type FinishOptions, type Request, requestOf } from './request.ts';
import { Worktable } from './worktable.ts';

/** A programme, with its part of a report if one is wanted. */
export interface Programme extends Pick<Inspection, 'section'> {
  result: Finished;
  project: Project;
}

function checkLengths(sources: OpenSource[], request: Request): void {
  const { publisher, mostMinutes = Infinity } = DELIVERY_TARGETS[request.for];
  const long = sources.findIndex(({ node }) => node.frames / node.rate > 60 * mostMinutes);
  if (long < 0 || request.shortenPausesSeconds !== null) return;
  const reason = `lasts longer than the ${mostMinutes} minutes that ${publisher} takes; split it first`;
  throw new FileError(request.inputs[long], reason);
}

async function make(
  table: Worktable,
  opened: OpenSource[],
  request: Request,
  { protect, wantsReport }: { protect: string[]; wantsReport: boolean },
  job: Job,
): Promise<Programme> {
  const { inputs, output, project, packaging } = request;
  const { signal } = job;
  const sources = opened.slice(0, inputs.length);
  const files = sources.map(({ file }) => file);
  checkTrackTaken(files, request);
  checkLengths(sources, request);
  const chapters =
    packaging.chapters === undefined ? undefined : await readChapters(packaging.chapters);
  await table.workspace.begin(rawProject(files, request, chapters), null);
  await checkHandIn(table, request);
  const music = request.music ? await hearMusic(opened[inputs.length], { signal }) : undefined;
  const recordings = table.project.tracks.map(({ id }, at) => ({
    id,
    input: inputs[at],
    file: files[at],
    deeds: [],
  }));

  const { channels, noiseUnderDb, ...built } = await build(
    table,
    recordings,
    request,
    music,
    stageOf(job, 0, 0.75),
  );
  const packed = { ...request, packaging: { ...packaging, channels } };
  const { track, ...written } = await handIn(table, packed, protect, stageOf(job, 0.75, 0.95));
  table.clear();
  if (project !== undefined) await writeProject(project, table.project, request.overwrite);
  const before = {
    name: inputs.map((path) => basename(path)).join(' + '),
    node: mixOfSounds(sources.map(({ node }) => node)),
  };
  const { result: verdict, section } = await inspect(
    output,
    { for: request.for, track, noiseUnderDb, ...stageOf(job, 0.95, 1) },
    wantsReport ? { before, done: built.done } : undefined,
  );
  const { passes, rules, levels } = verdict;
  const result = {
    ...{ input: inputs[0], output, ...(project !== undefined && { project }) },
    ...{ ...written, ...built, for: request.for, passes, rules, levels },
    warnings: [...new Set([...built.warnings, ...written.warnings])],
  };
  return { result, section, project: table.project };
}

/** Writes and checks a programme. One that breaks a rule is a result, and the caller writes the report. */
export async function finishProgramme(
  inputs: readonly string[],
  output: string,
  options: FinishOptions,
): Promise<Programme> {
  const request = requestOf(inputs, output, options);
  const { project, overwrite, format, bits, packaging } = request;
  const protect = filesRead(inputs, options);
  const paths = [...inputs, ...(request.music === undefined ? [] : [request.music])];
  if (new Set(paths.map((path) => resolve(path))).size < paths.length)
    throw new UsageError('one file was given twice');
  const written = [output, project, options.report].filter((path) => path !== undefined);
  checkTargets([output, ...(project === undefined ? [] : [project])], { overwrite, protect });
  checkTargets(written, { overwrite: true, protect });
  await checkOutputs([{ path: output, options: { format, bits } }], {
    ...{ ...packaging, overwrite, protect },
  });
  const soundTracks = new Map(inputs.map((path) => [resolve(path), request.track]));
  return withFilesOpen(
    paths,
    { signal: options.signal, soundTracks },
    async (workspace, opened) => {
      const table = new Worktable(workspace);
      try {
        const wantsReport = options.report !== undefined;
        return await make(table, opened, request, { protect, wantsReport }, options);
      } finally {
        table.clear();
      }
    },
  );
}

/** Says which rules a programme breaks. */
export function failureOf({ output, rules, for: id }: Finished): FileError {
  const broken = rules
    .filter(({ status }) => status === 'fail')
    .map(({ label, measured, wanted }) => `${label.toLowerCase()} is ${measured}, not ${wanted}`);
  const { publisher } = DELIVERY_TARGETS[id];
  return new FileError(
    output,
    `was written, but ${publisher} would refuse it: ${broken.join('; ')}`,
  );
}

export async function finish(
  inputs: string | readonly string[],
  output: string,
  options: FinishOptions,
): Promise<Finished> {
  const paths = [inputs].flat();
  const writeReport = reportWriter(filesRead(paths, options), options);
  const programme = await finishProgramme(paths, output, options);
  await writeReport([programme]);
  const { result } = programme;
  if (!result.passes) throw Object.assign(failureOf(result), { result });
  return result;
}
