import type { AudioInfo } from '../../../src-shared/audio-info.ts';
import type { BitrateChoice } from '../../../src-shared/bitrates.ts';
import { FileError } from '../../../src-shared/failures.ts';
import type { Job } from '../../../src-shared/job.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { appendAiffMarkers } from '../aiff-markers.ts';
import { whileWriting } from '../file-failures.ts';
import type { OutputLabels } from '../output-labels.ts';
import { bytesPerFrame, type PcmFile } from '../pcm-file.ts';
import { fieldsFor } from '../tagging/conventions.ts';
import { readTags } from '../tagging/read-tags.ts';
import { plainName, plainTags, tagSetOf, type TagSet, type Tags } from '../tagging/tag-set.ts';
import { TAG_KINDS, writeTags } from '../tagging/write-tags.ts';
import { isChapterField } from '../tagging/xiph-chapters.ts';
import { isSameLayout } from './channel-layouts.ts';
import { rawFormat } from './decode-stream.ts';
import { encodedMask, encoderArguments, type CodedFormat } from './encoder-arguments.ts';
import { layoutTags } from './layout-tags.ts';
import type { ByteRange } from '../byte-ranges.ts';
import type { LentFile } from './messages.ts';
import { metadataFile } from './metadata-file.ts';
import { encodeInPieces } from './mp3-pieces.ts';
import { lentInput, probeStream } from './probe-stream.ts';
import { firstError, runFfmpeg } from './run-ffmpeg.ts';

export interface Encoding {
  /** Bare samples, from the file's first byte. */
  spool: PcmFile;
  format: CodedFormat;
  bitrate: BitrateChoice;
  labels: OutputLabels;
  /** An empty file to fill. */
  targetPath: string;
  shownPath: string;
}

/** The fields that are true of this file alone. */
function ownTags({ spool, format, labels }: Encoding): Tags {
  const { timeReference } = labels;
  return {
    ...(timeReference !== null && { time_reference: String(timeReference) }),
    ...layoutTags(format, spool, labels),
  };
}

/** What TagLib does not write: CAF's tags, AIFF's text chunks, and MP4's chapters, date and place. */
function metadataFor(encoding: Encoding): Uint8Array {
  const { spool, format, labels } = encoding;
  const kind = TAG_KINDS[format];
  const tags = { ...plainTags(fieldsFor(undefined, labels.tags)), ...ownTags(encoding) };
  return metadataFile(kind === 'xiph' ? {} : tags, kind === 'mp4' ? labels.cues : [], spool);
}

/** Encodes the whole spool to the target, or else a part of it to the bytes that are returned. */
async function encode(encoding: Encoding, job: Job, part?: FrameRange): Promise<Buffer> {
  const { spool, format, bitrate, labels, targetPath, shownPath } = encoding;
  const mask = encodedMask(format, spool, labels);
  const args = [
    ...['-f', rawFormat(spool.encoding), '-ar', String(spool.rate), '-guess_layout_max', '0'],
    ...(mask ? ['-ch_layout', `0x${mask.toString(16)}`] : ['-ac', String(spool.channels)]),
    ...['-i', 'samples', '-f', 'ffmetadata', '-i', 'metadata'],
    ...['-map', '0', '-map_metadata', '1', '-map_chapters', '1'],
    // Without bitexact, an Ogg file gets a random serial number and differs from run to run.
    ...[
      '-fflags',
      '+bitexact',
      '-flush_packets',
      '0',
      ...encoderArguments(format, spool, labels, bitrate),
      'output',
    ],
  ];
  const { path, unwritten } = spool;
  const frameBytes = bytesPerFrame(spool);
  const ranges: ByteRange[] | undefined = part && [
    [part.start * frameBytes, part.end * frameBytes],
  ];
  const files: LentFile[] = [{ name: 'samples', path, shownPath, use: 'read', ranges, unwritten }];
  if (!part) files.push({ name: 'output', path: targetPath, shownPath, use: 'written' });
  const [given, wanted] = [{ metadata: metadataFor(encoding) }, part ? ['output'] : []];
  const result = await runFfmpeg({ program: 'ffmpeg', args, files, given, wanted }, job);
  if (result.outcome === 'done') return Buffer.from(result.returned.output ?? []);
  // libvorbis has a range for each rate and count of channels, and tells it to nobody.
  const reason = firstError(result).includes('encoder setup failed')
    ? `Ogg Vorbis cannot code this sound at ${bitrate.bitrateKbps ?? 'so many'} kbit/s; at 44.1 kHz it takes 32 to 240 for mono and 48 to 500 for stereo, and less at lower rates`
    : `could not be encoded: ${firstError(result)}`;
  throw new FileError(shownPath, reason);
}

/** What was asked for and is not in the file, in words. */
function whatWasLost({ spool, format, labels }: Encoding, info: AudioInfo, kept: TagSet): string[] {
  const values = new Set(Object.values(kept.fields).flat());
  const tags = Object.entries(fieldsFor(TAG_KINDS[format], labels.tags))
    .filter(([name]) => !Object.hasOwn(kept.fields, name) && !isChapterField(name))
    .filter(([, texts]) => !texts.every((text) => values.has(text)))
    .map(([name]) => plainName(name));
  const [wanted, got] = [labels.channelMask ?? 0, info.channelMask ?? 0];
  const cuesInside = labels.cues.filter(({ frame }) => frame < spool.frames);
  const losses = {
    [`the tags ${tags.join(', ')}`]: tags.length > 0,
    'the cover art': kept.pictures.length < labels.tags.pictures.length,
    'the time stamp': labels.timeReference && info.timeReference === null,
    'the cues': format !== 'aiff' && info.cues.length < cuesInside.length,
    'the Ambisonic mark': labels.ambisonics && !info.ambisonics,
    'the channel layout':
      spool.channels > 2 && labels.channelMask !== null && !isSameLayout(wanted, got),
    [`the rate of ${spool.rate} Hz (it is ${info.rate} Hz)`]: info.rate !== spool.rate,
  };
  return Object.keys(losses).filter((what) => losses[what]);
}

/** Encodes a spool, checks the result, and returns what the format could not keep, in words. */
export async function encodeFile(encoding: Encoding, job: Job): Promise<string[]> {
  const { format, labels, targetPath, shownPath } = encoding;
  const isDone =
    format === 'mp3' &&
    (await encodeInPieces(encoding, (part, own) => encode(encoding, own, part), job));
  if (!isDone) await encode(encoding, job);
  await writeTags(encoding, ownTags(encoding), job);
  if (format === 'aiff' && labels.cues.length > 0) {
    whileWriting(shownPath, () => appendAiffMarkers(targetPath, labels.cues));
  }
  const probed = await probeStream(lentInput(targetPath, shownPath), job);
  const found = { chunks: [], tags: tagSetOf(probed.tags) };
  const { info, metadata } = await readTags(targetPath, probed.info, found);
  return whatWasLost(encoding, info, metadata.tags);
}
