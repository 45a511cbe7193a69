// The project's mix as the file that is handed in.
import { tmpdir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { aimOf } from '../../../src-shared/delivery/targets.ts';
import type { Job } from '../../../src-shared/job.ts';
import { checked } from '../../../src-shared/studio/checked.ts';
import { startOf } from '../../../src-shared/studio/clips.ts';
import { filesIn } from '../../../src-shared/studio/file-refs.ts';
import { videoFormatOf } from '../../audio/output-format.ts';
import { soundTrackOf } from '../../commands/check/check-file.ts';
import { historyFor } from '../../graph/history.ts';
import type { Output, WriteRules } from '../../graph/output.ts';
import { chapterWarnings, withChannels } from '../../graph/packaged.ts';
import { checkOutputs, writeOutputs } from '../../graph/write-outputs.ts';
import { delivered } from '../export/delivery.ts';
import { editedLike } from '../export/edited-like.ts';
import { exportSchema } from '../export/export-request.ts';
import { layOut } from '../export/lay-out.ts';
import { subjectOf } from '../export/subjects.ts';
import type { Request } from './request.ts';
import type { Worktable } from './worktable.ts';

/** As an export would make it, with its tags, chapters, rate and picture. */
async function outputOf(
  { workspace }: Worktable,
  { inputs, output: path, format, bits, packaging, for: target }: Request,
): Promise<{ output: Output; warnings: string[] }> {
  const video = videoFormatOf(path, format);
  const asked = checked(exportSchema, {
    ...{ subject: { kind: 'mix' }, folder: dirname(resolve(path)), for: target },
    ...{ format: video ?? format, channels: packaging.channels },
  });
  const subject = await delivered(workspace, asked, await subjectOf(workspace, asked, 'strict'));
  const [{ node, options }] = await layOut(subject.exported, asked, workspace.project);
  const [track] = workspace.project.tracks;
  // With music beside it, one recording still lends its tags and its cover.
  const like = inputs.length === 1 && !options?.like && (await editedLike(workspace, track));
  const lent = like && { like, startFrame: -Math.round(startOf(track) * like.info.rate) };
  const output = {
    path,
    node,
    options: { ...options, ...lent, format, bits: bits ?? options?.bits },
  };
  return { output, warnings: subject.warnings };
}

/** The chapters are the project's markers by now, and have followed its cuts. */
const rulesOf = ({ project }: Worktable, request: Request, protect: string[]): WriteRules => ({
  ...request.packaging,
  chapters: undefined,
  overwrite: request.overwrite,
  protect: [...filesIn(project), ...protect],
});

/** Throws now what writing would throw after all the work. */
export async function checkHandIn(table: Worktable, request: Request): Promise<void> {
  const { output } = await outputOf(table, request);
  await checkOutputs([output], rulesOf(table, request, []));
}

export async function handIn(
  table: Worktable,
  request: Request,
  protect: string[],
  job: Job,
): Promise<{ rate: number; channels: number; frames: number; track?: number; warnings: string[] }> {
  const { output: whole, warnings } = await outputOf(table, request);
  const { path, options } = whole;
  const node = table.quick(whole.node);
  const { bwf } = request.packaging;
  const [all, later] = [whole.node, node].map((each) =>
    historyFor({ path, node: each, options: { bwf } }),
  );
  const history = all.filter((line) => !later.includes(line));
  const mix = await table.mix();
  const { rate, channels, frames } = withChannels(node, request.packaging);
  // Only coding, a new rate or a fold-down moves the loudness or the peaks from where the master put them.
  const isMoved = request.isLossy || rate !== mix.rate || channels < mix.channels;
  const level = { ...aimOf(request.for), whole: node, name: path, folder: tmpdir() };
  const outputs = [{ path, node, options: { ...options, history } }];
  const rules = rulesOf(table, request, protect);
  const [written] = await writeOutputs([{ outputs, ...(isMoved && { level }) }], rules, job);
  warnings.push(...chapterWarnings(whole, table.project.markers));
  return {
    rate,
    channels,
    frames,
    track: soundTrackOf(whole),
    warnings: [...warnings, ...written.warnings],
  };
}
