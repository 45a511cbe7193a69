import { describe, expect, test } from 'vitest';
import { diagnose, type Examination } from '../../../src-main/commands/repair/diagnose.ts';
import type { DehumFindings } from '../../../src-shared/repair/findings.ts';
import {
  resolveDeclickSettings,
  resolveDehumSettings,
} from '../../../src-shared/repair/settings.ts';
import { dbToGain } from '../../../src-main/dsp/decibels.ts';
import { load } from '../../audio/support.ts';
import { sharedPath } from '../../support/surroundings.ts';
import { amplitudeAt, rmsDb, scaled, sdrDb, sine, sum, whiteNoise } from '../../support/signals.ts';
import { changedFrames, chords, hum, made, run, syllables, withClicks } from './material.ts';
import { memoryNode } from '../../../src-main/graph/node.ts';

const RATE = 8000;
const dehum = (planes: Float32Array[], given = {}, rate = RATE) =>
  run<DehumFindings>('dehum', planes, given, rate);
const clean = chords(8, RATE);
const between = (samples: Float32Array, from: number, to: number) =>
  samples.subarray(from * RATE, to * RATE);

async function unasked(samples: Float32Array, leastHum: Examination['leastHum'] = 'strong') {
  const node = memoryNode([samples], RATE);
  const examination = { clipping: null, clicks: null, hum: resolveDehumSettings(), leastHum };
  return (await diagnose(node, examination, {})).findings;
}

describe('hum', () => {
  test.each([
    ['50 Hz mains', 50, 0.04, clean],
    ['60 Hz mains', 60, 0.04, clean],
    ['a slow, wavering tape of music', 47.6, 0.15, chords(8, RATE, 47.6 / 50)],
    ['a fast tape of speech', 62.9, 0.04, syllables(8, RATE)],
    ['mains as loud as the speech over it', 50, 0.04, scaled(syllables(8, RATE), 0.25)],
    ['mains as loud as the music over it', 60, 0.04, scaled(clean, 0.2)],
  ])('from %s is found unasked and subtracted', async (_name, hz, drift, clean) => {
    const added = hum(8, RATE, hz, { drift });
    const damaged = sum(clean, added);
    const found = (await unasked(damaged)).hum;
    expect(found?.fundamentalHz).toBeCloseTo(hz, 1);
    expect(found?.levelDb).toBeCloseTo(rmsDb(added), 0);
    expect(sdrDb((await dehum([damaged])).first, clean) - sdrDb(damaged, clean)).toBeGreaterThan(
      25,
    );
  });

  test('buzz goes too, at 48 kHz and a low level', async () => {
    const [sound, buzz] = [chords(3, 48_000), hum(3, 48_000, 60, { harmonics: 70 })];
    const { first, findings } = await dehum([scaled(sum(sound, buzz), 0.01)], {}, 48_000);
    expect(findings.harmonics.at(-1)?.hz).toBeCloseTo(4200, -1);
    const top = (samples: Float32Array) =>
      amplitudeAt(samples.subarray(48_000, 57_600), 48_000, 4140);
    expect(top(scaled(first, 100))).toBeLessThan(top(buzz) / 5);
  });

  test('a bass note at the very same pitch survives', async () => {
    const note = made(
      8,
      RATE,
      (time) =>
        0.1 *
        Math.max(0, Math.min(1, 20 * (time - 3), 20 * (5.5 - time))) *
        Math.sin(2 * Math.PI * 50 * time + 1),
    );
    const wanted = sum(clean, note);
    const { first } = await dehum([sum(wanted, hum(8, RATE, 50, { drift: 0 }))]);
    expect(amplitudeAt(between(first, 3.2, 5.2), RATE, 50)).toBeCloseTo(0.1, 2);
    expect(sdrDb(first, wanted)).toBeGreaterThan(35);
  });

  test('a long sound has no seam, and a channel without hum is untouched', async () => {
    const long = chords(36, RATE);
    const { result, findings } = await dehum([sum(long, hum(36, RATE, 50)), long]);
    for (let second = 0; second < 36; second++) {
      const [got, wanted] = [result[0], long].map((x) => between(x, second, second + 1));
      expect(sdrDb(got, wanted)).toBeGreaterThan(33);
    }
    expect(changedFrames(result[1], long)).toEqual([]);
    expect(findings.stretches).toEqual([{ startSeconds: 0, endSeconds: 36 }]);
  });

  test('none is added where it stops, or to digital silence', async () => {
    const damaged = sum(clean, hum(8, RATE, 50).fill(0, 5.5 * RATE)).fill(0, RATE, 2 * RATE);
    const { first, findings } = await dehum([damaged]);
    expect(findings.stretches.at(-1)?.endSeconds).toBeCloseTo(5.5, 0);
    expect(between(first, 6, 8)).toEqual(between(clean, 6, 8));
    expect(between(first, 1.01, 1.99).every((x) => x === 0)).toBe(true);
    expect(sdrDb(between(first, 2.5, 5), between(clean, 2.5, 5))).toBeGreaterThan(33);
  });

  test.each([0.06, 0.1, 0.2])('none is put in where it stops for %f s', async (seconds) => {
    const [speech, added] = [syllables(8, RATE), hum(8, RATE, 50)];
    const [from, to] = [3.28, 3.28 + seconds];
    const { first } = await dehum([sum(speech, added.slice().fill(0, from * RATE, to * RATE))]);
    expect(rmsDb(between(sum(first, scaled(speech, -1)), from, to)) - rmsDb(added)).toBeLessThan(
      -20,
    );
  });

  test.each([0.1, 0.15])('nor where it stops for %f s under music or a vowel', async (seconds) => {
    for (const sound of [clean, syllables(8, RATE)]) {
      const [added, from, to] = [hum(8, RATE, 50), 2.93, 2.93 + seconds];
      const { first } = await dehum([sum(sound, added.slice().fill(0, from * RATE, to * RATE))]);
      const putIn = between(sum(first, scaled(sound, -1)), from, to);
      expect(rmsDb(putIn) - rmsDb(added)).toBeLessThan(-15);
    }
  });

  test.each([0.02, 0.05])('nor for %f s under a loud chord on every harmonic', async (seconds) => {
    const notes = [52, 97, 155, 196, 247, 294].map((hz) => sine(8 * RATE, RATE, hz, 0.04));
    const sound = sum(clean, ...notes);
    const [added, from, to] = [hum(8, RATE, 50), 2.93, 2.93 + seconds];
    const { first } = await dehum([sum(sound, added.slice().fill(0, from * RATE, to * RATE))]);
    const putIn = between(sum(first, scaled(sound, -1)), from, to);
    expect(rmsDb(putIn) - rmsDb(added)).toBeLessThan(-10);
  });

  test('a bass note that cancels its fundamental is no break', async () => {
    const wanted = sum(scaled(clean, 3), sine(8 * RATE, RATE, 49, 0.03));
    const added = hum(8, RATE, 50, { drift: 0 });
    const removed = sum(sum(wanted, added), scaled((await dehum([sum(wanted, added)])).first, -1));
    for (let tenth = 5; tenth < 75; tenth++) {
      const part = removed.subarray((tenth * RATE) / 10, ((tenth + 1) * RATE) / 10);
      expect(rmsDb(part) - rmsDb(added)).toBeGreaterThan(-3);
    }
  });

  test('nor is a syllable of real speech', async (context) => {
    const { planes, info } = await load(sharedPath(context, 'corpus', 'speech', 'gc-fr-11.ogg'));
    const speech = planes[0].slice(0, 8 * info.rate);
    const added = hum(8, info.rate, 50, { harmonics: 3 });
    const damaged = sum(scaled(speech, dbToGain(rmsDb(added) + 24 - rmsDb(speech))), added);
    const { first } = await dehum([damaged], { fundamentalHz: 50 }, info.rate);
    expect(changedFrames(first, damaged).length).toBeGreaterThan(damaged.length - 100);
  });

  test('it goes up to the last sample', async () => {
    const [speech, added] = [syllables(6.9, RATE), hum(6.9, RATE, 50)];
    const left = sum((await dehum([sum(speech, added)])).first, scaled(speech, -1));
    expect(rmsDb(between(left, 6.89, 6.9)) - rmsDb(added)).toBeLessThan(-20);
  });

  test('the frequency, the reduction and an excluded stretch are obeyed', async () => {
    const damaged = sum(clean, hum(8, RATE, 137, { drift: 0 }));
    const excluded = [{ startSeconds: 6, endSeconds: 7 }];
    const { first } = await dehum([damaged], { fundamentalHz: 136.5, reductionDb: 6, excluded });
    expect(amplitudeAt(between(first, 1, 5), RATE, 137)).toBeCloseTo(0.01, 3);
    expect(between(first, 6, 7)).toEqual(between(damaged, 6, 7));
  });

  test('it is found under loud clicks', async () => {
    const frames = Array.from({ length: 150 }, (_, n) => 420 * n + ((n * n * 37) % 331) + 200);
    const damaged = withClicks(sum(syllables(8, RATE), hum(8, RATE, 60)), frames, RATE, 0.9);
    const [clicks, dehum] = [resolveDeclickSettings(), resolveDehumSettings()];
    const examination = { clipping: null, clicks, hum: dehum, leastHum: 'strong' } as const;
    const { findings } = await diagnose(memoryNode([damaged], RATE), examination, {});
    expect(findings.clicks?.clicks).toBeGreaterThan(140);
    expect(findings.hum?.levelDb).toBeCloseTo(rmsDb(hum(8, RATE, 60)), 0);
  });

  test('a trace of it is reported, and removed only when asked', async () => {
    const damaged = sum(clean, scaled(hum(8, RATE, 50), 0.03));
    expect(await unasked(damaged)).toMatchObject({ hum: null, suspectedHum: expect.any(Object) });
    expect((await unasked(damaged, 'any')).hum?.fundamentalHz).toBeCloseTo(50, 1);
    const louder = sum(clean, scaled(hum(8, RATE, 50), 0.25));
    expect((await unasked(louder)).hum).toBeNull();
    expect((await unasked(louder, 'audible')).hum).not.toBeNull();
  });
});

describe('music that is like hum is not removed unasked', () => {
  const hit = whiteNoise(RATE, 0.1, 3);
  const SOUNDS = {
    chords: () => clean,
    'a held G1': () => sum(clean, hum(8, RATE, 49, { drift: 0 })),
    'a 50 Hz bass line with rests': () =>
      hum(8, RATE, 50, { drift: 0 }).map((x, n) => (n % 4000 < 3200 ? 5 * x : 0)),
    'a drum roll whose seventh harmonic is 60 Hz': () =>
      made(
        8,
        RATE,
        (time) => hit[Math.floor((time % (7 / 60)) * RATE)] * Math.exp(-10 * (time % (7 / 60))),
      ),
    'a loop whose ninth harmonic is 60 Hz, over chords': () =>
      sum(
        clean,
        made(8, RATE, (time) => {
          const beat = time % 0.15;
          return 0.2 * Math.sin(2 * Math.PI * 60 * beat) * Math.exp(-20 * beat);
        }),
      ),
    'a sawtooth whose aliases fall on every 10 Hz': () =>
      made(8, RATE, (time) => 0.6 * ((110 * time) % 1) - 0.3),
    'a 1 kHz test tone': () => sum(clean, sine(8 * RATE, RATE, 1000, 0.1)),
  };
  test.each(Object.entries(SOUNDS))('%s', async (_name, make) => {
    expect((await unasked(make(), 'audible')).hum).toBeNull();
  });
});

describe('a held note that is like hum is reported and kept', () => {
  const held = (hz: number, gain = 1, drift = 0) => scaled(hum(8, RATE, hz, { drift }), gain);
  const SOUNDS = {
    'an organ pedal tuned to 443 Hz': () => sum(clean, held(58.67, 3)),
    'a soft, wavering pedal in music tuned to 432 Hz': () =>
      sum(chords(8, RATE, 432 / 440), held(57.21, 1, 0.04)),
    'a soft pedal of exactly 50 Hz in music tuned to it': () =>
      sum(chords(8, RATE, 50 / 49), held(50)),
    'a drone tuned to 432 Hz under speech': () => sum(syllables(8, RATE), held(54)),
    'a loud bass of exactly 60 Hz': () => sum(clean, held(60, 4)),
    'a soft bass of exactly 60 Hz that ends': () => sum(clean, held(60).fill(0, 6 * RATE)),
    'a lone sawtooth of exactly 50 Hz': () => held(50),
    'a lone drone of 60 Hz that wavers': () => held(60, 1, 0.01),
  };
  test.each(Object.entries(SOUNDS))('%s', async (_name, make) => {
    expect(await unasked(make(), 'audible')).toMatchObject({
      hum: null,
      suspectedHum: expect.any(Object),
    });
  });
});
