import { tmpdir } from 'node:os';
import type { AudioReport } from '../../../src-shared/audio-info.ts';
import { FileError } from '../../../src-shared/failures.ts';
import type { Job } from '../../../src-shared/job.ts';
import { readAiffMarkers } from '../aiff-markers.ts';
import type { AudioFile } from '../audio-file.ts';
import { withByteSource } from '../byte-ranges.ts';
import { checkShape } from '../check-shape.ts';
import { errorCode, fileFailure } from '../file-failures.ts';
import { tagSetOf } from '../tagging/tag-set.ts';
import { prepareTagLib } from '../tagging/taglib.ts';
import type { Choice } from '../track-choice.ts';
import { decodeFile } from './decode-file.ts';
import { DecodedCopy } from './decoded-copy.ts';
import type { LentFile } from './messages.ts';
import { lentInput, probeStream, type ProbedStream } from './probe-stream.ts';
import { passesLimit, reachesStatedEnd } from './stated-end.ts';
import { withStoredChannels } from './stored-channels.ts';
import { findLinks } from './stream-links.ts';
import { mendingOf } from './unclosed-sound.ts';

interface Probed {
  input: LentFile;
  stream: ProbedStream;
  warnings: string[];
}

async function probeChecked(path: string, job: Job & Choice): Promise<Probed> {
  const mending = withByteSource(path, mendingOf);
  const input = { ...lentInput(path), head: mending?.head };
  const probed = await probeStream(input, job);
  checkShape(path, { ...probed.info, frames: 0 });
  if (await passesLimit(input, probed, job)) checkShape(path, probed.info);
  const { warnings, ...stream } = withByteSource(path, (source) =>
    withStoredChannels(path, source, probed),
  );
  if (mending?.wasTooShort) {
    warnings.push(
      `${path}: its header states too short a length, as when a recording is not closed; all that it holds is used`,
    );
  }
  const markers = withByteSource(path, readAiffMarkers);
  const cues = markers.length > 0 ? markers : stream.info.cues;
  return { input, stream: { ...stream, info: { ...stream.info, cues } }, warnings };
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

export async function probeCoded(path: string, job: Job & Choice): Promise<AudioReport> {
  const { input, stream, warnings: found } = await probeChecked(path, job);
  const isAsStated =
    stream.lengthIsExact &&
    !(await findLinks(path, stream.info.container, job.signal)) &&
    (await reachesStatedEnd(input, stream, job));
  if (isAsStated) {
    return { ...stream.info, warnings: found };
  }
  const { info, warnings } = await decodeFile(
    input,
    { ...stream, cover: undefined },
    undefined,
    job,
  );
  return { ...info, warnings: [...found, ...warnings] };
}

/** Decodes a file once, to a temporary one that every thread can read at any place. */
export async function openCoded(path: string, job: Job & Choice): Promise<AudioFile> {
  const { input, stream, warnings: found } = await probeChecked(path, job);
  const copy = new DecodedCopy();
  prepareTagLib();
  try {
    const { info, encoding, cover, sync, warnings } = await decodeFile(input, stream, copy, job);
    const { rate, channels, frames } = info;
    return {
      path,
      info,
      pcm: {
        path: copy.path as string,
        shownPath: path,
        ...{ rate, channels, frames, encoding },
        dataOffset: 0,
        bigEndian: false,
      },
      warnings: [...found, ...warnings],
      metadata: { chunks: [], tags: tagSetOf(stream.tags, cover) },
      ...(stream.hasPicture && { picture: sync }),
      close: async () => copy.clear(),
    };
  } catch (error) {
    copy.clear();
    throw spoolFailure(path, error);
  }
}
