import { describe, expect, test } from 'vitest';
import { readFrames } from '../../../src-main/dsp/sound.ts';
import { learnNoise } from '../../../src-main/noise/learn-noise.ts';
import { melody } from '../../support/melody.ts';
import {
  amplitudeAt,
  peakDifferenceDb,
  rmsDb,
  scaled,
  sdrDb,
  sine,
  sum,
  whiteNoise,
} from '../../support/signals.ts';
import { denoised, METHODS, prepare } from './material.ts';
import { memoryNode, stepsNode } from '../../../src-main/graph/node.ts';
import { withNode } from '../../../src-main/graph/open-node.ts';

const RATE = 16_000;
const clean = melody(6, RATE);
const noisy = sum(clean, whiteNoise(clean.length, 0.005));

describe.each(METHODS)('%s', (method) => {
  test('gives the same samples whole, in any blocks, and from any place', async () => {
    const long = sum(melody(30, RATE), whiteNoise(30 * RATE, 0.005));
    const { open } = await prepare([long], RATE, { method, attackMs: 1000 });
    const [whole] = await readFrames(open());
    for (const length of [128, 2400, 4097]) {
      const [sound, joined] = [open(), new Float32Array(long.length)];
      for (let at = 0; at < long.length; at += length)
        await sound.read(at, [joined.subarray(at, at + length)]);
      expect(peakDifferenceDb(joined, whole)).toBeLessThan(-90);
    }
    const sound = open();
    for (const start of [400_001, 262_100, 65_536, 7]) {
      const [part] = await readFrames(sound, start, start + 5000);
      expect(peakDifferenceDb(part, whole.subarray(start, start + 5000))).toBeLessThan(-90);
    }
  });

  test.each([1, 479, 481, 51_761])('works on all of %i frames, the last too', async (frames) => {
    const profile = await learnNoise(memoryNode([whiteNoise(48_000, 0.02, 5)], 48_000));
    const noise = whiteNoise(frames, 0.01);
    const [result] = await denoised([noise], 48_000, { method, profile });
    expect(result).toHaveLength(frames);
    // Less than one window looks as much like a click as like noise, so it need only be touched.
    const dropDb = frames < 2048 ? 0.1 : 6;
    expect(rmsDb(result.subarray(-200))).toBeLessThan(rmsDb(noise.subarray(-200)) - dropDb);
  });

  test.each([16_000, 44_100, 48_000])('keeps a burst at its frame at %i Hz', async (rate) => {
    const sound = whiteNoise(2 * rate, 0.001);
    sound[20_011] = 0.9;
    const [result] = await denoised([sound], rate, { method });
    expect(result.indexOf(result.reduce((a, b) => Math.max(a, b)))).toBe(20_011);
  });

  test('keeps the level and time differences between left and right', async () => {
    const delay = 14;
    const voice = sum(melody(4, 48_000), whiteNoise(4 * 48_000, 0.003));
    const late = new Float32Array(voice.length);
    late.set(scaled(voice, 0.5).subarray(0, -delay), delay);
    const [left, right] = await denoised([voice, late], 48_000, { method });
    expect(sdrDb(scaled(right.subarray(delay), 2), left.subarray(0, -delay))).toBeGreaterThan(40);
  });

  test.each([1, 2, 6, 14])('keeps the count and order of %i channels', async (channels) => {
    const hz = (channel: number) => 400 + 230 * channel;
    const planes = Array.from({ length: channels }, (_, channel) =>
      sum(
        sine(2 * RATE, RATE, hz(channel), 0.2).fill(0, RATE),
        whiteNoise(2 * RATE, 0.001, channel + 1),
      ),
    );
    const result = await denoised(planes, RATE, { method });
    const tones = result.map((plane, channel) =>
      amplitudeAt(plane.subarray(0, RATE), RATE, hz(channel)),
    );
    expect(tones).toEqual(planes.map(() => expect.closeTo(0.2, 1)));
  });

  test('in dual-mono, treats each channel as if it were alone', async () => {
    const other = whiteNoise(noisy.length, 0.05, 3);
    const both = await denoised([noisy, other], RATE, { method, channelMode: 'dual-mono' });
    for (const [channel, plane] of [noisy, other].entries()) {
      const [alone] = await denoised([plane], RATE, { method });
      expect(peakDifferenceDb(both[channel], alone)).toBeLessThan(-90);
    }
  });

  test('gives the same result at any level', async () => {
    const [usual] = await denoised([noisy], RATE, { method });
    for (const gain of [100, 0.003]) {
      const [result] = await denoised([scaled(noisy, gain)], RATE, { method });
      // A last bit of the input can tip a step of the 8-bit network.
      expect(sdrDb(scaled(result, 1 / gain), usual)).toBeGreaterThan(method === 'gate' ? 70 : 60);
    }
  });

  test('leaves silence silent, and samples outside a selection identical', async () => {
    const silence = new Float32Array(RATE);
    expect(rmsDb((await denoised([silence], RATE, { method }))[0])).toBe(-Infinity);
    const { settings, analysis } = await prepare([noisy], RATE, { method });
    const step = {
      engine: 'denoise',
      settings,
      analysis,
      range: { start: 30_000, end: 50_000 },
    } as const;
    const [result] = await withNode(stepsNode(memoryNode([noisy], RATE), [step]), readFrames);
    const changed = [...result.keys()].filter((n) => result[n] !== noisy[n]);
    expect(changed[0]).toBeGreaterThanOrEqual(30_000);
    expect(changed.at(-1)).toBeLessThan(50_000);
    expect(changed.length).toBeGreaterThan(19_000);
  });

  test('with no reduction, changes no sample', async () => {
    expect(
      peakDifferenceDb((await denoised([noisy], RATE, { method, reductionDb: 0 }))[0], noisy),
    ).toBe(-Infinity);
  });
});
