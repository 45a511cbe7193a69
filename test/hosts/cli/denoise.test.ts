import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { stillroom, stillroomWith } from '../../support/command.ts';
import { readFloatWav, writeFloatWav } from '../../support/float-wav.ts';
import { melody } from '../../support/melody.ts';
import { peakDifferenceDb, rmsDb, scaled, sdrDb, sum, whiteNoise } from '../../support/signals.ts';
import { sharedPath, temporaryFolder } from '../../support/surroundings.ts';

const RATE = 16_000;

function recording(seconds = 4) {
  const folder = temporaryFolder();
  const at = (name: string) => join(folder, name);
  const clean = melody(seconds, RATE).fill(0, 0, RATE);
  const noisy = sum(clean, whiteNoise(clean.length, 0.01));
  const read = (name: string) => readFloatWav(at(name))[0];
  return { at, read, clean, noisy, input: writeFloatWav(at('in.wav'), [noisy], RATE) };
}

test('with no flags it cleans a recording and says what it found; the residual is the rest', () => {
  const { at, read, clean, noisy, input } = recording();
  const run = stillroom('denoise', input, '-o', at('out.wav'), '--residual', at('removed.wav'));
  expect(run).toMatchObject({ status: 0, stderr: '' });
  expect(run.stdout).toMatch(/found steady hiss at -(39|40|41) dBFS.*\(detail\)/);
  expect(sdrDb(read('out.wav'), clean)).toBeGreaterThan(sdrDb(noisy, clean) + 3);
  expect(peakDifferenceDb(sum(read('out.wav'), read('removed.wav')), noisy)).toBeLessThan(-120);
});

test.each([1, 3])('it reports the level of what it removed from %i channels', (channels) => {
  const { at, clean } = recording(70.0001);
  const planes = [0.01, 0.03, 0]
    .slice(0, channels)
    .map((level, seed) => sum(clean, whiteNoise(clean.length, level, seed + 1)));
  const input = writeFloatWav(at('wide.wav'), planes, RATE);
  const run = stillroom('denoise', input, '-o', at('out.wav'), '--json');
  const powers = readFloatWav(at('out.wav')).map(
    (result, channel) => 10 ** (rmsDb(sum(planes[channel], scaled(result, -1))) / 10),
  );
  const levelDb = 10 * Math.log10(powers.reduce((a, b) => a + b) / channels);
  expect(JSON.parse(run.stdout).files[0].removedLevelDb).toBeCloseTo(levelDb, 1);
});

test('it does not claim to have turned down noise that it left', () => {
  const { at, input, clean } = recording();
  const line = (...flags: string[]) =>
    stillroom('denoise', input, '-o', at('out.wav'), '--overwrite', ...flags).stdout;
  expect(line('--noise-curve', '1k:-24')).toMatch(/; left most of it \(/);
  expect(line('--reduction', '1')).toContain('turned it down by up to 1 dB');
  writeFloatWav(input, [sum(clean, whiteNoise(clean.length, 1e-5))], RATE);
  expect(line('--noise-curve', '1k:-24')).toMatch(/almost no noise.*; left it \(/);
  writeFloatWav(input, [whiteNoise(32_000, 0.01)], 16_000);
  expect(line()).toMatch(/; left most of it, .* --caution 0 takes more/);
  expect(line('--caution', '0', '--method', 'gate')).toContain('turned it down');
});

test("the README's demo comes out as FLAC of the same length, with less noise", () => {
  const { at } = recording(1);
  const found = (input: string, output: string) =>
    JSON.parse(stillroom('denoise', input, '-o', at(output), '--json').stdout).files[0];
  const [first, second] = [
    found('resources/demo/noisy.flac', 'a.flac'),
    found(at('a.flac'), 'b.wav'),
  ];
  expect(readFileSync(at('a.flac'), 'latin1').slice(0, 4)).toBe('fLaC');
  expect(second.frames).toBe(first.frames);
  expect(second.findings.noiseLevelDb).toBeLessThan(first.findings.noiseLevelDb - 6);
});

test.each(['detail', 'gate'])('%s gives the same samples on one thread and on three', (method) => {
  const { at, read, input } = recording(110);
  for (const threads of ['1', '3']) {
    stillroomWith(
      { STILLROOM_THREADS: threads },
      'denoise',
      input,
      '-o',
      at(`${threads}.wav`),
      '--method',
      method,
    );
  }
  expect(peakDifferenceDb(read('1.wav'), read('3.wav'))).toBeLessThan(-90);
});

test('the portable runtime gives the same result, and says that it ran', () => {
  const { at, read, input } = recording();
  stillroom('denoise', input, '-o', at('native.wav'));
  const run = stillroomWith(
    { STILLROOM_RUNTIME: 'onnxruntime-web' },
    'denoise',
    input,
    '-o',
    at('web.wav'),
  );
  expect(run.stdout).toContain('onnxruntime-web');
  // The runtimes round the 8-bit network's sums differently.
  expect(peakDifferenceDb(read('web.wav'), read('native.wav'))).toBeLessThan(-60);
});

test('noise taught by a range, by a recording and by a saved profile gives one result', () => {
  const { at, read, noisy, input } = recording();
  const sample = writeFloatWav(at('noise.wav'), [noisy.subarray(0, 0.75 * RATE)], RATE);
  stillroom(
    'denoise',
    input,
    '-o',
    at('a.wav'),
    '--noise',
    '0-0:00,75',
    '--save-profile',
    at('hiss'),
  );
  stillroom('denoise', input, '-o', at('b.wav'), '--noise', sample);
  stillroom('denoise', input, '-o', at('c.wav'), '--noise', at('hiss'));
  expect(rmsDb(read('a.wav').subarray(0, RATE / 2))).toBeLessThan(-50);
  for (const other of ['b.wav', 'c.wav'])
    expect(peakDifferenceDb(read(other), read('a.wav'))).toBe(-Infinity);
});

test("the controller's settings can be seen, overridden and saved as a preset", () => {
  const { at, read, input } = recording();
  const gate = (name: string, ...flags: string[]) =>
    JSON.parse(stillroom('denoise', input, '-o', at(name), '--json', ...flags).stdout).files[0];
  const { findings, settings } = gate(
    'a.wav',
    '--method',
    'gate',
    '--ratio',
    '2,5',
    '--save-preset',
    at('mine'),
  );
  expect(settings).toMatchObject({ ratio: 2.5, kneeDb: null });
  expect(gate('b.wav', '--preset', at('mine')).settings).toMatchObject({
    ...findings.gate,
    ratio: 2.5,
    method: 'gate',
  });
  expect(sdrDb(read('b.wav'), read('a.wav'))).toBeGreaterThan(60);
  gate('c.wav', '--preset', at('mine'), '--makeup', '-6dB');
  expect(rmsDb(read('c.wav')) - rmsDb(read('b.wav'))).toBeCloseTo(-6, 1);
});

test.each([
  [['--reduction', '200'], 2, '--reduction must be a number from 0 to 80 dB'],
  [['--method', 'magic'], 2, 'one of detail, gate'],
  [['--ratio', '3'], 2, '--ratio needs --method gate'],
  [['--noise', '3-1'], 2, 'the start first'],
  [['--noise', '50-60'], 1, 'in.wav: ends at 0:04.00'],
  [['--noise', '1-1.01'], 1, 'in.wav: a noise sample must last'],
  [['--noise', 'absent.wav'], 1, 'absent.wav'],
  [['--preset', 'package.json'], 1, 'package.json: is not a Stillroom preset'],
])('%j is refused in one line', (flags, status, words) => {
  const { at, input } = recording();
  const run = stillroom('denoise', input, '-o', at('out.wav'), ...flags);
  expect(run).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(words) });
  expect(run.stderr.trimEnd()).not.toContain('\n');
});

test('hum that only its pitch gives away is reported', (context) => {
  // This recording has a hum of its own at 50 Hz.
  const voice = sharedPath(context, 'corpus', 'speech', 'gc-kn-10.ogg');
  const run = stillroom('denoise', voice, '-o', join(temporaryFolder(), 'out.flac'));
  expect(run.stdout).toMatch(/found mains hum at -\d+ dBFS; turned it down/);
});
