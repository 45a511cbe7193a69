import type { DenoiseFindings, GateValues } from '../../../src-shared/denoise/findings.ts';
import type { DenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { dbToPower, powerToDb, SILENCE_DB } from '../../dsp/decibels.ts';
import { meanOf } from '../../dsp/mean.ts';
import { type DenoiseAnalysis, GATE_IDS, wasHeard, windowAt } from './analysis.ts';
import { describeNoise } from './describe-noise.ts';
import { learnedOrFound } from './guidance.ts';
import { rounded } from './rounded.ts';
import { fineScale } from './scales.ts';

/** The mean of each of the first `length` columns. */
function meanRow(rows: Float32Array[], length: number): number[] {
  const sums = new Float64Array(length);
  for (const row of rows) for (let at = 0; at < length; at++) sums[at] += row[at];
  return Array.from(sums, (sum) => sum / rows.length);
}

/** Sums up the windows over a range, and all channels, for people to see. */
export function denoiseFindings(
  settings: DenoiseSettings,
  analysis: DenoiseAnalysis,
  range: FrameRange = { start: 0, end: analysis.frames },
): DenoiseFindings {
  const { bands } = fineScale(analysis.rate);
  const frequenciesHz = bands.centresHz.filter((hz) => hz <= analysis.rate / 2);
  const all = analysis.groups.flatMap((_, group) => {
    const [first, last] = [range.start, range.end].map((at) =>
      Math.round(windowAt(analysis, group, at)),
    );
    const estimateAt = learnedOrFound(analysis, group, settings.profile);
    return Array.from({ length: last - first + 1 }, (_, index) => estimateAt(first + index));
  });
  const estimates = all.some(wasHeard) ? all.filter(wasHeard) : all;
  const levelDb = (density: ArrayLike<number>): number =>
    powerToDb(
      frequenciesHz.reduce((sum, _, band) => sum + density[band] * bands.widthsHz[band], 0),
    );

  const noises = estimates.map(({ noiseDb }) => noiseDb.map(dbToPower));
  const noise = meanRow(noises, frequenciesHz.length);
  const signals = estimates.map(({ signal }) => signal);
  const signal = meanRow(signals, frequenciesHz.length);
  const gates = estimates.map(({ gate }) => gate);
  const gate = meanRow(gates, GATE_IDS.length);
  const levelsDb = noises.map(levelDb);
  const usualDb = meanOf(levelsDb);
  const spreadDb = Math.sqrt(meanOf(levelsDb.map((db) => (db - usualDb) ** 2)));
  const [signalLevelDb, noiseLevelDb] = [signal, noise].map((density) => rounded(levelDb(density)));
  const noiseDensityDb = noise.map((power) => rounded(powerToDb(power)));
  const underSignalDb = signalLevelDb > SILENCE_DB ? signalLevelDb - noiseLevelDb : Infinity;
  return {
    signalLevelDb,
    noiseLevelDb,
    description: describeNoise(noiseDensityDb, bands, underSignalDb, spreadDb),
    frequenciesHz: frequenciesHz.map(rounded),
    signalDensityDb: signal.map((power) => rounded(powerToDb(power))),
    noiseDensityDb,
    gate: Object.fromEntries(GATE_IDS.map((id, at) => [id, rounded(gate[at])])) as GateValues,
  };
}
