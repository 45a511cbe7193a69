import { powerToDb } from '../../dsp/decibels.ts';
import { loadModel, type ModelInput } from '../model.ts';
import type { Estimate } from './analysis.ts';
import { denoiseKernels } from './kernels.ts';
import { MODEL_BANDS } from './scales.ts';

/** The band powers of a window's frames, one frame after another, in the heap. */
export interface Powers {
  values: Float32Array;
  frames: number;
  bands: number;
}

/** The quantiles of each band's power over a window that the controller is given. */
const QUANTILES = [0.02, 0.06, 0.12, 0.22, 0.35, 0.5, 0.72, 0.94];
const CLOSE_QUANTILES = [0.08, 0.25, 0.5, 0.85];

const FLOOR_ROW = QUANTILES.indexOf(0.12);

/** Above 24 kHz a band spans so many bins that the floor of noise lies 1.5 dB under its mean. */
const ULTRASONIC = { biasDb: 1.5, neighbours: 5 };

/** One row for each share, which is all zeros if there are no frames. It sorts the powers. */
function quantilesOf({ values, frames, bands }: Powers, shares: number[]): Float32Array {
  const rows = new Float32Array(shares.length * bands);
  if (frames === 0) return rows;
  denoiseKernels.sortColumns(values.byteOffset, frames, bands);
  shares.forEach((share, index) => {
    const row = Math.round(share * (frames - 1));
    rows.set(values.subarray(row * bands, (row + 1) * bands), index * bands);
  });
  return rows;
}

/** The part of a matrix of rows by fine bands that the networks know, copied only if need be. */
export function knownBands(matrix: Float32Array, bands: number): ModelInput {
  const rows = matrix.length / bands;
  const data = bands === MODEL_BANDS ? matrix : new Float32Array(rows * MODEL_BANDS);
  for (let row = 0; data !== matrix && row < rows; row++) {
    data.set(matrix.subarray(row * bands, row * bands + MODEL_BANDS), row * MODEL_BANDS);
  }
  return { data, shape: [1, rows, MODEL_BANDS] };
}

/** Beyond the network's range, noise is what neighbouring bands have in common: tones are not. */
function estimateUltrasonicNoise({ floor, noiseDb }: Estimate): void {
  const { biasDb, neighbours } = ULTRASONIC;
  for (let band = MODEL_BANDS; band < noiseDb.length; band++) {
    const around = floor.slice(band - neighbours, band + neighbours + 1).sort();
    noiseDb[band] = powerToDb(around[around.length >> 1]) + biasDb;
  }
}

/** Fills in an estimate from a window's fine and close powers, which it leaves sorted. */
export async function runController(
  fine: Powers,
  close: Powers,
  estimate: Estimate,
): Promise<void> {
  const inOrder = fine.values.slice(0, fine.frames * fine.bands);
  const quantiles = quantilesOf(fine, QUANTILES);
  const controller = await loadModel('controller');
  const output = await controller({
    power: knownBands(inOrder, fine.bands),
    quantiles: knownBands(quantiles, fine.bands),
    closeQuantiles: {
      data: quantilesOf(close, CLOSE_QUANTILES),
      shape: [1, CLOSE_QUANTILES.length, close.bands],
    },
  });
  estimate.noiseDb.set(output.noiseDb);
  estimate.doubtDb.set(output.doubtDb);
  estimate.gate.set(output.parameters);
  estimate.trimDb.set(output.trimDb);
  estimate.speechShare.set(output.speechShare);
  estimate.caution.set(output.caution);
  estimate.floor.set(quantiles.subarray(FLOOR_ROW * fine.bands, (FLOOR_ROW + 1) * fine.bands));
  estimateUltrasonicNoise(estimate);
}
