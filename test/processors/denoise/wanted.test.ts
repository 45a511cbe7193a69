// What default settings must leave alone.
import { describe, expect, test } from 'vitest';
import { melody } from '../../support/melody.ts';
import { rmsDb, scaled, sdrDb, seeded, sum, whiteNoise } from '../../support/signals.ts';
import { sharedPath } from '../../support/surroundings.ts';
import {
  atLevel,
  denoised,
  firstChannel,
  heldChord,
  lowPassed,
  METHODS,
  prepare,
} from './material.ts';

const RATE = 44_100;
const FRAMES = 10 * RATE;
const tune = melody(10, RATE);
const hiss = whiteNoise(FRAMES, 0.01);
const made = (valueAt: (seconds: number) => number) =>
  Float32Array.from({ length: FRAMES }, (_, n) => valueAt(n / RATE));
const treated = async (samples: Float32Array, given = {}) =>
  (await denoised([samples], RATE, given))[0];

/** This voice is held out of training. */
const voiceFor = async (context: Parameters<typeof sharedPath>[0]) =>
  (await firstChannel(sharedPath(context, 'corpus', 'speech', 'nathalie-0.ogg'))).slice(0, FRAMES);

function applause() {
  const [random, sound] = [seeded(3), new Float32Array(FRAMES)];
  for (let clap = 1; clap <= 1500; clap++) {
    const [start, level] = [Math.floor(random() * (FRAMES - 1000)), random()];
    const burst = lowPassed(whiteNoise(1000, level, clap), 1000 + 3000 * random(), 2);
    for (let n = 1; n < 1000; n++)
      sound[start + n] += (burst[n] - burst[n - 1]) * Math.exp(-n / 200);
  }
  return atLevel(sound, rmsDb(tune));
}

describe.each(METHODS)('%s keeps', (method) => {
  test.each([
    ['a sawtooth bass', made((time) => (time % 1.5 < 1.3 ? 0.4 * ((49 * time) % 1) - 0.2 : 0))],
    [
      'a driven kick drum',
      made(
        (time) =>
          Math.tanh(4 * Math.sin(300 * (time % 0.6) ** 0.9) * Math.exp(-5 * (time % 0.6))) / 2,
      ),
    ],
  ])('%s', async (_, sound) => {
    expect(sdrDb(await treated(sound, { method }), sound)).toBeGreaterThan(25);
  });

  test('applause after a piece, and takes the hiss from the piece', async () => {
    const [piece, clapping] = [sum(tune, scaled(hiss, 0.5)), applause()];
    const result = await treated(Float32Array.from([...piece, ...clapping]), { method });
    expect(rmsDb(clapping.subarray(RATE)) - rmsDb(result.subarray(FRAMES + RATE))).toBeLessThan(1);
    expect(sdrDb(result.subarray(0, FRAMES), tune)).toBeGreaterThan(sdrDb(piece, tune) + 1);
  });

  test('a background that is all there is, says so, and takes it without caution', async () => {
    expect(sdrDb(await treated(hiss, { method }), hiss)).toBeGreaterThan(60);
    const findings = (await prepare([hiss], RATE, { method })).findings();
    expect(findings).toMatchObject({ doubtfulShare: 1, noiseLevelDb: expect.closeTo(-40, 0) });
    expect(rmsDb(await treated(hiss, { method, caution: 0 }))).toBeLessThan(rmsDb(hiss) - 10);
  });

  test('a clean microphone beside a noisy one, which is cleaned', async () => {
    const [noisy, clean] = [sum(tune, hiss), scaled(tune.toReversed(), 0.2)];
    const [left, right] = await denoised([noisy, clean], RATE, { method });
    expect(sdrDb(right, clean)).toBeGreaterThan(35);
    expect(sdrDb(left, tune)).toBeGreaterThan(sdrDb(noisy, tune) + 1);
  });

  test('a DC offset, which changes nothing else', async () => {
    const noisy = sum(tune, scaled(hiss, 0.1));
    const result = await treated(
      noisy.map((value) => value + 0.02),
      { method },
    );
    const plain = await treated(noisy, { method });
    expect(
      sdrDb(
        result.map((value) => value - 0.02),
        plain,
      ),
    ).toBeGreaterThan(55);
  });
});

test('channels share their gains if they hold the same sound, wherever they lie', async () => {
  const [noisy, other] = [sum(tune, hiss), sum(tune.toReversed(), hiss.toReversed())];
  const groupsOf = async (planes: Float32Array[], given = {}) =>
    (await prepare(planes, RATE, given)).findings().channelGroups;
  expect(await groupsOf([noisy, other, scaled(noisy, 0.3)])).toEqual([[1, 3], [2]]);
  expect(await groupsOf([noisy, other], { channelMode: 'linked' })).toEqual([[1, 2]]);
  expect(await groupsOf([noisy, tune])).toEqual([[1], [2]]);
});

test.for([15, 24])('a chord held %i dB under a voice stays', async (underDb, context) => {
  const voice = await voiceFor(context);
  const bed = atLevel(
    heldChord(FRAMES, RATE, () => true),
    rmsDb(voice) - underDb,
  );
  const removed = sum(await treated(sum(voice, bed)), scaled(sum(voice, bed), -1));
  expect(rmsDb(removed)).toBeLessThan(rmsDb(bed) - 10);
});

test("a voice's own rumble stays, unless caution is 0", async (context) => {
  const voice = await voiceFor(context);
  const under = (db: number, hz: number, poles: number) =>
    atLevel(lowPassed(whiteNoise(voice.length, 1, poles), hz, poles), rmsDb(voice) - db);
  const recording = sum(voice, under(30, 100, 4));
  const noisy = sum(recording, under(42, 300, 1));
  const [cautious, trusting] = [await treated(noisy), await treated(noisy, { caution: 0 })];
  expect(sdrDb(cautious, recording)).toBeGreaterThan(sdrDb(noisy, recording) - 3);
  expect(sdrDb(trusting, voice)).toBeGreaterThan(sdrDb(cautious, voice) + 1);
});
