import { Arena } from './arena.ts';
import { instantiate, pffft } from './pffft.ts';

/** The heap grows by at least this at a time, since Windows charges for all of it, touched or not. */
const GROWTH_BYTES = { borrowed: 2 ** 25, lasting: 2 ** 21 };
/** No array is larger. */
const MOST_BYTES = 2 ** 29;
/** Kernels work four lanes at a time, so each may touch one vector past the end of an array. */
const SLACK_BYTES = 16;

const { memory } = pffft;
let heap = memory.buffer;
/** The heap at each size that it has had. */
const heaps = new Set([heap]);

function growingArena(leastBytes: number): Arena {
  return new Arena((bytes) => {
    const size = Math.max(bytes, leastBytes);
    const start = size > MOST_BYTES ? 0 : pffft.allocate(size);
    if (start === 0) throw new RangeError('out of working memory');
    heaps.add((heap = memory.buffer));
    return { start, end: start + size };
  });
}

// What lasts is kept apart. Left in the middle of borrowed memory, a table of a few kilobytes would
// push the next large array past it, onto pages that were never touched before.
const lasting = growingArena(GROWTH_BYTES.lasting);
const borrowed = growingArena(GROWTH_BYTES.borrowed);

/**
 * The functions of `kernels/NAME.ts`. They take addresses in the heap: an array from a Scratch is
 * passed as its `byteOffset`.
 */
export function loadKernel<Exports>(name: string): Exports {
  return instantiate(name, { env: { memory } }) as Exports;
}

const { clear, copy } = loadKernel<{
  clear(address: number, bytes: number): void;
  copy(to: number, from: number, bytes: number): void;
}>('memory');

export function isInHeap(array: ArrayBufferView): boolean {
  return heaps.has(array.buffer as ArrayBuffer);
}

/** Zeroes an array in the heap. */
export function clearFloats(array: Float32Array): void {
  clear(array.byteOffset, array.byteLength);
}

/** Copies so many values from a place in one array to a place in another. It is quickest in the heap. */
export function copyFloats(
  from: Float32Array,
  start: number,
  length: number,
  to: Float32Array,
  at: number,
): void {
  if (!isInHeap(from) || !isInHeap(to)) to.set(from.subarray(start, start + length), at);
  else copy(to.byteOffset + 4 * at, from.byteOffset + 4 * start, 4 * length);
}

/** Zeroed arrays in the heap, aligned for SIMD, that live until `release`. */
export class Scratch {
  readonly #arena: Arena;
  readonly #blocks: { address: number; size: number }[] = [];

  /** Make one for arrays that last. Work borrows one from `withScratch`. */
  constructor(arena = lasting) {
    this.#arena = arena;
  }

  #take(bytes: number): number {
    const size = bytes + SLACK_BYTES;
    const address = this.#arena.take(size);
    this.#blocks.push({ address, size });
    clear(address, size);
    return address;
  }

  bytes(length: number): Uint8Array {
    const address = this.#take(length);
    return new Uint8Array(heap, address, length);
  }

  /** So many zeros, or a copy of the values. */
  floats(from: number | ArrayLike<number>): Float32Array {
    const length = typeof from === 'number' ? from : from.length;
    const address = this.#take(4 * length);
    const array = new Float32Array(heap, address, length);
    if (typeof from !== 'number') array.set(from);
    return array;
  }

  /** So many zeros, or a copy of the values. */
  integers(from: number | ArrayLike<number>): Int32Array {
    const length = typeof from === 'number' ? from : from.length;
    const address = this.#take(4 * length);
    const array = new Int32Array(heap, address, length);
    if (typeof from !== 'number') array.set(from);
    return array;
  }

  release(): void {
    for (const { address, size } of this.#blocks.splice(0)) this.#arena.giveBack(address, size);
  }
}

/** Lends `work` a Scratch until it returns or, if it returns a promise, until that settles. */
export function withScratch<Result>(work: (scratch: Scratch) => Result): Result {
  const scratch = new Scratch(borrowed);
  let pending = false;
  try {
    const result = work(scratch);
    if (!(result instanceof Promise)) return result;
    pending = true;
    return result.finally(() => scratch.release()) as Result;
  } finally {
    if (!pending) scratch.release();
  }
}
