// Runs every command that the docs and `--help` show, on made-up files with the names that they use.
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { expect, test } from 'vitest';
import { helpOf } from '../../scripts/docs/command-reference.ts';
import { convert } from '../../src-main/commands/convert-file.ts';
import { makeProgram } from '../../src-main/hosts/cli/program.ts';
import { ffmpeg } from '../audio/support.ts';
import { stillroom, stillroomHere } from '../support/command.ts';
import { writeFloatWav } from '../support/float-wav.ts';
import { melody } from '../support/melody.ts';
import { writePng } from '../support/pictures.ts';
import { scaled, sum, whiteNoise } from '../support/signals.ts';
import { needsSpeechModel } from '../support/speech-model.ts';
import { needsProgram, temporaryFolder } from '../support/surroundings.ts';
import { PAGES } from './pages.ts';

const ROOT = process.cwd();
const RATE = 16_000;
const WRITES = /^(-o|--(residual|remix|mix|resynthesis|report|project|map|save-.*))$/;
const NAMES_A_FILE = /(\/|\.(wav|flac|amb|caf|bwf|mp3|mp4|mov|mkv|m4a|json|stillroom|png|txt))$/;
const NAMES_A_STEM = /^--(lead|lock|group|priority|track-depth|offset)$/;
const commands = makeProgram().commands.map((command) => command.name());

function examplesIn(text: string) {
  const lines = text.replaceAll('\\\n', ' ').matchAll(/^ *stillroom ([^#\n]*)/gm);
  const examples = [...lines].map(([, line]) => line.trim().split(/\s+/));
  // The app serves until it is stopped, and has tests of its own.
  return examples.filter(([name]) => commands.includes(name) && name !== 'open');
}

async function makeInput(path: string, command: string, seconds: number) {
  if (path.endsWith('.json')) return copyFileSync('test/fixtures/stored/profile-1.json', path);
  if (path.endsWith('.png')) return void writePng(path);
  if (path.endsWith('.txt')) return writeFileSync(path, '0:00 Start\n');
  const wav = path.endsWith('.wav') ? path : `${path}.wav`;
  const sound = (channel: number) =>
    sum(
      scaled(melody(seconds, RATE), 1 / (1 + channel)),
      whiteNoise(seconds * RATE, 0.003, channel + 1),
    );
  writeFloatWav(wav, (command === 'ambisonics' ? [0, 1, 2, 3] : [0]).map(sound), RATE);
  if (path.endsWith('.stillroom')) {
    const markers = [{ id: 'first', name: 'First', startSeconds: 0, endSeconds: 1 }];
    const tracks = [{ id: 'one', name: 'One', file: { $file: wav }, markers }];
    writeFileSync(path, JSON.stringify({ format: 'stillroom-project', version: 1, tracks }));
  } else if (/\.(mp4|mov)$/.test(path)) {
    ffmpeg('-i', wav, '-f', 'lavfi', '-i', `color=d=${seconds}:r=1:s=16x16`, path);
  } else if (extname(path) === '.mkv') {
    ffmpeg('-i', wav, '-map', 0, '-map', 0, '-c:a', 'flac', path);
  } else if (wav !== path) {
    await convert(wav, path);
  }
}

/** Makes what an example reads, unless an earlier one wrote it, and clears what it writes. */
async function prepare(words: string[], folder: string, stems: string[]) {
  const seconds = words.some((word) => /^\d\d\.\d-/.test(word)) ? 15 : 3;
  for (const [at, word] of words.entries()) {
    const path = join(folder, word);
    if (WRITES.test(words[at - 1]) && !word.startsWith('-')) {
      if (!words.includes('--overwrite')) rmSync(path, { recursive: true, force: true });
    } else if (NAMES_A_FILE.test(word) && !existsSync(path)) {
      const names = /^((un)?mask|automix)/.test(words[0]) ? stems : ['one', 'two'];
      const files = word.endsWith('/') ? names.map((name) => join(path, `${name}.wav`)) : [path];
      for (const file of files) await makeInput(file, words[0], seconds);
    }
  }
}

const texts = [
  ...PAGES.map((page) => [page, readFileSync(page, 'utf8')]),
  [
    '--help',
    makeProgram()
      .commands.map((command) => helpOf(command))
      .join('\n'),
  ],
];
const groups = texts
  .flatMap(([page, text]) =>
    commands.map((name) => ({
      page,
      name,
      examples: examplesIn(text).filter(([first]) => first === name),
    })),
  )
  .filter(({ examples }) => examples.length > 0);

test.for(groups)('$page: $name', async ({ examples }, context) => {
  if (examples.flat().some((word) => /\.(mkv|mp4|mov)$/.test(word)))
    needsProgram(context, 'ffmpeg');
  if (examples.flat().includes('fetch')) needsSpeechModel(context);
  const cwd = temporaryFolder();
  const named = examples.flat().filter((_, at, words) => NAMES_A_STEM.test(words[at - 1]));
  const stems = [...new Set(['vocal', 'bass', ...named.map((word) => word.split('=')[0])])];
  for (const words of examples) {
    await prepare(words, cwd, stems);
    process.chdir(cwd);
    try {
      // A made-up file breaks a publisher's rules, which is a result and no error.
      if (words[0] === 'check') expect(stillroom(...words).stderr).toBe('');
      else await stillroomHere(...words);
    } finally {
      process.chdir(ROOT);
    }
  }
});
