import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { audioInfo, convert, finish, render } from '../../src-main/hosts/library/index.ts';
import { emptyModel, windowOf } from '../../src-main/noise/estimate/noise-model.ts';
import { speechIn } from '../../src-main/noise/estimate/speech.ts';
import { segmentsOf } from '../../src-main/noise/segment/segment.ts';
import { workOnThisThread } from '../../src-main/runtime/threads.ts';
import { holdingOf } from '../../src-main/studio/finish/content.ts';
import { placingOf } from '../../src-main/studio/finish/music.ts';
import { stillroomHere } from '../support/command.ts';
import { readFloatWav, writeFloatWav } from '../support/float-wav.ts';
import { melody } from '../support/melody.ts';
import {
  amplitudeAt,
  peakDifferenceDb,
  rmsDb,
  scaled,
  sine,
  sum,
  whiteNoise,
} from '../support/signals.ts';
import { noisySpeech } from '../support/speech-model.ts';
import { needsProgram, temporaryFolder } from '../support/surroundings.ts';

const RATE = 16_000;

workOnThisThread();
afterEach(() => vi.unstubAllEnvs());

function place() {
  const folder = temporaryFolder();
  const at = (name: string) => join(folder, name);
  const write = (name: string, ...planes: Float32Array[]) => writeFloatWav(at(name), planes, RATE);
  return { folder, at, write };
}

function laidOut(seconds: number, ...parts: [at: number, samples: Float32Array][]) {
  const whole = new Float32Array(seconds * RATE);
  for (const [at, samples] of parts) whole.set(samples, at * RATE);
  return whole;
}

const during = (samples: Float32Array, from: number, to: number) =>
  samples.subarray(from * RATE, to * RATE);

test('clean music is only brought to level', async () => {
  const { at, write } = place();
  const notes = melody(3, RATE);
  const result = await finish(write('in.wav', scaled(notes, 0.1)), at('out.wav'), {
    for: 'podcast',
    bits: '32f',
  });
  expect(result.recordings).toMatchObject([{ content: 'music or other sound', steps: [] }]);
  expect(result.levels.integratedLufs).toBeCloseTo(-16, 1);
  expect(result.rate).toBe(44_100);
});

test.each([
  [0.9, 'speech and music'],
  [0.7, 'speech'],
])('speech over what is music with a chance of %f counts as %s', (chance, content) => {
  const model = emptyModel(segmentsOf({ rate: RATE, channels: 1, frames: 8 * RATE }, [[0]]));
  model.programmes = [{ loudnessDb: 0, noiseLoudnessDb: -20 }];
  const { heard, scenes } = windowOf(model, 0, 0);
  heard.fill(1);
  for (let step = 0; step < model.steps; step++)
    scenes.set([1, chance], (step * scenes.length) / model.steps);
  expect(holdingOf(model, speechIn(model), false).content).toBe(content);
});

test('two speakers are matched, their pause is cut, music is ducked, and the project renders the same', async () => {
  const { at, write } = place();
  const words = await noisySpeech(RATE);
  const host = write('host.wav', laidOut(10, [0, words]));
  // Slower and lower, it has nothing in common with the host's.
  const guest = write('guest.wav', laidOut(10, [7, scaled(await noisySpeech(17_000, 2.8), 0.2)]));
  const music = write('tone.wav', sine(2 * RATE, RATE, 7000, 0.01));
  writeFileSync(at('chapters.txt'), '0:00 Host\n0:07.5 Guest\n');
  const result = await finish([host, guest], at('out.wav'), {
    ...{ for: 'streaming', bits: '32f', together: true, cleaning: 'none', music, musicAs: 'bed' },
    ...{ shortenPausesSeconds: 1, chapters: at('chapters.txt'), project: at('p.stillroom') },
  });
  const [out] = readFloatWav(at('out.wav'));
  const { cues } = await audioInfo(at('out.wav'));
  const [opening, second] = cues.map(({ frame }) => frame / RATE);
  expect(opening).toBe(0);
  expect(second).toBeGreaterThan(7);
  expect(second).toBeLessThan(8.6);
  expect(
    Math.abs(rmsDb(during(out, 4.5, 6.5)) - rmsDb(during(out, second, second + 2))),
  ).toBeLessThan(1.5);
  const [alone, under] = [0.5, 5.1].map((from) =>
    amplitudeAt(during(out, from, from + 0.2), RATE, 7000),
  );
  expect(20 * Math.log10(alone / under)).toBeGreaterThan(10);
  expect(result.levels.truePeakDbtp).toBeLessThanOrEqual(-1);

  const { files } = await render(at('p.stillroom'), at('again'));
  expect(peakDifferenceDb(readFloatWav(files[0].output)[0], out)).toBeLessThan(-90);
});

test('without the speech model a chapter is denoised, says so, and meets the rules of ACX', async () => {
  const { folder, at, write } = place();
  vi.stubEnv('STILLROOM_MODELS', folder);
  const speech = laidOut(5, [0, await noisySpeech(RATE)]);
  const result = await finish(
    write('in.wav', speech, new Float32Array(speech.length)),
    at('out.mp3'),
    {
      ...{ for: 'acx', report: at('report.html'), tags: { title: '<b>One</b>' } },
    },
  );
  expect(result.recordings[0].steps).toEqual(expect.arrayContaining(['mono', 'denoise']));
  expect(result.warnings.join()).toContain('the speech model is not installed');
  expect(result).toMatchObject({ passes: true, rate: 44_100, channels: 1 });
  expect((await audioInfo(at('out.mp3'))).tags.title).toBe('<b>One</b>');
  expect(readFileSync(at('report.html'), 'utf8')).toContain('only on the left');
});

test('a folder is a batch, whose results are Broadcast Wave files that tell their history', async () => {
  const { at, write } = place();
  mkdirSync(at('in'));
  const notes = melody(2, RATE);
  write(
    'in/a.wav',
    notes.map((x) => Math.max(-0.1, Math.min(0.1, x))),
  );
  await stillroomHere(
    'finish',
    at('in'),
    '-o',
    at('out'),
    '--for',
    'broadcast',
    '--project',
    `${at('out')}/`,
  );
  expect(readdirSync(at('out')).sort()).toEqual(['a.stillroom', 'a.wav']);
  expect(readFileSync(at('out/a.wav'), 'latin1')).toMatch(/bext[^]*declip[^]*limiter/);
});

test('a recording keeps its tags when music is added', async () => {
  const { at, write } = place();
  await convert(write('in.wav', melody(2, RATE)), at('tagged.wav'), { tags: { artist: 'Ann' } });
  const music = write('tone.wav', sine(2 * RATE, RATE, 700, 0.01));
  await finish(at('tagged.wav'), at('out.wav'), { for: 'streaming', cleaning: 'none', music });
  expect((await audioInfo(at('out.wav'))).tags.artist).toBe('Ann');
});

test('a rule that cannot be met is a failure that names it', async () => {
  const { at, write } = place();
  const noise = write('in.wav', sum(whiteNoise(3 * RATE, 0.005), laidOut(3, [0, melody(2, RATE)])));
  await expect(
    finish(noise, at('out.mp3'), { for: 'acx', cleaning: 'none' }),
  ).rejects.toMatchObject({
    message: expect.stringMatching(/ACX would refuse it: noise floor is -\d/),
    result: { passes: false },
  });
});

test('noise that no pause shows is not excused by the quiet ends that were added', async () => {
  const { at, write } = place();
  const words = during(await noisySpeech(RATE), 0.5, 2.5);
  const noisy = write('in.wav', sum(words, whiteNoise(words.length, 0.05)));
  await expect(
    finish(noisy, at('out.mp3'), { for: 'acx', cleaning: 'none' }),
  ).rejects.toMatchObject({
    message: expect.stringMatching(/noise floor is -[23]\d/),
    result: { done: expect.arrayContaining([expect.stringContaining('s of quiet before')]) },
  });
});

test('a recording and music whose sides cancel are both heard in mono; a late chapter is told once', async () => {
  const { at, write } = place();
  const opposed = (name: string, samples: Float32Array) =>
    write(name, samples, scaled(samples, -1));
  const music = opposed('tone.wav', sine(2 * RATE, RATE, 7000, 0.01));
  writeFileSync(at('chapters.txt'), '0:00 One\n9:00 Two\n');
  const { warnings } = await finish(opposed('in.wav', melody(2, RATE)), at('out.wav'), {
    ...{ for: 'streaming', bits: '32f', cleaning: 'none', channels: 'mono' },
    ...{ music, musicAs: 'bed', chapters: at('chapters.txt') },
  });
  const [out] = readFloatWav(at('out.wav'));
  expect(amplitudeAt(during(out, 0.5, 1), RATE, 7000)).toBeGreaterThan(0.01);
  expect(rmsDb(during(out, 4.2, 5.8))).toBeGreaterThan(-20);
  expect(warnings).toEqual([expect.stringContaining('1 chapter starts after its end')]);
});

test('--track chooses the sound, for the project too', async (context) => {
  needsProgram(context, 'ffmpeg');
  const { at, write } = place();
  const tones = [500, 2000].flatMap((hz) => [
    '-i',
    write(`${hz}.wav`, laidOut(2, [0.5, sine(RATE, RATE, hz, 0.1)])),
  ]);
  execFileSync('ffmpeg', [
    '-v',
    'error',
    ...tones,
    ...'-f lavfi -i color=s=16x16:d=2:r=1 -map 0 -map 1 -map 2 -c:a copy'.split(' '),
    at('in.mkv'),
  ]);
  const flags = '--for streaming --cleaning none --bits 32f --track 2 --project'.split(' ');
  await stillroomHere('finish', at('in.mkv'), '-o', at('out.wav'), ...flags, at('p.stillroom'));
  const [out] = readFloatWav(at('out.wav'));
  expect(amplitudeAt(out, RATE, 2000)).toBeGreaterThan(3 * amplitudeAt(out, RATE, 500));
  const { files } = await render(at('p.stillroom'), at('again'));
  expect(peakDifferenceDb(readFloatWav(files[0].output)[0], out)).toBeLessThan(-90);
  const options = { for: 'streaming', cleaning: 'none', track: 2 } as const;
  expect(await finish(at('in.mkv'), at('out.mkv'), options)).toMatchObject({ passes: true });
  await expect(finish(at('500.wav'), at('no.wav'), options)).rejects.toThrow('no track 2');
});

test.each([
  ['out.wav', { for: 'acx' }, 'ACX takes only MP3'],
  ['out.mp3', { for: 'acx', bitrateKbps: 128 }, '192 kbit/s or more'],
  ['out.mp3', { for: 'acx', music: 'm.wav' }, 'cannot have --music'],
  ['out.mp4', { for: 'podcast', shortenPausesSeconds: 1 }, 'cuts the sound'],
  ['out.mp4', { for: 'podcast' }, 'does not come from a video'],
  ['out.wav', { for: 'podcast', project: 'p.json' }, 'must end in .stillroom'],
  ['in.wav', { for: 'podcast', overwrite: true }, 'inputs are never replaced'],
  ['out.wav', { for: 'podcast' }, 'is silent'],
] as const)('%s with %j is refused: %s', async (name, options, message) => {
  const { folder, at, write } = place();
  await expect(finish(write('in.wav', new Float32Array(RATE)), at(name), options)).rejects.toThrow(
    message,
  );
  expect(readdirSync(folder)).toEqual(['in.wav']);
});

test('music is an intro or a bed by its length, and never moves or outlasts a picture', () => {
  const range = (startSeconds: number, endSeconds: number) => ({ startSeconds, endSeconds });
  const placed = (...args: Parameters<typeof placingOf>) => {
    const { kind, delaySeconds, clips } = placingOf(...args);
    const last = clips[clips.length - 1];
    return [kind, delaySeconds, clips.length, last.atSeconds + last.lengthSeconds];
  };
  expect(placed('auto', range(0, 10), range(1, 100))).toEqual(['intro', 7.5, 1, 10]);
  expect(placed('auto', range(0, 60), range(1, 100))).toEqual(['intro', 7, 1, 16]);
  expect(placed('auto', range(0, 200), range(1, 100))).toEqual(['bed', 3, 1, 109]);
  expect(placed('bed', range(0, 42), range(1, 100))).toEqual(['bed', 3, 3, 109]);
  expect(placed('auto', range(0, 42), range(1, 100), 101)).toEqual(['bed', 0, 3, 101]);
});
