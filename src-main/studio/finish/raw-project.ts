import { resolve } from 'node:path';
import { newId, type Project, projectSchema } from '../../../src-shared/studio/project.ts';
import type { AudioFile } from '../../audio/audio-file.ts';
import type { Chapter } from '../../audio/chapters-file.ts';
import { type Addition, stemOf, trackFor } from '../project/new-tracks.ts';
import type { Request } from './request.ts';

const LONGEST_NAME = 1000;

/** The recordings as tracks, with the labels that were asked for and nothing done to their sound. */
export function rawProject(
  files: AudioFile[],
  { output, project, track, packaging: { tags, cover } }: Request,
  chapters?: Chapter[],
): Project {
  const added: Addition[] = [];
  for (const file of files)
    added.push(
      trackFor(
        file,
        added.map(({ track }) => track),
      ),
    );
  const markers = chapters?.map(({ name, startSeconds, endSeconds }) => ({
    ...{ id: newId(), name: name.slice(0, LONGEST_NAME), startSeconds },
    endSeconds: (endSeconds ?? 0) > startSeconds ? endSeconds : null,
  }));
  return projectSchema.parse({
    name: stemOf(project ?? output),
    screen: 'mix',
    sources: added.map(({ source }, at) => ({
      ...source,
      ...(chapters && { markers: [] }),
      ...(track !== undefined && { soundTrack: files[at].info.track }),
    })),
    tracks: added.map(({ track }) => track),
    markers: markers?.sort((a, b) => a.startSeconds - b.startSeconds),
    tags,
    cover: cover === undefined ? undefined : { $file: resolve(cover) },
  });
}
