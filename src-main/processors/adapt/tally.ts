import { powerToDb } from '../../dsp/decibels.ts';
import { type BarkFrames, WEIGHTED_PARTS } from '../../hearing/johnston-ear.ts';
import { JUDGED_BANDS, THIRDS } from '../../hearing/johnston.ts';
import { type HeardMusic, type Scene, SILENT_POWER } from './scene.ts';

const BY_BAND = [
  'noiseDb',
  'thresholdBeforeDb',
  'thresholdAfterDb',
  'exposedBeforeDb',
  'exposedAfterDb',
  'heardBefore',
  'heardAfter',
  'nmrAfterDb',
  'gainDb',
] as const;

/** Where each sum starts in a column: the frames, four level changes, then a run for each of these. */
export const SUM = {
  frames: 0,
  levelChangeDb: 1,
  ...(Object.fromEntries(BY_BAND.map((name, index) => [name, 5 + index * JUDGED_BANDS])) as Record<
    (typeof BY_BAND)[number],
    number
  >),
};
export const COLUMN_SUMS = 5 + BY_BAND.length * JUDGED_BANDS;

/** Lower than any recording's floor; it keeps a silent band from swamping a mean. */
const LEAST_SHOWN_DB = -160;

/** Sums over the sounding frames of each column of time, from which every figure follows. */
export interface Tally {
  columnFrames: number;
  firstColumn: number;
  /** [column][COLUMN_SUMS] */
  sums: Float32Array;
}

/** An empty tally that covers the frames from `start` up to `end`. */
export function emptyTally(start: number, end: number, columnFrames: number): Tally {
  const firstColumn = Math.floor(start / columnFrames);
  const columns = Math.ceil(end / columnFrames) - firstColumn;
  return { columnFrames, firstColumn, sums: new Float32Array(columns * COLUMN_SUMS) };
}

export function addTally(whole: Tally, part: Tally): void {
  const offset = (part.firstColumn - whole.firstColumn) * COLUMN_SUMS;
  part.sums.forEach((sum, index) => (whole.sums[offset + index] += sum));
}

function sumOf(values: Float32Array, start: number, count: number): number {
  let sum = 0;
  for (let index = start; index < start + count; index++) sum += values[index];
  return sum;
}

function changeDb(before: number, after: number): number {
  return powerToDb((after + SILENT_POWER) / (before + SILENT_POWER));
}

/** How far the A-weighted level moves between two frames: that of the whole, or of one range, from 1. */
export function levelChangeAt(
  before: BarkFrames,
  frame: number,
  after: BarkFrames,
  afterFrame: number,
  range = 0,
): number {
  const part = Math.max(0, range - 1);
  const count = range === 0 ? WEIGHTED_PARTS : 1;
  return Math.abs(
    changeDb(
      sumOf(before.weighted, frame * WEIGHTED_PARTS + part, count),
      sumOf(after.weighted, afterFrame * WEIGHTED_PARTS + part, count),
    ),
  );
}

/** Compares a result, which starts at frame `start`, with its scene after `skipped` frames. */
export function tallyOf(
  scene: Scene,
  skipped: number,
  result: HeardMusic,
  start: number,
  columnFrames: number,
): Tally {
  const tally = emptyTally(start, start + result.frames, columnFrames);
  const { sums } = tally;
  for (let frame = 0; frame < result.frames; frame++) {
    const own = frame + skipped;
    if (sumOf(scene.thirds, own * THIRDS, THIRDS) < SILENT_POWER) continue;
    const column = (Math.floor((start + frame) / columnFrames) - tally.firstColumn) * COLUMN_SUMS;
    sums[column + SUM.frames]++;
    for (let range = 0; range < 4; range++) {
      sums[column + SUM.levelChangeDb + range] += levelChangeAt(scene, own, result, frame, range);
    }
    for (let band = 0; band < JUDGED_BANDS; band++) {
      const at = column + band;
      const noiseDb = scene.noiseDb[own * JUDGED_BANDS + band];
      const beforeDb = scene.thresholdDb[own * JUDGED_BANDS + band];
      const afterDb = result.thresholdDb[frame * JUDGED_BANDS + band];
      sums[at + SUM.noiseDb] += Math.max(LEAST_SHOWN_DB, noiseDb);
      sums[at + SUM.thresholdBeforeDb] += Math.max(LEAST_SHOWN_DB, beforeDb);
      sums[at + SUM.thresholdAfterDb] += Math.max(LEAST_SHOWN_DB, afterDb);
      sums[at + SUM.gainDb] += changeDb(
        sumOf(scene.thirds, own * THIRDS + 3 * band, 3),
        sumOf(result.thirds, frame * THIRDS + 3 * band, 3),
      );
      if (noiseDb > beforeDb) {
        sums[at + SUM.heardBefore]++;
        sums[at + SUM.exposedBeforeDb] += noiseDb - beforeDb;
        sums[at + SUM.nmrAfterDb] += noiseDb - afterDb;
      }
      if (noiseDb > afterDb) {
        sums[at + SUM.heardAfter]++;
        sums[at + SUM.exposedAfterDb] += noiseDb - afterDb;
      }
    }
  }
  return tally;
}

/** The columns from `start` up to `end`, counted from the tally's first, added into one. */
export function mergedColumns({ sums }: Tally, start = 0, end = Infinity): Float64Array {
  const merged = new Float64Array(COLUMN_SUMS);
  for (let at = start * COLUMN_SUMS; at < Math.min(sums.length, end * COLUMN_SUMS); at++) {
    merged[at % COLUMN_SUMS] += sums[at];
  }
  return merged;
}
