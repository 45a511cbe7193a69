import type { Command } from 'commander';
import { DEREVERB_PARAMETERS } from '../../../../src-shared/room/parameters.ts';
import type { BatchFlags } from '../batch-items.ts';
import { addBatchFlags, residualOption } from '../output-flags.ts';
import { addParameterFlags } from '../parameter-flags.ts';

const EXAMPLES = `
Examples:
  stillroom dereverb lecture.wav -o drier.wav
  stillroom dereverb drums.wav -o tight.wav --amount 100 --depth 16`;

export function dereverbCommand(program: Command): void {
  const command = program
    .command('dereverb')
    .summary("reduce a room's echo, on speech or music")
    .description(
      'Estimates how long the room rings, reports it, and reduces the reverberation. A dry sound stays as it is, and so does music unless you give --amount or --decay.',
    )
    .argument('<inputs...>', 'Sound or video files, or folders of them')
    .addHelpText('after', EXAMPLES);
  addBatchFlags(command).addOption(residualOption());
  const typedSettings = addParameterFlags(command, DEREVERB_PARAMETERS);
  command.action(async (inputs: string[], flags: BatchFlags) => {
    const { runDereverb } = await import('./dereverb-run.ts');
    await runDereverb(inputs, flags, typedSettings());
  });
}
