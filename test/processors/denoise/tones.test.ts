// A steady tone in the noise goes from under the sound too, which no gain can do.
import { expect, test, vi } from 'vitest';
import { readFrames, type Sound } from '../../../src-main/dsp/sound.ts';
import { learnNoise } from '../../../src-main/noise/learn-noise.ts';
import { TonePassages } from '../../../src-main/processors/denoise/tones/passages.ts';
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
import { sharedPath } from '../../support/surroundings.ts';
import { atLevel, denoised, firstChannel, overrule, prepare } from './material.ts';
import { memoryNode } from '../../../src-main/graph/node.ts';

const RATE = 16_000;

/** Three tones that share bins with the melody's notes, over a little hiss. */
function motor(seconds: number, rate: number, seed = 1) {
  const frames = seconds * rate;
  const tones = [207, 313, 418].map((hz) => sine(frames, rate, hz, 0.008));
  return sum(whiteNoise(frames, 0.001, seed), ...tones);
}

const taught = async (rate: number) => ({
  profile: await learnNoise(memoryNode([motor(3, rate, 2)], rate)),
});

async function withoutTones(open: () => Sound) {
  const spy = vi.spyOn(TonePassages.prototype, 'over').mockResolvedValue([]);
  return (await readFrames(open()).finally(() => spy.mockRestore()))[0];
}

/** How much nearer the clean sound the result is for following tones. */
async function benefitDb(clean: Float32Array, noise: Float32Array, rate: number, given = {}) {
  const { open } = await prepare([sum(clean, noise)], rate, given);
  const [followed] = await readFrames(open());
  const plain = await withoutTones(open);
  return sdrDb(followed, clean) - sdrDb(plain, clean);
}

const tune = melody(8, RATE);
const noisy = sum(tune, motor(8, RATE));

test.each([8000, 44_100, 48_000, 192_000])(
  'a taught motor goes from under notes at %i Hz',
  async (rate) => {
    expect(
      await benefitDb(melody(6, rate), motor(6, rate), rate, await taught(rate)),
    ).toBeGreaterThan(8);
  },
);

test('a hum that makes a chord goes from under a voice as it drifts, and that chord in tune stays', async (context) => {
  // This voice is held out of training.
  const path = sharedPath(context, 'corpus', 'speech', 'nathalie-0.ogg');
  const voice = (await firstChannel(path)).slice(0, 20 * 44_100);
  const chordOn = (hz: number) => {
    const tones = voice.map((_, n) => {
      const turns = (hz * n) / 44_100 + 0.05 * Math.sin(n / 44_100);
      return [2, 3, 4, 6].reduce((total, k) => total + Math.sin(2 * Math.PI * k * turns), 0);
    });
    return atLevel(sum(tones, whiteNoise(voice.length, 0.2)), rmsDb(voice) - 26);
  };
  expect(await benefitDb(voice, chordOn(60), 44_100)).toBeGreaterThan(5);
  expect(await benefitDb(voice, chordOn(61.74), 44_100)).toBeLessThan(1);
});

test("a whine goes from the demo's reading", async () => {
  const reading = (await firstChannel('resources/demo/noisy.flac')).slice(4 * 44_100, 12 * 44_100);
  const whining = sum(reading, sine(reading.length, 44_100, 1370, 0.02));
  const [result] = await denoised([whining], 44_100, {});
  expect(amplitudeAt(result, 44_100, 1370)).toBeLessThan(0.002);
});

test.each([6, 15])(
  'the tones fall by a reduction of %i dB, and no further',
  async (reductionDb) => {
    const [result] = await denoised([noisy], RATE, { ...(await taught(RATE)), reductionDb });
    const left = sum(result, scaled(tune, -1));
    for (const hz of [207, 313, 418]) {
      expect(
        Math.abs(20 * Math.log10(amplitudeAt(left, RATE, hz) / 0.008) + reductionDb),
      ).toBeLessThan(1);
    }
  },
);

test('a range that is spared keeps its tones', async () => {
  const reductionCurve = [
    { hz: 700, db: -60 },
    { hz: 900, db: 0 },
  ];
  const [result] = await denoised([noisy], RATE, { ...(await taught(RATE)), reductionCurve });
  expect(amplitudeAt(sum(result, scaled(noisy, -1)), RATE, 313)).toBeLessThan(1e-5);
});

test.each([
  [0, 1],
  [0.001, 1],
  [0, 2],
  [0.001, 2],
])(
  'no tone is put into a gap at a gain of %f, in the last of %i channels',
  async (gain, channels) => {
    const gapped = noisy.map((value, n) => (Math.abs(n / RATE - 4) < 0.15 ? gain * value : value));
    const result = await denoised([noisy, gapped].slice(-channels), RATE, await taught(RATE));
    const inside = (samples: Float32Array) => rmsDb(samples.subarray(3.92 * RATE, 4.08 * RATE));
    expect(inside(result[channels - 1])).toBeLessThanOrEqual(inside(gapped) + 1);
  },
);

test('a faint note beside a loud tone comes through once the tone has gone', async () => {
  const notes = sine(tune.length, RATE, 330, 0.006).map(
    (value, n) => value * Number(n % RATE < RATE / 3),
  );
  const [result] = await denoised([sum(notes, motor(8, RATE))], RATE, await taught(RATE));
  expect(amplitudeAt(result.subarray(4 * RATE, 4.3 * RATE), RATE, 330)).toBeGreaterThan(0.0035);
});

test('in a sound of two seconds, only a taught tone is followed', async () => {
  const [clean, noise] = [melody(2, RATE), motor(2, RATE)];
  expect(await benefitDb(clean, noise, RATE, { caution: 0 })).toBe(0);
  expect(await benefitDb(clean, noise, RATE, await taught(RATE))).toBeGreaterThan(8);
});

test('a tone of 30 Hz is not followed', async () => {
  const noise = sine(8 * RATE, RATE, 30, 0.02);
  const profile = await learnNoise(memoryNode([noise], RATE));
  expect(await benefitDb(tune, noise, RATE, { profile })).toBe(0);
});

test('a hum that stops for a moment under a note is not put there', async () => {
  const seconds = (n: number) => n / RATE;
  const stopped = (n: number) => Math.abs(seconds(n) - 4) < 0.3;
  const hum = [200, 400, 600, 800]
    .map((hz) => sine(tune.length, RATE, hz, 0.01))
    .reduce((a, b) => sum(a, b));
  const note = sine(tune.length, RATE, 212, 0.1).map(
    (x, n) => x * Number(Math.abs(seconds(n) - 4) < 0.4),
  );
  const hiss = whiteNoise(tune.length, 0.0005);
  const profile = await learnNoise(memoryNode([sum(hum, hiss)], RATE));
  const given = sum(
    note,
    hiss,
    hum.map((x, n) => (stopped(n) ? 0 : x)),
  );
  const [result] = await denoised([given], RATE, { profile });
  const added = sum(result, scaled(note, -1)).subarray(3.75 * RATE, 4.25 * RATE);
  expect(amplitudeAt(added, RATE, 200)).toBeLessThan(0.001);
});

test('a hum that is switched off for seconds goes before and after, and is not put between', async () => {
  const isOn = (n: number) => Math.abs(n / RATE - 4) > 1;
  const hum = motor(8, RATE).map((value, n) => value * Number(isOn(n)));
  const clean = sum(tune, whiteNoise(tune.length, 0.0001, 5));
  expect(await benefitDb(clean, hum, RATE, await taught(RATE))).toBeGreaterThan(6);
  const [result] = await denoised([sum(clean, hum)], RATE, await taught(RATE));
  const added = sum(result, scaled(clean, -1)).subarray(3.2 * RATE, 4.8 * RATE);
  expect(amplitudeAt(added, RATE, 313)).toBeLessThan(0.001);
});

test('a loud whine under a tune may be a note of it, and goes whole only without caution', async () => {
  const whining = sum(tune, whiteNoise(tune.length, 0.002), sine(tune.length, RATE, 2900, 0.05));
  const leftAt = async (caution: number) =>
    amplitudeAt((await denoised([whining], RATE, { caution }))[0], RATE, 2900);
  expect(await leftAt(100)).toBeGreaterThan(0.015);
  expect(await leftAt(0)).toBeLessThan(0.003);
});

test.each([6, 12, 20])('a line-up tone of %i s before a reading stays', async (seconds) => {
  const reading = (await firstChannel('resources/demo/noisy.flac')).slice(4 * 44_100, 12 * 44_100);
  const tone = sum(
    sine(seconds * 44_100, 44_100, 1000, 0.125),
    whiteNoise(seconds * 44_100, 0.007),
  );
  const programme = Float32Array.from([...tone, ...reading, ...reading]);
  const [result] = await denoised([programme], 44_100, {});
  for (let start = 0; start < tone.length; start += 44_100) {
    expect(amplitudeAt(result.subarray(start, start + 44_100), 44_100, 1000)).toBeCloseTo(0.125, 2);
  }
});

test('no tone is followed unless the odds favour noise', async () => {
  const leftOf = async (odds: number) => {
    const { analysis, open } = await prepare([noisy], RATE, {});
    overrule(analysis, odds).noiseDb.set((await taught(RATE)).profile.densityDb);
    return peakDifferenceDb((await readFrames(open()))[0], await withoutTones(open));
  };
  expect(await leftOf(3)).toBeGreaterThan(-50);
  expect(await leftOf(-0.5)).toBe(-Infinity);
});

// At 48 kHz the tones are found in the tiles' own spectra, but for the first that is read.
test.each([16_000, 48_000])('any place renders as it does in the whole at %i Hz', async (rate) => {
  const long = sum(melody(36, rate), motor(36, rate));
  const { open } = await prepare([long], rate, await taught(rate));
  const [whole] = await readFrames(open());
  for (const start of [long.length - 5000, 7, 524_000, 262_100, 549_000]) {
    const [part] = await readFrames(open(), start, start + 5000);
    expect(peakDifferenceDb(part, whole.subarray(start, start + 5000))).toBeLessThan(-90);
  }
  const left = sum(whole, scaled(melody(36, rate), -1));
  for (let start = 0; start < left.length; start += rate) {
    expect(rmsDb(left.subarray(start, start + rate))).toBeLessThan(rmsDb(motor(1, rate)) - 10);
  }
});

test('a pan is kept, and a tone is taken only from the channel that has it', async () => {
  const [left, right] = await denoised([noisy, scaled(noisy, 0.5)], RATE, await taught(RATE));
  expect(sdrDb(scaled(right, 2), left)).toBeGreaterThan(90);
  const [, other] = await denoised([noisy, tune], RATE, await taught(RATE));
  expect(amplitudeAt(sum(other, scaled(tune, -1)), RATE, 313)).toBeLessThan(0.0004);
});

test('in dual-mono, each channel is treated as if it were alone', async () => {
  const [settings, late] = [await taught(RATE), sum(tune.toReversed(), motor(8, RATE, 3))];
  const both = await denoised([noisy, late], RATE, { ...settings, channelMode: 'dual-mono' });
  for (const [channel, plane] of [noisy, late].entries()) {
    const [alone] = await denoised([plane], RATE, settings);
    expect(peakDifferenceDb(both[channel], alone)).toBeLessThan(-90);
  }
});

test.each([50, 60])('a bass that is tuned to %i Hz stays', async (hz) => {
  const bass = sum(sine(tune.length, RATE, hz, 0.2), sine(tune.length, RATE, 3 * hz, 0.05));
  const [result] = await denoised([sum(tune, bass)], RATE, {});
  expect(amplitudeAt(result, RATE, hz)).toBeCloseTo(0.2, 2);
});
