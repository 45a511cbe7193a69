import { FileError } from '../../src-shared/failures.ts';
import { closeSync, fstatSync, openSync, readSync, statSync, writeSync } from './disk.ts';
import { whileReading } from './file-failures.ts';
import { type Unwritten, waitUntilWritten } from './unwritten.ts';

/** From the first byte up to, and not including, the second. */
export type ByteRange = [start: number, end: number];

/** Reads `length` bytes, or fewer only at the end of the file, and returns the count. */
export function readFully(fd: number, into: Uint8Array, length: number, position: number): number {
  let done = 0;
  while (done < length) {
    const count = readSync(fd, into, done, length - done, position + done);
    if (count === 0) break;
    done += count;
  }
  return done;
}

/** Writes all `length` bytes, or throws. */
export function writeFully(fd: number, from: Uint8Array, length: number, position: number): number {
  for (let done = 0; done < length;) {
    done += writeSync(fd, from, done, length - done, position + done);
  }
  return length;
}

export const lengthOf = (ranges: ByteRange[]): number =>
  ranges.reduce((bytes, [start, end]) => bytes + end - start, 0);

/** Reads from some ranges of a file as if they followed one another. */
export function readRanges(
  fd: number,
  ranges: ByteRange[],
  into: Uint8Array,
  position: number,
  unwritten?: Unwritten,
): number {
  let [done, skipped] = [0, position];
  for (const [start, end] of ranges) {
    const [from, length] = [start + skipped, Math.min(into.length - done, end - start - skipped)];
    if (length > 0) {
      if (unwritten) waitUntilWritten(unwritten, from, from + length);
      done += readFully(fd, into.subarray(done), length, from);
    }
    if (done === into.length) break;
    skipped = Math.max(0, skipped - (end - start));
  }
  return done;
}

/** A file that can be read at any place. */
export interface ByteSource {
  readonly size: number;
  /** A new buffer, shorter than `length` only at the end of the file. */
  read(position: number, length: number): Buffer;
}

/**
 * Lends `work` an ordinary file, or some ranges of it end to end. A pipe or device is refused, since
 * opening one can wait for ever.
 */
export function withByteSource<Result>(
  path: string,
  work: (source: ByteSource) => Result,
  part?: ByteRange[],
): Result {
  return whileReading(path, () => {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new FileError(path, 'is a folder, not a file');
    if (!stats.isFile()) throw new FileError(path, 'is a pipe or device; save it as a file first');
    const fd = openSync(path, 'r');
    try {
      const ranges = part ?? [[0, fstatSync(fd).size]];
      const size = lengthOf(ranges);
      return work({
        size,
        read(position, length) {
          const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - position)));
          return bytes.subarray(0, readRanges(fd, ranges, bytes, position));
        },
      });
    } finally {
      closeSync(fd);
    }
  });
}
