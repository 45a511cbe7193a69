import type { AudioInfo } from '../../../src-shared/audio-info.ts';
import type { Job } from '../../../src-shared/job.ts';
import { LIMITS } from '../../../src-shared/limits.ts';
import type { PictureSync } from '../audio-file.ts';
import { withByteSource } from '../byte-ranges.ts';
import { bytesPerFrame, type PcmEncoding } from '../pcm-file.ts';
import { decodeInParts, type Part, SETTLING_SECONDS } from './decode-parts.ts';
import { emptyLog, type FrameLog, logFrames, type Run, type Stretch } from './frame-log.ts';
import type { FfmpegResult, LentFile } from './messages.ts';
import { placeByBytes, type Placing } from './place-by-bytes.ts';
import { syncOf } from './picture-sync.ts';
import { type Piece, placeByStamps } from './place-by-stamps.ts';
import { inputArgs, type ProbedStream } from './probe-stream.ts';
import { runFfmpeg } from './run-ffmpeg.ts';

/** The samples that every part of a file is decoded to. */
export interface Target {
  rate: number;
  channels: number;
  encoding: PcmEncoding;
  /** Where some parts have fewer channels: the layout of the whole, in FFmpeg's words. */
  widenedTo?: string;
}

export interface DecodedStream extends Placing {
  /** How many were decoded. */
  frames: number;
  sync: PictureSync;
  /** Those that last, if its shape changes. */
  stretches: Stretch[];
  result: FfmpegResult;
}

const LONGEST_VORBIS_BLOCK = 8192;
const SHORTEST_STRETCH_SECONDS = 0.25;

/**
 * The containers that keep time stamps, with the longest hole in seconds that each is believed in.
 * A broadcast's clock jumps wherever programmes meet. In any other, FFmpeg makes the stamps up.
 */
const LONGEST_HOLES: Record<string, number | undefined> = {
  ...{ mpegts: 60, mpeg: 60 },
  ...Object.fromEntries(
    ['matroska', 'mp4', 'ogg', 'flac', 'flv', 'wma', 'avi', 'mxf', 'nut'].map((name) => [
      name,
      3600,
    ]),
  ),
};

/** The streams that have no container, whose blocks are placed by their bytes. */
const isBare = ({ container }: AudioInfo): boolean =>
  ['mp3', 'adts', 'ac3', 'eac3'].includes(container);

/** FFmpeg's name for bare little-endian samples. */
export function rawFormat(encoding: PcmEncoding): string {
  return encoding === 'u8' ? encoding : `${encoding}le`;
}

/** FFmpeg cuts the end of an Ogg Vorbis file of one page in the wrong place, so we cut it. */
function isShortVorbis({ container, codec, frames, rate }: AudioInfo): boolean {
  return container === 'ogg' && codec === 'vorbis' && frames > 0 && frames < 10 * rate;
}

function matrixFilters(rows: number[][], encoding: PcmEncoding): string[] {
  const sums = rows.map((gains, row) => {
    const terms = gains.flatMap((gain, column) => (gain === 0 ? [] : `${gain}*c${column}`));
    return `c${row}=${terms.join('+').replaceAll('+-', '-') || '0*c0'}`;
  });
  const mixing = `pan=${rows.length}C|${sums.join('|')}`;
  return encoding === 'f32' ? ['aformat=flt', mixing] : [mixing];
}

function filtersFor({ matrix, info }: ProbedStream, target: Target): string {
  const { rate, channels, encoding, widenedTo } = target;
  const resampling = `aresample=${rate}:filter_size=128`;
  const shaping = widenedTo
    ? // FFmpeg puts mono on two sides 3 dB down. Halving its highest gain and doubling all makes that 1.
      [
        `${resampling}:rematrix_maxval=0.5:rematrix_volume=2`,
        `aformat=channel_layouts=${widenedTo}`,
      ]
    : // A capital C asks for a count with no layout, so that no channel is mixed into another.
      [`aformat=channel_layouts=${channels}C`, resampling];
  const logging = logFrames(isBare(info));
  return [...(matrix ? matrixFilters(matrix, encoding) : []), ...shaping, logging].join(',');
}

/** Damage, and the first blocks after a change, can pass for another rate or other channels. */
function isPassing({ frames }: Stretch, { stretches }: FrameLog, rate: number): boolean {
  return stretches.length > 1 && frames < SHORTEST_STRETCH_SECONDS * rate;
}

/** The runs that cover `frames`, without those whose stamps were read at a passing rate. */
function trustedRuns(log: FrameLog, frames: number, rate: number): Run[] {
  const passing = log.stretches.filter((stretch) => isPassing(stretch, log, rate));
  const isTrusted = ({ from }: Run): boolean =>
    // The log also has the end of the stream, and any padding that we cut.
    from < frames && !passing.some((each) => from >= each.from && from < each.from + each.frames);
  return log.runs.filter(isTrusted).map((run, index, all) => {
    const from = index === 0 ? 0 : run.from;
    return {
      from,
      frames: (all[index + 1]?.from ?? frames) - from,
      stamp: run.stamp - run.from + from,
    };
  });
}

function piecesOf(stream: ProbedStream, log: FrameLog, frames: number, rate: number): Piece[] {
  const longestHoleSeconds = LONGEST_HOLES[stream.info.container];
  const runs = longestHoleSeconds ? trustedRuns(log, frames, rate) : [];
  if (!longestHoleSeconds || runs.length === 0) return [{ from: 0, frames, at: 0 }];
  const { othersStartSeconds, hasPicture: mayCut } = stream;
  const { blockFrames } = log;
  return placeByStamps(runs, { rate, blockFrames, othersStartSeconds, longestHoleSeconds, mayCut });
}

function runDecoder(
  input: LentFile,
  stream: ProbedStream,
  target: Target,
  spoolPath: string | undefined,
  job: Job,
  part?: Part,
): Promise<FfmpegResult> {
  const { info, index } = stream;
  const cover = part?.isLast === false ? undefined : stream.cover;
  const frameBytes = bytesPerFrame(target);
  const at = (part?.from ?? 0) * frameBytes;
  const { shownPath } = input;
  const spool: LentFile = {
    name: 'samples',
    path: spoolPath,
    shownPath,
    use: 'written',
    ranges: [[at, at]],
  };
  const args = [
    ...(isShortVorbis(info) ? ['-flags2', '+skip_manual'] : []),
    // Its parser would not count the bytes that its reader skipped.
    ...(info.container === 'adts' ? ['-fflags', '+noparse'] : []),
    // Two halves of frames can be as long as one.
    ...(info.container.endsWith('ac3') ? ['-err_detect', 'crccheck'] : []),
    ...(part?.seconds ? ['-ss', String(part.seconds - SETTLING_SECONDS)] : []),
    ...['-copyts', '-guess_layout_max', '0', ...inputArgs(input), '-map', `0:${index}`],
    ...['-af', [...(part ? [part.trim] : []), filtersFor(stream, target)].join(',')],
    ...['-fs', String((LIMITS.hours * 3600 + 1) * target.rate * frameBytes)],
    ...['-flush_packets', '0', '-f', rawFormat(target.encoding), spool.name],
    ...(cover ? ['-map', `0:${cover.streamIndex}`, '-c', 'copy', '-f', 'image2pipe', 'cover'] : []),
  ];
  return runFfmpeg(
    { program: 'ffmpeg', args, files: [input, spool], wanted: ['cover'], logsFrames: true },
    job,
  );
}

/** Decodes one stream to bare samples in the empty file `spoolPath`; with none, only counts them. */
export async function decodeStream(
  input: LentFile,
  stream: ProbedStream,
  target: Target,
  spoolPath: string | undefined,
  job: Job,
): Promise<DecodedStream> {
  const { info } = stream;
  const frameBytes = bytesPerFrame(target);
  const trimsItself = isShortVorbis(info);
  const decode = (part: Part | undefined, own: Job): Promise<FfmpegResult> =>
    runDecoder(input, stream, target, spoolPath, own, part);
  const inParts =
    target.rate === info.rate ? await decodeInParts(stream, frameBytes, decode, job) : undefined;
  const result = inParts ?? (await decode(undefined, job));
  const decoded = Math.floor((result.sizes[1] ?? 0) / frameBytes);
  const scale = target.rate / info.rate;
  const isPadded = trimsItself && decoded < (info.frames + LONGEST_VORBIS_BLOCK) * scale;
  const frames = isPadded ? Math.min(decoded, Math.round(info.frames * scale)) : decoded;
  const log = result.frameLog ?? emptyLog();
  const placing: Placing = isBare(info)
    ? withByteSource(input.path ?? '', (own) => placeByBytes(log.places, frames, own), input.ranges)
    : { pieces: piecesOf(stream, log, frames, target.rate), isGuessed: false, unplacedFrames: 0 };
  const lasting = log.stretches.filter((stretch) => !isPassing(stretch, log, target.rate));
  const sync = syncOf(trustedRuns(log, frames, target.rate), placing.pieces, target.rate);
  const stretches = log.stretches.length > 1 ? lasting : [];
  return { frames, ...placing, sync, stretches, result };
}
