import { extname } from 'node:path';
import {
  type Convention,
  CONVENTION_NAMES,
} from '../../../../src-shared/ambisonics/conventions.ts';
import { type Direction, sideOf } from '../../../../src-shared/ambisonics/directions.ts';
import { formatOfExtension } from '../../../../src-shared/audio-formats.ts';
import {
  ambisonics,
  type AmbisonicsOptions,
  type AmbisonicsResult,
} from '../../../commands/ambisonics-file.ts';
import { inputsOf } from '../batch-items.ts';
import { runBatch } from '../batch.ts';
import { noiseRangeIn } from '../range-flags.ts';
import type { OutputFlags } from '../output-flags.ts';

export interface AmbisonicsFlags extends OutputFlags {
  noise?: string;
  keep?: Direction[];
  remove?: Direction[];
  to?: Convention;
  binaural?: boolean;
  oracle?: string;
}

/** Each as --keep and --remove take it, and in words. */
const listed = (directions: (Direction & { sure?: boolean })[]): string =>
  directions
    .map(
      (each) =>
        `${each.azimuthDeg},${each.elevationDeg} (${sideOf(each)}${each.sure === false ? ', but unsure' : ''})`,
    )
    .join(' and ');

function describe(result: AmbisonicsResult): string {
  const { convention, outputConvention: to, findings } = result;
  const { sources, noises, noiseLevelDb } = findings;
  const read = `order ${result.order} ${CONVENTION_NAMES[convention]}`;
  const assumed = result.conventionAssumed ? ' (assumed; --from says otherwise)' : '';
  const written =
    to === convention ? '' : `, written as ${to === 'binaural' ? to : CONVENTION_NAMES[to]}`;
  const noise = `noise at ${Math.round(noiseLevelDb)} dBFS from ${listed(noises) || 'all around'}`;
  return [
    `${read}${assumed}${written}`,
    sources.length > 0 ? `sound from ${listed(sources)}` : 'no source stands out',
    noiseLevelDb < -200 ? 'no noise found' : noise,
  ].join('; ');
}

/** In a folder a result is named as its input is, but a .amb file can hold only FuMa. */
async function formatFor(inputs: string[], flags: AmbisonicsFlags): Promise<OutputFlags['format']> {
  const leavesFuma = flags.binaural || (flags.to ?? 'fuma') !== 'fuma';
  if (flags.format || !leavesFuma || formatOfExtension(extname(flags.output))) return flags.format;
  return (await inputsOf(inputs, flags)).some(({ path }) => /\.amb$/i.test(path))
    ? 'wav'
    : undefined;
}

export async function runAmbisonics(
  inputs: string[],
  flags: AmbisonicsFlags,
  typed: AmbisonicsOptions,
): Promise<void> {
  const { keep, remove, to, binaural, oracle } = flags;
  const noise = flags.noise === undefined ? undefined : (noiseRangeIn(flags.noise) ?? flags.noise);
  const settings = { ...typed, keep, remove, to, binaural, oracle, noise };
  await runBatch({
    label: 'Cleaning',
    inputs,
    flags: { ...flags, format: await formatFor(inputs, flags) },
    protect: [noise, oracle].filter((path) => typeof path === 'string'),
    singleInputFlag: oracle === undefined ? undefined : '--oracle',
    work: ({ input, output }, options) => ambisonics(input, output, { ...settings, ...options }),
    describe,
  });
}
