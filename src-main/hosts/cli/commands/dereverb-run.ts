import { describeRoom } from '../../../../src-shared/room/findings.ts';
import type { DereverbSettings } from '../../../../src-shared/room/parameters.ts';
import { describePassages } from '../../../../src-shared/room/passages.ts';
import { dereverb, type DereverbResult } from '../../../commands/dereverb-file.ts';
import { runBatch } from '../batch.ts';
import type { BatchFlags } from '../batch-items.ts';

function outcome({ settings: { amountPercent }, findings, spared }: DereverbResult): string {
  if (amountPercent) {
    const but =
      spared.length > 0 ? `, but for ${describePassages(spared)} (use --amount to treat all)` : '';
    return `treated at ${amountPercent}%${but}`;
  }
  return findings.mayBeSustain
    ? "left it as it was, since with no speech that may be the notes' own sustain (use --amount 100 to treat it)"
    : 'left it as it was';
}

const describe = (result: DereverbResult): string =>
  `found ${describeRoom(result.findings).toLowerCase()}; ${outcome(result)}`;

export async function runDereverb(
  inputs: string[],
  flags: BatchFlags,
  typed: Partial<DereverbSettings>,
): Promise<void> {
  await runBatch({
    label: 'Removing the room',
    inputs,
    flags,
    work: ({ input, output, residual }, options) =>
      dereverb(input, output, { ...typed, ...options, residual }),
    describe,
  });
}
