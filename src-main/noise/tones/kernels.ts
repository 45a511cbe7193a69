import { loadKernel } from '../../dsp/heap.ts';

type Rows = [series: number, channels: number, row: number];
type Frames = [spectra: number, stride: number, frames: number];
type Bins = [bins: number, count: number, scale: number, row: number, apart: number];
type Motion = [a: number, b: number, c: number, variance: number, spread: number];
type Ramp = [start: number, step: number];
type Tables = [earlier: number, later: number, size: number];
type Cells = [size: number, first: number, cells: number, out: number];

/** The loops of dsp/kernels/tones.ts, which documents each. Arrays are heap addresses. */
export const toneKernels = loadKernel<{
  gatherBins(...args: [...Frames, ...Bins, out: number]): void;
  addTone(amplitudes: number, row: number, shares: number, count: number, ...into: Frames): void;
  readTone(...args: [...Frames, places: number, times: number, row: number, out: number]): void;
  addPeriods(
    ...args: [...Tables, ...Ramp, ...Ramp, ...Ramp, from: number, to: number, out: number]
  ): void;
  sumFours(values: number, count: number): void;
  addPowers(...args: [...Rows, out: number]): void;
  turn(...args: [...Rows, step: number, leads: number, times: number]): void;
  powersAround(powers: number, usable: number, row: number, out: number): void;
  invertOverFloor(powers: number, row: number, rank: number, least: number): void;
  holdUnder(rows: number, row: number, most: number): void;
  addScores(reals: number, imaginaries: number, ...cells: Cells): void;
  nextPeak(scores: number, cells: number, cell: number, reach: number, least: number): number;
  lineEvidence(cells: number, count: number, mean: number): void;
  factor(precisions: number, frames: number, terms: number, ...motion: Motion): number;
  solve(data: number, precisions: number, frames: number, terms: number, variance: number): number;
}>('tones');
