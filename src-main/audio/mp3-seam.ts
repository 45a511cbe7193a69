// Two encodings of the same sound can be joined at a frame whose windows have the same shapes in both,
// if the frames before it have room for the bytes that it borrows.
import type { FrameRange } from '../../src-shared/ranges.ts';
import { frameAt, sideInformationOf } from './mp3-frames.ts';

export interface Mp3Coding {
  rate: number;
  /** Whether every frame must have the same bit rate. */
  isConstant: boolean;
}

const roomOf = (frame: Buffer): Buffer => frame.subarray(sideInformationOf(frame).end);

/** A frame with so many more bytes at its end, at the lowest bit rate that has them. */
function enlarged(frame: Buffer, bytes: number, coding: Mp3Coding): Buffer | undefined {
  if (bytes <= 0) return frame;
  if (coding.isConstant) return undefined;
  const copy = Buffer.from(frame);
  for (let size; (size = frameAt(copy, 0, coding.rate)?.bytes); copy[2] += 0x10) {
    if (size >= frame.length + bytes) return Buffer.concat([copy], size);
  }
}

/** Makes the room of some frames end with the same bytes as that of others. */
function copyEnd(from: Buffer[], to: Buffer[], bytes: number): void {
  let rest = Buffer.concat(from.map(roomOf));
  rest = rest.subarray(rest.length - bytes);
  for (const room of to.map(roomOf).reverse()) {
    const count = Math.min(rest.length, room.length);
    rest.copy(room, room.length - count, rest.length - count);
    rest = rest.subarray(0, rest.length - count);
  }
}

/**
 * The frames of `earlier` up to a place in `within`, changed so that those of `later` can follow from
 * there. The two start at the same sample. Undefined if there is no such place.
 */
export function framesUpToSeam(
  earlier: Buffer[],
  later: Buffer[],
  within: FrameRange,
  coding: Mp3Coding,
): Buffer[] | undefined {
  // The last is the best, since the later encoder has then had longest to settle.
  for (let seam = within.end - 1; seam >= within.start; seam--) {
    const [dropped, kept] = [earlier[seam], later[seam]].map(sideInformationOf);
    const last = enlarged(earlier[seam - 1], kept.borrowedBytes - dropped.borrowedBytes, coding);
    if (!last || dropped.blockTypes.join() !== kept.blockTypes.join()) continue;
    const frames = [...earlier.slice(0, seam - 1), last];
    copyEnd(later.slice(0, seam), frames, kept.borrowedBytes);
    return frames;
  }
}
