import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { audioInfo } from '../../../src-main/audio/open-audio.ts';
import { ambisonics, FileError, UsageError } from '../../../src-main/hosts/library/index.ts';
import { stillroom } from '../../support/command.ts';
import { readFloatWav, writeFloatWav } from '../../support/float-wav.ts';
import { peakDifferenceDb } from '../../support/signals.ts';
import { diffuseNoise, levelDb, notesInNoise } from '../../support/sound-fields.ts';
import { sharedPath, temporaryFolder } from '../../support/surroundings.ts';

const RATE = 16_000;
const { mixed, wanted, noise } = notesInNoise(1, 3, RATE);

function setUp() {
  const folder = temporaryFolder();
  const at = (name: string) => join(folder, name);
  return { at, take: writeFloatWav(at('take.wav'), mixed, RATE) };
}

test('cleans a take, and says what it assumed and found', async () => {
  const { at, take } = setUp();
  const run = stillroom('ambisonics', take, '-o', at('out.wav'), '--remove', '-90,10');
  expect(run.stderr).toBe('');
  expect(run.stdout).toMatch(
    /order 1 ambiX \(assumed.*sound from 1[12]\d,-?\d \(back left\); noise at -27 dBFS from [23]\d,/,
  );
  expect(levelDb(readFloatWav(at('out.wav')), wanted)).toBeLessThan(levelDb(noise) - 10);
  expect(await audioInfo(at('out.wav'))).toMatchObject({ channelMask: 0, bFormat: false });
});

test('an unmarked file that is named FuMa is read so', async () => {
  const { at } = setUp();
  const take = writeFloatWav(at('hall_FuMa.wav'), mixed, RATE);
  const result = await ambisonics(take, at('out.wav'), { reductionDb: 0, to: 'ambix' });
  expect(result).toMatchObject({ convention: 'fuma', conventionAssumed: true, warnings: [] });
  // W X Y Z becomes W Y Z X.
  expect(peakDifferenceDb(readFloatWav(at('out.wav'))[3], mixed[1])).toBeLessThan(-120);
});

test('converts to .amb, to CAF in N3D and back, keeping the samples', async () => {
  const { at, take } = setUp();
  await ambisonics(take, at('a.amb'), { reductionDb: 0 });
  expect((await audioInfo(at('a.amb'))).bFormat).toBe(true);
  const second = await ambisonics(at('a.amb'), at('b.caf'), { reductionDb: 0, to: 'n3d' });
  expect(second).toMatchObject({
    convention: 'fuma',
    conventionAssumed: false,
    outputConvention: 'n3d',
  });
  await ambisonics(at('b.caf'), at('c.wav'), { reductionDb: 0, convention: 'n3d', to: 'ambix' });
  readFloatWav(at('c.wav')).forEach((plane, channel) =>
    expect(peakDifferenceDb(plane, mixed[channel])).toBeLessThan(-120),
  );
});

test('a binaural result of a .amb file in a folder is a WAV file', async (context) => {
  const { at } = setUp();
  const input = sharedPath(context, 'formats', 'amb-fuma-left.amb');
  const flags = ['--binaural', '--reduction', 0, '--bits', '32f', '--json'];
  const [file] = JSON.parse(
    stillroom('ambisonics', input, '-o', at('out/'), ...flags).stdout,
  ).files;
  expect(file).toMatchObject({
    output: at('out/amb-fuma-left.wav'),
    channels: 2,
    convention: 'fuma',
  });
  const [left, right] = readFloatWav(file.output);
  expect(levelDb([left])).toBeGreaterThan(levelDb([right]) + 2);
});

test('takes a noise recording at another rate, and never replaces it', async () => {
  const { at, take } = setUp();
  const sample = writeFloatWav(at('noise.wav'), notesInNoise(1, 2, 2 * RATE).noise, 2 * RATE);
  const { findings } = await ambisonics(take, at('out.wav'), { noise: sample });
  expect(Math.abs(findings.noiseLevelDb - levelDb([noise[0]]))).toBeLessThan(0.7);
  expect(levelDb(readFloatWav(at('out.wav')), wanted)).toBeLessThan(levelDb(noise) - 7);
  const before = readFileSync(sample);
  await expect(ambisonics(take, sample, { noise: sample, overwrite: true })).rejects.toThrow(
    /input/,
  );
  expect(readFileSync(sample).equals(before)).toBe(true);
});

test('a stereo file is pointed to denoise, and the batch goes on', () => {
  const { at, take } = setUp();
  const stereo = writeFloatWav(at('stereo.wav'), mixed.slice(0, 2), RATE);
  const run = stillroom('ambisonics', stereo, take, '-o', at('out'));
  expect(run.status).toBe(1);
  expect(run.stderr).toMatch(/stereo\.wav: has 2 channels, which is not Ambisonics.*use denoise/);
  expect([at('out/stereo.wav'), at('out/take.wav')].map(existsSync)).toEqual([false, true]);
});

test('a direction that is none is wrong usage', () => {
  const run = stillroom('ambisonics', 'take.wav', '-o', 'out.wav', '--keep', 'north');
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/--keep takes AZIMUTH/) });
});

test('what cannot go together is refused by name, and leaves nothing', async () => {
  const { at, take } = setUp();
  const short = writeFloatWav(at('short.wav'), diffuseNoise(500, 1, 0.1), RATE);
  const fourth = writeFloatWav(at('fourth.wav'), diffuseNoise(500, 4, 0.1), RATE);
  const refusals = [
    [take, 'out.amb', { to: 'ambix' }, UsageError, /holds only FuMa/],
    [take, 'out.wav', { to: 'fuma', binaural: true }, UsageError, /binaural/],
    [
      take,
      'out.wav',
      { oracle: short },
      FileError,
      /short\.wav: must have the same rate and length/,
    ],
    [
      take,
      'out.wav',
      { noise: fourth },
      FileError,
      /fourth\.wav: must have the recording's 4 channels/,
    ],
    [take, 'out.wav', { noise: short }, FileError, /short\.wav: a noise sample must last/],
    [
      take,
      'out.wav',
      { noise: { startSeconds: 9, endSeconds: 10 } },
      FileError,
      /take\.wav: .*ends at 0:03/,
    ],
    [fourth, 'out.amb', {}, FileError, /FuMa stops at 3/],
  ] as const;
  for (const [input, name, options, kind, words] of refusals) {
    const error = await ambisonics(input, at(name), options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(kind);
    expect(error.message).toMatch(words);
    expect(existsSync(at(name))).toBe(false);
  }
});
