// Noise that starts or stops at once, as at a cut, must be followed from that moment.
import { describe, expect, test } from 'vitest';
import { readFrames } from '../../../src-main/dsp/sound.ts';
import { estimateOf } from '../../../src-main/engines/denoise/analysis.ts';
import { floorSteps } from '../../../src-main/engines/denoise/floor-steps.ts';
import { WIDE_BANDS } from '../../../src-main/engines/denoise/level-track.ts';
import { melody } from '../../support/melody.ts';
import { peakDifferenceDb, rmsDb, sdrDb, seeded, sum, whiteNoise } from '../../support/signals.ts';
import { denoised, firstChannel, heldChord, prepare } from './material.ts';

const RATE = 16_000;
const SECONDS = 20;
const tune = melody(SECONDS, RATE);

/** Hiss that is 20 dB louder between two times. */
const fan = (from: number, to: number, rate = RATE, length = tune.length) =>
  whiteNoise(length, 0.001).map((x, n) => (n >= from * rate && n < to * rate ? 10 * x : x));

async function changeSeconds(planes: Float32Array[], rate = RATE, settings = {}) {
  const { analysis } = await prepare(planes, rate, settings);
  return analysis.changes.map((changes) =>
    [...changes.values()].map((sample) => sample / rate).sort((a, b) => a - b),
  );
}

/** Within the length of one of the tune's notes, which may hide the moment. */
const near = (seconds: number) => expect.toSatisfy((got) => Math.abs(got - seconds) < 0.36);

describe('the floor of a level track', () => {
  const trackOf = (levelAt: (frame: number) => number) => {
    const random = seeded(1);
    return Float32Array.from(
      { length: 256 * WIDE_BANDS },
      (_, at) => levelAt(Math.floor(at / WIDE_BANDS)) * (1 + random()),
    );
  };
  const stepsOf = (levelAt: (frame: number) => number) =>
    floorSteps(trackOf(levelAt), 0.078).map(({ frame, rising }) => [frame, rising]);

  test('steps at the very frame, up and down', () => {
    expect(stepsOf((frame) => (frame >= 77 && frame < 163 ? 100 : 1))).toEqual([
      [77, true],
      [163, false],
    ]);
  });

  test.each<[string, (frame: number) => number]>([
    ['a door', (frame) => (frame >= 100 && frame < 120 ? 1000 : 1)],
    ['talk with gaps', (frame) => (frame > 100 && frame % 10 ? 1000 : 1)],
    ['a rise of 3 dB', (frame) => (frame > 100 ? 2 : 1)],
    ['digital silence', (frame) => (frame > 100 ? 1 : Infinity)],
    ['nothing but digital silence', () => Infinity],
  ])('does not step at %s', (_, levelAt) => {
    expect(stepsOf(levelAt)).toEqual([]);
  });
});

describe('the default method', () => {
  test.each([
    [2.4, SECONDS],
    [9.9, SECONDS],
    [17.4, SECONDS],
    [0, 2.4],
    [0, 12.9],
    [0, 17.4],
    [7.4, 12.4],
  ])('lowers a fan from %f to %f s as it does one that runs throughout', async (from, to) => {
    const [steady, changing] = await Promise.all(
      [fan(0, SECONDS), fan(from, to)].map(
        async (noise) => (await denoised([sum(tune, noise)], RATE, {}))[0],
      ),
    );
    const noisy = sum(tune, fan(from, to));
    // The rests of the tune's first and last whole notes under the fan.
    for (const note of [Math.ceil(2 * from) / 2, Math.floor(2 * to) / 2 - 0.5]) {
      const dropDb = (result: Float32Array) => {
        const [start, end] = [(note + 0.42) * RATE, (note + 0.46) * RATE];
        return rmsDb(noisy.subarray(start, end)) - rmsDb(result.subarray(start, end));
      };
      expect(dropDb(changing)).toBeGreaterThan(Math.max(5, dropDb(steady) - 4));
    }
    expect(sdrDb(changing, tune)).toBeGreaterThan(sdrDb(noisy, tune));
  });

  test('renders any place around a change as it does in the whole', async () => {
    const { open } = await prepare([sum(tune, fan(2.4, 17.4))], RATE, {});
    const [whole] = await readFrames(open());
    for (const start of [1, 2.3, 2.5, 5, 17.3, 17.5].map((seconds) => Math.round(seconds * RATE))) {
      const [part] = await readFrames(open(), start, start + 4000);
      expect(peakDifferenceDb(part, whole.subarray(start, start + 4000))).toBeLessThan(-90);
    }
  });
});

test('each of two unrelated microphones has changes of its own', async () => {
  const planes = [fan(0, 0), fan(6.4, 13.9)].map((noise) => sum(tune, noise));
  expect(await changeSeconds(planes, RATE, { channelMode: 'dual-mono' })).toEqual([
    [],
    [near(6.4), near(13.9)],
  ]);
});

test('a change under a real voice is found in a sound of one window, and both sides are speech', async () => {
  const rate = 44_100;
  const reading = (await firstChannel('resources/demo/noisy.flac')).slice(4 * rate, 12 * rate);
  const hiss = fan(4.5, 8, rate, reading.length).map((x) => 4 * x);
  expect(await changeSeconds([sum(reading, hiss)], rate)).toEqual([[near(4.5)]]);
  const { analysis } = await prepare([sum(reading, hiss)], rate, {});
  for (const window of [0, 1]) expect(estimateOf(analysis, window, 0).speechShare[0]).toBe(1);
});

test('a chord that starts and is held is no change of noise', async () => {
  const chord = heldChord(tune.length, RATE, (n) => n > 8 * RATE);
  expect(await changeSeconds([sum(chord, fan(0, 0))])).toEqual([[]]);
});

test('the findings of a range are those of its own side of a change', async () => {
  const { findings } = await prepare([sum(tune, fan(12.4, SECONDS))], RATE, {});
  const levelDb = (from: number, to: number) =>
    findings({ start: from * RATE, end: to * RATE }).noiseLevelDb;
  expect(Math.abs(levelDb(10.5, 12) + 60)).toBeLessThan(2);
  expect(Math.abs(levelDb(12.6, 14) + 40)).toBeLessThan(2);
  expect(findings().description).toMatch(/^changing/);
});
