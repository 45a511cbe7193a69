import { describe, expect, test } from 'vitest';
import { Scratch, withScratch } from '../../../src-main/dsp/heap.ts';
import { readFrames } from '../../../src-main/dsp/sound.ts';
import {
  correlate,
  doubles,
  mediansOfNine,
  Predictor,
} from '../../../src-main/processors/repair/clicks/predictor.ts';
import { peakDifferenceDb, sum, whiteNoise } from '../../support/signals.ts';
import { changedFrames, chords, clipped, hum, run, withClicks } from './material.ts';

const RATE = 16_000;
const clean = chords(5, RATE);
const shape = { kind: 'box', startSeconds: 0, endSeconds: 4.5, lowHz: 200, highHz: 900 };
const CASES = [
  ['declip', {}, clipped(clean, 0.2)],
  ['declick', {}, withClicks(clean, [3000, 30_000, 65_534, 70_000], RATE)],
  ['dehum', {}, sum(clean, hum(5, RATE, 50))],
  ['spectralRepair', { patches: [{ shape, mode: 'replace' }] }, clean],
] as const;

describe.each(CASES)('%s', (engine, settings, damaged) => {
  test('gives the same samples in any blocks and any order', async () => {
    const { first, open } = await run(engine, [damaged], settings, RATE);
    expect(changedFrames(first, damaged).length).toBeGreaterThan(0);
    const sound = await open();
    for (const [start, length] of [
      [65_000, 4097],
      [100, 128],
      [30_000, 2400],
      [16_000, 480],
    ]) {
      const [block] = await readFrames(sound, start, start + length);
      expect(peakDifferenceDb(block, first.subarray(start, start + length))).toBe(-Infinity);
    }
  });

  test.each([1, 479, 481])('keeps a length of %i frames', async (frames) => {
    const { first } = await run(engine, [damaged.slice(9000, 9000 + frames)], settings, RATE);
    expect(first).toHaveLength(frames);
    expect(first.every(Number.isFinite)).toBe(true);
  });

  test('leaves silence silent', async () => {
    const { first } = await run(engine, [new Float32Array(2 * RATE)], settings, RATE);
    expect(first.every((x) => x === 0)).toBe(true);
  });
});

test('the predictor recovers a known autoregression, and solves its normal equations', () => {
  withScratch((scratch) => {
    const [samples, error] = [doubles(scratch, 20_000), doubles(scratch, 21)];
    const drive = whiteNoise(20_000, 1);
    for (let n = 2; n < 20_000; n++)
      samples[n] = 1.6 * samples[n - 1] - 0.8 * samples[n - 2] + drive[n];
    const predictor = new Predictor(scratch, 2, 16_384, 21);
    predictor.fit(samples, 10_000);
    expect(predictor.errorPower).toBeCloseTo(1, 1);
    [0.8, -2.88, 4.2, -2.88, 0.8].forEach((value, k) =>
      expect(predictor.coupling[k]).toBeCloseTo(value, 1),
    );
    predictor.forwardError(samples, 500, 21, error);
    error.forEach((value, n) => expect(Math.abs(value - drive[500 + n])).toBeLessThan(0.1));
    predictor.twoSidedError(samples, 500, 21, error);
    predictor.solve(error, 0, 21);
    predictor.excess.forEach((excess, n) => (samples[500 + n] -= excess));
    predictor.twoSidedError(samples, 500, 21, error);
    error.forEach((value) => expect(value).toBeCloseTo(0, 9));
  });
});

test.each([3, 32, 63])('%i taps correlate as in the plain loop', (count) => {
  const scratch = new Scratch();
  const [samples, taps, into] = [100, count, 27].map((length) => doubles(scratch, length));
  samples.set(whiteNoise(100, 1));
  taps.set(whiteNoise(count, 1, 2));
  correlate(samples, 5, taps, into, into.length);
  into.forEach((value, n) =>
    expect(value).toBeCloseTo(
      taps.reduce((total, tap, k) => total + tap * samples[5 + n + k], 0),
      10,
    ),
  );
});

test('the medians of nine are those that sorting gives', () => {
  const scratch = new Scratch();
  const [values, medians] = [doubles(scratch, 109), doubles(scratch, 101)];
  values.set(whiteNoise(109, 1));
  mediansOfNine(values, medians);
  expect([...medians]).toEqual([...medians.keys()].map((n) => values.slice(n, n + 9).sort()[4]));
});
