import { setImmediate } from 'node:timers/promises';
import type { Job } from '../../../src-shared/job.ts';
import { readFully, writeFully, type ByteSource } from '../byte-ranges.ts';
import { closeSync, fstatSync, ftruncateSync, openSync } from '../disk.ts';

export const LARGEST_TAG_BYTES = 128e6;
const BLOCK_BYTES = 2 ** 22;

/** Bytes from `start` up to `end`. */
export interface Span {
  start: number;
  end: number;
}

export function sourceOf(bytes: Buffer): ByteSource {
  return { size: bytes.length, read: (at, length) => bytes.subarray(at, at + length) };
}

export function checkTagSize(bytes: number): void {
  if (bytes > LARGEST_TAG_BYTES) throw new Error(`they take over ${LARGEST_TAG_BYTES / 1e6} MB`);
}

export function readSpan(source: ByteSource, { start, end }: Span): Buffer {
  checkTagSize(Math.min(end, source.size) - start);
  return source.read(start, end - start);
}

/** Lends `work` an unfinished result, to change in place. */
export async function editInPlace<Result>(
  path: string,
  work: (fd: number) => Promise<Result>,
): Promise<Result> {
  const fd = openSync(path, 'r+');
  try {
    return await work(fd);
  } finally {
    closeSync(fd);
  }
}

/** Puts bytes in place of a span, and moves the rest of the file a block at a time. */
export async function replaceSpan(fd: number, span: Span, bytes: Buffer, job: Job): Promise<void> {
  const { size } = fstatSync(fd);
  const shift = span.start + bytes.length - span.end;
  const count = shift === 0 ? 0 : Math.ceil((size - span.end) / BLOCK_BYTES);
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  for (let index = 0; index < count; index++) {
    const at = span.end + BLOCK_BYTES * (shift > 0 ? count - 1 - index : index);
    writeFully(fd, block, readFully(fd, block, Math.min(BLOCK_BYTES, size - at), at), at + shift);
    await setImmediate();
    job.signal?.throwIfAborted();
  }
  writeFully(fd, bytes, bytes.length, span.start);
  ftruncateSync(fd, size + shift);
}
