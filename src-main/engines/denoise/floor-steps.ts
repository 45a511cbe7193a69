// A sound's floor is the least that each band holds over a few seconds. It steps where a fan starts,
// but also where an orchestra does: which of the two it was is for the controller to say.
import { powerToDb } from '../../dsp/decibels.ts';
import { meanOf } from '../../dsp/mean.ts';
import { WIDE_BANDS } from './level-track.ts';

/** Floors are compared every so many frames, over so many seconds to each side. */
const CELL_FRAMES = 8;
const REACH_SECONDS = 3.1;
/** Near an end of the sound the reach is cut short, but no further than this. */
const LEAST_REACH_SECONDS = 1.8;
/** A step is the mean rise of so many bands, those that rise most. */
const STEP_BANDS = 4;
const LEAST_STEP_DB = 8;
/** Where the higher floor is noise, the sound keeps coming back to within this of it. */
const MOST_UNEVEN_DB = 5;
/** By chance a band of noise falls this far under its floor, and a frame's bands this much further in all. */
const [SCATTER_DB, DRIFT_DB] = [1, 1];

export interface FloorStep {
  /** The first frame after the step. */
  frame: number;
  rising: boolean;
  sizeDb: number;
  /** The wide bands that step most, and the mean of their higher floors. */
  bands: number[];
  higherDb: number;
}

const BANDS = Array.from({ length: WIDE_BANDS }, (_, band) => band);

/** The least of one band over a range of rows. */
function leastOf(rows: Float32Array, band: number, start: number, end: number): number {
  let least = Infinity;
  for (let row = start; row < end; row++) least = Math.min(least, rows[row * WIDE_BANDS + band]);
  return least;
}

/** Each cell's least levels in dB, as rows like those of the track. */
function cellFloorsDb(track: Float32Array): Float32Array {
  const floors = new Float32Array(track.length / CELL_FRAMES);
  for (let at = 0; at < floors.length; at++) {
    const start = Math.floor(at / WIDE_BANDS) * CELL_FRAMES;
    floors[at] = powerToDb(leastOf(track, at % WIDE_BANDS, start, start + CELL_FRAMES));
  }
  return floors;
}

/**
 * Where the higher side ends, going from within it toward the lower. This is Page's cumulative sum of
 * how far frames fall under its floors, so that one stray dip does not decide.
 */
function edgeOf(track: Float32Array, floorsDb: number[], from: number, to: number): number {
  const way = Math.sign(to - from);
  let [sum, least, edge] = [0, 0, from];
  for (let at = from; at !== to; at += way) {
    const row = Math.min(at, at + way) * WIDE_BANDS;
    floorsDb.forEach((floorDb, band) => {
      sum += Math.max(0, floorDb - SCATTER_DB - powerToDb(track[row + band]));
    });
    sum -= DRIFT_DB;
    if (sum < least) [least, edge] = [sum, at + way];
  }
  return edge;
}

/** The steps up, or down, that are the largest within reach. */
function stepsOneWay(
  track: Float32Array,
  floorsDb: Float32Array,
  cellSeconds: number,
  rising: boolean,
): FloorStep[] {
  const cells = floorsDb.length / WIDE_BANDS;
  const reach = Math.round(REACH_SECONDS / cellSeconds);
  const margin = Math.ceil(LEAST_REACH_SECONDS / cellSeconds);
  const reached = (cell: number, after: boolean): number =>
    after ? Math.min(cells, cell + reach) : Math.max(0, cell - reach);
  const floorDb = (cell: number, band: number, after: boolean): number =>
    leastOf(
      floorsDb,
      band,
      after ? cell : reached(cell, after),
      after ? reached(cell, after) : cell,
    );
  const riseDb = (cell: number, band: number): number =>
    floorDb(cell, band, rising) - floorDb(cell, band, !rising);

  const [sizesDb, risesDb] = [new Float32Array(cells), new Float32Array(WIDE_BANDS)];
  for (let cell = margin; cell <= cells - margin; cell++) {
    for (let band = 0; band < WIDE_BANDS; band++) risesDb[band] = riseDb(cell, band);
    risesDb.sort();
    let sum = 0;
    for (let rank = 1; rank <= STEP_BANDS; rank++) sum += risesDb[WIDE_BANDS - rank];
    sizesDb[cell] = Number.isFinite(sum) ? sum / STEP_BANDS : 0;
  }

  /** The step that is seen from a cell, placed to the frame, unless its higher floor is uneven. */
  function stepAt(cell: number): FloorStep[] {
    const bands = BANDS.toSorted((a, b) => riseDb(cell, b) - riseDb(cell, a)).slice(0, STEP_BANDS);
    const highersDb = BANDS.map((band) => floorDb(cell, band, rising));
    const higherDb = meanOf(bands.map((band) => highersDb[band]));
    const far = reached(cell, rising);
    const cellsDb = Array.from({ length: Math.abs(far - cell) }, (_, index) =>
      meanOf(bands.map((band) => floorsDb[(Math.min(cell, far) + index) * WIDE_BANDS + band])),
    ).filter(Number.isFinite);
    if (meanOf(cellsDb.map((db) => db - higherDb)) > MOST_UNEVEN_DB) return [];

    const [from, to] = [cell, reached(cell, !rising)].map((at) => at * CELL_FRAMES);
    const frame = edgeOf(track, highersDb, from, to);
    return [{ frame, rising, sizeDb: sizesDb[cell], bands, higherDb }];
  }

  const steps: FloorStep[] = [];
  sizesDb.forEach((sizeDb, cell) => {
    if (sizeDb < LEAST_STEP_DB) return;
    const first = reached(cell, false);
    const around = sizesDb.subarray(first, cell + reach + 1);
    if (first + around.indexOf(Math.max(...around)) === cell) steps.push(...stepAt(cell));
  });
  return steps;
}

/** Where the floor of a level track steps, in order. */
export function floorSteps(track: Float32Array, frameSeconds: number): FloorStep[] {
  const floorsDb = cellFloorsDb(track);
  return [true, false]
    .flatMap((rising) => stepsOneWay(track, floorsDb, CELL_FRAMES * frameSeconds, rising))
    .sort((a, b) => a.frame - b.frame);
}
