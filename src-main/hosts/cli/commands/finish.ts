import type { Command } from 'commander';
import { FINISH_PARAMETERS } from '../../../../src-shared/finish/parameters.ts';
import { addOutputFlags, recursiveOption } from '../output-flags.ts';
import { addParameterFlags } from '../parameter-flags.ts';
import { targetOption } from '../target-flag.ts';
import { trackOption } from '../track-flag.ts';
import type { FinishFlags } from './finish-run.ts';

const EXAMPLES = `
It checks the file that it has written, and exits with 1 if that breaks a rule.

Examples:
  stillroom finish talk.wav -o talk.mp3 --for podcast --tag title=Pilot
  stillroom finish host.wav guest.wav --together -o 12.mp3 --for podcast --music theme.flac
  stillroom finish chapters/ -o book/ --for acx --report book.html
  stillroom finish film.mov -o final.mov --for streaming --project film.stillroom`;

export function finishCommand(program: Command): void {
  const command = program
    .command('finish')
    .summary("make raw recordings into the file that meets a publisher's rules")
    .description(
      'Listens, and applies only the steps that the sound needs, then loudness and a limiter. A good recording is only brought to level.',
    )
    .argument('<inputs...>', 'Sound or video files, or folders of them')
    .addOption(targetOption('Whose rules; they also give the usual format'))
    .option('--music <file>', 'An intro or a bed, which is turned down under the speech')
    .option(
      '--project <path>',
      'Also save the chain as a project; a folder takes one for each result',
    )
    .option(
      '--report <file>',
      'Also write a page with the verdict, and pictures from before and after',
    )
    .addHelpText('after', EXAMPLES);
  const typed = addParameterFlags(command, FINISH_PARAMETERS);
  addOutputFlags(
    command,
    'The result: a file, - for standard output, or a folder if it ends in /, exists as one or there are several results',
    { setsLevel: true },
  )
    .addOption(trackOption())
    .addOption(recursiveOption());
  command.action(async (inputs: string[], flags: FinishFlags) => {
    const { runFinish } = await import('./finish-run.ts');
    await runFinish(inputs, flags, typed());
  });
}
