import { isDeepStrictEqual } from 'node:util';
import type { AudioInfo } from '../../../src-shared/audio-info.ts';
import { FileError } from '../../../src-shared/failures.ts';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import type { PictureSync } from '../audio-file.ts';
import type { Cover } from '../tagging/tag-set.ts';
import { checkShape } from '../check-shape.ts';
import { isFloat, type PcmEncoding, SAMPLE_BYTES } from '../pcm-file.ts';
import { channelsOfLayout, maskOfLayout } from './channel-layouts.ts';
import { type DecodedStream, decodeStream, type Target } from './decode-stream.ts';
import type { DecodedCopy } from './decoded-copy.ts';
import type { LentFile } from './messages.ts';
import { type ProbedStream, probeStream } from './probe-stream.ts';
import { firstError } from './run-ffmpeg.ts';
import { findLinks } from './stream-links.ts';

export interface Decoded {
  info: AudioInfo;
  encoding: PcmEncoding;
  cover?: Cover;
  sync: PictureSync;
  warnings: string[];
}

interface Link {
  input: LentFile;
  stream: ProbedStream;
}

type Shape = Pick<AudioInfo, 'rate' | 'channels' | 'channelMask'>;

/** A file's links, which for most is the file itself, and whether any could not be read. */
async function linksOf(whole: Link, { signal }: Job): Promise<{ links: Link[]; lost: boolean }> {
  const { input, stream } = whole;
  const { container, track } = stream.info;
  const found = stream.hasPicture
    ? undefined
    : await findLinks(input.path ?? '', container, signal);
  const links: Link[] = [];
  let lost = false;
  for (const [index, ranges] of (found ?? []).entries()) {
    const part = { ...input, ranges };
    try {
      const own = await probeStream(part, { signal, track, sparesSingle: true });
      links.push({ input: part, stream: { ...own, cover: undefined } });
    } catch (error) {
      if (!(error instanceof FileError) || error.cause) throw error;
      // What comes before the first stream is a tagger's padding.
      lost ||= index > 0;
    }
  }
  return links.length > 0 ? { links, lost } : { links: [whole], lost: false };
}

/** The highest rate and the most channels among some shapes. */
function bestOf(shapes: Shape[]): Shape {
  const widest = shapes.reduce((most, shape) => (shape.channels > most.channels ? shape : most));
  const rate = shapes.reduce((most, shape) => Math.max(most, shape.rate), 0);
  return { rate, channels: widest.channels, channelMask: widest.channelMask };
}

function targetFor(shapes: Shape[], links: Link[]): Target {
  const { rate, channels, channelMask } = bestOf(shapes);
  const layout = channelMask ? `0x${channelMask.toString(16)}` : `${channels}c`;
  const encodings = links.map(({ stream }) => stream.encoding);
  const widest = encodings.reduce((a, b) => (SAMPLE_BYTES[b] > SAMPLE_BYTES[a] ? b : a));
  // Resampling can pass full scale.
  const needsFloat = encodings.some(isFloat) || shapes.some((shape) => shape.rate !== rate);
  return {
    rate,
    channels,
    encoding: needsFloat && widest !== 'f64' ? 'f32' : widest,
    widenedTo: shapes.some((shape) => shape.channels !== channels) ? layout : undefined,
  };
}

/** The shapes that a stream changed between, if it did. */
function shapesMet({ stretches }: DecodedStream): Shape[] {
  return stretches.flatMap(({ rate, layoutName }) => {
    const channels = channelsOfLayout(layoutName);
    return channels ? { rate, channels, channelMask: maskOfLayout(layoutName) } : [];
  });
}

/** Decodes each link after the one before, and gives the length of the whole. */
async function decodeLinks(
  links: Link[],
  target: Target,
  copy: DecodedCopy | undefined,
  job: Job,
): Promise<{ frames: number; parts: DecodedStream[] }> {
  const parts: DecodedStream[] = [];
  let frames = 0;
  copy?.clear();
  for (const [index, { input, stream }] of links.entries()) {
    const stage = stageOf(job, index / links.length, (index + 1) / links.length);
    const part = await decodeStream(input, stream, target, copy?.newSpool(), stage);
    if (part.result.outcome === 'crashed') throw undecodable(input.shownPath, part);
    parts.push(part);
    if (part.frames === 0) continue;
    const length = part.pieces.reduce((end, piece) => Math.max(end, piece.at + piece.frames), 0);
    checkShape(input.shownPath, { ...target, frames: frames + length });
    await copy?.place(part.pieces, frames, target, job.signal);
    frames += length;
  }
  if (frames === 0) throw undecodable(links[0].input.shownPath, parts[0]);
  return { frames, parts };
}

function undecodable(path: string, { result }: DecodedStream): FileError {
  const isEmpty = result.outcome === 'done' && result.errors.length === 0;
  return new FileError(
    path,
    isEmpty ? 'holds no sound' : `could not be decoded: ${firstError(result)}`,
  );
}

/** What is wrong with a file, in words. */
function damageOf(links: Link[], parts: DecodedStream[], rate: number): string | undefined {
  const isShort = ({ stream: { lengthIsExact, info } }: Link, index: number): boolean =>
    lengthIsExact && parts[index].frames < Math.floor(info.frames * (rate / info.rate));
  if (links.some(isShort)) return 'is cut short or damaged';
  const damaged = parts.find(
    ({ result }) =>
      result.outcome === 'failed' || result.errors.some((line) => !/^\[(png|mjpeg) /.test(line)),
  );
  return damaged && `is damaged in places (${firstError(damaged.result)})`;
}

function holesOf(parts: DecodedStream[], rate: number): string | undefined {
  const holes = parts
    .flatMap(({ pieces }) =>
      pieces.slice(1).map(({ at }, index) => at - pieces[index].at - pieces[index].frames),
    )
    .filter((frames) => frames > 0);
  const isGuessed = parts.some((part) => part.isGuessed);
  const secondsOf = (frames: number): string => (frames / rate).toFixed(2);
  // A program that joins streams may count them all in the first one's header.
  const { unplacedFrames } = parts[parts.length - 1];
  if (unplacedFrames > 0)
    return `is ${secondsOf(unplacedFrames)} s shorter than its encoder made it; unless its end was cut, later sound is early`;
  if (holes.length === 0)
    return isGuessed ? 'may lack sound at a broken frame, so later sound may be early' : undefined;
  const seconds = secondsOf(holes.reduce((sum, frames) => sum + frames));
  const places = holes.length === 1 ? 'one place' : `${holes.length} places`;
  return isGuessed
    ? `lacks an unknown length of sound in ${places}; ${seconds} s of silence stand for it, so later sound may be early or late`
    : `lacks ${seconds} s of sound in ${places}; silence keeps the rest in time`;
}

/**
 * Decodes a file's sound to `copy`, or with none only measures it. It keeps its place in time, and
 * has the highest rate and the most channels that any part of it has.
 */
export async function decodeFile(
  input: LentFile,
  stream: ProbedStream,
  copy: DecodedCopy | undefined,
  job: Job,
): Promise<Decoded> {
  const { links, lost } = await linksOf({ input, stream }, job);
  let shapes: Shape[] = links.map((link) => link.stream.info);
  const expected = targetFor(shapes, links);
  let { frames, parts } = await decodeLinks(links, expected, copy, job);
  shapes = [...shapes, ...parts.flatMap(shapesMet)];
  const target = targetFor(shapes, links);
  if (!isDeepStrictEqual(target, expected)) {
    ({ frames, parts } = await decodeLinks(links, target, copy, { signal: job.signal }));
  }

  const { rate, encoding } = target;
  const damage = damageOf(links, parts, rate) ?? (lost ? 'is cut short or damaged' : undefined);
  const kept = `the ${(frames / rate).toFixed(2)} s that could be decoded are used`;
  const holes = holesOf(parts, rate);
  const fault = damage ? `${damage}${holes ? `, and ${holes}` : `; ${kept}`}` : holes;
  const atRate = (count: number): number => Math.round(count * (rate / stream.info.rate));
  const lossy = links.some((link) => link.stream.info.lossy);
  const depth = encoding === stream.encoding ? stream.info.bits : 8 * SAMPLE_BYTES[encoding];
  const picture = parts[0].result.returned.cover;
  return {
    info: {
      ...stream.info,
      ...bestOf(shapes),
      cues: stream.info.cues.map((cue) => ({
        ...cue,
        frame: atRate(cue.frame),
        frames: atRate(cue.frames),
      })),
      timeReference: stream.info.timeReference && atRate(stream.info.timeReference),
      frames,
      lossy,
      bits: lossy ? null : depth,
      float: isFloat(encoding),
    },
    encoding,
    sync: parts[0].sync,
    warnings: fault ? [`${input.shownPath}: ${fault}`] : [],
    cover:
      stream.cover && picture?.length
        ? { mimeType: stream.cover.mimeType, data: picture }
        : undefined,
  };
}
