// Puts a sound that is already encoded beside the copied streams of a video.
import { isDeepStrictEqual } from 'node:util';
import {
  OUTPUT_FORMATS,
  type SoundFormatId,
  type VideoFormatId,
} from '../../../src-shared/audio-formats.ts';
import { FileError } from '../../../src-shared/failures.ts';
import type { Job } from '../../../src-shared/job.ts';
import type { SoundShape } from '../../dsp/sound.ts';
import type { AudioFile } from '../audio-file.ts';
import type { LentFile } from '../ffmpeg/messages.ts';
import { metadataFile } from '../ffmpeg/metadata-file.ts';
import type { Report, Stream } from '../ffmpeg/probe-report.ts';
import { inputArgs, isPicture, lentInput, probeReport } from '../ffmpeg/probe-stream.ts';
import { cuesOf } from '../ffmpeg/probed-labels.ts';
import { firstError, runFfmpeg } from '../ffmpeg/run-ffmpeg.ts';
import type { OutputLabels } from '../output-labels.ts';
import { fieldsFor } from '../tagging/conventions.ts';
import { isOfLoudness } from '../tagging/loudness-tags.ts';
import { isTechnical, plainTags, type Tags } from '../tagging/tag-set.ts';
import { lowerCaseTags, mergeTags, tagsWhere } from '../tags.ts';
import { type Carried, muxerArgs, type VideoContents } from './carried-streams.ts';

export interface Muxing {
  format: VideoFormatId;
  /** With none, the file holds only the sound. */
  video?: { file: AudioFile; contents: VideoContents };
  sound: { path: string; format: SoundFormatId; shape: SoundShape };
  labels: OutputLabels;
  /** Those that the user set. */
  tags?: Tags;
  /** An empty file to fill. */
  targetPath: string;
  shownPath: string;
}

/** FFmpeg's inputs, in order. Those that there is no use for are left off the end. */
const [SOUND, METADATA, DENSE, SPARSE] = [0, 1, 2, 3];
/** FFmpeg logs these and still ends well. */
const WRITE_FAILURE = /Error writing trailer|Error closing file|av_interleaved_write_frame/;

const isMatroska = (format: VideoFormatId): boolean => format === 'mkv' || format === 'webm';

/**
 * libopus's 312 samples of priming, in seconds. Matroska's readers take them off every stamp, and
 * this version of its muxer does not put them on.
 */
const delayOf = (format: VideoFormatId, codec?: string): number =>
  isMatroska(format) && codec === 'opus' ? 312 / 48_000 : 0;

/**
 * FFmpeg reads on in whichever input holds the stream that is furthest behind. Beside subtitles, the
 * picture would run far ahead of the new sound, so such streams come from a second opening.
 */
const isSparse = ({ codec_type: type }: Stream): boolean => type !== 'video' && type !== 'audio';

function timecodeOf({ streams = [], format }: Report): string | undefined {
  return [...streams, format].map((each) => lowerCaseTags(each?.tags ?? {}).timecode).find(Boolean);
}

function tagsFor({ video, labels, tags }: Muxing): Tags {
  if (!video) return plainTags(fieldsFor(undefined, labels.tags));
  const { report } = video.contents;
  const own = tagsWhere(
    report.format?.tags ?? {},
    (name) => !isTechnical(name) && !(labels.dropsLoudness && isOfLoudness(name)),
  );
  return mergeTags({ timecode: timecodeOf(report) ?? '' }, own, { encoder: '' }, tags);
}

/** The new sound has the old one's language, title and role, and none of its statistics. */
function replacedArgs({ index, tags = {}, disposition = {} }: Stream, at: number): string[] {
  const stale = Object.keys(tags).filter(
    (name) =>
      /^encoder$/i.test(name) ||
      isOfLoudness(name) ||
      (isTechnical(name) && name !== 'handler_name'),
  );
  const roles = Object.keys(disposition).filter((role) => disposition[role]);
  return [
    ...['-map', `${SOUND}:0`, `-map_metadata:s:${at}`, `${DENSE}:s:${index}`],
    ...stale.flatMap((name) => [`-metadata:s:${at}`, `${name}=`]),
    ...[`-disposition:${at}`, roles.join('+') || '0'],
  ];
}

function carriedArgs({ stream, codec }: Carried, at: number, format: VideoFormatId): string[] {
  const input = isSparse(stream) ? SPARSE : DENSE;
  const delayMs = Math.ceil(1000 * delayOf(format, stream.codec_name));
  return [
    ...['-map', `${input}:${stream.index}`, `-c:${at}`, codec],
    ...[`-map_metadata:s:${at}`, `${input}:s:${stream.index}`],
    // By now the stamps are Matroska's, in milliseconds.
    ...(delayMs > 0 ? [`-bsf:${at}`, `setts=ts=TS+${delayMs}`] : []),
  ];
}

function streamArgs({ format, video }: Muxing): string[] {
  if (!video) return ['-map', `${SOUND}:0`];
  const { carried, replaced } = video.contents;
  return carried.flatMap((each, at) =>
    each.stream === replaced ? replacedArgs(replaced, at) : carriedArgs(each, at, format),
  );
}

/** Opens the video with its clock moved, so that its sound starts at zero as the new one does. */
function videoArgs(input: LentFile, { video }: Muxing): string[] {
  const origin = Number((video?.file.picture?.originSeconds ?? 0).toFixed(6));
  // Given just the start of an MPEG stream, FFmpeg would take that of the copied streams for it.
  const isStart = origin === Number(video?.contents.report.format?.start_time);
  const offset = (-origin + (isStart ? 1e-6 : 0)).toFixed(6);
  return [
    '-itsoffset',
    offset,
    '-fflags',
    '+genpts',
    '-guess_layout_max',
    '0',
    ...inputArgs(input),
  ];
}

/** MP4 has a cover as a stream of one picture, and Matroska as an attached file. */
function coverArgs({ format, video, labels }: Muxing, input: number): [string[], string[]] {
  const [cover] = labels.tags.pictures;
  const at = video?.contents.carried.length ?? 1;
  if (cover && format === 'mp4')
    return [
      ['-i', 'cover'],
      ['-map', `${input}:0`, `-disposition:${at}`, 'attached_pic'],
    ];
  if (!cover || format !== 'mkv') return [[], []];
  const [type, extension] = cover.mimeType === 'image/png' ? ['png', 'png'] : ['jpeg', 'jpg'];
  const fields = [`mimetype=image/${type}`, `filename=cover.${extension}`];
  return [[], ['-attach', 'cover', ...fields.flatMap((field) => [`-metadata:s:${at}`, field])]];
}

/** MP4 and MOV make a timecode track for each picture that has one, so the cover must have none. */
function timecodeArgs({ format, video }: Muxing, { timecode = '' }: Tags): string[] {
  const at = video?.contents.carried.findIndex(({ stream }) => isPicture(stream)) ?? -1;
  if (isMatroska(format) || at < 0 || !/^[\d:;.]+$/.test(timecode)) return [];
  return ['-metadata', 'timecode=', `-metadata:s:${at}`, `timecode=${timecode}`];
}

function containerArgs({ format, sound }: Muxing, tags: Tags): string[] {
  if (isMatroska(format)) return muxerArgs(format);
  // A camera's own keys, such as where it was, fit only in QuickTime's other form of list.
  const hasKeys = Object.keys(tags).some((name) => name.startsWith('com.'));
  const flags = `${format === 'mp4' ? '+' : '-'}faststart${hasKeys ? '+use_metadata_tags' : ''}`;
  // Edit lists count in the movie's time scale, which must count frames to be exact.
  return ['-movflags', flags, '-movie_timescale', String(sound.shape.rate), ...muxerArgs(format)];
}

function whatWasLost(muxing: Muxing, wanted: Tags, written: Report): string[] {
  const { labels, sound } = muxing;
  const kept = { ...lowerCaseTags(written.format?.tags ?? {}), timecode: timecodeOf(written) };
  const tags = Object.keys(tagsWhere(wanted, (name) => !Reflect.get(kept, name)));
  const covers = written.streams?.filter(({ disposition }) => disposition?.attached_pic) ?? [];
  const cues = labels.cues.filter(({ frame }) => frame < sound.shape.frames);
  const losses = {
    [`the tags ${tags.join(', ')}`]: tags.length > 0,
    'the cover art': covers.length < labels.tags.pictures.length,
    'the cues': (written.chapters?.length ?? 0) < cues.length,
  };
  return Object.keys(losses).filter((what) => losses[what]);
}

/** Fills the target as it reads, so memory is flat. Gives what the user should know. */
export async function muxVideo(muxing: Muxing, job: Job): Promise<string[]> {
  const { format, video, sound, labels, targetPath, shownPath } = muxing;
  const hasSparse = video?.contents.carried.some(({ stream }) => isSparse(stream));
  const dense = video ? [lentInput(video.file.path)] : [];
  const sparse = hasSparse ? dense.map((file) => ({ ...file, name: `again-${file.name}` })) : [];
  const own: LentFile[] = [
    { name: 'sound', path: sound.path, shownPath, use: 'read' },
    { name: 'output', path: targetPath, shownPath, use: 'written' },
  ];
  const ownCues = video && cuesOf(video.contents.report.chapters, sound.shape.rate);
  const keepsChapters = isDeepStrictEqual(ownCues, labels.cues);
  const [coverInput, coverOutput] = coverArgs(muxing, DENSE + dense.length + sparse.length);
  const tags = tagsFor(muxing);
  const args = [
    ...['-copyts', '-itsoffset', String(delayOf(format, sound.format)), '-guess_layout_max', '0'],
    ...['-i', 'sound', '-f', 'ffmetadata', '-i', 'metadata'],
    ...[...dense, ...sparse].flatMap((input) => videoArgs(input, muxing)),
    ...[...coverInput, '-c', 'copy', '-copyinkf', ...streamArgs(muxing), ...coverOutput],
    ...[
      '-map_metadata',
      String(METADATA),
      '-map_chapters',
      String(keepsChapters ? DENSE : METADATA),
    ],
    // By default 10 s of picture wait in memory for the next subtitle.
    ...['-max_interleave_delta', '1000000', '-fflags', '+bitexact', '-flush_packets', '0'],
    ...[...timecodeArgs(muxing, lowerCaseTags(tags)), ...containerArgs(muxing, tags), 'output'],
  ];
  const given = {
    metadata: metadataFile(tags, keepsChapters ? [] : labels.cues, sound.shape),
    ...(coverOutput.length > 0 && { cover: labels.tags.pictures[0].data }),
  };
  const files = [...dense, ...sparse, ...own];
  const result = await runFfmpeg({ program: 'ffmpeg', args, files, given }, job);
  if (result.outcome !== 'done' || result.errors.some((line) => WRITE_FAILURE.test(line)))
    throw new FileError(shownPath, `could not be written: ${firstError(result)}`);
  const lost = whatWasLost(muxing, tags, await probeReport(lentInput(targetPath, shownPath), job));
  const { label } = OUTPUT_FORMATS[format];
  return lost.length > 0 ? [`${shownPath}: ${label} does not keep ${lost.join('; ')}`] : [];
}
