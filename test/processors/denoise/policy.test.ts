import { expect, test } from 'vitest';
import type { Estimate } from '../../../src-main/noise/estimate/noise-model.ts';
import { policy, type Wishes } from '../../../src-main/processors/denoise/policy.ts';

const row = (value: number) => new Float32Array(2).fill(value);
const PROGRAMME = { loudnessDb: -20, noiseLoudnessDb: -50 };
const SILENCE = { loudnessDb: -300, noiseLoudnessDb: -300 };

function guide(found: Partial<Estimate>, wished: Partial<Wishes> = {}, programme = PROGRAMME) {
  const estimate = {
    ...{
      speech: 1,
      music: 0,
      events: 0,
      applause: 0,
      leadDb: 30,
      soundLoudnessDb: -20,
      noiseLoudnessDb: -50,
    },
    ...{ noiseDb: row(-20), doubtDb: row(2), odds: row(6), meanDb: row(-60) },
    ...{ gate: new Float32Array(6), trimDb: new Float32Array(27), ...found },
  };
  const wishes = {
    caution: 1,
    reductionsDb: [30, 12],
    noiseShiftsDb: [0, 0],
    taughtDb: [],
    gate: [],
  };
  return policy(estimate, programme, { ...wishes, ...wished });
}
const depths = (...given: Parameters<typeof guide>) => [...guide(...given).floorDb].map(Math.abs);

test('noise goes as far as the user allows in each band, and wanted sound not at all', () => {
  expect(depths({})).toEqual([30, 12]);
  expect(depths({ odds: row(-6) })).toEqual([0, 0]);
});

test('better odds never take less, and more caution never takes more', () => {
  const rising = (values: number[]) => expect(values).toEqual(values.toSorted((a, b) => a - b));
  for (const speech of [0, 1]) {
    rising([-8, -4, -3, -2, -1, 0, 3].map((odds) => depths({ speech, odds: row(odds) })[0]));
    rising(
      [1, 0.9, 0.7, 0.4, 0].map((caution) => depths({ speech, odds: row(-4) }, { caution })[0]),
    );
  }
});

test('a background by itself is kept, unless it is a pause in a programme or caution is 0', () => {
  expect(depths({ speech: 0 }, {}, SILENCE)).toEqual([0, 0]);
  expect(depths({ speech: 0, noiseLoudnessDb: -22 })).toEqual([0, 0]);
  expect(depths({ speech: 0 })).toEqual([30, 12]);
  expect(depths({ speech: 0 }, { caution: 0 }, SILENCE)).toEqual([30, 12]);
});

test('nor is a drone that is all there is taken from under itself, or quiet applause for a pause', () => {
  expect(depths({ music: 1, leadDb: 0.5 }, {}, SILENCE)).toEqual([0, 0]);
  expect(depths({ speech: 0, applause: 1 })).toEqual([0, 0]);
});

test('a background that only may have music in it is kept', () => {
  expect(depths({ speech: 0, music: 0.6 }, {}, SILENCE)).toEqual([0, 0]);
  expect(depths({ speech: 0, music: 0.9 }, {}, SILENCE)).toEqual([30, 12]);
});

test('a pause in loud noise is still a pause', () => {
  const loud = { loudnessDb: -20, noiseLoudnessDb: -23 };
  expect(depths({ speech: 0, noiseLoudnessDb: -22 }, {}, loud)).toEqual([30, 12]);
});

test('faint bass is left under a nearly clean voice, but not under music, in a lead-in or without caution', () => {
  const faint = { noiseDb: row(-40), odds: row(2), noiseLoudnessDb: -60 };
  expect(depths(faint)).toEqual([0, 0]);
  expect(depths({ ...faint, noiseLoudnessDb: -45 })).toEqual([30, 12]);
  expect(depths({ ...faint, noiseDb: row(-20) })).toEqual([30, 12]);
  expect(depths({ ...faint, speech: 0, music: 1 })).toEqual([30, 12]);
  expect(depths({ ...faint, speech: 0, soundLoudnessDb: -50 })).toEqual([30, 12]);
  expect(depths(faint, { caution: 0 })).toEqual([30, 12]);
});

test('doubtful noise goes from a lead-in, and stays under the piece', () => {
  expect(depths({ speech: 0, music: 1, odds: row(-3) })).toEqual([0, 0]);
  expect(depths({ speech: 0, soundLoudnessDb: -50, odds: row(-3) })).toEqual([30, 12]);
});

test('a taught noise is trusted whatever the judge says, as far as it reaches', () => {
  const taught = guide({ speech: 0, odds: row(-6) }, { taughtDb: [-70], noiseShiftsDb: [2, 0] });
  expect(taught.noiseDb[0]).toBeCloseTo(-68, 1);
  expect([taught.doubtDb[0], ...taught.floorDb.map(Math.abs)]).toEqual([0, 30, 0]);
});
