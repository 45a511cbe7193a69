import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { render } from '../../src-main/hosts/library/render-project.ts';
import { applyEdits } from '../../src-shared/studio/edits.ts';
import type { ExportSubject } from '../../src-shared/studio/export-messages.ts';
import { MASTER_ID, projectSchema } from '../../src-shared/studio/project.ts';
import type { MixSound } from '../../src-shared/studio/sound-ref.ts';
import { readFloatWav, writeFloatWav } from '../support/float-wav.ts';
import { peakDifferenceDb, rmsDb, scaled, sine, sum, whiteNoise } from '../support/signals.ts';
import { eventually, startStudio } from '../support/studio.ts';

const RATE = 16_000;
const NOISE = whiteNoise(2 * RATE, 0.1);
/** At -6 dBFS. */
const TONE = sine(2 * RATE, RATE, 1000, 10 ** (-6 / 20));
const SQUEEZE = { thresholdDb: -24, ratio: 4, kneeDb: 0, attackMs: 1, releaseMs: 20 };

const gain = (db: number): number => 10 ** (db / 20);
const step = (engine: string, settings = {}, key?: string) => ({
  id: engine,
  engine,
  settings,
  key,
});
const bus = (id: string, more = {}) => ({ id, name: id, ...more });
const track = (id: string, source: string, more = {}, clip = {}) => ({
  ...bus(id, more),
  clips: [{ id, source, atSeconds: 0, fromSeconds: 0, lengthSeconds: null, ...clip }],
});

async function open(project: object) {
  const studio = await startStudio();
  const { call, folder } = studio;
  writeFloatWav(join(folder, 'noise.wav'), [NOISE], RATE);
  writeFloatWav(join(folder, 'tone.wav'), [TONE], RATE);
  writeFloatWav(join(folder, 'slow.wav'), [sine(8000, 8000, 1000, gain(-6))], 8000);
  const sources = ['noise', 'tone', 'slow'].map((id) => ({ id, file: { $file: `${id}.wav` } }));
  const path = join(folder, 'song.stillroom');
  writeFileSync(
    path,
    JSON.stringify({ format: 'stillroom-project', version: 2, sources, ...project }),
  );
  expect((await call.open([path])).failures).toEqual([]);
  async function exported(subject: ExportSubject = { kind: 'mix' }) {
    const request = { subject, folder: join(folder, 'out'), overwrite: true };
    const { files, warnings } = await call.exportAudio(request);
    const names = files.map((file) => basename(file.path, '.wav'));
    return { names, warnings, sounds: files.map((file) => readFloatWav(file.path)) };
  }
  async function played(sound: Partial<MixSound> = {}, blocks = Infinity) {
    await call.setTransport({ sound: { kind: 'mix', ...sound }, playing: true, seconds: 0 });
    return studio.listen(blocks, RATE);
  }
  return { ...studio, path, exported, played, mix: async () => (await exported()).sounds[0] };
}

function expectSame(samples: Float32Array, wanted: Float32Array, belowDb = -100): void {
  expect(samples.length).toBe(wanted.length);
  expect(peakDifferenceDb(samples, wanted)).toBeLessThan(belowDb);
}

test('fades, gain automation and pan automation follow their curves', async () => {
  const line = (...points: number[][]) => points.map(([seconds, value]) => ({ seconds, value }));
  const automation = {
    gainDb: line([1, 0], [1.5, -12], [1.5, -3]),
    pan: line([0.5, -1], [2.5, 1]),
  };
  const fades = { fadeIn: { seconds: 0.25, shape: 'equal-power' }, fadeOut: { seconds: 0.5 } };
  const { mix } = await open({
    tracks: [
      track('a', 'noise', { automation, gainDb: -2, pan: 0.2 }, { atSeconds: 0.5, ...fades }),
    ],
    master: { automation: { gainDb: line([0, 0], [2.5, -5]) } },
  });
  for (const [side, samples] of (await mix()).entries()) {
    const wanted = new Float32Array(2.5 * RATE).map((_, n) => {
      const t = n / RATE;
      const fade =
        Math.sin((Math.PI / 2) * Math.min(1, 4 * (t - 0.5))) * Math.min(1, 2 * (2.5 - t));
      const db = -2 - 2 * t + (t < 1 ? 0 : t < 1.5 ? -24 * (t - 1) : -3);
      const angle = (Math.PI / 4) * (1 + Math.min(1, t - 1.3));
      const pan = Math.SQRT2 * (side ? Math.sin(angle) : Math.cos(angle));
      return (NOISE[n - RATE / 2] ?? 0) * fade * gain(db) * pan;
    });
    expectSame(samples, wanted, -120);
  }
});

test('outputs and sends add up, and a solo keeps only the ways through it', async () => {
  const { call, mix } = await open({
    tracks: [
      track('a', 'noise', { gainDb: -3, output: 'band' }),
      track('b', 'tone', { gainDb: -1, sends: [{ bus: 'band', gainDb: -12 }] }),
    ],
    buses: [bus('band', { gainDb: -4 })],
  });
  const band = sum(scaled(NOISE, gain(-7)), scaled(TONE, gain(-17)));
  expectSame((await mix())[0], sum(band, scaled(TONE, gain(-1))));
  await call.edit([{ type: 'setBus', busId: 'band', changes: { solo: true } }], { label: 'Solo' });
  expectSame((await mix())[0], band);
  await call.undo();
  await call.edit([{ type: 'setTrack', trackId: 'b', changes: { solo: true } }], { label: 'Solo' });
  expectSame((await mix())[0], scaled(TONE, gain(-17) + gain(-1)));
});

test('a muted key of another rate and start acts at its own time, and is metered', async () => {
  const { mix, played } = await open({
    tracks: [
      track('bed', 'noise', { steps: [step('compressor', SQUEEZE, 'talk')] }, { atSeconds: 0.25 }),
      track('talk', 'slow', { mute: true, gainDb: -40 }, { atSeconds: 1 }),
    ],
  });
  const [samples] = await mix();
  const fallDb = (from: number, to: number): number =>
    rmsDb(NOISE.subarray((from - 0.25) * RATE, (to - 0.25) * RATE)) -
    rmsDb(samples.subarray(from * RATE, to * RATE));
  expect(fallDb(0.25, 0.99)).toBeCloseTo(0, 2);
  // 18 dB over the threshold, at four to one.
  expect(fallDb(1.02, 1.99)).toBeCloseTo(13.5, 0);
  const shown = (await played()).blocks.map(({ playhead }) => playhead.steps.bed.compressor);
  expect([shown[25], Math.round(2 * shown[75]) / 2]).toEqual([0, 13.5]);
});

const SONG = {
  tracks: [
    track('a', 'noise', { pan: -0.5, output: 'band', sends: [{ bus: 'hall', gainDb: -6 }] }),
    track(
      'b',
      'tone',
      { output: 'band', steps: [step('compressor', SQUEEZE)] },
      { atSeconds: 0.3 },
    ),
    track('c', 'slow', { gainDb: 9, sends: [{ bus: 'hall', gainDb: -20 }] }, { atSeconds: 1 }),
  ],
  buses: [
    bus('band', { gainDb: 6, steps: [step('compressor', { ...SQUEEZE, thresholdDb: -30 })] }),
    bus('hall', {
      steps: [step('reverb', { room: 'room', mixPercent: 100 }), step('gate', {}, 'a')],
    }),
  ],
  master: { steps: [step('limiter', { ceilingDb: -3 })] },
};

test('a mono track keeps its pan law through a reverb', async () => {
  const steps = [step('reverb', { mixPercent: 1, preDelayMs: 100 })];
  const automation = { pan: [{ seconds: 0, value: 1 }] };
  const { mix } = await open({
    tracks: [track('a', 'noise', { steps, pan: -1 }), track('b', 'tone', { steps, automation })],
  });
  // The reverberation has not begun yet.
  const early = (samples: Float32Array) => samples.subarray(0, 0.05 * RATE);
  const [left, right] = (await mix()).map(early);
  expectSame(left, scaled(early(NOISE), Math.SQRT2), -70);
  expectSame(right, scaled(early(TONE), Math.SQRT2), -70);
});

test('a mix with dynamics and a reverb plays as it exports, and its stems sum to it', async () => {
  const { mix, exported, played } = await open(SONG);
  const whole = await mix();
  expect(whole[0].length).toBeGreaterThan(2.3 * RATE);
  expect(rmsDb(whole[0].subarray(2.3 * RATE))).toBeGreaterThan(-150);
  const { left, right, blocks } = await played();
  for (const [side, heard] of [left, right].entries())
    expectSame(heard.subarray(0, whole[side].length), whole[side], -90);
  const { tracks, steps } = blocks[75].playhead;
  expect(Object.keys(tracks)).toEqual(['a', 'b', 'c', 'band', 'hall']);
  expect(steps.band.compressor).toBeGreaterThan(5);
  expect(steps[MASTER_ID].limiter).toBeGreaterThan(5);

  for (const [by, wanted] of [
    ['track', ['a', 'b', 'c']],
    ['bus', ['c', 'band', 'hall']],
  ] as const) {
    const { names, sounds, warnings } = await exported({ kind: 'stems', by });
    expect([names, warnings]).toEqual([wanted, []]);
    for (const side of [0, 1]) {
      const [first, ...others] = sounds.map((stem) => stem[side]);
      expectSame(sum(first, ...others), whole[side], -90);
    }
    // The track that comes in last has nothing of the others in its stem.
    expect(rmsDb(sounds[names.indexOf('c')][0].subarray(0, 0.9 * RATE))).toBeLessThan(-120);
  }
});

test('a step that is compared is left out at the same loudness, and a tap is before the fader', async () => {
  const steps = [step('gain', { gainDb: -12 })];
  const { played } = await open({
    tracks: [track('a', 'noise', { output: 'band' }, { atSeconds: 0.5 })],
    buses: [bus('band', { steps, gainDb: -6 })],
  });
  await eventually(async () => {
    const { left, blocks } = await played({ compare: { ownerId: 'band', stepId: 'gain' } });
    expect(blocks[0].playhead.matchDb).toBeCloseTo(-12, 2);
    expectSame(left.subarray(RATE / 2, 2.5 * RATE), scaled(NOISE, gain(-18)), -80);
  });
  const { left } = await played({ tap: { id: 'band', beforeStepId: 'gain' } });
  expectSame(left.subarray(RATE / 2, 2.5 * RATE), NOISE);
});

test('regions become files with safe and distinct names, which join up again', async () => {
  const markers = [
    ['../A/B', 0, 0.5],
    ['..\\a\\b', 0.5, 1.25],
    ['', 1.25, 9],
    ['A point', 1, null],
    ['Late', 5, 6],
  ].map(([name, startSeconds, endSeconds], at) => ({
    id: `m${at}`,
    name,
    startSeconds,
    endSeconds,
  }));
  const { path, folder } = await open({ tracks: [track('a', 'noise')], markers });
  mkdirSync(join(folder, 'out'));
  const { files, warnings } = await render(path, join(folder, 'out'), { regions: true });
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(['A-B.wav', 'Region 3.wav', 'a-b 2.wav']);
  expect(Float32Array.from(files.flatMap(({ output }) => [...readFloatWav(output)[0]]))).toEqual(
    NOISE,
  );
  expect(warnings).toEqual(['Past the end of the mix, and so left out: Late.']);
});

test.for([
  [
    {},
    { lengthSeconds: 3 },
    /clip "a" at 0 s of "a" reaches 3 s into noise.wav, which ends at 2 s/,
  ],
  [{}, { fromSeconds: 5 }, /reaches 5 s into noise.wav/],
  [{ steps: [step('ducker')] }, {}, /ducker step of "a" .*has no key/],
] as const)('what stops an export is named: %j %j', async ([more, clip, message]) => {
  const { mix } = await open({ tracks: [track('a', 'noise', more, clip), track('b', 'tone')] });
  await expect(mix()).rejects.toThrow(message);
});

test('an edit shares the clips that it leaves alone, and checks those that it brings', () => {
  const sources = [{ id: 'noise', file: { $file: '/noise.wav' } }];
  const first = applyEdits(projectSchema.parse({ sources, tracks: [track('a', 'noise')] }), []);
  const [{ clips }] = first.tracks;
  const faded = applyEdits(first, [{ type: 'setTrack', trackId: 'a', changes: { gainDb: -1 } }]);
  expect(faded.tracks[0].clips).toBe(clips);
  const put = (more: object) =>
    applyEdits(faded, [
      { type: 'changeClips', trackId: 'a', put: [{ ...clips[0], id: 'b', ...more }] },
    ]);
  expect(put({}).tracks[0].clips[0]).toBe(clips[0]);
  expect(() => put({ gainDb: 99 })).toThrow(/clips\[1\].gainDb/);
  expect(() => put({ source: 'gone' })).toThrow(/no source with the id "gone"/);
});
