import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openAudio } from '../../src-main/audio/open-audio.ts';
import { convolvedSound } from '../../src-main/dsp/convolution.ts';
import { RealFft } from '../../src-main/dsp/fft.ts';
import { resampledSound } from '../../src-main/dsp/resample.ts';
import { memorySound, readFrames } from '../../src-main/dsp/sound.ts';
import { soundfieldProcessor } from '../../src-main/processors/ambisonics/soundfield-processor.ts';
import { resolveSettings } from '../../src-shared/step-settings.ts';
import { rmsDb, whiteNoise } from '../../test/support/signals.ts';
import { roomResponse } from './shoebox.ts';
import { fileNode } from '../../src-main/graph/node.ts';
import { withNode } from '../../src-main/graph/open-node.ts';

export const RATE = 44_100;
const FRAMES = 8 * RATE;
/** A talker stops here, and leaves the rest to the noise. */
const SPEECH_FRAMES = 6 * RATE;

/** N3D channels. */
export type Field = Float32Array[];

export interface Scene {
  name: string;
  wanted: Field;
  noise: Field;
  /** Whether the last second holds only noise, and that noise has a direction. */
  endsInNoise: boolean;
}

export function soundfield(field: Field, settings: object): Promise<Field> {
  const resolved = resolveSettings('soundfield', { convention: 'n3d', ...settings });
  return readFrames(soundfieldProcessor.render(memorySound(field, RATE), resolved, null));
}

export function pinkNoise(seed: number): Float32Array {
  const size = 2 ** 19;
  const spectrum = whiteNoise(size, 1, seed).map((value, index) => {
    const hz = ((index >> 1) * RATE) / size;
    return hz < 40 ? 0 : value / Math.sqrt(hz);
  });
  RealFft.of(size).inverse(spectrum, spectrum);
  return spectrum.slice(0, FRAMES);
}

export async function through(response: Field, source: Float32Array): Promise<Field> {
  const field: Field = [];
  for (const taps of response) {
    field.push(...(await readFrames(convolvedSound(memorySound([source], RATE), taps, 0))));
  }
  return field;
}

export function atLevel(field: Field, omniDb: number): Field {
  const gain = 10 ** ((omniDb - rmsDb(field[0])) / 20);
  return field.map((plane) => plane.map((value) => gain * value));
}

/** In N3D a diffuse field has uncorrelated channels of one level. */
const diffuseNoise = (like: Field): Field =>
  like.map((plane, channel) => pinkNoise(100 + channel).subarray(0, plane.length));

function sceneOf(name: string, wanted: Field, noise: Field, snrDb: number, endsInNoise = false) {
  return { name, wanted: atLevel(wanted, -30), noise: atLevel(noise, -30 - snrDb), endsInNoise };
}

export const mixed = (wanted: Field, noise: Field): Field =>
  wanted.map((plane, channel) => plane.map((value, n) => value + noise[channel][n]));

export async function excerpt(path: string, start = 0, most = FRAMES): Promise<Field> {
  const file = await openAudio(path);
  return withNode(fileNode(file.pcm), (stored) => {
    const sound = resampledSound(stored, RATE);
    return readFrames(sound, start, Math.min(sound.frames, start + most));
  }).finally(() => file.close());
}

export function testFiles(corpus: string, kind: string): string[] {
  return readFileSync(join(corpus, 'manifest.csv'), 'utf8')
    .split('\n')
    .map((row) => row.split(','))
    .filter((row) => row[1] === kind && row[2] === 'test')
    .map(([path]) => join(corpus, path));
}

/** Every scene in turn, made of the corpus's test recordings and its rooms. */
export async function* scenes(corpus: string): AsyncGenerator<Scene> {
  const read = (path: string, start = 0, most = FRAMES): Promise<Field> =>
    excerpt(join(corpus, path), start, most);
  async function speech(name: string): Promise<Float32Array> {
    const padded = new Float32Array(FRAMES);
    padded.set((await read(`speech/${name}`, 0, SPEECH_FRAMES))[0]);
    return padded;
  }
  const mono = async (path: string): Promise<Float32Array> => (await read(path, RATE))[0];
  const recorded = async (path: string): Promise<Field> =>
    soundfield(await read(path), {
      convention: /fuma/.test(path) ? 'fuma' : 'ambix',
      output: 'n3d',
    });

  const [near, far] = [0.5, 2].map((distance) =>
    [120, 60].map((azimuthDeg) => roomResponse(3, RATE, azimuthDeg, distance)),
  );
  const talkers = [await speech('ptdb-f1.flac'), await speech('vctk-p286.flac')];
  for (const [place, [toTalker, toNoise]] of Object.entries({ near, far })) {
    const wanted = await through(toTalker, talkers[place === 'near' ? 0 : 1]);
    const noise = await through(toNoise, pinkNoise(1));
    yield sceneOf(
      `Paper's room, ${place}, order 1`,
      wanted.slice(0, 4),
      noise.slice(0, 4),
      0,
      true,
    );
    yield sceneOf(`Paper's room, ${place}, order 3`, wanted, noise, 0, true);
  }

  const [toTalker, toNoise] = near.map((response) => response.slice(0, 4));
  const talker = await through(toTalker, await speech('lv-barnes.flac'));
  yield sceneOf('Diffuse noise, order 1', talker, diffuseNoise(talker), 0);
  const music = await through(toTalker, await mono('music/piano-ragtime.ogg'));
  const fans = await mono('noise/server-fans.ogg');
  yield sceneOf('Piano and fans, order 1', music, await through(toNoise, fans), 5);

  const chord = Float32Array.from({ length: FRAMES }, (_, n) =>
    [196, 247, 294].reduce((sum, hz) => sum + Math.sin((2 * Math.PI * hz * n) / RATE), 0),
  );
  const [drone] = atLevel([chord], rmsDb(await mono('music/piano-ragtime.ogg')));
  const held = mixed(await through(toTalker, drone), music);
  yield sceneOf('The same over a held chord, order 1', held, await through(toNoise, fans), 5);

  const rooms = { 1: 'rooms/foa-room-fuma.flac', 3: 'rooms/hoa3-room-ambix.wav' };
  for (const [order, path] of Object.entries(rooms)) {
    const response = await recorded(path);
    // Each room was measured from one place, so the noise takes that response turned.
    const turned = await soundfield(response, { yawDeg: -60 });
    const [wanted, noise] = [await through(response, talkers[1]), await through(turned, fans)];
    yield sceneOf(`Measured room and fans, order ${order}`, wanted, noise, 0, true);
  }

  const choir = await recorded('ambisonics/foa-choir-fuma.ogg');
  const engine = await through(far[1].slice(0, 4), await mono('noise/bk-boat-engine1.mp3'));
  yield sceneOf('Recorded choir and an engine, order 1', choir, engine, 5);
  const orchestra = await recorded('ambisonics/hoa3-orchestra-ambix.wav');
  yield sceneOf('Recorded orchestra, diffuse, order 3', orchestra, diffuseNoise(orchestra), 5);
}
