import { tmpdir } from 'node:os';
import type { AudioReport } from '../../../src-shared/audio-info.ts';
import { FileError } from '../../../src-shared/failures.ts';
import type { Job } from '../../../src-shared/job.ts';
import { readAiffMarkers } from '../aiff-markers.ts';
import type { AudioFile } from '../audio-file.ts';
import { withByteSource } from '../byte-ranges.ts';
import { checkShape } from '../check-shape.ts';
import { errorCode, fileFailure } from '../file-failures.ts';
import { makeTemporaryFile, removeTemporaryFile } from '../temporary-files.ts';
import { decodeStream } from './decode-stream.ts';
import { lentInput, probeStream, type ProbedStream } from './probe-stream.ts';
import { reachesStatedEnd } from './stated-end.ts';

async function probeChecked(path: string, job: Job): Promise<ProbedStream> {
  const stream = await probeStream(lentInput(path), job);
  checkShape(path, stream.info);
  const markers = withByteSource(path, readAiffMarkers);
  return markers.length > 0 ? { ...stream, info: { ...stream.info, cues: markers } } : stream;
}

/** A failure to write the decoded copy is the temporary folder's, and must not blame the input. */
function spoolFailure(path: string, error: unknown): unknown {
  const failure = fileFailure(path, 'written', error);
  const isOfSpool =
    failure instanceof FileError &&
    errorCode(failure.cause) &&
    failure.reason.startsWith('cannot be written');
  if (!isOfSpool) return failure;
  const reason = `its decoded copy in ${tmpdir()} ${failure.reason}; set TMPDIR (TEMP on Windows) to another folder`;
  return new FileError(path, reason, { cause: failure.cause });
}

export async function probeCoded(path: string, job: Job): Promise<AudioReport> {
  const stream = await probeChecked(path, job);
  if (stream.lengthIsExact && (await reachesStatedEnd(lentInput(path), stream, job))) {
    return { ...stream.info, warnings: [] };
  }
  const { frames, warnings } = await decodeStream(
    lentInput(path),
    { ...stream, cover: undefined },
    undefined,
    job,
  );
  checkShape(path, { ...stream.info, frames });
  return { ...stream.info, frames, warnings };
}

/** Decodes a file once, to a temporary one that every thread can read at any place. */
export async function openCoded(path: string, job: Job): Promise<AudioFile> {
  const stream = await probeChecked(path, job);
  let spool: string | undefined;
  const close = async (): Promise<void> => {
    if (spool) removeTemporaryFile(spool);
  };
  try {
    spool = makeTemporaryFile(tmpdir(), 0o600);
    const { frames, cover, warnings } = await decodeStream(lentInput(path), stream, spool, job);
    const shape = { rate: stream.info.rate, channels: stream.info.channels, frames };
    checkShape(path, shape);
    return {
      path,
      info: { ...stream.info, frames },
      pcm: {
        path: spool,
        shownPath: path,
        ...shape,
        dataOffset: 0,
        encoding: stream.encoding,
        bigEndian: false,
      },
      warnings,
      metadata: { chunks: [], tags: stream.tags, cover },
      close,
    };
  } catch (error) {
    await close();
    throw spoolFailure(path, error);
  }
}
