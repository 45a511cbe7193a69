import { expect, test } from 'vitest';
import { Scratch } from '../../src-main/dsp/heap.ts';
import { bestPath } from '../../src-main/noise/tones/best-path.ts';
import { makeRow, Series } from '../../src-main/noise/tones/series.ts';
import { smooth } from '../../src-main/noise/tones/smoother.ts';
import { findGains } from '../../src-main/noise/tones/course.ts';
import { Tone } from '../../src-main/noise/tones/tone.ts';
import { seeded } from '../support/signals.ts';

const scratch = new Scratch();
const indices = (length: number) => Array.from({ length }, (_, at) => at);
const near = (values: number[], digits = 4) => values.map((value) => expect.closeTo(value, digits));

function rowOf(frames: number, valueAt: (frame: number) => number) {
  const row = makeRow(frames, scratch);
  row.set(indices(frames).map(valueAt));
  return row;
}

const partOf = ({ values, row, frames }: Series, part: number) => [
  ...values.subarray(part * row, part * row + frames),
];

/** Solves A x = b by Gauss-Jordan elimination; A is positive definite. */
function solved(matrix: number[][], values: number[]) {
  const rows = matrix.map((row, at) => [...row, values[at]]);
  rows.forEach((pivot, at) => {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[at] / pivot[at];
      pivot.forEach((value, column) => (row[column] -= factor * value));
    }
  });
  return rows.map((row, at) => row[rows.length] / row[at]);
}

test('a tone is followed as the mean of a Gaussian process', () => {
  const [random, frames, wander] = [seeded(3), indices(13), 0.4];
  const tone = Object.assign(new Tone(frames.length, 2, scratch), { power: 2 });
  const gains = rowOf(frames.length, (frame) => (frame % 5) / 4);
  for (const frame of frames) {
    tone.precisions[frame] = 10 ** (4 * random() - 2);
    for (const part of indices(4))
      tone.seen.values[part * tone.seen.row + frame] = 2 * random() - 1;
  }
  tone.follow(gains, [wander]);
  const covariance = (a: number, b: number) => 2 * (1 - wander ** 2) ** (Math.abs(a - b) / 2);
  const matrix = frames.map((a) =>
    frames.map(
      (b) => gains[a] * gains[b] * covariance(a, b) + Number(a === b) / tone.precisions[a],
    ),
  );
  for (const part of indices(4)) {
    const weights = solved(matrix, partOf(tone.seen, part));
    const means = frames.map((a) =>
      frames.reduce((total, b) => total + covariance(a, b) * gains[b] * weights[b], 0),
    );
    expect(partOf(tone.amplitudes, part)).toEqual(near(means));
  }
});

test.each([0, 1, 2])('wander %i of three is known from the sights', (index) => {
  const [random, wanders] = [seeded(4), [0.01, 0.06, 0.3]];
  const normal = () => Math.sqrt(12) * (random() - 0.5);
  const tone = Object.assign(new Tone(400, 1, scratch), { power: 2 });
  for (const part of [0, 1]) {
    for (let frame = 0, value = 1; frame < 400; frame++) {
      value = Math.sqrt(1 - wanders[index] ** 2) * value + wanders[index] * normal();
      tone.seen.values[400 * part + frame] = value + 0.1 * normal();
    }
  }
  tone.precisions.fill(50);
  expect(
    tone.follow(
      rowOf(400, () => 1),
      wanders,
    ).index,
  ).toBe(index);
});

test('the smoother carries a straight line across frames of no precision', () => {
  const precisions = rowOf(30, (t) => Number(t < 10 || t > 22));
  const data = rowOf(30, (t) => (precisions[t] ? 2 + 0.5 * t : 99));
  smooth(data, 1, precisions, [{ taps: [1, -2, 1], variance: 0.01, spread: 1e8 }], data);
  expect([...data]).toEqual(near(indices(30).map((t) => 2 + 0.5 * t)));
});

test('a series is turned by its step and its leads', () => {
  const [series, leads] = [Series.blank(21, 2, scratch), rowOf(21, (t) => Math.sin(t))];
  series.values.fill(2, 3 * series.row, 3 * series.row + 21);
  series.turn(-3, 4.07, leads);
  const angles = indices(21).map((t) => -6 * Math.PI * (4.07 * t + leads[t]));
  expect(partOf(series, 2)).toEqual(near(angles.map((angle) => -2 * Math.sin(angle))));
  expect(partOf(series, 3)).toEqual(near(angles.map((angle) => 2 * Math.cos(angle))));
});

test('a frame counts by its quietness, up to that of the quietest few, and not if it is unusable', () => {
  const series = Series.blank(41, 1, scratch);
  series.values.set(indices(41).map((t) => (t === 30 ? 1e3 : Math.sqrt(t))));
  const weights = series.quietness(
    rowOf(41, (t) => Number(t !== 30)),
    makeRow(41, scratch),
  );
  expect([0, 6, 7, 20, 30].map((t) => weights[t])).toEqual(near([1 / 6, 1 / 6, 1 / 7, 1 / 20, 0]));
  expect(1 / weights[31]).toBeCloseTo((29 + 3 * 31 + 2 * 32 + 33) / 7, 4);
});

test('one tone shows a stop while sound hides two others, and hidden tones are taken to go on', () => {
  const isStopped = (t: number) => t >= 20 && t < 30;
  const tones = [0, 1, 2].map((index) => {
    const tone = Object.assign(new Tone(64, 1, scratch), { power: 1 });
    tone.precisions.fill(1);
    tone.amplitudes.values.fill(1, 0, 64);
    for (const t of indices(64)) {
      const isHidden = t > 45 || (index > 0 && t > 15);
      tone.seen.values[t] = Number(!isStopped(t)) + (isHidden ? 20 * Math.cos(t + index) : 0);
      tone.seen.values[64 + t] = isHidden ? 20 * Math.sin(t + index) : 0;
    }
    return tone;
  });
  const gains = makeRow(64, scratch);
  findGains(tones, gains);
  expect([...gains]).toEqual(indices(64).map((t) => Number(!isStopped(t))));
});

test('the best path is the best of all that make no move too long', () => {
  const [random, costs] = [seeded(6), [0, 0.3, 0.4]];
  const scores = Float64Array.from({ length: 4 * 5 }, random);
  const worth = (path: number[]) =>
    path.reduce((total, state, step) => {
      const cost = costs[Math.abs(state - (path[step - 1] ?? state))] ?? Infinity;
      return total + scores[4 * step + state] - cost;
    }, 0);
  const all = indices(4 ** 5).map((code) => indices(5).map((step) => (code >> (2 * step)) & 3));
  expect([...bestPath(scores.slice(), 4, costs)]).toEqual(
    all.reduce((a, b) => (worth(b) > worth(a) ? b : a)),
  );
});
