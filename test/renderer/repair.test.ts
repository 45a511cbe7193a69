import { expect, test } from 'vitest';
import { linearScale } from '../../src-renderer/drawing/scale.ts';
import { insertions, replacedChain } from '../../src-renderer/restore/chain-order.ts';
import {
  markAt,
  marksOf,
  withMarkToggled,
} from '../../src-renderer/restore/repair/mark-geometry.ts';
import { proposalsFor } from '../../src-renderer/restore/repair/proposals.ts';
import {
  boxOf,
  dabsAlong,
  edgesHeldAt,
  holdsSound,
} from '../../src-renderer/restore/repair/spectral/shape-geometry.ts';
import type { ChainStep } from '../../src-shared/studio/project.ts';

const axes = { x: linearScale([0, 10], [0, 1000]), y: linearScale([0, 1000], [100, 0]) };
const click = (startSeconds: number, channel: number) =>
  ({
    kind: 'click',
    startSeconds,
    endSeconds: startSeconds + 0.001,
    channel,
    excluded: false,
  }) as const;
const findings = { clicks: 3, dropouts: 0, events: [click(1, 0), click(1.0005, 1), click(2, 1)] };

test('a click in both channels is one mark, found within a few pixels', () => {
  const marks = marksOf({ engine: 'declick' }, findings, []);
  expect(marks.map(({ channels }) => channels)).toEqual([[0, 1], [1]]);
  expect([104, 150, 196].map((pixel) => markAt(marks, axes.x, pixel))).toEqual([
    marks[0],
    undefined,
    marks[1],
  ]);
});

test('including one mark of an excluded stretch leaves the others excluded', () => {
  const stretch = [{ startSeconds: 0, endSeconds: 5 }];
  const excluded = withMarkToggled(stretch, marksOf({ engine: 'declick' }, findings, stretch)[0]);
  expect(marksOf({ engine: 'declick' }, findings, excluded).map((mark) => mark.excluded)).toEqual([
    false,
    true,
  ]);
});

test('clicks that may be music are offered but not advised', () => {
  const noise = { description: 'hiss', noiseLevelDb: -120, signalLevelDb: -20, doubtfulShare: 0 };
  const none = {
    clipping: null,
    suspectedClipping: null,
    clicks: null,
    hum: null,
    suspectedHum: null,
  };
  expect(
    proposalsFor({ ...none, suspectedClicks: findings, noise, troubleForVoice: null }),
  ).toMatchObject([{ words: 'possibly 3 clicks', advised: false, settings: { musical: true } }]);
});

test('proposed steps go into a chain in processing order', () => {
  const source = { id: 't', steps: [{ engine: 'b' }, { engine: 'd' }] as ChainStep[] };
  const steps = ['a', 'c', 'e'].map((engine) => ({ id: engine, engine }));
  expect(insertions(source, steps, [...'abcde'])).toMatchObject([
    { index: 0 },
    { index: 2 },
    { index: 4 },
  ]);
});

test('a new chain keeps painted repairs and decomposed parts, and its own order', () => {
  const chainOf = (...engines: string[]) =>
    engines.map((engine) => ({ id: engine, engine }) as ChainStep);
  const order = ['declick', 'dehum', 'spectralRepair', 'denoise', 'decompose'];
  const old = chainOf('dehum', 'spectralRepair', 'decompose');
  expect(replacedChain(old, chainOf('dehum', 'declick', 'denoise'), order)).toEqual(
    chainOf('dehum', 'declick', 'spectralRepair', 'denoise', 'decompose'),
  );
  expect(replacedChain(old.toReversed(), chainOf('denoise'), order)).toEqual(
    chainOf('denoise', 'decompose', 'spectralRepair'),
  );
});

test('a box with no area, or none inside the sound, is empty', () => {
  const box = { kind: 'box', startSeconds: 1, endSeconds: 2, lowHz: 400, highHz: 800 } as const;
  const holds = (changes: object) =>
    holdsSound({ ...box, ...changes }, { durationSeconds: 3, rate: 8000 });
  expect(holds({})).toBe(true);
  expect(
    [
      { endSeconds: 1 },
      { highHz: 400 },
      { startSeconds: 3, endSeconds: 4 },
      { lowHz: 4000, highHz: 5000 },
    ].filter(holds),
  ).toEqual([]);
});

test('a box may be dragged any way, and is gripped by its edges, its corners or its inside', () => {
  const edges = { left: 100, right: 200, top: 20, bottom: 60 };
  const box = { startSeconds: 1, endSeconds: 2, lowHz: 400, highHz: 800 };
  expect(boxOf({ left: 200, right: 100, top: 60, bottom: 20 }, axes)).toEqual(box);
  const heldAt = (x: number, y: number) => edgesHeldAt(edges, { x, y }).join(' ');
  expect([heldAt(98, 40), heldAt(201, 59), heldAt(150, 40), heldAt(90, 40)]).toEqual([
    'left',
    'right bottom',
    'left right top bottom',
    '',
  ]);
});

test('a quick stroke leaves no gaps between its dabs', () => {
  const { dabs } = dabsAlong({ x: 0, y: 50 }, { x: 300, y: 50 }, 9, axes);
  expect(dabs).toHaveLength(100);
  expect(dabs.every((dab, n) => n === 0 || dab.startSeconds < dabs[n - 1].endSeconds)).toBe(true);
});
