import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  onTimeline,
  separateMicrophones,
  withoutDrift,
} from '../../src-main/commands/microphones.ts';
import { memorySound, readFrames } from '../../src-main/dsp/sound.ts';
import { memoryNode, type SoundNode } from '../../src-main/graph/node.ts';
import { withNode } from '../../src-main/graph/open-node.ts';
import { render } from '../../src-main/hosts/library/index.ts';
import { driftProcessor } from '../../src-main/processors/drift/processor.ts';
import { fitClock } from '../../src-main/room/fit-clock.ts';
import { readFloatWav, writeFloatWav } from '../support/float-wav.ts';
import { during, microphonesOf, recorded, roomResponse, talk, through } from '../support/rooms.ts';
import {
  peakDifferenceDb,
  rmsDb,
  scaled,
  sdrDb,
  sine,
  sum,
  whiteNoise,
} from '../support/signals.ts';
import { temporaryFolder } from '../support/surroundings.ts';

const RATE = 8000;
const SECONDS = 16;
const spoken = (seed: number, spans: number[][]) =>
  during(talk(SECONDS, RATE, seed, 90 + 40 * seed), RATE, spans);
/** The guest laughs softly under the host from 1.5 s, and the two overlap from 10 s. */
const voices = [
  spoken(1, [
    [0, 4],
    [8, 12],
  ]),
  sum(
    spoken(2, [
      [4.5, 7.5],
      [10, 16],
    ]),
    scaled(spoken(3, [[1.5, 2.5]]), 0.2),
  ),
];
const heard = await microphonesOf(voices, RATE);

const span = (samples: Float32Array, from: number, to: number) =>
  samples.subarray(from * RATE, to * RATE);
const samplesOf = async (node: SoundNode, start?: number, end?: number) =>
  (await withNode(node, (sound) => readFrames(sound, start, end)))[0];
const separate = (...nodes: SoundNode[]) =>
  separateMicrophones(nodes.map((node, at) => ({ path: `/${at}.wav`, node })));
const mono = (samples: Float32Array, rate = RATE) => memoryNode([samples], rate);

test('a microphone whose two sides have opposite polarity is aligned all the same', async () => {
  const late = heard[1].subarray(RATE);
  const { microphones } = await separate(
    mono(heard[0]),
    memoryNode([late, scaled(late, -1)], RATE),
  );
  expect(microphones[1].atSeconds).toBeCloseTo(1, 2);
});

describe('two microphones of one recorder, 18 dB apart in gain', async () => {
  const { microphones, warnings } = await separate(mono(heard[0]), mono(scaled(heard[1], 1 / 8)));
  const [host, guest] = [
    await samplesOf(microphones[0].node),
    scaled(await samplesOf(microphones[1].node), 8),
  ];

  test('stay where they are, and their bleed is reported', () => {
    expect(warnings).toEqual([]);
    for (const { report, steps } of microphones) {
      expect(report).toMatchObject({ atSeconds: 0, driftPpm: 0 });
      expect(Math.abs(Number(report.bleedDb) + 12)).toBeLessThanOrEqual(3);
      expect(steps.map(({ engine }) => engine)).toEqual(['bleed']);
    }
  });

  test('lose the other voice, and keep the room tone', () => {
    expect(rmsDb(span(heard[0], 5, 7.5)) - rmsDb(span(host, 5, 7.5))).toBeGreaterThan(28);
    expect(rmsDb(span(host, 5, 7.5))).toBeGreaterThan(-80);
  });

  test('keep their own voice: alone, in an overlap, and soft under the other', () => {
    expect(sdrDb(span(host, 8, 10), span(voices[0], 8, 10))).toBeGreaterThan(35);
    expect(sdrDb(span(host, 10, 12), span(voices[0], 10, 12))).toBeGreaterThan(20);
    expect(sdrDb(span(guest, 1.5, 2.5), span(voices[1], 1.5, 2.5))).toBeGreaterThan(14);
  });

  test('give the same samples when read from the middle', async () => {
    const [start, end] = [2 ** 16 - 500, 2 ** 16 + 3000];
    expect(
      peakDifferenceDb(
        await samplesOf(microphones[0].node, start + 600, end),
        host.subarray(start + 600, end),
      ),
    ).toBeLessThan(-90);
  });
});

test('a second recorder, with its own rate, start, clock and polarity, is put in step', async () => {
  const to = { rate: 11_025, startSeconds: 1.2345, driftPpm: 120 };
  const late = scaled(recorded(heard[1], RATE, to), -1);
  const { microphones, seconds } = await separate(
    memoryNode([late, scaled(late, 0.5)], to.rate),
    mono(heard[0]),
  );
  const [guest, host] = microphones;
  expect(guest.atSeconds).toBeCloseTo(to.startSeconds, 3);
  expect(Math.abs(guest.report.driftPpm - to.driftPpm)).toBeLessThan(4);
  expect(host.report).toMatchObject({ atSeconds: 0, driftPpm: 0 });
  expect(onTimeline(guest.node, guest.atSeconds, seconds).frames / to.rate).toBeCloseTo(SECONDS, 3);
  expect(
    rmsDb(span(heard[0], 13, 16)) - rmsDb(span(await samplesOf(host.node), 13, 16)),
  ).toBeGreaterThan(25);
});

test('a conversation that is played over and over is not moved by a repeat', async () => {
  const looped = heard.map((once) =>
    new Float32Array(5 * once.length).map((_, n) => once[n % once.length]),
  );
  const { microphones } = await separate(...looped.map((each) => mono(each)));
  expect(microphones.map(({ atSeconds }) => atSeconds)).toEqual([0, 0]);
});

test('a video keeps its clock, though it is the faster', async () => {
  const camera = recorded(heard[1], RATE, { rate: RATE, startSeconds: 1, driftPpm: 120 });
  const { microphones } = await separateMicrophones([
    { path: '/recorder.wav', node: mono(heard[0]) },
    { path: '/camera.mp4', node: mono(camera), hasPicture: true },
  ]);
  expect(microphones.map(({ steps }) => steps.map(({ engine }) => engine))).toEqual([
    ['bleed', 'drift'],
    ['bleed'],
  ]);
  expect(Math.abs(microphones[0].report.driftPpm + 120)).toBeLessThan(4);
});

test('a recorder that is slower than the video keeps its last word, in a project too', async () => {
  const slow = heard[0].slice().fill(0.5, -64);
  const folder = temporaryFolder();
  const file = { $file: writeFloatWav(join(folder, 'slow.wav'), [slow], RATE) };
  const project = {
    ...{ format: 'stillroom-project', version: 2 },
    sources: [
      { id: 'a', file, steps: [{ id: 's', engine: 'drift', settings: { driftPpm: -1000 } }] },
    ],
    tracks: [
      {
        id: 't',
        name: 'Host',
        clips: [{ id: 'c', source: 'a', atSeconds: 0, fromSeconds: 0, lengthSeconds: null }],
      },
    ],
  };
  writeFileSync(join(folder, 'p.stillroom'), JSON.stringify(project));
  const { files } = await render(join(folder, 'p.stillroom'), join(folder, 'out'));
  const [mixed] = readFloatWav(files[0].output);
  for (const stretched of [await samplesOf(withoutDrift(mono(slow), -1000)), mixed]) {
    expect(stretched.length / slow.length).toBeCloseTo(1.001, 4);
    expect(stretched.at(-32)).toBeGreaterThan(0.3);
  }
});

test.for([0, 1])('a pause in recorder %i is named, with its length', async (side) => {
  const turns = [0, 1].map((at) =>
    during(
      talk(36, RATE, at + 1, 130 + 40 * at),
      RATE,
      [0, 12, 24].map((from) => [from + 6 * at, from + 6 * at + 6]),
    ),
  );
  const both = await microphonesOf(turns, RATE);
  both[side] = Float32Array.from([...span(both[side], 0, 21), ...span(both[side], 24, 36)]);
  await expect(separate(...both.map((each) => mono(each)))).rejects.toThrow(
    new RegExp(`${side}.wav: lacks about 3.0 s between 0:(1.|20) and 0:2., as if it was paused`),
  );
});

test('of three microphones, each loses both other voices', async () => {
  const three = [0, 1, 2].map((at) =>
    spoken(at + 1, [
      [2.5 * at, 2.5 * at + 2.3],
      [8 + 2.5 * at, 11 + 2.5 * at],
    ]),
  );
  const all = await microphonesOf(three, RATE);
  const { microphones } = await separate(...all.map((each) => mono(each)));
  const result = await samplesOf(microphones[1].node);
  expect(sdrDb(result, three[1]) - sdrDb(all[1], three[1])).toBeGreaterThan(15);
});

describe('nothing is done', () => {
  const hissing = (samples: Float32Array, seed: number) =>
    mono(sum(samples, whiteNoise(samples.length, 1e-4, seed)));

  test('to microphones that do not hear each other', async () => {
    const nodes = [hissing(voices[0], 1), hissing(span(voices[1], 0, 14), 2)];
    const { microphones, warnings } = await separate(...nodes);
    microphones.forEach(({ node }, at) => expect(node).toBe(nodes[at]));
    expect(warnings).toEqual([
      '1.wav could not be aligned, having no sound in common with the rest',
    ]);
  });

  test('to a near and a far microphone on one voice', async () => {
    const far = await through(voices[0], roomResponse(0.8, -3, RATE), RATE, 40);
    const { microphones, warnings } = await separate(hissing(voices[0], 1), hissing(far, 2));
    expect(microphones.flatMap(({ steps }) => steps)).toEqual([]);
    expect(warnings).toEqual([
      '0.wav and 1.wav hear the same voice, so neither was taken out of the other',
    ]);
  });

  test('to silence, or to a few frames', async () => {
    const { microphones } = await separate(
      mono(heard[0]),
      mono(new Float32Array(RATE)),
      mono(heard[1].slice(0, 5)),
    );
    expect(microphones.flatMap(({ steps }) => steps)).toEqual([]);
  });
});

test('one microphone, or nine, is refused', async () => {
  await expect(separate(mono(heard[0]))).rejects.toThrow('2 to 8 microphones, not 1');
  await expect(separate(...Array(9).fill(mono(heard[0])))).rejects.toThrow('not 9');
});

test('a change of speaker half-way through an hour is not taken for drift', () => {
  const sightings = Array.from({ length: 40 }, (_, index) => {
    const seconds = 90 * index;
    return {
      seconds,
      lagSeconds:
        index % 9 === 4 ? 70 * index : 12 + 30e-6 * seconds + (index < 20 ? 0.005 : -0.005),
    };
  });
  const { clock } = fitClock(sightings);
  expect(clock.driftPpm).toBeCloseTo(30, 3);
  expect(clock.offsetSeconds).toBeCloseTo(-12 / (1 + 30e-6), 6);
});

test('the drift step moves a tone by just that much', async () => {
  const fast = memorySound([sine(48_000, 48_000, 15_000 / (1 + 87.65e-6))], 48_000);
  const [result] = await readFrames(
    driftProcessor.render(fast, { driftPpm: 87.65 }, null),
    40_000,
    41_000,
  );
  expect(peakDifferenceDb(result, sine(41_000, 48_000, 15_000).subarray(40_000))).toBeLessThan(-60);
});
