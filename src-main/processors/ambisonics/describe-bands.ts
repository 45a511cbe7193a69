// What models/ambisonics.onnx is told of a first-order section. Its training calls this code too.
import { type Scratch, withScratch } from '../../dsp/heap.ts';
import { matrixKernels } from '../../dsp/matrix-kernels.ts';
import { unpackEvenRows } from './complex-form.ts';
import { denoiserPowers } from './denoiser-estimate.ts';
import { energyOf } from './diagonalise.ts';
import { cellKernels } from './kernels.ts';
import { Matrix } from './matrix.ts';
import type { MeasuredField } from './measure-field.ts';

export const FIRST_ORDER = 4;
/** The numbers for each band, which the model's card lists. */
export const FEATURES = 35;
/** The one that is the denoiser's estimate, in bels over the quietest cells. */
export const DENOISER_FEATURE = 2;

const ROWS = 2 * FIRST_ORDER;
const POWER_QUANTILES = [0.1, 0.3, 0.6];
const COMPONENT_QUANTILES = [0.15, 0.5];
const TINY = 1e-30;

const bels = (ratio: number): number => Math.log10(Math.min(1e8, Math.max(1e-8, ratio)));

/** The power in the first-order channels of a covariance in real form. */
export function firstOrderPower(covariance: Matrix): number {
  let power = TINY;
  for (let row = 0; row < Math.min(ROWS, covariance.rows); row += 2) {
    power += covariance.get(row, row);
  }
  return power;
}

/** The flow of energy, which is as long as 1 for one plane wave and 0 in a diffuse field. */
function flowOf(covariance: Matrix): number[] {
  const scale = FIRST_ORDER / Math.sqrt(3) / firstOrderPower(covariance);
  return [2, 4, 6].map((column) => scale * covariance.get(0, column));
}

/** How well each frame of a bin foretells the next: 1 for a steady tone, about 0.3 for noise. */
function steadiness({ cells: { data, lanes } }: MeasuredField['sample'], bin: number): number {
  let [real, imaginary, power] = [0, 0, TINY];
  for (let row = bin * ROWS * lanes; row < (bin + 1) * ROWS * lanes; row += 2 * lanes) {
    for (let re = row, im = row + lanes; re < row + lanes - 1; re++, im++) {
      real += data[re] * data[re + 1] + data[im] * data[im + 1];
      imaginary += data[im] * data[re + 1] - data[re] * data[im + 1];
      power += data[re] * data[re] + data[im] * data[im];
    }
  }
  return Math.hypot(real, imaginary) / power;
}

function describe(field: MeasuredField, heard: Float32Array | undefined, scratch: Scratch) {
  const { sound, stft, edges, gains, sample, models, pauseShare } = field;
  const { cells, usable, usableCount } = sample;
  const { lanes } = cells;
  const [quiet, whole, analysis] = [0, 1, 2].map(() => new Matrix(ROWS, ROWS, scratch));
  const split = new Matrix(ROWS, lanes, scratch);
  const [levels, marks] = [0, 1].map(() => scratch.floats(lanes).byteOffset);
  const binHz = sound.rate / stft.size;
  const features = new Float32Array(models.length * FEATURES);
  const [quietPowers, wholePowers] = [0, 1].map(() => new Float64Array(models.length));
  let at = 0;
  const put = (...values: number[]): void => values.forEach((value) => (features[at++] = value));

  function putQuantiles(address: number, rows: number, scale: number, shares: number[]): void {
    matrixKernels.dotColumns(address, address, rows, lanes, scale, levels);
    for (const share of shares) {
      const rank = Math.ceil(share * usableCount);
      put(bels(cellKernels.levelAtRank(levels, usable.byteOffset, lanes, rank, marks)));
    }
  }

  models.forEach((model, band) => {
    const bin = edges[band];
    field.noises.mean(band, quiet);
    field.wholes.mean(band, whole);
    const power = (quietPowers[band] = firstOrderPower(quiet));
    put(Math.log10(power), heard ? 1 : 0);
    put(heard ? bels((FIRST_ORDER * gains[0] ** 2 * heard[bin]) / power) : 0);
    put(bels((bin + 1) * binHz), bels(edges[band + 1] - bin), bels(binHz));
    put(...flowOf(quiet), ...flowOf(whole));
    put(bels(usableCount + 1), pauseShare, steadiness(sample, bin));
    wholePowers[band] = firstOrderPower(whole);
    put(bels(wholePowers[band] / power));
    putQuantiles(cells.addressOf(bin), ROWS, 1 / power, POWER_QUANTILES);
    unpackEvenRows(model.analysis, analysis);
    analysis.apply(cells.addressOf(bin), split.address, lanes);
    for (const component of [0, 1, 2, 3].sort((a, b) => model.powers[b] - model.powers[a])) {
      put(bels(model.powers[component]), bels(energyOf(model, component) / power));
      putQuantiles(split.address + 8 * component * lanes, 2, 1, COMPONENT_QUANTILES);
    }
  });
  return { features, quietPowers, wholePowers };
}

/** `FEATURES` numbers for each band, the power of its quietest cells, to which they relate, and of all. */
export async function describeBands(
  field: MeasuredField,
): Promise<{ features: Float32Array; quietPowers: Float64Array; wholePowers: Float64Array }> {
  const { sound, frames, stft } = field;
  const end = Math.min(sound.frames, frames.end * stft.hop);
  const heard = await denoiserPowers(sound, { start: frames.start * stft.hop, end }, stft);
  return withScratch((scratch) => describe(field, heard, scratch));
}
