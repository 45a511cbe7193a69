// Lets one thread read a file while others are still filling it, in any order. They share a count,
// for each piece of the file, of the bytes that it still lacks.

const PIECE_BYTES = 2 ** 19;

export type Unwritten = SharedArrayBuffer;

export function unwrittenOf(bytes: number): Unwritten {
  const pieces = Math.ceil(bytes / PIECE_BYTES);
  const counts = new Int32Array(new SharedArrayBuffer(4 * pieces)).fill(PIECE_BYTES);
  counts[pieces - 1] = bytes - (pieces - 1) * PIECE_BYTES;
  return counts.buffer;
}

/** Tell of each byte once, or of all with no range. */
export function noteWritten(unwritten: Unwritten, start = 0, end = Infinity): void {
  const counts = new Int32Array(unwritten);
  for (let piece = Math.floor(start / PIECE_BYTES); piece < counts.length; piece++) {
    const bytes = Math.min(end, (piece + 1) * PIECE_BYTES) - Math.max(start, piece * PIECE_BYTES);
    if (bytes <= 0) return;
    if (Atomics.sub(counts, piece, bytes) <= bytes) Atomics.notify(counts, piece);
  }
}

/** Blocks this thread until the bytes from `start` up to `end` are there. */
export function waitUntilWritten(unwritten: Unwritten, start: number, end: number): void {
  const counts = new Int32Array(unwritten);
  for (let piece = Math.floor(start / PIECE_BYTES); piece * PIECE_BYTES < end; piece++) {
    for (let count; (count = Atomics.load(counts, piece)) > 0;) Atomics.wait(counts, piece, count);
  }
}
