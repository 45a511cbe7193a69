import { expect, test } from 'vitest';
import { emptyAnalysis, estimateOf } from '../../../src-main/engines/denoise/analysis.ts';
import { OwnFloor } from '../../../src-main/engines/denoise/own-floor.ts';
import { fineScale } from '../../../src-main/engines/denoise/scales.ts';
import { rmsDb, sdrDb, sum, whiteNoise } from '../../support/signals.ts';
import { sharedPath } from '../../support/surroundings.ts';
import { atLevel, denoised, firstChannel, lowPassed } from './material.ts';

const RATE = 44_100;
const { centresHz, widthsHz } = fineScale(RATE).bands;
const bandAt = (hz: number) => centresHz.findIndex((centre) => centre >= hz);

/** The caution for a sound of 0 dB at 1 kHz, whose noise has the given levels at single frequencies. */
function cautionAt(hz: number, noise: [hz: number, db: number][], learned = 0) {
  const analysis = emptyAnalysis({ rate: RATE, channels: 1, frames: RATE }, 'linked');
  const estimate = estimateOf(analysis, 0, 0);
  estimate.signal[bandAt(1000)] = 1 / widthsHz[bandAt(1000)];
  estimate.noiseDb.fill(-200);
  estimate.caution.fill(learned);
  for (const [at, db] of noise) {
    estimate.noiseDb[bandAt(at)] = db - 10 * Math.log10(widthsHz[bandAt(at)]);
  }
  return OwnFloor.at(RATE).caution(estimate)[bandAt(hz)];
}

test('a faint low floor is met with caution, but not the hiss over it', () => {
  const floor: [number, number][] = [
    [40, -32],
    [4000, -50],
  ];
  expect([40, 120, 400, 4000].map((hz) => cautionAt(hz, floor))).toEqual([4, 4, 0, 0]);
  expect([40, 4000].map((hz) => cautionAt(hz, floor, 5))).toEqual([5, 5]);
  expect([40, 4000].map((hz) => cautionAt(hz, floor, -1))).toEqual([4, -1]);
});

test.each<[string, [number, number][]]>([
  ['too slight to be missed', [[40, -42]]],
  ['rumble that no good recording has', [[20, -18]]],
  [
    'part of a noise that is loud enough to hear',
    [
      [40, -32],
      [1000, -29],
    ],
  ],
])('there is none for a floor that is %s', (_, noise) => {
  expect(cautionAt(40, noise)).toBe(0);
});

// Without this caution, the result is nearly 3 dB further from the recording than the input is.
test("a voice's own rumble stays, unless caution is 0", async (context) => {
  // This voice is held out of training.
  const path = sharedPath(context, 'corpus', 'speech', 'nathalie-0.ogg');
  const voice = (await firstChannel(path)).slice(0, 10 * RATE);
  const under = (db: number, hz: number, poles: number) =>
    atLevel(lowPassed(whiteNoise(voice.length, 1, poles), hz, poles), rmsDb(voice) - db);
  const recording = sum(voice, under(30, 100, 4));
  const noisy = sum(recording, under(42, 300, 1));
  const [cautious] = await denoised([noisy], RATE, {});
  const [trusting] = await denoised([noisy], RATE, { caution: 0 });
  expect(sdrDb(cautious, recording)).toBeGreaterThan(sdrDb(noisy, recording) - 0.5);
  expect(sdrDb(trusting, voice)).toBeGreaterThan(sdrDb(cautious, voice) + 2);
});
