// The SIMD forecast against the plain statement of the same loss.
import { expect, it } from 'vitest';
import { withScratch } from '../../../src-main/dsp/heap.ts';
import { Forecast } from '../../../src-main/processors/adapt/forecast.ts';
import { adaptKernels } from '../../../src-main/processors/adapt/kernels.ts';
import { overlappingPattern, thirdBarks } from '../../../src-main/processors/adapt/patterns.ts';
import type { Scene } from '../../../src-main/processors/adapt/scene.ts';
import { offsetDb, SPREAD, tonalityOf } from '../../../src-main/hearing/johnston.ts';
import { seeded } from '../../support/signals.ts';
import { rumble, sceneOf, tune } from './material.ts';

const MULTIPLIER = 0.4;
const db = (power: number) => 10 * Math.log10(power);
const sumOver = (count: number, term: (index: number) => number) =>
  Array.from({ length: count }, (_, index) => term(index)).reduce((sum, each) => sum + each, 0);
const randoms = (count: number, low: number, high: number, random = seeded(count)) =>
  Array.from({ length: count }, () => low + (high - low) * random());

function plainLoss({ frames, thirds, flatnessDb, noiseDb, ear }: Scene, gainsDb: number[]) {
  let earlier: number[] | undefined;
  return sumOver(frames, (frame) => {
    const before = [...thirds.subarray(75 * frame, 75 * frame + 75)];
    const unlimited = before.map((_, third) =>
      sumOver(
        24,
        (band) => gainsDb[24 * frame + band] * overlappingPattern(band, thirdBarks(third)),
      ),
    );
    const response = unlimited.map((gain) => Math.min(10, Math.max(-5, gain)));
    const after = before.map((power, third) => power * 10 ** (response[third] / 10));
    const changeBy = (weightOf: (third: number) => number) =>
      db(sumOver(75, (t) => after[t] * weightOf(t)) / sumOver(75, (t) => before[t] * weightOf(t)));
    const meanDb = sumOver(75, (third) => response[third] * ear.binShares[third]);
    const tonality = tonalityOf(flatnessDb[frame] + meanDb - changeBy(() => 1));
    const exposed = sumOver(24, (band) => {
      const spread = sumOver(75, (third) => after[third] * SPREAD[band][Math.floor(third / 3)]);
      return Math.max(0, noiseDb[24 * frame + band] - db(spread) + offsetDb(tonality, band));
    });
    const roughness = sumOver(
      75,
      (t) =>
        0.5 * (response[t] - (earlier ?? response)[t]) ** 2 +
        0.003 * response[t] ** 2 +
        0.01 * (unlimited[t] - response[t]) ** 2,
    );
    earlier = response;
    const level = Math.hypot(
      0.1,
      changeBy((third) => ear.aWeights[third]),
    );
    return exposed / 24 + MULTIPLIER * level + roughness / 75;
  });
}

it('has patterns that sum to 3, the lowest being 2 at its centre', () => {
  for (const barks of [0, 0.3, 1.7, 11.5, 21.9]) {
    expect(sumOver(24, (band) => overlappingPattern(band, barks))).toBeCloseTo(3, 9);
  }
  expect(overlappingPattern(0, 0.5)).toBeCloseTo(2, 9);
  expect([2, 3, 4, 5.5, 7, 8].map((barks) => +overlappingPattern(5, barks).toFixed(6))).toEqual([
    0, 0, 0.5, 1, 0.5, 0,
  ]);
});

it('gives the slopes that finite differences of the plain loss give', async () => {
  const scene = await sceneOf(tune(0.3), rumble(0.3), { start: 5, end: 11 });
  const gainsDb = randoms(144, -4, 7).map(Math.fround);
  const slopes = withScratch((scratch) => {
    const forecast = new Forecast(scene, scratch);
    forecast.gainsDb.set(gainsDb);
    forecast.predict({ multiplier: MULTIPLIER, budgetDb: 10 });
    return forecast.slopes().slice();
  });
  const lossAt = (cell: number, shift: number) =>
    plainLoss(
      scene,
      gainsDb.map((gain, index) => gain + (index === cell ? shift : 0)),
    );
  slopes.forEach((slope, cell) => {
    expect(slope).toBeCloseTo((lossAt(cell, 1e-5) - lossAt(cell, -1e-5)) / 2e-5, 4);
  });
});

it('smooths as the plain loop does, and takes slopes back through the same filter', () => {
  const [gains, slopes] = [randoms(240, -5, 10), randoms(240, -1, 1, seeded(9))];
  const mask = randoms(240, 0.2, 1.5, seeded(4)).map(Math.round);
  const plain: number[] = [];
  gains.forEach((gain, cell) => {
    plain.push(0.2 * gain * mask[cell] + 0.8 * (plain[cell - 24] ?? gain * mask[cell]));
  });
  withScratch((scratch) => {
    const [smoothed, back, allowed] = [gains, slopes, mask].map((each) => scratch.floats(each));
    const at = smoothed.byteOffset;
    adaptKernels.smoothGains(at, allowed.byteOffset, at, 10, 0.8);
    adaptKernels.unsmoothSlopes(back.byteOffset, allowed.byteOffset, 10, 0.8);
    plain.forEach((expected, cell) => expect(smoothed[cell]).toBeCloseTo(expected, 5));
    const forwards = sumOver(240, (cell) => plain[cell] * slopes[cell]);
    expect(sumOver(240, (cell) => gains[cell] * back[cell])).toBeCloseTo(forwards, 4);
  });
});

it("takes Adam's step, within limits", () => {
  const [values, slopes] = [
    [0, 1, 9.99, -4.99],
    [0.5, -0.01, -2, 3],
  ];
  withScratch((scratch) => {
    const arrays = [values, slopes, [1, 0, 0, 0], [2, 0, 0, 0]].map((each) => scratch.floats(each));
    adaptKernels.adamStep(
      ...arrays.map((each) => each.byteOffset),
      4,
      0.1,
      0.9,
      0.99,
      0.01,
      -5,
      10,
    );
    const expected = [(-0.1 * 0.95) / (Math.sqrt(1.9825) + 0.01), 1 + 0.0001 / 0.011, 10, -5];
    expected.forEach((value, index) => expect(arrays[0][index]).toBeCloseTo(value, 5));
  });
});
