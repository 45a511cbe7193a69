import type { FrameRange } from '../../../src-shared/ranges.ts';
import type { Scratch } from '../../dsp/heap.ts';
import { type DenoiseAnalysis, windowAt } from './analysis.ts';
import { denoiseKernels } from './kernels.ts';
import { recentWindows } from './recent-windows.ts';

function placeFrames(
  analysis: DenoiseAnalysis,
  group: number,
  start: number,
  hop: number,
  places: Float64Array,
): void {
  for (let row = 0; row < places.length; row++)
    places[row] = windowAt(analysis, group, (start + row) * hop);
}

/** `windows` is the address that the row of window 0 would have. */
function blendRows(windows: number, places: Float64Array, length: number, out: number): void {
  for (let row = 0; row < places.length; row++) {
    const window = Math.floor(places[row]);
    const from = windows + 4 * window * length;
    denoiseKernels.blend(
      from,
      from + 4 * length,
      places[row] - window,
      length,
      out + 4 * row * length,
    );
  }
}

/** Values that are known at each window's centre, and move in straight lines between, or jump at a change. */
export class Course {
  readonly #analysis: DenoiseAnalysis;
  readonly #group: number;
  readonly #at: (window: number) => Float32Array;

  constructor(
    analysis: DenoiseAnalysis,
    group: number,
    valuesOf: (window: number) => Float32Array,
  ) {
    this.#analysis = analysis;
    this.#group = group;
    this.#at = recentWindows(valuesOf);
  }

  /** A row of values for each of a range of frames. They live as long as `scratch`. */
  rows({ start, end }: FrameRange, hop: number, scratch: Scratch): Float32Array {
    const places = new Float64Array(end - start);
    placeFrames(this.#analysis, this.#group, start, hop, places);
    const [first, last] = [Math.floor(places[0]), Math.ceil(places[places.length - 1])];
    const { length } = this.#at(first);
    const known = scratch.floats((last - first + 2) * length);
    for (let window = first; window <= last; window++) {
      known.set(this.#at(window), (window - first) * length);
    }
    const rows = scratch.floats(places.length * length);
    blendRows(known.byteOffset - 4 * first * length, places, length, rows.byteOffset);
    return rows;
  }
}
