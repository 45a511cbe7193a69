import { FileError } from '../../../src-shared/failures.ts';
import type { Job } from '../../../src-shared/job.ts';
import type { SoundShape } from '../../dsp/sound.ts';
import { appendAiffChunk } from '../apple-chunks.ts';
import type { CodedFormat } from '../ffmpeg/encoder-arguments.ts';
import { errorCode, fileFailure } from '../file-failures.ts';
import type { OutputLabels } from '../output-labels.ts';
import { fieldsFor } from './conventions.ts';
import { writeFlacTags } from './flac.ts';
import { id3Chapters, id3Tag } from './id3.ts';
import { writeMp4Tags } from './mp4.ts';
import { writeOggTags } from './ogg.ts';
import { editInPlace, replaceSpan } from './tag-bytes.ts';
import { withTags, type TagKind, type TagSet, type Tags } from './tag-set.ts';
import { withChapters } from './xiph-chapters.ts';

/** A result that FFmpeg has just written, and that is not yet in its place. */
export interface Untagged {
  targetPath: string;
  shownPath: string;
  format: CodedFormat;
  spool: SoundShape;
  labels: OutputLabels;
}

/** CAF has a list of plain texts, which FFmpeg writes. */
export const TAG_KINDS: Partial<Record<CodedFormat, TagKind>> = {
  mp3: 'id3',
  aiff: 'id3',
  flac: 'xiph',
  oga: 'xiph',
  ogg: 'xiph',
  opus: 'xiph',
  m4a: 'mp4',
  alac: 'mp4',
};

async function write(file: Untagged, set: TagSet, job: Job): Promise<void> {
  const { targetPath: path, format, spool, labels } = file;
  const kind = TAG_KINDS[format];
  const cues = kind === 'xiph' || format === 'mp3' ? labels.cues : [];
  const holdsMore = set.stored !== undefined && set.kind === kind;
  if (Object.keys(set.fields).length + set.pictures.length + cues.length === 0 && !holdsMore)
    return;
  if (kind === 'mp4') return writeMp4Tags(path, set, job);
  if (kind === 'xiph') {
    const comments = { ...set, fields: withChapters(set.fields, cues, spool.rate) };
    return (format === 'flac' ? writeFlacTags : writeOggTags)(path, comments, job);
  }
  const chapters = id3Chapters(cues, spool);
  const tag = await id3Tag(set, { ...labels, chapters });
  if (format === 'aiff') return appendAiffChunk(path, 'ID3 ', tag);
  await editInPlace(path, (fd) => replaceSpan(fd, { start: 0, end: 0 }, tag, job));
}

/**
 * Gives a result its labels' tags and pictures, and `own` fields about itself. What the format
 * cannot hold is left out, since it must not cost the sound: read the file to see what was kept.
 */
export async function writeTags(file: Untagged, own: Tags, job: Job): Promise<void> {
  const kind = TAG_KINDS[file.format];
  if (!kind) return;
  const set = withTags({ ...file.labels.tags, fields: fieldsFor(kind, file.labels.tags) }, own);
  const { fields, pictures } = set;
  for (const attempt of [set, { fields, pictures }, { fields, pictures: [] }]) {
    try {
      return await write(file, attempt, job);
    } catch (error) {
      job.signal?.throwIfAborted();
      // Only these come after the file has begun to change.
      const cause = error instanceof FileError ? error.cause : error;
      if (errorCode(cause) && 'syscall' in Object(cause))
        throw fileFailure(file.shownPath, 'written', cause);
    }
  }
}
