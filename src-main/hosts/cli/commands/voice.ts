import type { Command } from 'commander';
import { VOICE_PARAMETERS } from '../../../../src-shared/voice/parameters.ts';
import { addBatchFlags, residualOption } from '../output-flags.ts';
import { addParameterFlags } from '../parameter-flags.ts';
import type { VoiceFlags } from './voice-run.ts';

const EXAMPLES = `
Its first use downloads the speech model, DeepFilterNet3 (8 MB): see "stillroom models".

Examples:
  stillroom voice interview.wav -o clean.wav
  stillroom voice street.wav -o out.wav --background 12   # keep some of the place
  stillroom voice lecture.m4a -o out.wav --room 0 --residual removed.wav
  stillroom voice host.wav guest.wav --together -o apart/`;

export function voiceCommand(program: Command): void {
  const command = program
    .command('voice')
    .summary('keep only the speech: no traffic, clatter, echo or bleed')
    .description(
      'Removes what lies behind and between the words, music included, and the echo of the room. Clean, dry speech stays as it is. So do music, applause and other loud sounds that stand alone, and a file with no speech.',
    )
    .argument('<inputs...>', 'Sound or video files, or folders of them')
    .addHelpText('after', EXAMPLES);
  addBatchFlags(command)
    .option(
      '--together',
      'The inputs are two to eight microphones of one recording: align them, and leave each with its own speaker',
    )
    .addOption(residualOption());
  const typedSettings = addParameterFlags(command, VOICE_PARAMETERS);
  command.action(async (inputs: string[], flags: VoiceFlags) => {
    const { runVoice } = await import('./voice-run.ts');
    await runVoice(inputs, flags, typedSettings());
  });
}
