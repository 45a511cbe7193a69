import { withScratch } from './heap.ts';
import { makePlanes, slicePlanes, type Sound } from './sound.ts';
import { vectorKernels } from './vector-kernels.ts';

/** Read at a time, over all channels. */
const BLOCK_SAMPLES = 2 ** 17;

/** Equal stretches of a sound, which need not be whole numbers of frames. */
export interface ColumnGrid {
  startFrame: number;
  framesPerColumn: number;
  columns: number;
}

/** One array for each channel, with a value for each column. */
export interface PeakColumns {
  min: Float32Array[];
  max: Float32Array[];
  rms: Float32Array[];
}

export function silentPeaks(channels: number, columns: number): PeakColumns {
  const planes = (): Float32Array[] => makePlanes(channels, columns);
  return { min: planes(), max: planes(), rms: planes() };
}

interface Measuring extends ColumnGrid {
  /** Those of the sound, and the most that are read of a column. */
  frames: number;
  mostFrames: number;
  block: Float32Array[];
  /** Room for the kernel's three results. */
  found: Float32Array;
  /** `rms` holds powers for now. */
  peaks: PeakColumns;
}

const edgeOf = (grid: ColumnGrid, column: number): number =>
  Math.floor(grid.startFrame + column * grid.framesPerColumn);

const startOf = (grid: ColumnGrid, column: number): number => Math.max(0, edgeOf(grid, column));

function endOf(work: Measuring, column: number): number {
  const stop = Math.max(edgeOf(work, column) + 1, edgeOf(work, column + 1));
  return Math.min(work.frames, stop, startOf(work, column) + work.mostFrames);
}

/** Measures the frames that the block holds, from a column on. Gives the first that needs others. */
function measureBlock(work: Measuring, column: number, heldStart: number, heldEnd: number): number {
  const { block, found, peaks } = work;
  for (; column < work.columns; column++) {
    const start = startOf(work, column);
    const end = endOf(work, column);
    if (end <= start) continue;
    if (start >= heldEnd) break;
    const from = Math.max(start, heldStart);
    for (let channel = 0; channel < block.length; channel++) {
      const at = block[channel].byteOffset + 4 * (from - heldStart);
      vectorKernels.extremes(at, Math.min(end, heldEnd) - from, found.byteOffset);
      const min = peaks.min[channel];
      const max = peaks.max[channel];
      min[column] = from === start ? found[0] : Math.min(min[column], found[0]);
      max[column] = from === start ? found[1] : Math.max(max[column], found[1]);
      peaks.rms[channel][column] += found[2] / (end - start);
    }
    if (end > heldEnd) break;
  }
  return column;
}

/**
 * The extremes and level of each column; one narrower than a frame takes the frame it starts in.
 * With `mostFrames`, only so many frames of each are read, which gives a quick estimate.
 */
export function measurePeaks(
  sound: Sound,
  { startFrame, framesPerColumn, columns }: ColumnGrid,
  mostFrames = Infinity,
): Promise<PeakColumns> {
  const { channels, frames } = sound;
  const peaks = silentPeaks(channels, columns);
  const length = Math.ceil(BLOCK_SAMPLES / channels);
  return withScratch(async (scratch) => {
    const block = Array.from({ length: channels }, () => scratch.floats(length));
    const found = scratch.floats(3);
    const work = { startFrame, framesPerColumn, columns, frames, mostFrames, block, found, peaks };
    for (let end = 0, column = measureBlock(work, 0, 0, 0); column < columns;) {
      const start = Math.max(end, startOf(work, column));
      const last = framesPerColumn > mostFrames ? column : columns - 1;
      end = Math.min(endOf(work, last), start + length);
      await sound.read(start, slicePlanes(block, 0, end - start));
      column = measureBlock(work, column, start, end);
    }
    for (const powers of peaks.rms) powers.set(powers.map(Math.sqrt));
    return peaks;
  });
}
