import type { DenoiseFindings } from '../../../../src-shared/denoise/findings.ts';
import { UsageError } from '../../../../src-shared/failures.ts';
import type { TimeRange } from '../../../../src-shared/ranges.ts';
import type { RepairEvent } from '../../../../src-shared/repair/findings.ts';
import type { Box } from '../../../../src-shared/repair/patches.ts';
import {
  clicksInWords,
  clippingInDetail,
  clippingInWords,
  humInDetail,
  humInWords,
} from '../../../../src-shared/repair/wording.ts';
import { formatTime } from '../../../../src-shared/typed-numbers.ts';
import { counted } from '../../../../src-shared/wording.ts';
import {
  type Fault,
  FAULTS,
  faultsSought,
  repair,
  type RepairResult,
} from '../../../commands/repair/repair-file.ts';
import { runBatch } from '../batch.ts';
import type { OutputFlags } from '../output-flags.ts';

export interface RepairFlags extends OutputFlags, Partial<Record<Fault, boolean>> {
  denoise?: boolean;
  residual?: string;
  exclude?: TimeRange[];
  attenuate?: Box[];
  replace?: Box[];
}

const MOST_PLACES = 5;

function inBrief(places: string[]): string {
  const last = places.length > MOST_PLACES ? [`… ${places.at(-1)}`] : [];
  return [...places.slice(0, MOST_PLACES - last.length), ...last].join(', ');
}

function placesOf(events: RepairEvent[]): string {
  const starts = events
    .filter((event) => !event.excluded)
    .map((event) => formatTime(event.startSeconds, 2));
  return `at ${inBrief([...new Set(starts)])}`;
}

const stretchOf = ({ startSeconds, endSeconds }: TimeRange): string =>
  `${formatTime(startSeconds, 1)}-${formatTime(endSeconds, 1)}`;

function noiseLine({ description, noiseLevelDb, doubtfulShare }: DenoiseFindings): string {
  const found = `${description} at ${Math.round(noiseLevelDb)} dBFS`;
  return doubtfulShare > 0.5
    ? `left some or all of ${found}, which may be wanted sound; denoise --caution 0 takes more`
    : `turned down ${found}`;
}

function describe({ findings }: RepairResult, faults: readonly Fault[], patches: number): string {
  const { clipping, suspectedClipping, clicks, suspectedClicks, hum, suspectedHum, noise } =
    findings;
  const lines = [
    clipping &&
      `rebuilt ${clippingInWords(clipping)} (${clippingInDetail(clipping)}) ${placesOf(clipping.events)}`,
    suspectedClipping &&
      `left ${clippingInWords(suspectedClipping)} (${clippingInDetail(suspectedClipping)}), which may be meant, as in a loud master or a driven synthesiser; --clipping rebuilds them`,
    clicks && `mended ${clicksInWords(clicks)} ${placesOf(clicks.events)}`,
    suspectedClicks &&
      `left ${clicksInWords(suspectedClicks)} ${placesOf(suspectedClicks.events)}, which may be music; --musical-clicks mends such sounds too`,
    hum &&
      `removed ${humInWords(hum)} (${humInDetail(hum)}) in ${inBrief(hum.stretches.map(stretchOf))}`,
    suspectedHum &&
      `left ${humInWords(suspectedHum)} (${humInDetail(suspectedHum)}), which is faint or may be music; --hum removes it`,
    patches > 0 && `mended ${counted(patches, 'selection')}`,
    noise && noiseLine(noise),
  ].filter(Boolean);
  const suspected = { clipping: suspectedClipping, clicks: suspectedClicks, hum: suspectedHum };
  const absent = faults.filter((fault) => !findings[fault] && !suspected[fault]);
  const found = faults.filter((fault) => findings[fault]);
  const verdict = [
    ...(found.length > 0 ? [`found ${found.join(', ')}`] : []),
    ...(absent.length > 0
      ? [`no ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(absent)}`]
      : []),
  ].join('; ');
  if (faults.length === 0) return lines.join('\n  ');
  return [verdict || 'nothing that must be mended', ...lines].join('\n  ');
}

export async function runRepair(
  inputs: string[],
  flags: RepairFlags,
  typed: Record<Fault, object>,
): Promise<void> {
  const named = FAULTS.filter((fault) => flags[fault]);
  const faults = named.length > 0 ? named : undefined;
  const idle = FAULTS.find(
    (fault) => faults && !flags[fault] && Object.keys(typed[fault]).length > 0,
  );
  if (idle) throw new UsageError(`a setting for ${idle} was given, but --${idle} was not`);
  const { exclude, attenuate = [], replace = [], denoise } = flags;
  const settings = { ...typed, faults, exclude, attenuate, replace, denoise };
  await runBatch({
    label: 'Repairing',
    inputs,
    flags,
    work: ({ input, output, residual }, options) =>
      repair(input, output, { ...settings, ...options, residual }),
    describe: (result) =>
      describe(result, faultsSought(settings), attenuate.length + replace.length),
  });
}
