import { describe, expect, test } from 'vitest';
import type { DeclipFindings } from '../../../src-shared/repair/findings.ts';
import { resolveDeclipSettings } from '../../../src-shared/repair/settings.ts';
import { diagnose } from '../../../src-main/commands/repair/diagnose.ts';
import { memoryNode } from '../../../src-main/graph/node.ts';
import { quantileOf } from '../../../src-main/dsp/mean.ts';
import { scaled, sdrDb, sine, sum, whiteNoise } from '../../support/signals.ts';
import { changedFrames, chords, clipped, made, RATE, run, syllables } from './material.ts';
import { load } from '../../audio/support.ts';
import { sharedPath } from '../../support/surroundings.ts';

const declip = (planes: Float32Array[], given = {}, rate = RATE) =>
  run<DeclipFindings>('declip', planes, given, rate);
const clean = chords(1.6);
const db = (gain: number) => 20 * Math.log10(gain);

describe('clipping', () => {
  test.each([1, 0.01])('each side has its own ceiling, after a gain of %f', async (gain) => {
    const [damaged, wanted] = [clipped(clean, 0.2, -0.15), clean].map((x) => scaled(x, gain));
    const { findings, first } = await declip([damaged]);
    expect(findings.ceilings[0].positiveDb).toBeCloseTo(db(0.2 * gain), 3);
    expect(findings.ceilings[0].negativeDb).toBeCloseTo(db(0.15 * gain), 3);
    expect(sdrDb(first, wanted) - sdrDb(damaged, wanted)).toBeGreaterThan(15);
    const changed = changedFrames(first, damaged);
    expect(changed.filter((n) => damaged[n] === wanted[n])).toEqual([]);
    expect(changed.filter((n) => Math.abs(first[n]) < 0.999_99 * Math.abs(damaged[n]))).toEqual([]);
    const flat = changedFrames(damaged, wanted).length;
    expect(findings.clippedShare).toBeCloseTo(flat / clean.length, 4);
  });

  test('one clipped side of one channel is all that changes', async () => {
    const { findings, result } = await declip([clean, clipped(clean, 0.2, -1)]);
    expect(findings.ceilings).toEqual([
      { positiveDb: null, negativeDb: null },
      { positiveDb: expect.closeTo(db(0.2), 3), negativeDb: null },
    ]);
    expect(changedFrames(result[0], clean)).toEqual([]);
    expect(changedFrames(result[1], clean).every((n) => clean[n] > 0.199)).toBe(true);
  });

  test.each([
    ['dither', (x: Float32Array) => sum(x, whiteNoise(x.length, 3e-4, 4))],
    [
      '16-bit rounding at a low level',
      (x: Float32Array) => x.map((v) => Math.round(v * 1500) / 1500),
    ],
    ['a later click above it', (x: Float32Array) => x.slice().fill(0.9, 300, 303)],
  ])('a ceiling is found under %s', async (_name, roughen) => {
    const damaged = roughen(clipped(clean, 0.18));
    const { first } = await declip([damaged]);
    const [after, before] = [first, damaged].map((x) =>
      sdrDb(x.subarray(4000), clean.subarray(4000)),
    );
    expect(after - before).toBeGreaterThan(10);
  });

  test.each([8000, 96_000])('peaks are rebuilt at %i Hz', async (rate) => {
    const sound = chords(0.7, rate);
    const damaged = clipped(sound, 0.16);
    expect(
      sdrDb((await declip([damaged], {}, rate)).first, sound) - sdrDb(damaged, sound),
    ).toBeGreaterThan(12);
  });

  test('a ceiling that is given finds soft clipping', async () => {
    const damaged = clean.map((x) => (Math.abs(x) < 0.18 ? x : 0.3 * x + 0.126 * Math.sign(x)));
    expect((await declip([damaged])).findings.peaks).toBe(0);
    const { first } = await declip([damaged], { ceilingDb: db(0.18) });
    expect(sdrDb(first, clean) - sdrDb(damaged, clean)).toBeGreaterThan(10);
  });

  test('an excluded passage stays clipped', async () => {
    const damaged = clipped(clean, 0.22);
    const [passage] = (await declip([damaged])).findings.events;
    const { first } = await declip([damaged], { excluded: [passage] });
    expect(changedFrames(first, damaged)[0]).toBeGreaterThan(passage.endSeconds * RATE);
  });
});

/** Errors 31 dB under the sound wherever it is loud, as lossy coding leaves them. */
function coded(samples: Float32Array) {
  const noise = whiteNoise(samples.length, 0.028, 6);
  let power = 0;
  return samples.map((x, n) => x + noise[n] * Math.sqrt((power += (x * x - power) / 500)));
}

test.each([
  ['music', clean, 0.17],
  // Its mound straddles the level at which the histogram's bins double in width.
  ['speech', scaled(syllables(2), 3), 0.5],
])('clipped %s is found and rebuilt after lossy coding', async (_name, sound, ceiling) => {
  const damaged = coded(clipped(sound, ceiling));
  const { findings, first } = await declip([damaged]);
  expect(findings.ceilings[0].positiveDb).toBeCloseTo(db(ceiling), 0);
  expect(sdrDb(first, sound) - sdrDb(damaged, sound)).toBeGreaterThan(5);
});

test('coded speech whose clipping is plain on one side only is rebuilt on both', async (context) => {
  const { planes } = await load(sharedPath(context, 'corpus', 'speech', 'kt-fr.ogg'));
  const { findings } = await declip([planes[0].slice(7.1 * RATE, 17.1 * RATE)]);
  const { positiveDb, negativeDb } = findings.ceilings[0];
  expect(positiveDb).toBeCloseTo(negativeDb ?? NaN, 0);
});

describe('what is not clipped is left alone', () => {
  /** A look-ahead limiter: the mean over a window of the least gain needed near each sample. */
  function limited(samples: Float32Array, ceiling: number, reach = 32) {
    const needed = samples.map((x) => Math.min(1, ceiling / Math.abs(x)));
    const around = (values: Float32Array, n: number) =>
      values.subarray(Math.max(0, n - reach), n + reach + 1);
    const least = needed.map((_, n) => Math.min(...around(needed, n)));
    return samples.map(
      (x, n) => (x * around(least, n).reduce((a, b) => a + b)) / around(least, n).length,
    );
  }
  const SOUNDS = {
    music: () => clean,
    'a full-scale sine': () => sine(RATE, RATE, 997, 1),
    'a sine whose period is whole samples': () => sine(RATE, RATE, 441, 1),
    'a quiet 16-bit bass note': () => sine(RATE, RATE, 41, 90).map((x) => Math.round(x) / 32_768),
    'a square wave': () => made(1, RATE, (time) => ((110 * time) % 1 < 0.5 ? 0.5 : -0.5)),
    'a square wave through a low-pass filter': () => {
      let state = 0;
      return made(
        1,
        RATE,
        (time) => (state += 0.1 * (((110 * time) % 1 < 0.5 ? 0.5 : -0.5) - state)),
      );
    },
    'a sawtooth': () => made(1, RATE, (time) => ((55 * time) % 1) - 0.5),
    'overdriven chords': () => clean.map((x) => 0.3 * Math.tanh(14 * x)),
    'an overdriven voice': () => syllables(2).map((x) => 0.3 * Math.tanh(12 * x)),
    'a limited master': () =>
      limited(sum(scaled(clean, 8), whiteNoise(clean.length, 0.1)).subarray(0, RATE), 0.98),
  };
  test.each(Object.entries(SOUNDS))('%s, plain and coded', async (_name, make) => {
    const sound = make();
    expect((await declip([sound, coded(sound)])).findings.events).toEqual([]);
  });
});

describe('clipping that may be meant', () => {
  const LOW_RATE = 16_000;
  const music = sum(chords(2, LOW_RATE), whiteNoise(2 * LOW_RATE, 0.01));
  const voice = sum(syllables(2, LOW_RATE), whiteNoise(2 * LOW_RATE, 0.003));
  const cut = (sound: Float32Array, share: number) =>
    clipped(sound, quantileOf(sound.map(Math.abs), 1 - share));
  const master = scaled(cut(music, 0.006), 4);
  const kicks = made(2, LOW_RATE, (time) => {
    const beat = time % 0.437;
    return Math.sin(2 * Math.PI * (50 * beat + 2 - 2 * Math.exp(-30 * beat))) * Math.exp(-4 * beat);
  });
  async function found(sound: Float32Array, anyClipping = false) {
    const clipping = resolveDeclipSettings();
    const examination = {
      clipping,
      clicks: null,
      hum: null,
      leastHum: 'any',
      anyClipping,
    } as const;
    const { findings, release } = await diagnose(memoryNode([sound], LOW_RATE), examination, {});
    release();
    return { rebuilt: findings.clipping !== null, reported: findings.suspectedClipping !== null };
  }

  test.each([
    ['a loud master', master],
    ['a driven 808', cut(kicks, 0.3)],
    ['a lightly driven 808', cut(kicks, 0.05)],
    ['chords through a fuzz', cut(music, 0.5)],
  ])('in %s is reported and kept', async (_name, sound) => {
    expect(await found(sound)).toEqual({ rebuilt: false, reported: true });
  });

  test.each([
    ['music that overloads', scaled(cut(music, 0.03), 4)],
    ['music that touches a low ceiling', cut(music, 0.006)],
    ['a voice that just touches the ceiling', scaled(cut(voice, 0.006), 4)],
    ['a voice that is far too hot', cut(voice, 0.25)],
  ])('is not seen in %s', async (_name, sound) => {
    expect(await found(sound)).toEqual({ rebuilt: true, reported: false });
  });

  test('is rebuilt when that is asked', async () => {
    expect(await found(master, true)).toEqual({ rebuilt: true, reported: false });
  });
});
