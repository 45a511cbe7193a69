import { CommanderError } from 'commander';
import { messageOf, UsageError } from '../../../src-shared/failures.ts';
import { exitCodeOfInterruption } from './interruption.ts';
import { makeProgram } from './program.ts';
import { complain } from './terminal.ts';
import { typedWords } from './typed-words.ts';
import { catalogue } from '../../commands/catalogue.ts';
import { useCatalogue } from '../../graph/catalogue.ts';
import { provideModelsWith } from '../../store/first-need.ts';

useCatalogue(catalogue);
provideModelsWith(async (model) =>
  (await import('./model-download.ts')).downloadAloud(model, ['missing']),
);

// npm runs this package's own scripts in its folder, and says where the user was.
const { npm_package_name: owner, npm_lifecycle_event: script, INIT_CWD: folder } = process.env;
if (owner === 'stillroom' && (script === 'start' || script === 'stillroom') && folder) {
  process.chdir(folder);
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (exitCodeOfInterruption() !== undefined) {
    complain('stopped; no unfinished file was kept');
    process.exitCode = exitCodeOfInterruption();
  } else {
    complain(messageOf(error));
    if (process.env.STILLROOM_DEBUG) console.error(error);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}

makeProgram().parseAsync(typedWords(), { from: 'user' }).catch(fail);
