import { serialize } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { vectorOf } from '../../../src-shared/ambisonics/directions.ts';
import { keptTonesMatter } from '../../../src-shared/ambisonics/findings.ts';
import { makePlanes, memorySound, readFrames, slicePlanes } from '../../../src-main/dsp/sound.ts';
import { emptyAnalysis } from '../../../src-main/processors/ambisonics/analysis.ts';
import { ambisonicsProcessor as engine } from '../../../src-main/processors/ambisonics/processor.ts';
import { harmonicsAt } from '../../../src-main/processors/ambisonics/harmonics.ts';
import { resolveSettings } from '../../../src-shared/step-settings.ts';
import { melody } from '../../support/melody.ts';
import {
  amplitudeAt,
  peakDifferenceDb,
  scaled,
  sine,
  sum,
  whiteNoise,
} from '../../support/signals.ts';
import {
  bearingDeg,
  diffuseNoise,
  type Field,
  levelDb,
  mixFields,
  notesInNoise,
  planeWave,
} from '../../support/sound-fields.ts';
import { enhanced, prepared, RATE, soundfieldOf } from './material.ts';

const gainDb = (mixed: Field, result: Field, wanted: Field) =>
  levelDb(mixed, wanted) - levelDb(result, wanted);
const isFinite = (field: Field) => field.every((plane) => plane.every(Number.isFinite));
const scene = notesInNoise(1, 5, RATE);
const blind = await prepared(scene.mixed);
const usualGainDb = gainDb(scene.mixed, await blind.result(), scene.wanted);

/** A voice that holds each note for two seconds, with a little vibrato, and never rests. */
function sung(hz: number, voice: number) {
  let phase = 0;
  return Float32Array.from({ length: 5 * RATE }, (_, n) => {
    const seconds = n / RATE;
    const note = [1, 9 / 8, 5 / 6, 1][Math.floor(seconds / 2 + voice / 4)];
    phase += (2 * Math.PI * hz * note * (1 + 0.004 * Math.sin((31 + voice) * seconds))) / RATE;
    return 0.05 * Math.sin(phase) + 0.02 * Math.sin(2 * phase) + 0.01 * Math.sin(3 * phase);
  });
}

describe('with no oracle', () => {
  test.each([
    ['wiener', 12],
    ['planewave', 8],
    ['harmonic', 8],
    ['beam', 8],
  ])('%s gains %i dB, and moves neither the notes nor the noise', async (method, leastDb) => {
    const result = await blind.result({ method });
    expect(gainDb(scene.mixed, result, scene.wanted)).toBeGreaterThan(leastDb);
    expect(Math.abs(bearingDeg(result) - 120)).toBeLessThan(3);
    expect(Math.abs(bearingDeg(slicePlanes(result, -RATE / 2)) - 30)).toBeLessThan(5);
  });

  test('finds the source, the noise and its level', () => {
    const { sources, noises, noiseLevelDb } = blind.findings();
    expect(sources.map(({ azimuthDeg }) => Math.round(azimuthDeg / 10))).toEqual([12]);
    expect(noises.map(({ azimuthDeg }) => Math.round(azimuthDeg / 10))).toEqual([3]);
    expect(Math.abs(noiseLevelDb - levelDb([scene.noise[0]]))).toBeLessThan(0.5);
  });

  test('finds two sources apart, and no direction in diffuse noise', async () => {
    const notes = melody(4, RATE).fill(0, 3 * RATE);
    const other = melody(4, 1.37 * RATE)
      .slice(0, 4 * RATE)
      .fill(0, 3 * RATE);
    const noise = diffuseNoise(4 * RATE, 2, 0.01);
    const field = mixFields(
      noise,
      planeWave(notes, 2, -100, 30),
      planeWave(scaled(other, 0.7), 2, 20),
    );
    const { sources, noises } = (await prepared(field)).findings();
    const rounded = sources.map((each) =>
      [each.azimuthDeg, each.elevationDeg].map((deg) => Math.round(deg / 10) + 0),
    );
    expect(rounded).toEqual([
      [-10, 3],
      [2, 0],
    ]);
    expect(noises).toEqual([]);
  });

  test('keeps an ambience that has nothing over it', async () => {
    expect(levelDb(await enhanced(scene.noise), scene.noise)).toBeLessThan(
      levelDb(scene.noise) - 30,
    );
  });

  test('turns noise down by the reduction, from the first moment', async () => {
    const alone = await prepared(scene.noise, { tones: 'remove' });
    for (const reductionDb of [6, 18]) {
      const result = await alone.result({ reductionDb });
      for (const [start, end] of [
        [0, RATE / 5],
        [RATE, 4 * RATE],
        [-RATE / 5, undefined],
      ] as const) {
        const drop =
          levelDb(slicePlanes(scene.noise, start, end)) - levelDb(slicePlanes(result, start, end));
        expect(Math.abs(drop - reductionDb)).toBeLessThan(1);
      }
    }
    expect(levelDb(await alone.result({ reductionDb: 0 }), scene.noise)).toBe(-Infinity);
  });

  test('cleans music that never pauses, and spares it when it is clean', async () => {
    const [first, ...others] = [220, 277, 330, 440].map((hz, voice) => sung(hz, voice));
    const wanted = planeWave(sum(first, ...others), 1, -60);
    const mixed = mixFields(wanted, scene.noise);
    expect(gainDb(mixed, await enhanced(mixed), wanted)).toBeGreaterThan(6);
    expect(levelDb(await enhanced(wanted), wanted)).toBeLessThan(levelDb(wanted) - 25);
  });

  test('keeps a held chord or removes a hum when it is told which it is', async () => {
    const tones = [220, 277, 330].map((hz) => sine(5 * RATE, RATE, hz, 0.05));
    const mixed = mixFields(planeWave(sum(tones[0], ...tones.slice(1)), 1, -60), scene.noise);
    const [[kept], [removed]] = [
      await enhanced(mixed, { tones: 'keep' }),
      await enhanced(mixed, { tones: 'remove' }),
    ];
    for (const hz of [220, 277, 330]) {
      expect(amplitudeAt(kept, RATE, hz)).toBeGreaterThan(0.047);
      expect(amplitudeAt(removed, RATE, hz)).toBeLessThan(0.005);
    }
  });

  test.each([
    ['keeps a drone among the notes', 147, 120, true],
    ['keeps a drone that comes from where the noise does, and says so', 147, 30, true],
    ['removes the hum of the mains', 100.04, 30, false],
  ])('%s', async (_name, hz, azimuthDeg, stays) => {
    const tone = sum(sine(5 * RATE, RATE, hz, 0.04), sine(5 * RATE, RATE, 2 * hz, 0.02));
    const notes = planeWave(melody(5, RATE), 1, 120);
    const take = await prepared(mixFields(notes, scene.noise, planeWave(tone, 1, azimuthDeg)));
    const [omni] = await take.result();
    expect(amplitudeAt(omni, RATE, hz) / 0.04).toSatisfy((left: number) =>
      stays ? left > 0.9 : left < 0.3,
    );
    if (azimuthDeg === 30) expect(keptTonesMatter(take.findings())).toBe(stays);
  });

  test.each([1, 3])(
    'takes no echo for a source at order %i, nor is pulled by one',
    async (order) => {
      const hiss = whiteNoise(2 * RATE, 0.2, 7);
      const taps = hiss.map((x, n) => x * Math.exp(-(n % 3100) / 300));
      const echo = (frames: number) => taps.map((_, n) => 0.85 * (taps[n - frames] ?? 0));
      const field = mixFields(
        diffuseNoise(2 * RATE, order, 0.001),
        planeWave(taps, order, 100),
        planeWave(echo(110), order, 60),
        planeWave(echo(190), order, -70),
      );
      const { sources } = (await prepared(field)).findings();
      expect(sources.map(({ azimuthDeg }) => Math.round(azimuthDeg / 10))).toEqual([10]);
      expect(sources[0].sure).toBe(true);
    },
  );

  test('is unsure of a note that swells and is held, whose echo it cannot tell from it', async () => {
    const swell = (late: number) =>
      sine(3 * RATE, RATE, 500, 0.2).map(
        (x, n) => x * Math.min(1, Math.max(0, (n - late) / RATE - 1)),
      );
    const field = mixFields(
      diffuseNoise(3 * RATE, 1, 0.001),
      planeWave(swell(0), 1, 100),
      planeWave(swell(110), 1, 40),
    );
    const { sources } = (await prepared(field)).findings();
    expect(sources.map(({ sure }) => sure)).toEqual([false]);
  });

  test('removes a whine that it is taught', async () => {
    const mixed = mixFields(scene.mixed, planeWave(sine(5 * RATE, RATE, 5000, 0.05), 1, -90));
    const [omni] = await enhanced(mixed, { noise: { startSeconds: 4.1, endSeconds: 5 } });
    expect(amplitudeAt(omni, RATE, 5000)).toBeLessThan(0.005);
  });

  test.each([1e-4, 30])('does the same at %f times the level', async (gain) => {
    const result = await enhanced(scene.mixed.map((plane) => scaled(plane, gain)));
    const usual = await blind.result();
    expect(
      levelDb(
        result.map((plane) => scaled(plane, 1 / gain)),
        usual,
      ),
    ).toBeLessThan(levelDb(usual) - 60);
  });

  test.each([8000, 96_000])('does as well at %i Hz', async (rate) => {
    const { mixed, wanted } = notesInNoise(1, 4, rate);
    const result = await enhanced(mixed, {}, rate);
    expect(levelDb(result, wanted)).toBeLessThan(levelDb(scene.noise) - usualGainDb + 4);
  });

  test('gives the same scene in FuMa', async () => {
    const asFuma = (field: Field) => readFrames(soundfieldOf(field, { output: 'fuma' }));
    const result = await enhanced(await asFuma(scene.mixed), { convention: 'fuma' });
    expect(levelDb(result, await asFuma(await blind.result()))).toBeLessThan(levelDb(result) - 50);
  });

  test('works at seventh order', async () => {
    const notes = melody(3, 8000).fill(0, 16_000);
    const wanted = harmonicsAt(7, vectorOf({ azimuthDeg: 45, elevationDeg: 20 })).map((gain) =>
      scaled(notes, gain),
    );
    const mixed = wanted.map((plane, channel) =>
      sum(plane, whiteNoise(plane.length, 0.05, 99_991 * channel)),
    );
    const result = await enhanced(mixed, { convention: 'n3d', windowMs: 40 }, 8000);
    expect(gainDb(mixed, result, wanted)).toBeGreaterThan(12);
  });
});

describe('awkward takes', () => {
  test.each([0, 1, 2])('a dead channel %i stays finite and is reported', async (dead) => {
    const [mixed, wanted] = [scene.mixed, scene.wanted].map((field) =>
      field.with(dead, new Float32Array(5 * RATE)),
    );
    const take = await prepared(mixed);
    expect(take.findings().silentChannels).toEqual([dead + 1]);
    expect(gainDb(mixed, await take.result(), wanted)).toBeGreaterThan(8);
    for (const method of ['planewave', 'harmonic', 'beam']) {
      expect(isFinite(await take.result({ method, remove: [{ azimuthDeg: 30 }] }))).toBe(true);
    }
  });

  test('silence stays silence, and zeros inside a take do not hide its noise', async () => {
    const silence = makePlanes(4, RATE);
    expect(levelDb(await enhanced(silence, { keep: [{ azimuthDeg: 0 }] }))).toBe(-Infinity);
    const [mixed, wanted] = [scene.mixed, scene.wanted].map((field) =>
      field.map((plane) => plane.slice().fill(0, RATE, 2.5 * RATE)),
    );
    expect(gainDb(mixed, await enhanced(mixed), wanted)).toBeGreaterThan(usualGainDb - 2);
  });

  test.each([1, 479, 481, 5177])('%i frames come out as many, and finite', async (frames) => {
    const result = await enhanced(slicePlanes(scene.mixed, 0, frames), {
      remove: [{ azimuthDeg: 30 }],
    });
    expect(result[0]).toHaveLength(frames);
    expect(isFinite(result)).toBe(true);
  });

  test.each([1e-30, 1e12, 1e30])('samples of about %d stay finite', async (gain) => {
    const take = await prepared(
      slicePlanes(scene.mixed, 0, RATE).map((plane) => scaled(plane, gain)),
    );
    expect(isFinite(await take.result({ remove: [{ azimuthDeg: 30 }] }))).toBe(true);
    expect(JSON.stringify(take.findings())).not.toMatch(/null/);
  });
});

test('a long take is followed as its noise moves', async () => {
  const [rate, half] = [8000, 15 * 8000];
  const hiss = whiteNoise(2 * half, 0.03);
  const noise = mixFields(
    planeWave(hiss.slice().fill(0, half), 1, 30),
    planeWave(scaled(hiss, 3).fill(0, 0, half), 1, -90),
  );
  const wanted = planeWave(melody(30, rate), 1, 120);
  const mixed = mixFields(wanted, noise);
  const take = await prepared(mixed, {}, rate);
  const result = await take.result();
  for (const start of [0, half + rate]) {
    const [a, b, c] = [mixed, result, wanted].map((field) =>
      slicePlanes(field, start, start + half - rate),
    );
    expect(gainDb(a, b, c)).toBeGreaterThan(10);
  }
});

test('a take of any length has sections of 15 s, and its analysis holds none of their models', () => {
  expect(emptyAnalysis({ rate: 48_000, channels: 16, frames: 3600 * 48_000 }, 180).sections).toBe(
    240,
  );
  expect(serialize(blind.analysis).length).toBeLessThan(10_000);
});

test('the samples depend neither on where the tiles fall nor on how they are read', async () => {
  const settings = { remove: [{ azimuthDeg: 30 }], windowMs: 20 };
  const { analysis, result } = await prepared(scene.mixed, settings);
  const whole = await result();
  // A whole number of both transforms' hops and of the steering's blocks, but not of tiles.
  const shift = 15_360;
  const later = memorySound(slicePlanes(scene.mixed, shift), RATE);
  const sound = engine.render(later, resolveSettings('ambisonics', settings), analysis);
  for (let start = 3.5 * RATE; start > RATE / 2; start -= 4097) {
    const block = await readFrames(sound, start, start + 4097);
    const expected = slicePlanes(whole, shift + start, shift + start + 4097);
    block.forEach((plane, at) => expect(peakDifferenceDb(plane, expected[at])).toBeLessThan(-90));
  }
});

describe.each([1, 3])('directions at order %i', (order) => {
  const notes = planeWave(melody(2, RATE), order, 120);
  const hiss = planeWave(whiteNoise(2 * RATE, 0.05), order, 30, 10);
  const take = prepared(mixFields(notes, hiss), { reductionDb: 0 });

  test('removing one leaves the other, even if it is named 10 degrees off', async () => {
    const result = await (await take).result({ remove: [{ azimuthDeg: 40, elevationDeg: 10 }] });
    expect(levelDb(result, notes)).toBeLessThan(levelDb(hiss) - 18);
  });

  test('keeping one turns the rest down by the depth', async () => {
    const result = await (
      await take
    ).result({ keep: [{ azimuthDeg: 30, elevationDeg: 10 }], depthDb: 12 });
    const expected = mixFields(
      hiss,
      notes.map((plane) => scaled(plane, 10 ** (-12 / 20))),
    );
    expect(levelDb(result, expected)).toBeLessThan(levelDb(hiss) - 18);
  });
});
