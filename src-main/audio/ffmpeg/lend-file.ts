import { type ByteRange, lengthOf, readRanges, writeFully } from '../byte-ranges.ts';
import { closeSync, fstatSync, openSync } from '../disk.ts';
import type { FfmpegCore } from './core.ts';
import type { LentFile } from './messages.ts';

/** Emscripten's numbers for an input/output error and an invalid argument. */
const EIO = 29;
const EINVAL = 28;

export interface Loan {
  readonly size: number;
  readonly peak: number;
  close(): void;
}

export interface LoanEvents {
  onRead(bytes: number, size: number): void;
  onFailure(error: unknown): void;
}

function peakOf(floats: DataView): number {
  let peak = 0;
  for (let at = 0; at < floats.byteLength; at += 4) {
    const magnitude = Math.abs(floats.getFloat32(at, true));
    if (magnitude > peak) peak = magnitude;
  }
  return peak;
}

/** Makes a file on disk appear in FFmpeg's file system, so that none of it is held in memory. */
export function lendFile({ FS }: FfmpegCore, file: LentFile, events: LoanEvents): Loan {
  const fd =
    file.path === undefined ? undefined : openSync(file.path, file.use === 'read' ? 'r' : 'r+');
  FS.writeFile(file.name, new Uint8Array());
  const { node } = FS.lookupPath(file.name);
  let peak = 0;

  function guarded(work: (fd: number) => number, otherwise: number): number {
    try {
      return fd === undefined ? otherwise : work(fd);
    } catch (error) {
      events.onFailure(error);
      throw new FS.ErrnoError(EIO);
    }
  }

  const ranges = file.ranges ?? [[0, fd === undefined ? 0 : fstatSync(fd).size]];
  node.usedBytes = lengthOf(ranges);
  // FFmpeg reads back what it has written, to put an MP4's index first.
  const readable: ByteRange[] = file.use === 'read' ? ranges : [[0, Infinity]];
  // Opening a file to write truncates it, which would give the node contents of its own.
  node.node_ops = { ...node.node_ops, setattr() {} };
  node.stream_ops = {
    read(_stream, heap, at, length, position) {
      const into = new Uint8Array(heap.buffer, at, length);
      const count = guarded(
        (open) => readRanges(open, readable, into, position, file.unwritten),
        0,
      );
      if (file.head) into.set(file.head.subarray(position, position + count));
      events.onRead(count, node.usedBytes);
      return count;
    },
    write(_stream, heap, at, length, position) {
      const from = new Uint8Array(heap.buffer, at, length);
      if (file.findsPeak) peak = Math.max(peak, peakOf(new DataView(heap.buffer, at, length)));
      node.usedBytes = Math.max(node.usedBytes, position + length);
      return guarded((open) => writeFully(open, from, length, ranges[0][0] + position), length);
    },
    llseek(stream, offset, whence) {
      const position = offset + [0, stream.position, node.usedBytes][whence];
      if (position < 0) throw new FS.ErrnoError(EINVAL);
      return position;
    },
  };
  return {
    get size() {
      return node.usedBytes;
    },
    get peak() {
      return peak;
    },
    close() {
      if (fd !== undefined) closeSync(fd);
    },
  };
}
