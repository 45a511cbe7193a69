// How well the noise is found when the wanted sound never pauses: each test piece meets a test noise.
import { memorySound, readFrames } from '../src-main/dsp/sound.ts';
import { analyseField } from '../src-main/processors/ambisonics/analyse-field.ts';
import { ambisonicsProcessor } from '../src-main/processors/ambisonics/processor.ts';
import { workOnThisThread } from '../src-main/runtime/threads.ts';
import { resolveSettings } from '../src-shared/step-settings.ts';
import {
  atLevel,
  excerpt,
  type Field,
  mixed,
  RATE,
  testFiles,
  through,
} from './ambisonics/scenes.ts';
import { errorDb } from './ambisonics/scores.ts';
import { roomResponse } from './ambisonics/shoebox.ts';
import { corpusFolder, printTable } from './measure.ts';
import { memoryNode } from '../src-main/graph/node.ts';

const SNRS_DB = [0, 10, 20];
const SETTINGS = resolveSettings('ambisonics', { convention: 'n3d' });

/** Each channel plays the sound from another moment, so that they are uncorrelated. */
const diffuse = (sound: Float32Array): Field =>
  [0, 1, 2, 3].map((part) =>
    sound.map((_, n) => sound[(n + Math.floor((part * sound.length) / 4)) % sound.length]),
  );

/** The piece's channels stand 50 degrees apart. The noise is near, far or diffuse in turn. */
async function* pairs(corpus: string): AsyncGenerator<{ music: Field; noise: Field }> {
  const [toLeft, toRight] = [145, 95].map((azimuthDeg) => roomResponse(1, RATE, azimuthDeg, 1));
  const toNoises = [0.5, 2].map((distance) => roomResponse(1, RATE, 60, distance));
  const noises = testFiles(corpus, 'noise');
  const pieces = testFiles(corpus, 'music');
  for (const [index, path] of pieces.entries()) {
    const [left, right] = await excerpt(path, RATE);
    const first = await through(toLeft, left);
    const music = right ? mixed(first, await through(toRight, right)) : first;
    const noisePath = noises[Math.floor((index * noises.length) / pieces.length)];
    const [sound] = await excerpt(noisePath, RATE, left.length);
    const toNoise = toNoises.at(index % 3);
    const noise = toNoise ? await through(toNoise, sound) : diffuse(sound);
    yield { music: atLevel(music, -30), noise };
  }
}

/** If `clean` is given, the noise's covariance is measured from the difference. */
async function cleaned(planes: Field, clean?: Field): Promise<Field> {
  const nodeOf = (own: Field) => memoryNode(own, RATE);
  const analysis = await analyseField(nodeOf(planes), SETTINGS, {}, clean && nodeOf(clean));
  const sound = memorySound(planes, RATE);
  return readFrames(ambisonicsProcessor.render(sound, SETTINGS, analysis));
}

const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;
const meanAndWorst = (values: number[]): string[] =>
  [mean(values), Math.min(...values)].map((db) => db.toFixed(1));

async function benchMusic(corpus: string): Promise<void> {
  const gains = SNRS_DB.map(() => ({ blind: [] as number[], known: [] as number[] }));
  const sparedDb: number[] = [];
  for await (const { music, noise } of pairs(corpus)) {
    for (const [row, snrDb] of SNRS_DB.entries()) {
      const planes = mixed(music, atLevel(noise, -30 - snrDb));
      const beforeDb = errorDb(planes, music);
      gains[row].blind.push(beforeDb - errorDb(await cleaned(planes), music));
      gains[row].known.push(beforeDb - errorDb(await cleaned(planes, music), music));
    }
    const silence = music.map((plane) => new Float32Array(plane.length));
    sparedDb.push(errorDb(silence, music) - errorDb(await cleaned(music), music));
  }
  printTable(
    ['SNR, dB', 'Blind: mean gain, dB', 'Worst', 'Noise known: mean gain, dB', 'Worst'],
    gains.map(({ blind, known }, row) => [
      SNRS_DB[row],
      ...meanAndWorst(blind),
      ...meanAndWorst(known),
    ]),
  );
  const [usual, worst] = meanAndWorst(sparedDb);
  console.log(`With no noise, the change lies ${usual} dB under the music, and at worst ${worst}.`);
}

const corpus = corpusFolder();
workOnThisThread();
if (corpus) await benchMusic(corpus);
else console.log('Skipped: needs real recordings, named by STILLROOM_CORPUS.');
