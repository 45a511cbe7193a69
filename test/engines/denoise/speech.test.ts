// Noisy speech has a network of its own, which must take over smoothly and never get music.
import { expect, test } from 'vitest';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { withScratch } from '../../../src-main/dsp/heap.ts';
import { readFrames } from '../../../src-main/dsp/sound.ts';
import {
  type DenoiseAnalysis,
  emptyAnalysis,
  estimateOf,
} from '../../../src-main/engines/denoise/analysis.ts';
import { Course } from '../../../src-main/engines/denoise/course.ts';
import { melody } from '../../support/melody.ts';
import { peakDifferenceDb, rmsDb, sdrDb, sum, whiteNoise } from '../../support/signals.ts';
import { sharedPath } from '../../support/surroundings.ts';
import { firstChannel, prepare } from './material.ts';

const RATE = 44_100;

const demo = await firstChannel('resources/demo/noisy.flac');
const reading = demo.slice(3.9 * RATE, 12 * RATE);
const guitar = demo.slice(12.3 * RATE);

function speechShares(analysis: DenoiseAnalysis, group: number, range: FrameRange, hop: number) {
  const course = new Course(
    analysis,
    group,
    (window) => estimateOf(analysis, window, group).speechShare,
  );
  return withScratch((scratch) => course.rows(range, hop, scratch).slice());
}

async function sharesOf(samples: Float32Array) {
  const { analysis } = await prepare([samples], RATE, {});
  return [...speechShares(analysis, 0, { start: 0, end: Math.ceil(samples.length / RATE) }, RATE)];
}

test('a share fades in a straight line between the centres of windows, and holds beyond them', () => {
  const analysis = emptyAnalysis({ rate: 8000, channels: 2, frames: 20 * 8000 }, 'dual-mono');
  [0, 1, 0.5].forEach((share, window) => estimateOf(analysis, window, 1).speechShare.fill(share));
  const everyHalfBlock = (group: number) => [
    ...speechShares(analysis, group, { start: -1, end: 9 }, 20_000),
  ];
  const wanted = [0, 0, 0, 0, 0.5, 1, 0.75, 0.5, 0.5, 0.5];
  expect(everyHalfBlock(1)).toEqual(wanted.map((share) => expect.closeTo(share, 5)));
  expect(everyHalfBlock(0)).toEqual(wanted.map(() => 0));
});

test('a noisy reading goes to the speech network', async () => {
  expect(Math.min(...(await sharesOf(reading)))).toBe(1);
});

test('a reading is denoised without caution', async () => {
  const { analysis } = await prepare([reading], RATE, {});
  expect(Math.max(...estimateOf(analysis, 0, 0).caution.map(Math.abs))).toBe(0);
});

test.each([
  ['a guitar', guitar],
  ['a tune', sum(melody(8, RATE), whiteNoise(8 * RATE, 0.01))],
  ['a reading over a tune', sum(reading, melody(reading.length / RATE, RATE))],
])('%s does not', async (_, samples) => {
  expect(Math.max(...(await sharesOf(samples)))).toBe(0);
});

test('any place in a change from speech to music renders as it does in the whole', async () => {
  const show = Float32Array.from([reading, reading, guitar, guitar].flatMap((part) => [...part]));
  const shares = await sharesOf(show);
  expect([shares[0], shares.at(-1)]).toEqual([1, 0]);
  const { open } = await prepare([show], RATE, {});
  const [whole] = await readFrames(open());
  for (let start = 7; start < show.length - 5000; start += 4 * RATE) {
    const [part] = await readFrames(open(), start, start + 5000);
    expect(peakDifferenceDb(part, whole.subarray(start, start + 5000))).toBeLessThan(-90);
  }
});

test('a tune keeps its level even if it is taken for speech', async () => {
  const clean = melody(8, RATE);
  const noisy = sum(clean, whiteNoise(clean.length, 0.005));
  const { analysis, open } = await prepare([noisy], RATE, {});
  estimateOf(analysis, 0, 0).speechShare.fill(1);
  expect(sdrDb((await readFrames(open()))[0], clean)).toBeGreaterThan(sdrDb(noisy, clean) + 3);
});

test('a voice goes there in loud noise, and not in faint', async (context) => {
  // This voice is held out of training.
  const voice = await firstChannel(sharedPath(context, 'corpus', 'speech', 'nathalie-0.ogg'));
  const under = (db: number) =>
    sum(voice, whiteNoise(voice.length, 10 ** ((rmsDb(voice) - db) / 20)));
  expect(Math.min(...(await sharesOf(under(12))))).toBe(1);
  expect(Math.max(...(await sharesOf(under(40))))).toBe(0);
});
