import { withScratch } from '../../../dsp/heap.ts';
import { toneKernels } from '../../../noise/tones/kernels.ts';
import { Periodogram } from '../../../noise/tones/periodogram.ts';
import type { Series } from '../../../noise/tones/series.ts';

const SIZE = 1024;
/** Frames overlap by half, so a bin's series turns once for every two bins that a tone lies from 0 Hz. */
const CELLS = SIZE / 2;
/** Noise alone scores about 1.5, and this in about one bin in ten. */
const LEAST_SCORE = 12;
/** Of two peaks closer than this, about 2 Hz, only the higher counts. */
const APART_CELLS = 40;

export interface Peak {
  /** In bins. */
  place: number;
  score: number;
}

/**
 * The frequencies, within half a bin of one, at which its phase turns steadily. They are the peaks
 * of a periodogram over frames, which are weighted so that the pauses decide.
 */
export function steadyPeaks(series: Series, weights: Float32Array, bin: number): Peak[] {
  return withScratch((scratch) => {
    const scores = scratch.floats(CELLS);
    const total = new Periodogram(SIZE, scratch).add(
      series,
      0,
      weights,
      (bin - 0.5) * CELLS,
      scores,
    );
    const nextFrom = (cell: number): number =>
      toneKernels.nextPeak(scores.byteOffset, CELLS, cell, APART_CELLS, LEAST_SCORE * total);
    const peaks: Peak[] = [];
    for (let cell = nextFrom(0); cell < CELLS; cell = nextFrom(cell + 1)) {
      peaks.push({ place: bin - 0.5 + cell / CELLS, score: scores[cell] / total });
    }
    return peaks;
  });
}
