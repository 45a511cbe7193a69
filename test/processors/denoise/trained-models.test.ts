// The vectors are written by models/training/denoiser_vectors.py, from the signal that is made again here.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withScratch } from '../../../src-main/dsp/heap.ts';
import { memorySound } from '../../../src-main/dsp/sound.ts';
import { windowOf } from '../../../src-main/noise/estimate/noise-model.ts';
import { detailGains } from '../../../src-main/processors/denoise/gains/detail-gains.ts';
import { GroupGate } from '../../../src-main/processors/denoise/gains/group-gate.ts';
import { guides } from '../../../src-main/processors/denoise/policy.ts';
import { barkScale, densityFactor, fineScale } from '../../../src-main/noise/scales.ts';
import { overrule, prepare } from './material.ts';

const RATE = 48_000;
/** Training counts power over negative frequencies too, so its densities are half of ours. */
const TWO_SIDED_DB = 10 * Math.log10(2);

const vectors = (name: string) =>
  JSON.parse(readFileSync(`test/fixtures/models/${name}.json`, 'utf8'));
const toDb = (power: number) => 10 * Math.log10(power) - TWO_SIDED_DB;

function expectNear(got: ArrayLike<number>, wanted: number[], tolerance: number) {
  expect(got).toHaveLength(wanted.length);
  expect(Math.max(...wanted.map((value, at) => Math.abs(got[at] - value)))).toBeLessThan(tolerance);
}

let state = 1;
const samples = Float32Array.from({ length: 96_000 }, (_, n) => {
  state = (Math.imul(1664525, state) + 1013904223) >>> 0;
  const tone = (hz: number) => Math.sin((2 * Math.PI * hz * n) / RATE);
  const notes = Math.floor(n / 12_000) % 2 ? 0.2 * tone(440) + 0.05 * tone(3520) : 0;
  return 0.02 * (state / 2 ** 32 - 0.5) + notes;
});
const sound = memorySound([samples], RATE);
const { analysis, settings } = await prepare([samples], RATE, {});
const estimate = windowOf(analysis, 0, 0);
const twoSided = (levelsDb: Float32Array) => levelsDb.map((db) => db - TWO_SIDED_DB);

test("the controller's outputs are Python's", () => {
  const wanted = vectors('controller');
  expectNear(twoSided(estimate.floorDb), wanted.noiseDb, 0.02);
  expectNear(estimate.trimDb, wanted.trimDb, 0.02);
  expectNear(estimate.gate, wanted.parameters, 0.2);
});

test("the judge's outputs are Python's", () => {
  const wanted = vectors('judge');
  for (const part of ['noiseDb', 'meanDb'] as const) {
    expectNear(twoSided(estimate[part]), wanted[part], 0.05);
  }
  for (const part of ['doubtDb', 'odds', 'swellDb', 'oddsShift'] as const) {
    expectNear(estimate[part], wanted[part], 0.05);
  }
  const scenes = estimate.scenes.map((value, at) => (at % 7 < 5 ? value : value - TWO_SIDED_DB));
  expectNear(scenes, wanted.scenes, 0.05);
});

test("the gate's gains are Python's", async () => {
  const wanted = vectors('gate');
  const { analysis, settings } = await prepare([samples], RATE, { reductionDb: 30 });
  overrule(analysis, 20, [1, 0]).noiseDb.set(estimate.floorDb);
  const { stft, bands } = barkScale(RATE);
  await withScratch(async (scratch) => {
    // Python's frames start at sample 0, where ours are centred on it.
    const [before, after] = [
      await stft.analyse(sound, { start: 1, end: 187 }, scratch),
      await stft.analyse(sound, { start: 1, end: 187 }, scratch),
    ];
    new GroupGate(analysis, 0, settings).run(after, scratch, true);
    wanted.frames.forEach((frame: number, at: number) => {
      const gainAt = (bin: number) =>
        after.at(frame + 1, 0)[2 * bin] / before.at(frame + 1, 0)[2 * bin];
      for (let band = 1; band < 26; band++) {
        const bin = Math.ceil((bands.centresHz[band] * 1024) / RATE);
        const [low, high] = bands.centresHz.slice(band);
        const share = ((bin * RATE) / 1024 - low) / (high - low);
        const [own, next] = wanted.gainDb[at].slice(band).map((db: number) => 10 ** (db / 20));
        expect(gainAt(bin) / (own + share * (next - own))).toBeCloseTo(1, 2);
      }
    });
  });
});

test('the policy tells the detail networks what they were told in training', () => {
  const wanted = vectors('detail').guide;
  const guide = guides(analysis, 0, settings)(wanted.step);
  expectNear(twoSided(guide.noiseDb), wanted.noiseDb, 0.3);
  expectNear(guide.odds, wanted.odds, 0.1);
  expectNear(
    guide.floorDb.map((db) => -db / settings.reductionDb),
    wanted.depth,
    0.05,
  );
  expectNear(guide.speech, wanted.speech, 0.05);
});

test.each([0, 0.3, 1])("the detail gains are Python's at a speech share of %f", async (share) => {
  const wanted = vectors('detail');
  const { stft, bands } = fineScale(RATE);
  await withScratch(async (scratch) => {
    const spectra = await stft.analyse(sound, { start: 1, end: 93 }, scratch);
    const [power, noiseDb, doubtDb, meanDb, odds, gains] = [0, 0, 0, 0, 0, 0].map(() =>
      scratch.floats(92 * 256),
    );
    const mapper = bands.mapper(scratch, densityFactor(RATE, stft.windowPower, 1));
    const bins = scratch.floats(stft.bins);
    for (let frame = 0; frame < 92; frame++) {
      spectra.sumPowers(frame + 1, bins);
      mapper.gather(bins, power, frame * 256);
      noiseDb.set(estimate.noiseDb, frame * 256);
      doubtDb.set(estimate.doubtDb, frame * 256);
      meanDb.set(estimate.meanDb, frame * 256);
      odds.set(estimate.odds, frame * 256);
    }
    await detailGains(
      { power, noiseDb, doubtDb, meanDb, odds },
      256,
      new Float32Array(92).fill(share),
      gains,
    );
    wanted.frames.forEach((frame: number, at: number) => {
      const row = (matrix: Float32Array) => matrix.slice(frame * 256, (frame + 1) * 256);
      expectNear(row(power).map(toDb), wanted.powerDb[at], 0.02);
      const blend: number[] = wanted.gain[at].map(
        (gain: number, band: number) => gain + share * (wanted.speechGain[at][band] - gain),
      );
      // The network is 8-bit inside, so a last bit of its input can tip a gain by a whole step.
      expectNear(row(gains), blend, 0.12);
      const errors = row(gains).map((gain, band) => Math.abs(gain - blend[band]));
      expect(errors.reduce((sum, error) => sum + error) / 256).toBeLessThan(0.012);
    });
  });
});
