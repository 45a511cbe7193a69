import { dirname } from 'node:path';
import { OUTPUT_FORMATS, type SoundFormatId } from '../../src-shared/audio-formats.ts';
import { FileError } from '../../src-shared/failures.ts';
import type { Job } from '../../src-shared/job.ts';
import type { AudioOutput } from './audio-output.ts';
import { writeFully } from './byte-ranges.ts';
import { checkShape } from './check-shape.ts';
import { closeSync, ftruncateSync, openSync } from './disk.ts';
import { EarlyWork } from './early-work.ts';
import { fileFailure, whileWriting } from './file-failures.ts';
import { checkFormatHolds, chooseEncoding, chooseFormat, videoFormatOf } from './output-format.ts';
import { outputLabels, type OutputLabels } from './output-labels.ts';
import type { OutputOptions } from './output-options.ts';
import { bytesPerFrame, isFloat, type PcmFile } from './pcm-file.ts';
import { beginFile, checkRoom, type PendingFile } from './pending-file.ts';
import { tagSetOf } from './tagging/tag-set.ts';
import { makeTemporaryFile, removeTemporaryFile } from './temporary-files.ts';
import { noteWritten, unwrittenOf } from './unwritten.ts';
import { withLoudness } from './wav/bext.ts';
import { wantsBroadcast } from './wav/broadcast.ts';
import { chunkName, fitsRiff } from './wav/container.ts';
import { outputChunks, wavOnlyChunks } from './wav/output-chunks.ts';
import { wavFrame, type WavFrame, type WavContents } from './wav/wav-frame.ts';

export type { AudioOutput } from './audio-output.ts';
export type { OutputOptions } from './output-options.ts';

/** All that is settled about a result before its samples are written. */
interface Draft {
  path: string;
  options: OutputOptions;
  format: SoundFormatId;
  labels: OutputLabels;
  samples: Omit<PcmFile, 'path' | 'dataOffset'>;
  file: PendingFile;
  warnings: string[];
}

const NO_FRAME: WavFrame = { head: Buffer.alloc(0), tail: Buffer.alloc(0) };

/** FFmpeg's AAC encoder turns down each frame that passes this (aacenc.h, CLIP_AVOIDANCE_FACTOR). */
const AAC_CEILING = 0.95;

/** The other lossy codecs hold overs, but a player that decodes to integers clips them. */
function ceilingOf({ format, samples }: Draft): number {
  if (format === 'm4a') return AAC_CEILING;
  return isFloat(samples.encoding) && !OUTPUT_FORMATS[format].lossy ? Infinity : 1;
}

function editFile(path: string, edit: (fd: number) => void): void {
  const fd = openSync(path, 'r+');
  try {
    edit(fd);
  } finally {
    closeSync(fd);
  }
}

/** Writes all but the samples. Their place is left as a hole, which costs nothing to make. */
function layOut(
  { path, samples }: Draft,
  temporaryPath: string,
  { head, tail }: WavFrame,
): PcmFile {
  const end = head.length + samples.frames * bytesPerFrame(samples);
  checkRoom(path, dirname(temporaryPath), end + tail.length);
  editFile(temporaryPath, (fd) => {
    writeFully(fd, head, head.length, 0);
    ftruncateSync(fd, end);
    writeFully(fd, tail, tail.length, end);
  });
  return { ...samples, path: temporaryPath, dataOffset: head.length };
}

function wavContainer({
  path,
  format,
  options: { like, format: asked },
}: Draft): WavContents['container'] {
  if (format === 'w64') return format;
  const named = /\.(rf64|bw64)$/i.exec(path)?.[1].toLowerCase();
  const container = named ?? (asked ? 'wav' : like?.info.container);
  return container === 'rf64' || container === 'bw64' ? container : 'wav';
}

async function wavOutput(draft: Draft): Promise<AudioOutput> {
  const { path, options, labels, samples, file, warnings } = draft;
  const bwf = wantsBroadcast(path, options);
  const { chunks, lost, cut } = await outputChunks({ ...options, bwf }, labels, samples.encoding);
  if (cut.length > 0)
    warnings.push(`${path}: these were cut to fit their fields in bext: ${cut.join(', ')}`);
  if (lost.length > 0) {
    warnings.push(
      `${path}: metadata that would no longer be true was left out: ${lost.join(', ')}`,
    );
  }
  const container = wavContainer(draft);
  const unfit = container === 'w64' ? [] : chunks.filter((chunk) => !fitsRiff(chunk));
  if (unfit.length > 0)
    warnings.push(`${path}: WAV does not keep ${unfit.map(chunkName).join(', ')}`);
  // Unless the mask says 0, programs take many channels for loudspeakers. An ADM master says what
  // they are in `chna`, and its tools want the plain form.
  const needsMask = samples.channels > 2 && !chunks.some(({ id }) => id === 'chna');
  const channelMask = labels.channelMask ?? (needsMask ? 0 : null);
  const bFormat = labels.ambisonics === 'fuma';
  const frame = wavFrame({ ...samples, channelMask, bFormat, container, chunks });
  const bext = bwf ? chunks.find(({ id }) => id === 'bext')?.data : undefined;
  const stating: Pick<AudioOutput, 'stateLevels'> | undefined = bext && {
    stateLevels(levels) {
      const [data, at] = [withLoudness(bext, levels), frame.head.indexOf(bext)];
      const write = (fd: number): void => void writeFully(fd, data, data.length, at);
      whileWriting(path, () => editFile(file.temporaryPath, write));
    },
  };
  return {
    ...stating,
    pcm: layOut(draft, file.temporaryPath, frame),
    ceiling: ceilingOf(draft),
    isCoded: false,
    warnings,
    encode: async () => {},
    commit: (job) => file.commit(job?.signal),
    discard: async () => file.discard(),
  };
}

/** The samples wait beside the target, since the temporary folder may be small or in memory. */
function codedOutput(
  draft: Draft,
  format: Exclude<SoundFormatId, 'wav' | 'w64'>,
  spoolPath: string,
): AudioOutput {
  const { path, labels, file, warnings } = draft;
  const { like, bitrateKbps, bitrateMode } = draft.options;
  const bitrate = { bitrateKbps, bitrateMode };
  const unwritten = unwrittenOf(draft.samples.frames * bytesPerFrame(draft.samples));
  const spool = { ...layOut(draft, spoolPath, NO_FRAME), unwritten };
  const staysAlac =
    format === 'caf' &&
    like?.info.container === 'caf' &&
    like.info.codec === 'alac' &&
    ['s16', 's24'].includes(spool.encoding) &&
    spool.channels <= OUTPUT_FORMATS.alac.maxChannels;

  const encoder = new EarlyWork(encodeSpool);

  async function discard(): Promise<void> {
    await encoder.stop();
    removeTemporaryFile(spoolPath);
    file.discard();
  }

  async function encodeSpool(job: Job): Promise<void> {
    const { encodeFile } = await import('./ffmpeg/encode-file.ts');
    const encoding = { spool, bitrate, labels, targetPath: file.temporaryPath, shownPath: path };
    const lost = await encodeFile({ ...encoding, format: staysAlac ? 'alac-in-caf' : format }, job);
    const chunks = wavOnlyChunks(like?.metadata.chunks ?? []);
    if (chunks.length > 0) lost.push(`the WAV metadata ${chunks.join(', ')}`);
    if (lost.length > 0)
      warnings.push(`${path}: ${OUTPUT_FORMATS[format].label} does not keep ${lost.join('; ')}`);
  }

  function encode(job: Job = {}): Promise<void> {
    noteWritten(unwritten);
    return encoder.finish(job);
  }

  const lossy: AudioOutput['lossy'] = {
    async peak(job) {
      const { decodedPeak } = await import('./ffmpeg/decoded-peak.ts');
      const mp3Seconds = format === 'mp3' ? spool.frames / spool.rate : undefined;
      return decodedPeak(file.temporaryPath, path, job, mp3Seconds);
    },
    async open(job) {
      const { openAudio } = await import('./open-audio.ts');
      return openAudio(file.temporaryPath, job).catch((error: unknown) => {
        if (!(error instanceof FileError)) throw error;
        throw new FileError(path, `could not be read back: ${error.reason}`, { cause: error });
      });
    },
  };

  async function commit(job: Job = {}): Promise<void> {
    try {
      await encode(job);
      await file.commit(job.signal);
    } finally {
      await discard();
    }
  }

  return {
    pcm: spool,
    ceiling: ceilingOf(draft),
    isCoded: true,
    warnings,
    encodeAhead: () => encoder.begin(),
    encode,
    ...(OUTPUT_FORMATS[format].lossy && { lossy }),
    commit,
    discard,
  };
}

async function soundOutput(draft: Draft): Promise<AudioOutput> {
  const { format, file } = draft;
  if (format === 'wav' || format === 'w64') return wavOutput(draft);
  const spoolPath = makeTemporaryFile(dirname(file.temporaryPath), 0o600);
  try {
    return codedOutput(draft, format, spoolPath);
  } catch (error) {
    removeTemporaryFile(spoolPath);
    throw error;
  }
}

/** The sound of a video, whose labels go to the video. */
function unlabelled(draft: Draft, file: PendingFile): Draft {
  const { shape, bitrateKbps, bitrateMode } = draft.options;
  const options = { shape, bitrateKbps, bitrateMode, protect: [] };
  const labels = { ...draft.labels, timeReference: null, cues: [], tags: tagSetOf({}) };
  return { ...draft, options, labels, file };
}

/** Starts a sound file or a video. Nothing appears at `path` until `commit`. */
export async function createOutput(path: string, options: OutputOptions): Promise<AudioOutput> {
  const { like, overwrite, ditherSeed } = options;
  const { rate, channels, frames } = options.shape;
  const format = chooseFormat(path, options);
  const encoding = chooseEncoding(path, format, options);
  const samples = {
    rate,
    channels,
    frames,
    layout: options.layout ?? (like?.pcm.channels === channels ? like.pcm.layout : undefined),
    encoding,
    bigEndian: false,
    shownPath: path,
    ditherSeed,
  };
  checkShape(path, samples);
  checkFormatHolds(path, format, samples, encoding, options);
  const warnings: string[] = [];
  const labels = outputLabels(path, options, warnings);
  const file = beginFile(path, {
    overwrite,
    protect: like ? [like.path, ...options.protect] : options.protect,
  });
  const draft = { path, options, format, labels, samples, file, warnings };
  const video = videoFormatOf(path, options.format);
  try {
    if (!video) return await soundOutput(draft);
    const { videoOutput } = await import('./video/video-output.ts');
    return await videoOutput(draft, video, (own) => soundOutput(unlabelled(draft, own)));
  } catch (error) {
    file.discard();
    throw fileFailure(path, 'written', error);
  }
}
