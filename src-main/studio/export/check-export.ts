import type { TargetId } from '../../../src-shared/delivery/targets.ts';
import type { Verdict } from '../../../src-shared/delivery/verdict.ts';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import {
  type Background,
  inspect,
  type Inspection,
  reportWriter,
  soundTrackOf,
} from '../../commands/check/check-file.ts';
import type { WriteRules } from '../../graph/output.ts';
import type { Workspace } from '../workspace.ts';
import type { CheckedExport } from './export-request.ts';
import { type DescribedOutput, selectionOf } from './lay-out.ts';

/** The check that follows an export. */
export interface ExportCheck {
  report?: string;
  /** Decodes the files that have been written, and gives each one's verdict by its path. */
  run(job: Job): Promise<Map<string, Verdict>>;
}

/** The rules are for the whole, which no stem is. */
const targetOf = (request: CheckedExport): TargetId | undefined =>
  request.subject.kind === 'stems' ? undefined : request.for;

/** Where an export's report goes, if one is asked for: beside its first file. */
export function reportPathOf(
  request: CheckedExport,
  [{ path }]: { path: string }[],
): string | undefined {
  if (!targetOf(request) || !request.report) return undefined;
  return `${path} check.html`;
}

/** A track or the mix without its steps. */
async function backgroundOf(
  { sounds }: Workspace,
  { subject, range }: CheckedExport,
  { ref }: DescribedOutput,
): Promise<Background> {
  const sound = subject.kind === 'mix' ? ({ kind: 'mix' } as const) : ref;
  if (!sound || sound.kind === 'feature') return {};
  const node = await sounds.nodeOf(
    { ...sound, version: 'original', extraSteps: undefined },
    'strict',
  );
  return { before: { name: 'without its steps', node: selectionOf(node, range) } };
}

/** Throws if the report could not be written. Edits that come later do not reach it. */
export async function checkOf(
  workspace: Workspace,
  parts: { request: CheckedExport; outputs: DescribedOutput[] }[],
  { overwrite, protect }: WriteRules,
): Promise<ExportCheck | undefined> {
  const [{ request: first, outputs }] = parts;
  const target = targetOf(first);
  if (!target) return undefined;
  const report = reportPathOf(first, outputs);
  const writeReport = reportWriter(protect, { for: target, report, overwrite });
  const files = await Promise.all(
    parts.flatMap(({ request, outputs }) =>
      outputs.map(async (output) => ({
        path: output.path,
        track: soundTrackOf(output),
        background: report ? await backgroundOf(workspace, request, output) : undefined,
      })),
    ),
  );
  return {
    report,
    async run(job) {
      const inspections: Inspection[] = [];
      for (const [at, { path, track, background }] of files.entries()) {
        const own = stageOf(job, at / files.length, (at + 1) / files.length);
        inspections.push(await inspect(path, { for: target, track, ...own }, background));
      }
      await writeReport(inspections);
      return new Map(inspections.map(({ result }) => [result.input, result]));
    },
  };
}
