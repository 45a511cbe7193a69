import { expect, it } from 'vitest';
import { CutTable, packCuts } from '../../src-main/processors/eq/cut-table.ts';
import { changeClip, slipped } from '../../src-shared/editing/clip-edits.ts';
import { copyRange, paste } from '../../src-shared/editing/clipboard.ts';
import { pieceNear } from '../../src-shared/editing/file-time.ts';
import { placedMarkers } from '../../src-shared/editing/markers.ts';
import { moved, type Piece, piecesOf, type Scope } from '../../src-shared/editing/pieces.ts';
import {
  amplifyRange,
  cropTo,
  deleteRanges,
  replaceRange,
  silenceRange,
  splitAt,
} from '../../src-shared/editing/range-edits.ts';
import { fillWithTone } from '../../src-shared/editing/room-tone.ts';
import { applyEdits, type Edit } from '../../src-shared/studio/edits.ts';
import { valueAt } from '../../src-shared/studio/envelopes.ts';
import type { Project } from '../../src-shared/studio/project.ts';
import { CUT_STEPS, type DynamicCuts, resolveEq } from '../../src-shared/unmask/eq-settings.ts';
import { BANDS, KNOT_SECONDS } from '../../src-shared/unmask/grids.ts';
import { seeded } from '../support/signals.ts';
import { FILE_SECONDS, heard, projectOf, range, RATE, scopeOf } from './model.ts';

/** Slow, and nothing at the file's ends, so any step in it is a cut's. */
const swell = (seconds: number) => Math.sin(0.7 * Math.PI * seconds);
const GAP = -1;

/** Random edits, made both to a project and to a plain list of the file's frames. */
function edited(seed: number, grainFrames: number): { project: Project; tape: number[] } {
  const random = seeded(seed);
  let project = projectOf('a');
  project.tracks[0].automation.gainDb = [0, FILE_SECONDS].map((seconds) => ({
    seconds,
    value: -seconds,
  }));
  let tape = Array.from({ length: FILE_SECONDS * RATE }, (_, frame) => frame);
  for (let turn = 0; turn < 10; turn++) {
    const place = (frames: number) => grainFrames * Math.floor((random() * frames) / grainFrames);
    const start = place(tape.length);
    const end = Math.min(
      tape.length,
      start + grainFrames + place(random() < 0.3 ? 40 : tape.length / 5),
    );
    const [scope, chosen, to] = [
      scopeOf(project),
      range(start / RATE, end / RATE),
      place(tape.length),
    ];
    const blanked = () => tape.map((frame, n) => (n >= start && n < end ? GAP : frame));
    const [edits, next] = [
      () => [deleteRanges(scope, [chosen]), tape.toSpliced(start, end - start)] as const,
      () => [replaceRange(scope, chosen), blanked()] as const,
      () => [silenceRange(scope, chosen), blanked()] as const,
      () => [splitAt(scope, [start / RATE, end / RATE]), tape] as const,
      () =>
        [
          cropTo(scope, range((end - start) / RATE, tape.length / RATE)),
          tape.slice(end - start),
        ] as const,
      () =>
        [
          paste(scope, copyRange(scope, chosen), range(to / RATE, to / RATE), 'a'),
          [...tape.slice(0, to), ...tape.slice(start, end), ...tape.slice(to)],
        ] as const,
    ][Math.floor(random() * 6)]();
    [project, tape] = [applyEdits(project, edits), [...next]];
  }
  return { project, tape };
}

it.for([1, 100])(
  'edits as a list of frames would be, without a click, at a grain of %i frames',
  (grainFrames) => {
    for (let seed = 1; seed <= 30; seed++) {
      const { project, tape } = edited(seed, grainFrames);
      const [track] = project.tracks;
      const samples = heard(track, swell);
      const nearCut = new Uint8Array(tape.length + 1);
      for (let n = 0; n <= tape.length; n++) {
        const goesOn = tape[n] === (tape[n - 1] === GAP ? GAP : tape[n - 1] + 1);
        if (!goesOn) nearCut.fill(1, Math.max(0, n - 0.02 * RATE), n + 0.02 * RATE);
      }
      let [wrong, wrongDb, step] = [0, 0, 0];
      tape.forEach((frame, n) => {
        step = Math.max(step, Math.abs((samples[n] ?? 0) - (samples[n - 1] ?? 0)));
        if (nearCut[n]) return;
        wrong = Math.max(
          wrong,
          Math.abs((samples[n] ?? 0) - (frame === GAP ? 0 : swell(frame / RATE))),
        );
        if (frame !== GAP)
          wrongDb = Math.max(
            wrongDb,
            Math.abs(valueAt(track.automation.gainDb, n / RATE) + frame / RATE),
          );
      });
      expect(wrong, `samples, seed ${seed}`).toBeLessThan(1e-9);
      expect(wrongDb, `automation, seed ${seed}`).toBeLessThan(1e-4);
      // A fade of 5 ms takes ten frames here. A bare cut could step by 2. A sliver has no room for its fades.
      const hasSliver = track.clips.some(({ lengthSeconds }) => (lengthSeconds ?? 1) < 0.01);
      if (!hasSliver) expect(step, `steps, seed ${seed}`).toBeLessThan(0.3);
      expect(samples.length).toBeLessThanOrEqual(tape.length + 0.01 * RATE);
      for (const { fromSeconds, lengthSeconds } of track.clips)
        expect(fromSeconds + (lengthSeconds ?? 0)).toBeLessThan(FILE_SECONDS + 1e-6);
    }
  },
);

function marked(): Project {
  const project = projectOf('a', 'b');
  project.markers = [
    { id: 'm', name: 'gone', startSeconds: 2.2, endSeconds: 2.8 },
    { id: 'n', name: 'chapter', startSeconds: 1, endSeconds: 5 },
  ];
  project.sources[0].markers = [{ id: 'o', name: 'cue', startSeconds: 7, endSeconds: null }];
  project.master.automation.gainDb = [
    { seconds: 8, value: 0 },
    { seconds: 10, value: -60 },
  ];
  project.tracks[0].steps = [
    { id: 's', engine: 'gain', settings: {}, bypassed: false, range: range(6, 7) },
  ];
  project.sources[0].steps = project.tracks[0].steps;
  return project;
}
const placesOf = (project: Project) =>
  placedMarkers(project).map(({ name, startSeconds, endSeconds }) => [
    name,
    startSeconds,
    endSeconds,
  ]);

it('moves markers, the master’s automation and steps’ ranges with a cut through all tracks', () => {
  const project = applyEdits(marked(), deleteRanges(scopeOf(marked()), [range(2, 3)]));
  expect(placesOf(project)).toEqual([
    ['chapter', 1, 4],
    ['cue', 6, null],
  ]);
  expect(valueAt(project.master.automation.gainDb, 8)).toBeCloseTo(-30);
  expect(project.tracks[0].steps[0].range).toEqual(range(5, 6));
  expect(project.sources[0].steps[0].range).toEqual(range(6, 7));
});

it('leaves the project’s time alone when one track of several is cut', () => {
  const project = applyEdits(marked(), deleteRanges(scopeOf(marked(), 'a'), [range(2, 3)]));
  expect(placesOf(project)).toEqual([
    ['chapter', 1, 5],
    ['gone', 2.2, 2.8],
    ['cue', 6, null],
  ]);
  expect([project.tracks[1], project.master]).toEqual([marked().tracks[1], marked().master]);
});

it('changes the level of a range and nothing else', () => {
  const project = projectOf('a');
  const lowered = (from: Project) =>
    applyEdits(from, amplifyRange(scopeOf(from), range(2, 3), -10));
  const [track] = lowered(lowered(project)).tracks;
  expect(track.clips).toHaveLength(3);
  const samples = heard(track, () => 1);
  for (const [seconds, gain] of [
    [1.99, 1],
    [2.01, 0.1],
    [2.99, 0.1],
    [3.01, 1],
  ])
    expect(samples[Math.round(seconds * RATE)]).toBeCloseTo(gain, 9);
  expect(Math.max(...samples)).toBeCloseTo(1, 9);
});

it('fills any length with room tone, with no hole and nothing left of what was there', () => {
  const random = seeded(1);
  for (let turn = 0; turn < 20; turn++) {
    const [project, hole] = [projectOf('a'), range(3, 3.02 + Math.round(random() * 300) / 100)];
    const tone = [range(8, 8.4), range(9, 9.15)];
    const [track] = applyEdits(
      project,
      fillWithTone(scopeOf(project), { source: 'a', gainDb: 0 }, tone, hole),
    ).tracks;
    const wasInside = (seconds: number) =>
      seconds >= hole.startSeconds && seconds < hole.endSeconds - 1e-9;
    expect(Math.max(...heard(track, (seconds) => Number(wasInside(seconds))))).toBe(0);
    const inside = heard(track, (seconds) => Number(seconds > 7.9)).slice(
      3 * RATE,
      hole.endSeconds * RATE,
    );
    expect(Math.min(...inside)).toBeGreaterThan(0.99);
    expect(Math.max(...inside)).toBeLessThan(1.42);
    expect(heard(track, swell)).toHaveLength(FILE_SECONDS * RATE);
  }
});

it('keeps the dynamic cuts of an EQ on their sound through deleting, cropping, pasting and dragging', () => {
  // Each second of the file is cut by a dB more than the one before.
  const knots = Math.ceil(FILE_SECONDS / KNOT_SECONDS);
  const steps = Uint8Array.from(
    { length: BANDS * knots },
    (_, at) => (CUT_STEPS / 10) * Math.floor((at % knots) * KNOT_SECONDS),
  );
  let project = projectOf('a');
  const settings = { cuts: packCuts(steps, 0, 10) };
  project.tracks[0].steps = [{ id: 'eq', engine: 'eq', settings, bypassed: false, range: null }];
  const edit = (make: (scope: Scope) => Edit[]) =>
    (project = applyEdits(project, make(scopeOf(project))));
  edit((scope) => deleteRanges(scope, [range(2, 4), range(6, 7)]));
  edit((scope) => cropTo(scope, range(1, 6)));
  edit((scope) => paste(scope, copyRange(scope, range(0, 1)), range(2, 2), 'a'));
  edit(() => [{ type: 'startTrackAt', trackId: 'a', seconds: 1 }]);

  const cutsDb = () => {
    const table = new CutTable(resolveEq(project.tracks[0].steps[0].settings).cuts as DynamicCuts);
    const gainsDb = new Float32Array(BANDS);
    return [0, 1, 2, 3, 4, 5, 6, 7].map((second) => {
      table.gainsDbAt(second + 0.5, gainsDb);
      return Math.round(Math.abs(gainsDb[5]));
    });
  };
  expect(cutsDb()).toEqual([0, 1, 4, 0, 5, 7, 8, 0]);

  const change = (seconds: number, make: (piece: Piece) => Piece) =>
    edit((scope) => {
      const pieces = piecesOf(project.tracks[0], scope.secondsOf);
      const piece = pieceNear(pieces, seconds) as Piece;
      return changeClip({ ...scope, trackId: 'a', piece }, make(piece));
    });
  change(4.5, (piece) => moved(piece, -4));
  expect(cutsDb()).toEqual([5, 1, 4, 0, 0, 7, 8, 0]);
  change(6, (piece) => slipped(piece, piece.fromSeconds + 1, FILE_SECONDS));
  expect(cutsDb()).toEqual([5, 1, 4, 0, 0, 8, 0, 0]);
});
