import { FileError } from '../../src-shared/failures.ts';
import { closeSync, fstatSync, openSync, readSync, statSync, writeSync } from './disk.ts';
import { whileReading } from './file-failures.ts';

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

/** A file that can be read at any place. */
export interface ByteSource {
  readonly size: number;
  /** A new buffer, shorter than `length` only at the end of the file. */
  read(position: number, length: number): Buffer;
}

/** Some ranges of a source, end to end. */
export function partOf(source: ByteSource, ranges?: [number, number][]): ByteSource {
  if (!ranges) return source;
  return {
    size: ranges.reduce((size, [start, end]) => size + end - start, 0),
    read(position, length) {
      const parts: Buffer[] = [];
      for (const [start, end] of ranges) {
        const [from, to] = [Math.max(0, position), Math.min(end - start, position + length)];
        if (to > from) parts.push(source.read(start + from, to - from));
        position -= end - start;
      }
      return Buffer.concat(parts);
    },
  };
}

/** Lends `work` an ordinary file. A pipe or device is refused, since opening one can wait for ever. */
export function withByteSource<Result>(path: string, work: (source: ByteSource) => Result): Result {
  return whileReading(path, () => {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new FileError(path, 'is a folder, not a file');
    if (!stats.isFile()) throw new FileError(path, 'is a pipe or device; save it as a file first');
    const fd = openSync(path, 'r');
    try {
      const { size } = fstatSync(fd);
      return work({
        size,
        read(position, length) {
          const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - position)));
          return bytes.subarray(0, readFully(fd, bytes, bytes.length, position));
        },
      });
    } finally {
      closeSync(fd);
    }
  });
}
