import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { printable } from '../../../src-main/hosts/cli/terminal.ts';
import { COMMAND, stillroom, stillroomWith } from '../../support/command.ts';
import { readFloatWav, writeFloatWav } from '../../support/float-wav.ts';
import { whiteNoise } from '../../support/signals.ts';
import { temporaryFolder } from '../../support/surroundings.ts';

function folder() {
  const root = temporaryFolder();
  const at = (name: string) => join(root, name);
  return {
    at,
    make: (name: string, frames = 8000) =>
      writeFloatWav(at(name), [whiteNoise(frames, 0.01)], 8000),
  };
}

test('a batch of a folder goes on past a bad file, reports in order, and fails', () => {
  const { at, make } = folder();
  for (const name of ['take 1', 'take 10']) make(`in/${name}.wav`);
  writeFileSync(at('in/take 2.wav'), 'not sound');
  const run = stillroom('denoise', at('in'), '-o', at('out'), '--residual', at('out'), '--json');
  expect(run.status).toBe(1);
  expect(JSON.parse(run.stdout).files).toMatchObject([
    { output: at('out/take 1.wav'), residual: at('out/take 1 residual.wav') },
    { input: at('in/take 2.wav'), error: expect.stringContaining('take 2.wav') },
    { output: at('out/take 10.wav'), frames: 8000 },
  ]);
  expect(readdirSync(at('out'))).toHaveLength(4);
});

test('a pattern that the shell left alone stands for the files that fit', () => {
  const { at, make } = folder();
  for (const name of ['take (1).wav', 'TAKE (2).WAV', 'take 3.wav']) make(`in/${name}`);
  expect(stillroom('convert', at('in/take (?)*.wav'), '-o', at('out')).status).toBe(0);
  expect(readdirSync(at('out')).sort()).toEqual(['TAKE (2).WAV', 'take (1).wav']);
  expect(stillroom('convert', at('in/*3.wav'), '-o', at('one'), '--format', 'W64').status).toBe(0);
  expect(readdirSync(at('one'))).toEqual(['take 3.w64']);
  expect(stillroom('info', at('in/*.mp3'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('*.mp3'),
  });
});

test.each([
  ['denoize IN -o OUT', 'unknown command or file "denoize"; the commands are denoise, '],
  ['IN -o OUT', 'name a command first'],
  ['denoise IN -o OUT --reduction 3 --reduction=6', '--reduction was given twice'],
  ['convert IN -o OUT --output OUT', '--output was given twice'],
  ['render IN -o OUT --range 0-1 --range 2-3', '--range was given twice'],
  ['unmask IN -o OUT --makeup --no-makeup', '--no-makeup cannot go with --makeup'],
  ['masking IN --offset in=1 --offset in.wav=2', '--offset was given twice for "in.wav"'],
  ['decompose IN -o OUT --gain 1-3=2 --gain 3=-6', '--gain was given twice for component 3'],
  ['denoise IN -o OUT --noise-curve 100:500', '--noise-curve[0].db must be a number from -120'],
  ['denoise IN -o OUT --reducton 3', 'Did you mean --reduction?'],
])('"%s" is refused in one line that names the slip', (typed, cause) => {
  const { at, make } = folder();
  const paths: Record<string, string> = { IN: make('in.wav'), OUT: at('out.wav') };
  const { status, stderr } = stillroom(...typed.split(' ').map((word) => paths[word] ?? word));
  expect([status, stderr.split('\n')]).toEqual([2, [expect.stringContaining(cause), '']]);
});

test('--recursive keeps the tree, and passes over its own results, hidden folders and loops', () => {
  const { at, make } = folder();
  for (const name of ['take', 'day 1/take', 'day 1/b/take', '.trash/old']) make(`in/${name}.wav`);
  symlinkSync(at('in'), at('in/day 1/loop'), 'junction');
  const outputs = (...args: string[]) =>
    JSON.parse(stillroom('convert', ...args, '-r', '--overwrite', '--json').stdout).files.map(
      ({ output }: { output: string }) => output,
    );
  const tree = ['take', 'day 1/take', 'day 1/b/take'].map((name) => at(`in/out/${name}.wav`));
  for (let run = 0; run < 2; run++) expect(outputs(at('in'), '-o', at('in/out'))).toEqual(tree);

  for (const name of ['a/x/take', 'a/x/other', 'b/take']) make(`${name}.wav`);
  expect(outputs(at('a/t*'), at('b'), '-o', at('both'))).toEqual(
    ['a/x/take', 'b/take'].map((name) => at(`both/${name}.wav`)),
  );
});

test('--overwrite replaces a result beside its input, but no original that was not named', () => {
  const { at, make } = folder();
  const master = readFileSync(make('take.wav', 5000));
  writeFileSync(at('take.bin'), readFileSync(make('other.bin')));
  const args = ['-o', at(''), '--overwrite'];
  const run = stillroom('convert', at('take.bin'), at('other.bin'), ...args);
  expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(/take.wav: lies beside/) });
  expect(readFileSync(at('take.wav')).equals(master)).toBe(true);
  expect(stillroom('convert', at('other.bin'), ...args).status).toBe(0);
});

test('a plain denoise does not wait for zod to load', () => {
  const { at, make } = folder();
  // Zod keeps its registry in a global.
  const spy = at('spy.cjs');
  writeFileSync(spy, "process.on('exit', () => console.error(Object.keys(globalThis).join()));");
  const loadsZod = (...flags: string[]) => {
    const args = ['denoise', make('in.wav'), '-o', at('out.wav'), '--overwrite', ...flags];
    const { stderr } = stillroomWith({ NODE_OPTIONS: `--require ${JSON.stringify(spy)}` }, ...args);
    return stderr.includes('__zod');
  };
  expect([loadsZod(), loadsZod('--noise-curve', '100:1')]).toEqual([false, true]);
});

test('a saved profile never replaces an input that a folder stands for', () => {
  const { at, make } = folder();
  const input = make('in/take.wav');
  const flags = ['-o', at('out'), '--save-profile', input, '--overwrite'];
  expect(stillroom('denoise', at('in'), ...flags).stderr).toContain('inputs are never replaced');
});

test("through this package's npm scripts, paths start where the user was", () => {
  const { at, make } = folder();
  make('take.wav');
  const env = { npm_package_name: 'stillroom', npm_lifecycle_event: 'stillroom', INIT_CWD: at('') };
  expect(stillroomWith(env, 'info', 'take.wav').status).toBe(0);
  expect(stillroomWith({ ...env, npm_package_name: 'theirs' }, 'info', 'take.wav').status).toBe(1);
});

test('inputs whose names differ only in case or folder are all kept', () => {
  const { at, make } = folder();
  const run = stillroom(
    'denoise',
    make('a/Vox.wav', 4000),
    make('b/vox.wav', 5000),
    '-o',
    at('out'),
  );
  expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining('vox 2.wav') });
  expect(['Vox', 'vox 2'].map((name) => readFloatWav(at(`out/${name}.wav`))[0].length)).toEqual([
    4000, 5000,
  ]);
});

test("one input's result never replaces another input, by any name", () => {
  const { at, make } = folder();
  const [first, second] = [make('a/one.wav'), make('b/two.wav', 5000)];
  const before = readFileSync(second);
  mkdirSync(at('out'));
  symlinkSync(second, at('out/one.wav'));
  const run = stillroom('denoise', first, second, '-o', at('out'), '--overwrite');
  expect(run).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('inputs are never replaced'),
  });
  expect(readFileSync(second).equals(before)).toBe(true);
});

test('Ctrl-C leaves the old result, and no partial file', async () => {
  const { at, make } = folder();
  const input = make('in.wav', 8000 * 240);
  mkdirSync(at('out'));
  writeFileSync(at('out/in.wav'), 'precious');
  const env = { ...process.env, STILLROOM_RUNTIME: 'onnxruntime-web', STILLROOM_THREADS: '1' };
  const child = spawn(
    process.execPath,
    [COMMAND, 'denoise', input, '-o', at('out'), '--overwrite'],
    { env },
  );
  const closed = once(child, 'close');
  await vi.waitFor(() => expect(readdirSync(at('out'))).toHaveLength(2), {
    timeout: 100_000,
    interval: 5,
  });
  child.kill('SIGINT');
  expect((await closed)[0]).toBe(130);
  expect(readdirSync(at('out'))).toEqual(['in.wav']);
  expect(readFileSync(at('out/in.wav'), 'utf8')).toBe('precious');
});

test('a name cannot steer the terminal', () => {
  expect(printable('Übung\x1b[2J\r\u202e.wav')).toBe('Übung\\u001b[2J\\u000d\\u202e.wav');
});

test('--overwrite spares an original beside another input, or beside the target of a link', () => {
  const { at, make } = folder();
  const original = readFileSync(make('masters/take.wav'));
  const [other, copy] = [make('masters/other.w64'), make('masters/take.bwf', 100)];
  make('phone/take.bwf', 100);
  mkdirSync(at('links'));
  symlinkSync(copy, at('links/take.bwf'));
  for (const inputs of [[at('phone/take.bwf'), other], [at('links/take.bwf')]]) {
    const flags = ['-o', at('masters'), '--format', 'wav', '--overwrite'];
    expect(stillroom('convert', ...inputs, ...flags).stderr).toContain('lies beside an input');
    expect(readFileSync(at('masters/take.wav')).equals(original)).toBe(true);
  }
});
