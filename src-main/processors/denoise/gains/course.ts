import type { FrameRange } from '../../../../src-shared/ranges.ts';
import type { Scratch } from '../../../dsp/heap.ts';
import type { Guide } from '../policy.ts';
import { denoiseKernels } from './kernels.ts';
import { type Segments, stepAt } from '../../../noise/segment/segment.ts';

/** `steps` is the address that the row of step 0 would have. */
function blendRows(steps: number, places: Float64Array, length: number, out: number): void {
  for (let row = 0; row < places.length; row++) {
    const step = Math.floor(places[row]);
    const [from, to] = [steps + 4 * step * length, out + 4 * row * length];
    denoiseKernels.blend(from, from + 4 * length, places[row] - step, length, to);
  }
}

/** The guides over a range of frames. Their values move in straight lines from one step's centre to the next. */
export class Course {
  readonly steps: Guide[] = [];
  readonly #places: Float64Array;

  constructor(
    segments: Segments,
    { start, end }: FrameRange,
    hop: number,
    guideAt: (step: number) => Guide,
  ) {
    const places = new Float64Array(end - start);
    for (let row = 0; row < places.length; row++) {
      places[row] = stepAt(segments, (start + row) * hop);
    }
    const last = Math.ceil(places[places.length - 1]);
    for (let step = Math.floor(places[0]); step <= last; step++) this.steps.push(guideAt(step));
    this.#places = places;
  }

  /** A row of some of the values for each frame. They live as long as `scratch`. */
  rows(valuesOf: (guide: Guide) => Float32Array, scratch: Scratch): Float32Array {
    const values = this.steps.map(valuesOf);
    const { length } = values[0];
    const known = scratch.floats((values.length + 1) * length);
    values.forEach((row, index) => known.set(row, index * length));
    const rows = scratch.floats(this.#places.length * length);
    const origin = known.byteOffset - 4 * Math.floor(this.#places[0]) * length;
    blendRows(origin, this.#places, length, rows.byteOffset);
    return rows;
  }
}
