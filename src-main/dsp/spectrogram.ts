import { FREQUENCY_WARPS } from '../../src-shared/frequency-axis.ts';
import {
  SPECTROGRAM_LEVELS,
  type SpectrogramRequest,
} from '../../src-shared/studio/picture-messages.ts';
import { nearestFftSize } from './fft.ts';
import { withScratch } from './heap.ts';
import { addScaled } from './mixing.ts';
import type { Sound } from './sound.ts';
import { powerBetween, windowPowers } from './window-powers.ts';

export type SpectrogramView = Omit<SpectrogramRequest, 'sound'>;

/** A wide column is sampled by so many transforms, over all channels. */
const TRANSFORMS_PER_COLUMN = 8;
const FFT_SIZES = { least: 64, most: 2 ** 16 };

/** Shorter windows as the view closes in; longer on a log scale, whose low rows are narrow. */
function windowSize({ windowMs, framesPerColumn, scale }: SpectrogramView, rate: number): number {
  const columnMs = (1000 * framesPerColumn) / rate;
  const suited = 2 ** Math.round(Math.log2(24 * columnMs));
  const ms = windowMs ?? (4 / 3) * Math.min(scale === 'log' ? 64 : 32, Math.max(4, suited));
  return nearestFftSize(Math.min(FFT_SIZES.most, Math.max(FFT_SIZES.least, (ms * rate) / 1000)));
}

function rowEdgesHz({ rows, scale, lowHz, highHz }: SpectrogramView): Float64Array {
  const { placeOf, hzAt } = FREQUENCY_WARPS[scale];
  const [low, high] = [placeOf(lowHz), placeOf(highHz)];
  return Float64Array.from({ length: rows + 1 }, (_, edge) =>
    hzAt(low + ((high - low) * edge) / rows),
  );
}

/** A row's strongest bin, so that a tone reads its level however wide the row is. */
function rowPower(powers: Float32Array, lowBin: number, highBin: number): number {
  if (lowBin > powers.length - 1) return 0;
  let most = powerBetween(powers, Math.min(powers.length - 1, (lowBin + highBin) / 2));
  const last = Math.min(powers.length, highBin);
  for (let bin = Math.ceil(lowBin); bin < last; bin++) if (powers[bin] > most) most = powers[bin];
  return most;
}

/** Fills a column's rows from its bins' powers. `edges` are those of the rows, in bins. */
function drawColumn(powers: Float32Array, edges: Float64Array, into: Uint8ClampedArray): void {
  const { floorDb, stepDb } = SPECTROGRAM_LEVELS;
  for (let row = 0; row < into.length; row++) {
    const db = (10 / Math.LN10) * Math.log(rowPower(powers, edges[row], edges[row + 1]));
    into[row] = (db - floorDb) / stepDb;
  }
}

/** The levels of `SpectrogramTile`. */
export function drawSpectrogram(sound: Sound, view: SpectrogramView): Promise<Uint8Array> {
  const { startFrame, framesPerColumn, columns, rows, channel } = view;
  const size = windowSize(view, sound.rate);
  const channels = channel === undefined ? sound.channels : 1;
  const windows = Math.min(
    Math.ceil(framesPerColumn / (size / 3)),
    Math.ceil(TRANSFORMS_PER_COLUMN / sound.channels),
  );
  const fullScalePower = (size / 4) ** 2 * channels;
  const edges = rowEdgesHz(view).map((hz) => (hz * size) / sound.rate);
  return withScratch(async (scratch) => {
    const powersAt = windowPowers(sound, size, scratch, channel);
    const mean = new Float32Array(size / 2 + 1);
    const levels = new Uint8ClampedArray(columns * rows);
    for (let column = 0; column < columns; column++) {
      const first = startFrame + column * framesPerColumn;
      if (first >= sound.frames || first + framesPerColumn <= 0) continue;
      mean.fill(0);
      for (let window = 0.5; window < windows; window++) {
        const powers = await powersAt(first + (window * framesPerColumn) / windows);
        addScaled(mean, powers, 1 / (windows * fullScalePower));
      }
      drawColumn(mean, edges, levels.subarray(column * rows, (column + 1) * rows));
    }
    return new Uint8Array(levels.buffer);
  });
}
