import { describe, expect, test } from 'vitest';
import type { DeclickFindings } from '../../../src-shared/repair/findings.ts';
import {
  resolveDeclickSettings,
  resolveDeclipSettings,
} from '../../../src-shared/repair/settings.ts';
import { diagnose } from '../../../src-main/commands/repair/diagnose.ts';
import { memoryNode } from '../../../src-main/graph/node.ts';
import { quantileOf } from '../../../src-main/dsp/mean.ts';
import { load } from '../../audio/support.ts';
import { melody } from '../../support/melody.ts';
import { scaled, sdrDb, seeded, sum, whiteNoise } from '../../support/signals.ts';
import { sharedPath } from '../../support/surroundings.ts';
import { changedFrames, chords, clipped, made, RATE, run, withClicks } from './material.ts';

const declick = (planes: Float32Array[], given = {}, rate = RATE) =>
  run<DeclickFindings>('declick', planes, given, rate);
const clean = chords(3.5);
/** Two straddle the edges of the tiles in which clicks are found and filled. */
const PLACES = [9000, 21_517, 40_003, 65_533, 90_210, 131_070, 140_777];

describe('clicks', () => {
  test('are found where they are, and no other sample changes', async () => {
    const damaged = withClicks(clean, PLACES);
    const { findings, result } = await declick([clean, damaged]);
    expect(findings.events.map(({ channel }) => channel)).toEqual(PLACES.map(() => 1));
    findings.events.forEach(({ startSeconds }, index) => {
      expect(Math.abs(startSeconds * RATE - PLACES[index])).toBeLessThan(8);
    });
    expect(sdrDb(result[1], clean)).toBeGreaterThan(60);
    expect(changedFrames(result[0], clean)).toEqual([]);
    const isAway = (n: number) => PLACES.every((place) => Math.abs(n - place) > 40);
    expect(changedFrames(result[1], damaged).filter(isAway)).toEqual([]);
  });

  test.each([
    [8000, 1],
    [16_000, 0.003],
    [96_000, 1],
  ])('are mended at %i Hz and a gain of %f', async (rate, gain) => {
    const sound = chords(1.5, rate);
    const places = [0.3, 0.57, 0.91, 1.2].map((seconds) => Math.round(seconds * rate));
    const damaged = withClicks(sound, places, rate);
    const { first } = await declick([scaled(damaged, gain)], {}, rate);
    expect(sdrDb(first, scaled(sound, gain)) - sdrDb(damaged, sound)).toBeGreaterThan(20);
  });

  test('a lone one is found', async () => {
    expect((await declick([withClicks(clean, [50_000])])).findings.clicks).toBe(1);
  });

  test.each([33.33, 45, 78])('a scratch on a record at %f rpm is mended', async (rpm) => {
    const places = [0, 1, 2, 3, 4].map((turn) => Math.round((0.25 + (60 * turn) / rpm) * RATE));
    const damaged = withClicks(chords(0.5 + 240 / rpm), places);
    expect((await declick([damaged])).findings).toMatchObject({ clicks: 5, spared: 0 });
  });

  test('a pop that dies away slowly is no edge', async () => {
    const pop = (n: number) => (n < 50_000 ? 0 : 0.3 * Math.exp((50_000 - n) / 12));
    const { findings } = await declick([clean.map((x, n) => 0.3 * x + pop(n))]);
    expect(findings).toMatchObject({ clicks: 1, spared: 0 });
  });

  test('dense faint crackle is mended', async () => {
    const random = seeded(2);
    const places = Array.from({ length: 150 }, () => 500 + Math.floor(random() * 150_000));
    const damaged = withClicks(clean, places, RATE, 0.02);
    expect(sdrDb((await declick([damaged])).first, clean) - sdrDb(damaged, clean)).toBeGreaterThan(
      15,
    );
  });

  test('170 a second are no train of pulses', async () => {
    const sound = sum(clean, whiteNoise(clean.length, 0.002));
    const [random, damaged] = [seeded(4), sound.slice()];
    for (let count = 0; count < 600; count++) {
      const [start, peak] = [500 + Math.floor(random() * 150_000), 0.02 * 10 ** random()];
      for (let n = 1 + Math.floor(random() * 3); n >= 0; n--)
        damaged[start + n] += peak * (2 * random() - 1);
    }
    const gainDb = sdrDb((await declick([damaged])).first, sound) - sdrDb(damaged, sound);
    expect(gainDb).toBeGreaterThan(17);
  });

  test('an excluded one stays, and is listed as such', async () => {
    const damaged = withClicks(clean, PLACES);
    const excluded = [{ startSeconds: 0.9, endSeconds: 0.92 }];
    const { findings, first } = await declick([damaged], { excluded });
    expect(findings.clicks).toBe(PLACES.length - 1);
    expect(findings.events.findIndex((event) => event.excluded)).toBe(2);
    expect(first.subarray(39_000, 41_000)).toEqual(damaged.subarray(39_000, 41_000));
  });
});

describe('dropouts', () => {
  const damaged = clean.slice().fill(0, 30_000, 30_064).fill(0, 70_000, 70_512);

  test('are filled from the sound around them', async () => {
    const { findings, first } = await declick([damaged]);
    expect(findings).toMatchObject({ clicks: 0, dropouts: 2 });
    expect(sdrDb(first.subarray(70_000, 70_512), clean.subarray(70_000, 70_512))).toBeGreaterThan(
      20,
    );
  });

  test('are filled when they are lost packets, which lie on a grid', async () => {
    const lost = clean.slice();
    for (const packet of [11, 29, 47, 58, 90, 101, 133])
      lost.fill(0, 882 * packet, 882 * (packet + 1));
    const { findings, first } = await declick([lost]);
    expect(findings.dropouts).toBe(7);
    expect(sdrDb(first, clean) - sdrDb(lost, clean)).toBeGreaterThan(10);
  });

  test('stay if that is switched off, and so does a second of silence', async () => {
    expect((await declick([damaged], { dropouts: false })).first[70_200]).toBe(0);
    const { first } = await declick([clean.slice().fill(0, 50_000, 94_100)]);
    expect(first.subarray(50_100, 94_000).every((x) => x === 0)).toBe(true);
  });
});

describe('what is no click is left alone', () => {
  const noise = whiteNoise(2 * RATE, 1, 9);
  const burst = (time: number, decaySeconds: number) =>
    noise[Math.round(time * RATE)] * Math.exp(-(time % 0.25) / decaySeconds);
  const kick = (time: number) =>
    Math.sin(2 * Math.PI * 70 * (time % 0.25)) * Math.exp(-(time % 0.25) / 0.04);
  const bed = scaled(clean.subarray(0, 2 * RATE), 0.5);
  const SOUNDS = {
    'plucked notes': () => melody(2, RATE),
    'snare hits': () =>
      sum(
        bed,
        made(2, RATE, (time) => 0.3 * burst(time, 0.03)),
      ),
    'closed hi-hats and "t"': () =>
      sum(
        bed,
        made(2, RATE, (time) => 0.2 * burst(time, 0.003)),
      ),
    'a kick with a clicking beater': () =>
      sum(
        bed,
        made(2, RATE, (time) => 0.4 * kick(time) + 0.1 * burst(time, 0.0002)),
      ),
    'a sawtooth bass': () => made(2, RATE, (time) => 0.4 * ((55 * time) % 1) - 0.2),
    'a narrow pulse wave': () => made(2, RATE, (time) => ((110 * time) % 1 < 0.02 ? 0.3 : 0)),
    'clipped peaks': () => clipped(bed, 0.09),
    'a bass note that the file cuts off': () =>
      made(0.31, RATE, (time) => 0.3 * Math.sin(2 * Math.PI * 41 * time)),
    noise: () => scaled(noise, 0.1),
  };
  test.each(Object.entries(SOUNDS))('%s', async (_name, make) => {
    expect((await declick([make()])).findings.events).toEqual([]);
  });
});

test('the glottal pulses of a voice are left, though its mouth clicks go', async (context) => {
  const { planes } = await load(sharedPath(context, 'corpus', 'speech', 'vctk-07.flac'));
  const { findings, first } = await declick([planes[0]], {}, 48_000);
  const [start, end] = [4.37 * 48_000, 4.42 * 48_000];
  expect(changedFrames(first.subarray(start, end), planes[0].subarray(start, end))).toEqual([]);
  expect(findings.clicks).toBeGreaterThan(10);
  expect(sdrDb(first, planes[0])).toBeGreaterThan(43);
});

test('the lone clipped samples of a loud master are no clicks', async (context) => {
  const { planes } = await load(sharedPath(context, 'corpus', 'music', 'pop-senyk.mp3'));
  const mono = sum(planes[0], planes[1]).slice(0, 8 * RATE);
  const master = clipped(mono, quantileOf(mono.map(Math.abs), 0.997));
  expect((await declick([master])).findings.events).toEqual([]);
});

test('a lone clipped peak is no click, but a clipped pop is', async () => {
  const master = clipped(clean, quantileOf(clean.map(Math.abs), 0.9999));
  expect((await declick([master], { sensitivity: 10 })).findings.events).toEqual([]);
  const popped = clipped(withClicks(clean, PLACES, RATE, 4), 1);
  expect(sdrDb((await declick([popped])).first, clean)).toBeGreaterThan(50);
});

test('pops that clip are mended in a transfer so hot that its music clips too', async () => {
  const hot = scaled(clean, 1 / quantileOf(clean.map(Math.abs), 0.999));
  const popped = clipped(withClicks(hot, PLACES, RATE, 4), 1);
  const { findings, first } = await declick([popped]);
  expect(findings.clicks).toBe(PLACES.length);
  expect(sdrDb(first, clipped(hot, 1))).toBeGreaterThan(45);
});

test('pops that clip are mended as clicks, not rebuilt as peaks', async () => {
  const [popped, random] = [clean.slice(), seeded(7)];
  for (let pop = 1; pop <= 20; pop++) {
    const [start, peak] = [7000 * pop + Math.floor(3000 * random()), (-1) ** pop * 4];
    for (let n = 0; n < 60; n++) popped[start + n] += peak * Math.exp(-n / 6) * Math.cos(n / 4);
  }
  const node = memoryNode([clipped(popped, 1)], RATE);
  const [clipping, clicks] = [resolveDeclipSettings(), resolveDeclickSettings()];
  const alone = await diagnose(node, { clipping, clicks: null, hum: null, leastHum: 'any' }, {});
  alone.release();
  expect(alone.findings.clipping ?? alone.findings.suspectedClipping).not.toBeNull();
  const { findings } = await diagnose(node, { clipping, clicks, hum: null, leastHum: 'any' }, {});
  expect(findings).toMatchObject({
    clipping: null,
    suspectedClipping: null,
    clicks: { clicks: 20 },
  });
});

describe('what may be music is counted and kept', () => {
  const random = seeded(3);
  const frames = (times: number[]) => times.map((seconds) => Math.round(seconds * RATE));
  const beats = (count: number, seconds: number) =>
    frames(Array.from({ length: count }, (_, n) => 0.1 + n * seconds));
  function withTicks(places: number[]) {
    const result = clean.slice();
    for (const place of places) for (let n = 0; n < 20; n++) result[place + n] += 0.3 * Math.sin(n);
    return result;
  }
  const gates = [0.21, 0.58, 0.77, 1.31, 1.69, 2.23, 2.4, 3.01];
  const isOpen = (time: number) => gates.filter((gate) => gate < time).length % 2;
  const gated = made(3.5, RATE, (time) => 0.2 * isOpen(time) * Math.sin(2 * Math.PI * 83 * time));
  const SOUNDS = {
    'a metronome': () => withTicks(beats(7, 0.5)),
    'a metronome as fast as a shellac record': () => withTicks(beats(5, 60 / 78)),
    'a wound metronome at 76 beats a minute': () =>
      withTicks(beats(5, 60 / 76).map((frame, n) => frame + 25 * (n % 2))),
    'a clock that keeps rough time': () =>
      withTicks(beats(11, 0.3).map((frame) => frame + Math.round(400 * random()))),
    'glitch percussion': () =>
      withClicks(
        clean,
        beats(28, 0.117).filter(() => random() < 0.6),
      ),
    'a stutter': () =>
      clean.map((x, n) => (n > 0.9 * RATE && n < 1.9 * RATE && n % 5512 < 882 ? 0 : x)),
    'stutters of three gaps': () => {
      const sound = clean.slice();
      for (const start of frames([0.5, 0.625, 0.75, 2.5, 2.625, 2.75]))
        sound.fill(0, start, start + 882);
      return sound;
    },
    'a freely gated synth': () => gated,
    'the same over chords': () => sum(clean, gated),
    'notes of a pulse bass under chords': () =>
      sum(
        clean,
        made(3.5, RATE, (time) => ((55 * time) % 1 < 0.01 && time % 1 < 0.8 ? 0.1 : 0)),
      ),
    'a 20 Hz sawtooth': () =>
      sum(
        clean,
        made(3.5, RATE, (time) => 0.2 * ((20.3 * time) % 1)),
      ),
  };
  test.each(Object.entries(SOUNDS))('%s', async (_name, make) => {
    const sound = make();
    const { findings, first } = await declick([sound]);
    expect(changedFrames(first, sound)).toEqual([]);
    expect(findings.spared).toBeGreaterThan(0);
  });

  test('a click between the beats is mended, and the beats when that is asked', async () => {
    const ticking = withTicks(beats(7, 0.5));
    const damaged = withClicks(ticking, [55_000]);
    expect(sdrDb((await declick([damaged])).first, ticking)).toBeGreaterThan(60);
    expect(sdrDb((await declick([damaged], { musical: true })).first, clean)).toBeGreaterThan(50);
  });
});
