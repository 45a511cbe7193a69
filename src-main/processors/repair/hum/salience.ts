import { bestPath } from '../../../noise/tones/best-path.ts';
import { toneKernels } from '../../../noise/tones/kernels.ts';
import { Periodogram } from '../../../noise/tones/periodogram.ts';
import { makeRow, Series } from '../../../noise/tones/series.ts';
import { sineWindow } from '../../../dsp/windows.ts';
import type { ToneSpectra } from './tone-spectra.ts';

/** The harmonics by which a hum is found and first tracked. */
export const LOW_HARMONICS = 20;

const WINDOW_FRAMES = 32;
const STEP_FRAMES = WINDOW_FRAMES / 2;
/** A band is the middle half of a periodogram: 6.25 Hz. */
const CELLS_PER_BAND = 32;
/** Under the lowest fundamental. */
const LOWEST_BAND = 5;
/** The grid of fundamentals, as a ratio. */
const GRID = 1.00025;
const MOVE_COSTS = Array.from({ length: 25 }, (_, steps) => 0.4 * steps);

/** Adds to each score the cells at a place, which rises by the grid's ratio from one to the next. */
function addCells(cells: Float32Array, lowest: number, scores: Float64Array): void {
  for (let state = 0, place = lowest; state < scores.length; state++, place *= GRID) {
    const cell = Math.floor(place);
    scores[state] += cells[cell] + (place - cell) * (cells[cell + 1] - cells[cell]);
  }
}

/** How likely a steady line is at each frequency, in windows of two and a half seconds. */
export class Salience {
  readonly #spectra: ToneSpectra;
  readonly #cellHz: number;
  readonly #windows: Float32Array[];

  constructor(spectra: ToneSpectra, highestFundamentalHz: number) {
    const { frames, usable, scratch } = spectra;
    const bandHz = 1 / (2 * spectra.hopSeconds);
    const highestHz = Math.min(spectra.highestHz, LOW_HARMONICS * highestFundamentalHz);
    const bands = Math.floor(highestHz / bandHz);
    const count = Math.max(1, Math.round(frames / STEP_FRAMES) - 1);
    this.#spectra = spectra;
    this.#cellHz = bandHz / CELLS_PER_BAND;
    this.#windows = Array.from({ length: count }, () => new Float32Array(bands * CELLS_PER_BAND));
    const periodogram = new Periodogram(2 * CELLS_PER_BAND, scratch);
    const [band, weighted] = [0, 0].map(() => Series.blank(frames, 1, scratch));
    const [weights, cells] = [makeRow(frames, scratch), scratch.floats(CELLS_PER_BAND)];
    const window = scratch.floats(sineWindow(WINDOW_FRAMES)).subarray(0, band.row);
    for (let number = LOWEST_BAND; number < bands; number++) {
      const first = number * CELLS_PER_BAND;
      spectra.read((number + 0.5) * bandHz, usable, band);
      weighted.clear().addWeighted(band, band.quietness(usable, weights));
      for (let index = 0; index < count; index++) {
        const mean = periodogram.add(weighted, index * STEP_FRAMES, window, first, cells.fill(0));
        toneKernels.lineEvidence(cells.byteOffset, CELLS_PER_BAND, mean + 1e-30);
        this.#windows[index].set(cells, first);
      }
    }
  }

  /** A row with the slowly drifting fundamental, between two limits, that has most lines. */
  follow(lowHz: number, highHz: number): Float32Array {
    const [windows, cellHz] = [this.#windows, this.#cellHz];
    const states = Math.ceil(Math.log(highHz / lowHz) / Math.log(GRID)) + 1;
    const fitting = Math.floor(((windows[0].length - 8) * cellHz) / highHz);
    const harmonics = Math.min(LOW_HARMONICS, fitting);
    const scores = new Float64Array(windows.length * states);
    windows.forEach((cells, index) => {
      const own = scores.subarray(index * states, (index + 1) * states);
      for (let k = 1; k <= harmonics; k++) addCells(cells, (k * lowHz) / cellHz, own);
    });
    const path = bestPath(scores, states, MOVE_COSTS);
    const hz = makeRow(this.#spectra.frames, this.#spectra.scratch);
    for (let t = 0; t < hz.length; t++) {
      const place = Math.min(path.length - 1, Math.max(0, t / STEP_FRAMES - 1));
      const [before, after] = [path[Math.floor(place)], path[Math.ceil(place)]];
      hz[t] = lowHz * GRID ** (before + (place % 1) * (after - before));
    }
    return hz;
  }
}
