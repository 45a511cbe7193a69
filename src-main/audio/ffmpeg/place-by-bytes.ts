// A bare stream has no time stamps. What was lost between two blocks that decoded is told by the
// bytes between them.
import { meanOf } from '../../dsp/mean.ts';
import type { ByteSource } from '../byte-ranges.ts';
import {
  type Chain,
  chainFrom,
  frameSizeOf,
  HEADER_BYTES,
  statedExtentOf,
} from '../frame-chain.ts';
import { isLayer3, sideInformationOf } from '../mp3-frames.ts';
import type { Places } from './frame-log.ts';
import type { Piece } from './place-by-stamps.ts';

/** At a constant bit rate, blocks differ in size by no more than their padding. */
const PADDING_BYTES = 2;
/** The bit rate at a gap is that of so many whole blocks on each side. */
const NEIGHBOURS = 200;
const [CHUNK_BYTES, LONGEST_MP3_FRAME] = [2 ** 20, 1441];

/** The blocks from `first` up to `next`, which is the first that is whole again. */
interface Gap {
  first: number;
  next: number;
}

/** The blocks that a stretch of bytes once held. */
interface Count {
  counted: number;
  /** Of those, the ones that are only reckoned from the bit rate nearby. */
  guessed: number;
}

interface Rate {
  blockBytes: number;
  blockFrames: number;
  isConstant: boolean;
}

export interface Placing {
  pieces: Piece[];
  /** Whether the length of some hole could not be known. */
  isGuessed: boolean;
  /** What an encoder counted, but is missing from some place that cannot be told. */
  unplacedFrames: number;
}

/**
 * Whether each block ends just where the next begins, as the last is taken to; and whether an MP3
 * frame that follows a whole one borrows bytes which that one used, so that some between are gone.
 */
function examine({ bytes }: Places, source: ByteSource): { isWhole: boolean[]; skips: boolean } {
  const sizeOf = (block: number): number => bytes[block + 1] - bytes[block];
  let [start, chunk]: [number, Buffer] = [0, Buffer.alloc(0)];
  let [spareBytes, skips] = [Infinity, false];
  const isWhole = bytes.map((at, block) => {
    if (block === bytes.length - 1) return true;
    if (at + LONGEST_MP3_FRAME > start + chunk.length)
      [start, chunk] = [at, source.read(at, CHUNK_BYTES)];
    const stated = frameSizeOf(chunk.subarray(at - start, at - start + HEADER_BYTES));
    const frame = chunk.subarray(at - start, at - start + stated);
    const side = stated === sizeOf(block) && isLayer3(frame) ? sideInformationOf(frame) : undefined;
    skips ||= side !== undefined && side.borrowedBytes > spareBytes;
    spareBytes = side?.spareBytes ?? Infinity;
    if (stated > 0) return stated === sizeOf(block);
    // The other codecs keep to one bit rate.
    return [-1, 1].some((way) => Math.abs(sizeOf(block) - sizeOf(block + way)) <= PADDING_BYTES);
  });
  return { isWhole, skips };
}

/** Noise can pass for a block or two, so a gap ends only where two in a row are whole. */
function gapsIn(isWhole: boolean[]): Gap[] {
  const gaps: Gap[] = [];
  for (let first = isWhole.indexOf(false), next; first >= 0; first = isWhole.indexOf(false, next)) {
    for (next = first + 1; !isWhole[next] || isWhole[next + 1] === false;) next++;
    gaps.push({ first, next });
  }
  return gaps;
}

function rateNear({ first, next }: Gap, places: Places, isWhole: boolean[]): Rate | undefined {
  const near: number[] = [];
  // The first block of all is cut short.
  const end = Math.min(isWhole.length - 1, next + NEIGHBOURS);
  for (let block = Math.max(1, first - NEIGHBOURS); block < end; block++) {
    if (isWhole[block] && (block < first || block >= next)) near.push(block);
  }
  if (near.length === 0) return undefined;
  const [sizes, lengths] = [places.bytes, places.frames].map((starts) =>
    near.map((block) => starts[block + 1] - starts[block]).sort((a, b) => a - b),
  );
  const middle = near.length >> 1;
  const usual = sizes.filter((size) => Math.abs(size - sizes[middle]) <= PADDING_BYTES);
  const isConstant = usual.length > 0.95 * sizes.length;
  return {
    blockBytes: meanOf(isConstant ? usual : sizes),
    blockFrames: lengths[middle],
    isConstant,
  };
}

function countOf({ frames, end }: Chain, start: number, stop: number, rate: Rate): Count {
  if (end >= stop) return { counted: frames, guessed: 0 };
  const blocks = (stop - start) / rate.blockBytes;
  // The mean size of a block is known to about one part in NEIGHBOURS of a byte.
  const slackBytes = PADDING_BYTES + blocks / NEIGHBOURS;
  if (rate.isConstant && Math.abs(blocks - Math.round(blocks)) * rate.blockBytes <= slackBytes)
    return { counted: Math.round(blocks), guessed: 0 };
  const guessed = (stop - end) / rate.blockBytes;
  return { counted: frames + guessed, guessed };
}

/** Where the decoded frames of a bare stream belong in time. */
export function placeByBytes(places: Places, frames: number, source: ByteSource): Placing {
  const { bytes } = places;
  const { isWhole, skips } = examine(places, source);
  const measure = (gap: Gap, start: number, stop: number) => {
    const rate = rateNear(gap, places, isWhole);
    const chain = chainFrom(source, start, stop);
    return rate ? [{ ...gap, ...rate, ...countOf(chain, start, stop, rate) }] : [];
  };
  const gaps = gapsIn(isWhole).flatMap((gap) => measure(gap, bytes[gap.first], bytes[gap.next]));
  let isGuessed = gaps.some(({ guessed }) => guessed > 0);

  // An encoder's count of its blocks says how many the guesses must add up to.
  let [share, unplacedFrames] = [1, 0];
  const stated = bytes.length > 0 ? statedExtentOf(source) : undefined;
  const carries = isGuessed && stated;
  if (stated) {
    const last = bytes.length - 1;
    const { end, endsStream } = chainFrom(source, bytes[last], source.size);
    const stop = endsStream ? end : Math.min(stated.end, isGuessed ? Infinity : source.size);
    const all = [
      ...measure({ first: 0, next: 0 }, stated.start, bytes[0]),
      ...gaps,
      ...measure({ first: last, next: last + 1 }, bytes[last], stop),
    ];
    const total = all.reduce((sum, gap) => sum + gap.counted - gap.next + gap.first, bytes.length);
    const guesses = all.map(({ guessed }) => guessed).filter((guessed) => guessed > 0);
    const guessed = guesses.reduce((sum, each) => sum + each, 0);
    const lacked = stated.frames - total + guessed;
    // If it lacks less than nothing, more was added to the stream than it states.
    if (isGuessed && lacked > -1e-6) [share, isGuessed] = [lacked / guessed, guesses.length > 1];
    else if (lacked > 0 && end < stated.end)
      unplacedFrames = Math.round(lacked) * (all[0]?.blockFrames ?? 0);
  }

  const pieces: Piece[] = [{ from: 0, frames, at: 0 }];
  let owed = 0;
  for (const { first, next, counted, guessed, blockFrames } of gaps) {
    const [last, from] = [pieces[pieces.length - 1], places.frames[next]];
    const wanted = counted + (share - 1) * guessed + owed;
    const blocks = Math.max(1, Math.round(wanted));
    if (carries) owed = wanted - blocks;
    if (blocks === next - first || from >= frames) continue;
    // What was decoded of the gap's first block may have been cut short, but never what follows it.
    const start = first === 0 ? places.frames[1] - blockFrames : places.frames[first];
    last.frames = from - last.from;
    const at = last.at - last.from + start + blocks * blockFrames;
    pieces.push({ from, frames: frames - from, at });
  }
  return { pieces, isGuessed: isGuessed || (skips && gaps.length === 0), unplacedFrames };
}
