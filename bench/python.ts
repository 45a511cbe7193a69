import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { benchFolder, corpusFolder, STILLROOM } from './measure.ts';

/** Runs a script of peers/ on the corpus and the built command, or says what it lacks. */
export function runOnCorpus(script: string): void {
  const python = process.env.STILLROOM_PYTHON ?? 'python3';
  const corpus = corpusFolder();
  if (!corpus || !existsSync(join(corpus, 'manifest.csv'))) {
    console.log('Skipped: needs a corpus folder with a manifest.csv, named by STILLROOM_CORPUS.');
  } else if (spawnSync(python, ['-c', 'import numpy, scipy, soundfile']).status !== 0) {
    console.log(`Skipped: needs \`${python} -m pip install -r bench/peers/requirements.txt\`.`);
  } else {
    const args = [`bench/peers/${script}`, corpus, benchFolder(), ...STILLROOM];
    process.exitCode = spawnSync(python, args, { stdio: 'inherit' }).status ?? 1;
  }
}
