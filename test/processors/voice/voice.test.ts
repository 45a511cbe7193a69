import { join } from 'node:path';
import { afterEach, expect, test, type TestContext, vi } from 'vitest';
import { denoise } from '../../../src-main/commands/denoise-file.ts';
import { afterVoice, voice } from '../../../src-main/commands/voice-file.ts';
import { readFrames } from '../../../src-main/dsp/sound.ts';
import { memoryNode, resampledNode } from '../../../src-main/graph/node.ts';
import { withNode } from '../../../src-main/graph/open-node.ts';
import { workOnThisThread } from '../../../src-main/runtime/threads.ts';
import { resolveValues } from '../../../src-shared/parameters.ts';
import { VOICE_PARAMETERS, type VoiceSettings } from '../../../src-shared/voice/parameters.ts';
import { readFloatWav, writeFloatWav } from '../../support/float-wav.ts';
import { melody } from '../../support/melody.ts';
import { atLevel } from '../../support/rooms.ts';
import {
  peakDifferenceDb,
  rmsDb,
  scaled,
  sdrDb,
  sine,
  sum,
  whiteNoise,
} from '../../support/signals.ts';
import { excerptOf, needsSpeechModel, noisySpeech } from '../../support/speech-model.ts';
import { sharedPath, temporaryFolder } from '../../support/surroundings.ts';

const RATE = 16_000;
/** Two seconds of speech, 10 dB over its noise. */
const hissing = async (rate: number) => sum(await noisySpeech(rate, 2), whiteNoise(2 * rate, 0.03));
/** Its noise alone. */
const pause = (samples: Float32Array, rate = RATE) => samples.subarray(0, 0.4 * rate);

// Another thread would keep the models folder that was set when it started.
process.env.STILLROOM_THREADS = '1';
workOnThisThread();
afterEach(() => vi.unstubAllEnvs());

async function cleaned(planes: Float32Array[], given: Partial<VoiceSettings> = {}, rate = RATE) {
  const settings = resolveValues(VOICE_PARAMETERS, given);
  return withNode((await afterVoice(memoryNode(planes, rate), settings, {})).node, readFrames);
}

function cleanSpeech(context: TestContext) {
  needsSpeechModel(context);
  return excerptOf(sharedPath(context, 'corpus/noisy/vb48/p232-003-clean.flac'), RATE, 0.5, 5.5);
}

test('leaves music as it is and says so, with no model; speech names the missing one', async () => {
  const folder = temporaryFolder();
  vi.stubEnv('STILLROOM_MODELS', folder);
  const music = sum(melody(3, RATE), whiteNoise(3 * RATE, 0.003));
  const write = (samples: Float32Array) => writeFloatWav(join(folder, 'in.wav'), [samples], RATE);
  const { findings, output } = await voice(write(music), join(folder, 'music.wav'));
  expect(findings.hasSpeech).toBe(false);
  expect(readFloatWav(output)[0]).toEqual(music);
  await expect(voice(write(await noisySpeech(RATE)), join(folder, 'speech.wav'))).rejects.toThrow(
    /DeepFilterNet3 has not been downloaded/,
  );
});

test('denoise points to it for speech in changing noise, and not in steady noise', async () => {
  const folder = temporaryFolder();
  const speech = await noisySpeech(RATE, 5.5);
  const passing = whiteNoise(speech.length, 0.05).map(
    (x, n) => x * Math.exp(-((n / RATE) ** 2) / 4),
  );
  const troubleIn = async (name: string, samples: Float32Array) =>
    (await denoise(writeFloatWav(join(folder, name), [samples], RATE), join(folder, 'out', name)))
      .troubleForVoice;
  expect(await troubleIn('street.wav', sum(speech, passing))).toBe('changing noise');
  expect(await troubleIn('hiss.wav', speech)).not.toBe('changing noise');
  expect(await troubleIn('tune.wav', sum(melody(5.5, RATE), passing))).toBe(null);
});

test('leaves clean speech, and takes a burst of noise from it', async (context) => {
  const speech = await cleanSpeech(context);
  expect(sdrDb((await cleaned([speech]))[0], speech)).toBeGreaterThan(35);
  const burst = whiteNoise(speech.length, 0.05)
    .fill(0, 0, 2 * RATE)
    .fill(0, 3 * RATE);
  const heard = sum(speech, burst);
  expect(sdrDb((await cleaned([heard]))[0], speech) - sdrDb(heard, speech)).toBeGreaterThan(3);
});

/** Two sentences with a sound between them, `overDb` louder than they are. */
async function between(sound: Float32Array, overDb = 0, restSeconds = 0.4) {
  const speech = await noisySpeech(RATE, 5);
  const rest = speech.subarray(0, restSeconds * RATE);
  return Float32Array.from([
    ...speech,
    ...rest,
    ...atLevel(sound, rmsDb(speech) + overDb),
    ...speech,
  ]);
}

const voiced = (samples: Float32Array, force = false) =>
  afterVoice(memoryNode([samples], RATE), resolveValues(VOICE_PARAMETERS, { force }), {});

/** Strokes of noise, unevenly apart. */
const FILL = whiteNoise(2 * RATE, 1).map(
  (x, n) => x * Math.exp(-(((n / RATE) ** 1.3 % 0.3) / 0.04)),
);
/** Four harmonics that rise from 900 Hz, for half a second. */
const SCREAM = Float32Array.from({ length: 0.5 * RATE }, (_, n) => {
  const turns = (900 + (100 * n) / RATE) * (n / RATE);
  return [1, 2, 3, 4].reduce((all, at) => all + Math.sin(2 * Math.PI * at * turns) / at, 0);
});

test.for([
  ['a tune', melody(4, RATE), 0, 0],
  ['a drum fill', FILL, 0, 0.4],
  ['a scream', SCREAM, 5, 0.4],
] as const)(
  'keeps %s between two sentences, and names it',
  async ([name, sound, overDb, restSeconds], context) => {
    needsSpeechModel(context);
    const heard = await between(sound, overDb, restSeconds);
    const { node, findings } = await voiced(heard);
    expect(findings.kept).toMatchObject([{ kind: name === 'a tune' ? 'music' : 'loud sound' }]);
    const [result] = await withNode(node, readFrames);
    const own = (samples: Float32Array) =>
      samples.subarray((5 + restSeconds) * RATE).subarray(0, sound.length);
    expect(sdrDb(own(result), own(heard))).toBeGreaterThan(60);
    expect(rmsDb(pause(result)) - rmsDb(pause(heard))).toBeLessThan(-6);
  },
);

test('keeps no knock, no motor that runs on under the words, and nothing if forced', async (context) => {
  needsSpeechModel(context);
  const knock = await between(FILL.subarray(0, 0.3 * RATE));
  const paused = await between(whiteNoise(2 * RATE, 1), -30);
  const tones = [93, 186, 279, 465].map((hz) => sine(paused.length, RATE, hz, 0.1));
  const motor = atLevel(sum(whiteNoise(paused.length, 0.1), ...tones), rmsDb(paused) - 6);
  const results = [
    await voiced(knock),
    await voiced(sum(paused, motor)),
    await voiced(await between(FILL), true),
  ];
  expect(results.map(({ findings }) => [findings.hasSpeech, findings.kept])).toEqual(
    Array(3).fill([true, []]),
  );
});

test.for([8000, 22_050, 44_100, 96_000])(
  'at %i Hz it is at full strength from the start, and keeps the voice in its place',
  async (rate, context) => {
    needsSpeechModel(context);
    const speech = await hissing(rate);
    const [result] = await cleaned([speech], {}, rate);
    expect(rmsDb(pause(result, rate)) - rmsDb(pause(speech, rate))).toBeLessThan(-14);
    expect(sdrDb(result, await noisySpeech(rate, 2))).toBeGreaterThan(12);
  },
);

test('does the same at any level, and no more than Background allows', async (context) => {
  needsSpeechModel(context);
  const speech = await hissing(RATE);
  const [[loud], [quiet]] = [await cleaned([speech]), await cleaned([scaled(speech, 0.01)])];
  expect(sdrDb(scaled(quiet, 100), loud)).toBeGreaterThan(40);
  const [gentle] = await cleaned([speech], { backgroundDb: 6 });
  expect(rmsDb(pause(gentle)) - rmsDb(pause(speech))).toSatisfy(
    (db: number) => db > -6.1 && db < -4.5,
  );
  const off = { backgroundDb: 0, roomPercent: 0, softensPlosives: false };
  expect((await cleaned([speech], off))[0]).toEqual(speech);
});

test('keeps a voice 6 dB and 0.3 ms apart in left and right, beside a silent channel', async (context) => {
  needsSpeechModel(context);
  const [left, lag] = [await hissing(RATE), 5];
  const right = left.map((_, n) => (left[n - lag] ?? 0) / 2);
  const [early, silent, late] = await cleaned([left, scaled(left, 0), right]);
  expect(sdrDb(scaled(late.subarray(lag), 2), early.subarray(0, -lag))).toBeGreaterThan(30);
  expect(rmsDb(pause(early)) - rmsDb(pause(left))).toBeLessThan(-14);
  expect(rmsDb(silent)).toBe(-Infinity);
});

test('has no seam between two tiles', async (context) => {
  needsSpeechModel(context);
  // The demo's voice ends at 8 kHz, so only a step could put anything above that.
  const [rate, seam] = [48_000, 2 ** 19];
  const low = await excerptOf('resources/demo/noisy.flac', RATE, 0, 11.4);
  const [dull] = await withNode(resampledNode(memoryNode([low], RATE), rate), readFrames);
  const [result] = await cleaned([dull], { force: true }, rate);
  let highs = result.subarray(seam - 4000, seam + 4000);
  for (let order = 0; order < 12; order++)
    highs = highs.subarray(1).map((x, n) => (x - highs[n]) / 2);
  const peakDb = (from: number, to: number) =>
    peakDifferenceDb(highs.subarray(from, to), new Float32Array(to - from));
  expect(rmsDb(result.subarray(seam - 200, seam + 200))).toBeGreaterThan(-45);
  expect(peakDb(3970, 4020)).toBeLessThan(Math.max(peakDb(0, 3970), peakDb(4020, 7900)) + 3);
});

test.for([1, 479, 481])('takes a sound of %i frames', async (frames, context) => {
  needsSpeechModel(context);
  const [result] = await cleaned([whiteNoise(frames, 0.1)], { force: true });
  expect(result).toHaveLength(frames);
  expect(result.every(Number.isFinite)).toBe(true);
});
