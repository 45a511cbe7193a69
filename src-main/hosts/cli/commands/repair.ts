import type { Command } from 'commander';
import { UsageError } from '../../../../src-shared/failures.ts';
import {
  DECLICK_PARAMETERS,
  DECLIP_PARAMETERS,
  DEHUM_PARAMETERS,
} from '../../../../src-shared/repair/parameters.ts';
import type { Box } from '../../../../src-shared/repair/patches.ts';
import { parseNumber, parseTimeRange } from '../../../../src-shared/typed-numbers.ts';
import { addBatchFlags, residualOption } from '../output-flags.ts';
import { addParameterFlags } from '../parameter-flags.ts';
import { rangeIn } from '../range-flags.ts';
import { repeatable } from '../repeated-flags.ts';
import type { RepairFlags } from './repair-run.ts';

const EXAMPLES = `
With none of --clipping, --clicks and --hum, it looks for all three and mends what it finds.
With --attenuate or --replace, it looks only for those that are named.

Examples:
  stillroom repair record.flac -o mended.flac --residual removed.wav
  stillroom repair tapes/ -o restored/ --denoise
  stillroom repair side-a.wav -o out.wav --clicks --click-sensitivity 7 --exclude 1:02-1:05
  stillroom repair talk.wav -o out.wav --hum --hum-frequency 52
  stillroom repair take.wav -o out.wav --replace 12.4-12.7@900-1.1k   # a beep`;

function boxParser(flag: string): (text: string) => Box {
  return (text) => {
    const [times, band = '', ...rest] = text.split('@');
    const range = parseTimeRange(times);
    const [lowHz = NaN, highHz = NaN, ...more] = band.split('-').map((hz) => parseNumber(hz, 'Hz'));
    const isBox = range && range.startSeconds < range.endSeconds && lowHz < highHz;
    if (isBox && rest.length + more.length === 0) return { ...range, lowHz, highHz };
    throw new UsageError(
      `${flag} takes START-END@LOW-HIGH in seconds and Hz, such as 12.4-12.7@900-1100; not "${text}"`,
    );
  };
}

export function repairCommand(program: Command): void {
  const command = program
    .command('repair')
    .summary('find and mend clipping, clicks and hum')
    .description(
      'Finds clipping, clicks, dropouts and hum, mends only those, and says where they were.',
    )
    .argument('<inputs...>', 'Sound or video files, or folders of them')
    .addHelpText('after', EXAMPLES);
  addBatchFlags(command)
    .option('--clipping', 'Rebuild clipped peaks, even if they may be meant')
    .option('--clicks', 'Mend clicks, crackle and dropouts')
    .option('--hum', 'Remove hum and buzz, even if faint')
    .option('--denoise', 'Also remove steady noise, at the end')
    .addOption(residualOption())
    .addOption(
      repeatable('--exclude <start-end>', 'Leave the faults in this stretch', (text) =>
        rangeIn('--exclude', text),
      ),
    )
    .addOption(
      repeatable(
        '--attenuate <start-end@low-high>',
        'Turn a box of the spectrogram down to its surroundings',
        boxParser('--attenuate'),
      ),
    )
    .addOption(
      repeatable(
        '--replace <start-end@low-high>',
        'Make a box anew from its surroundings',
        boxParser('--replace'),
      ),
    );
  const typed = {
    clipping: addParameterFlags(command, DECLIP_PARAMETERS),
    clicks: addParameterFlags(command, DECLICK_PARAMETERS),
    hum: addParameterFlags(command, DEHUM_PARAMETERS),
  };
  command.action(async (inputs: string[], flags: RepairFlags) => {
    const { runRepair } = await import('./repair-run.ts');
    await runRepair(inputs, flags, {
      clipping: typed.clipping(),
      clicks: typed.clicks(),
      hum: typed.hum(),
    });
  });
}
