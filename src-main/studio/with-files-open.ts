import { resolve } from 'node:path';
import { FileError, messageOf, UsageError } from '../../src-shared/failures.ts';
import type { Job } from '../../src-shared/job.ts';
import type { OpenSource, SoundTracks } from './sounds/sources.ts';
import { openWorkspace } from './workbench.ts';
import type { Workspace } from './workspace.ts';

/** Lends a workspace of its own, with files open in it. Rejects with a FileError or a UsageError. */
export async function withFilesOpen<Result>(
  paths: readonly string[],
  { signal, soundTracks }: Job & { soundTracks?: SoundTracks },
  use: (workspace: Workspace, opened: OpenSource[]) => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const workspace = openWorkspace();
  if (soundTracks) workspace.sources.chooseTracks(soundTracks);
  const cancel = (): void => void workspace.jobs.cancelAll();
  signal?.addEventListener('abort', cancel);
  try {
    return await workspace.withFiles(
      paths.map((path) => resolve(path)),
      (outcomes) => {
        const opened = outcomes.map((outcome) => {
          if (outcome.status === 'rejected') throw outcome.reason;
          return outcome.value;
        });
        return use(workspace, opened);
      },
    );
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof FileError || error instanceof UsageError || paths.length === 0)
      throw error;
    throw new FileError(paths[0], messageOf(error), { cause: error });
  } finally {
    signal?.removeEventListener('abort', cancel);
    await workspace.close();
  }
}
