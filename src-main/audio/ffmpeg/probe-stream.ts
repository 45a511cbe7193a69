import { extname } from 'node:path';
import type { AudioInfo } from '../../../src-shared/audio-info.ts';
import { FileError } from '../../../src-shared/failures.ts';
import type { Job } from '../../../src-shared/job.ts';
import type { PcmEncoding } from '../pcm-file.ts';
import { realPathOf } from '../real-path.ts';
import { decodeText } from '../text-file.ts';
import { type Choice, chosenTrack } from '../track-choice.ts';
import { statedLayout } from './layout-tags.ts';
import type { LentFile } from './messages.ts';
import type { Report, Stream } from './probe-report.ts';
import { type ProbedLabels, probedLabels } from './probed-labels.ts';
import { firstError, runFfmpeg } from './run-ffmpeg.ts';
import { codecName, soundTracks } from './sound-tracks.ts';

/** A sound of a file, as far as it can be known without decoding it. */
export interface ProbedStream extends Omit<ProbedLabels, 'info'> {
  /** Its `frames` is what the file claims: a guess, or 0, unless `lengthIsExact`. */
  info: AudioInfo;
  lengthIsExact: boolean;
  /** The narrowest that holds what the decoder gives. */
  encoding: PcmEncoding;
  /** Among all the file's streams. */
  index: number;
  hasPicture: boolean;
  /** The time stamp of its first frame. */
  startSeconds: number;
  /** When the first of the file's other sounds and pictures starts; Infinity if it has none. */
  othersStartSeconds: number;
  /** For each of `info`'s channels, the gain of each stored one, if they are not the same. */
  matrix?: number[][];
}

const LOSSLESS =
  /^(pcm_[suf]\d|pcm_(dvd|bluray)$|(flac|alac|wmalossless|wavpack|ape|tta|tak|mlp|truehd|shorten|mp4als)$)/;
const STATES_ITS_LENGTH = ['flac', 'aiff'];
const CONTAINER_NAMES: Record<string, string> = { mov: 'mp4', asf: 'wma', aac: 'adts' };

/** How far to look for sound that starts long after its picture. Most files need none of it. */
const SEARCH = ['-analyzeduration', '60M', '-probesize', '50M'];

/** The extension is kept, as a hint for formats that have no signature. */
export function lentInput(path: string, shownPath = path): LentFile {
  const extension = /^\.[a-z0-9]{1,5}$/i.exec(extname(shownPath))?.[0] ?? '';
  return { name: `input${extension}`, path: realPathOf(path), shownPath, use: 'read' };
}

/** A playlist posing as a sound file may name no address and no other file. */
export function inputArgs({ name }: LentFile): string[] {
  return ['-protocol_whitelist', 'file', ...SEARCH, '-i', name];
}

function encodingOf(sampleFormat: string, bits: number): PcmEncoding {
  if (sampleFormat.startsWith('dbl')) return 'f64';
  if (sampleFormat.startsWith('flt')) return 'f32';
  if (sampleFormat.startsWith('u8')) return 'u8';
  if (sampleFormat.startsWith('s16')) return bits === 8 ? 'u8' : 's16';
  return bits > 0 && bits <= 24 ? 's24' : 's32';
}

export const isPicture = (stream: Stream): boolean =>
  stream.codec_type === 'video' && !stream.disposition?.attached_pic;

/** Sound that starts before zero does so only to prime its decoder. */
function earliestStart(streams: Stream[]): number {
  const starts = streams.flatMap((stream) => {
    const seconds = Number(stream.start_time);
    if (Number.isNaN(seconds)) return [];
    if (stream.codec_type === 'audio') return Math.max(0, seconds);
    return isPicture(stream) ? seconds : [];
  });
  return Math.min(...starts);
}

function describe(
  report: Report,
  stream: Stream,
  tracks: Pick<AudioInfo, 'track' | 'tracks'>,
): ProbedStream {
  const formatName = report.format?.format_name.split(',')[0] ?? '';
  const container = CONTAINER_NAMES[formatName] ?? formatName;
  const rate = Number(stream.sample_rate);
  const lossy = !LOSSLESS.test(stream.codec_name ?? '');
  const statedBits = lossy ? 0 : Number(stream.bits_per_raw_sample ?? stream.bits_per_sample ?? 0);
  const encoding = encodingOf(stream.sample_fmt ?? 'flt', statedBits);
  const lengthIsExact =
    !lossy &&
    STATES_ITS_LENGTH.includes(container) &&
    stream.time_base === `1/${rate}` &&
    Boolean(stream.duration_ts);
  const seconds = Number(stream.duration ?? report.format?.duration ?? 0);

  const others = (report.streams ?? []).filter((each) => each !== stream);
  const labels = probedLabels(report, stream, container);
  return {
    ...labels,
    info: {
      container,
      codec: codecName(stream.codec_name ?? ''),
      lossy,
      rate,
      channels: stream.channels ?? 0,
      frames: lengthIsExact ? Number(stream.duration_ts) : Math.round(seconds * rate),
      bits: lossy ? null : statedBits || Number(encoding.slice(1)),
      float: encoding.startsWith('f'),
      ...statedLayout(
        stream.channels ?? 0,
        stream.channel_layout,
        report.format?.tags,
        stream.tags,
      ),
      ...labels.info,
      ...tracks,
    },
    index: stream.index,
    hasPicture: others.some(isPicture),
    startSeconds: Number(stream.start_time) || 0,
    othersStartSeconds: earliestStart(others),
    lengthIsExact,
    encoding,
  };
}

/** Each tag has a line, in the bytes that the file has: ID3v1, AIFF and AVI are seldom in UTF-8. */
function reportText(bytes: Uint8Array = new Uint8Array()): string {
  const lines = Buffer.from(bytes).toString('latin1').split('\n');
  return lines.map((line) => decodeText(Buffer.from(line, 'latin1'))).join('\n');
}

/** All that ffprobe says of a file. Throws a FileError if it is none that FFmpeg reads. */
export async function probeReport(input: LentFile, job: Job = {}): Promise<Report> {
  const show = ['-show_streams', '-show_format', '-show_chapters', '-of', 'json=sv=ignore'];
  const args = [...show, '-o', 'report', ...inputArgs(input)];
  const request = { program: 'ffprobe' as const, args, files: [input], wanted: ['report'] };
  const result = await runFfmpeg(request, { signal: job.signal });
  if (result.outcome === 'crashed') {
    throw new FileError(input.shownPath, `could not be examined: ${firstError(result)}`);
  }
  const text = reportText(result.returned.report);
  const report = JSON.parse(result.outcome === 'done' && text ? text : '{}') as Report;
  if (!report.format) {
    const cutShort = result.errors.some((line) => line.includes('moov atom not found'));
    const reason = cutShort
      ? 'was never finished: it lacks the index that an MP4 recorder writes last'
      : 'is not a sound file, or is too damaged to read';
    throw new FileError(input.shownPath, reason);
  }
  return report;
}

export async function probeStream(input: LentFile, job: Job & Choice = {}): Promise<ProbedStream> {
  const report = await probeReport(input, job);
  const sounds = (report.streams ?? []).filter((each) => each.codec_type === 'audio');
  const tracks = soundTracks(sounds);
  const { track } = chosenTrack(input.shownPath, tracks, job);
  const stream = sounds[track - 1];
  if (!stream.channels || !Number(stream.sample_rate)) {
    throw new FileError(input.shownPath, 'is not a sound file, or is too damaged to read');
  }
  return describe(report, stream, { track, tracks });
}
