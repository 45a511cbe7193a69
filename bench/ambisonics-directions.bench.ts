// How well a source is placed in a room: test voices and pieces, near and far, with a noise beside them.
import { degreesBetween, vectorOf } from '../src-shared/ambisonics/directions.ts';
import { medianOf } from '../src-main/dsp/mean.ts';
import { memoryNode } from '../src-main/graph/node.ts';
import { analyseField } from '../src-main/processors/ambisonics/analyse-field.ts';
import { ambisonicsFindings } from '../src-main/processors/ambisonics/findings.ts';
import { workOnThisThread } from '../src-main/runtime/threads.ts';
import { resolveSettings } from '../src-shared/step-settings.ts';
import {
  atLevel,
  excerpt,
  mixed,
  pinkNoise,
  RATE,
  testFiles,
  through,
} from './ambisonics/scenes.ts';
import { roomResponse } from './ambisonics/shoebox.ts';
import { corpusFolder, printTable } from './measure.ts';

const SETTINGS = resolveSettings('ambisonics', { convention: 'n3d' });
const SOURCE = { azimuthDeg: 120, elevationDeg: 0 };
const [SNR_DB, FILES_OF_A_KIND] = [10, 5];
/** What is listed further than this from the source is something else. */
const SAME_DEG = 25;

async function rowOf(sounds: Float32Array[], order: number, distance: number) {
  const toSource = roomResponse(order, RATE, SOURCE.azimuthDeg, distance);
  const hiss = await through(roomResponse(order, RATE, 60, distance), pinkNoise(1));
  const noise = atLevel(hiss, -30 - SNR_DB);
  const [errorsDeg, sureDeg]: number[][] = [[], []];
  let echoes = 0;
  for (const sound of sounds) {
    const field = mixed(atLevel(await through(toSource, sound), -30), noise);
    const analysis = await analyseField(memoryNode(field, RATE), SETTINGS, {});
    const { sources } = ambisonicsFindings(SETTINGS, analysis);
    const offDeg = sources.map((each) => degreesBetween(vectorOf(each), vectorOf(SOURCE)));
    errorsDeg.push(offDeg[0] ?? 180);
    sureDeg.push(...offDeg.filter((_, index) => sources[index].sure));
    echoes += offDeg.filter((deg) => deg > SAME_DEG).length;
  }
  const degrees = (deg: number): string => deg.toFixed(0);
  const errors = [medianOf(errorsDeg), Math.max(...errorsDeg)].map(degrees);
  return [order, distance, ...errors, echoes, sureDeg.length, degrees(Math.max(0, ...sureDeg))];
}

async function benchDirections(corpus: string): Promise<void> {
  const sounds: Float32Array[] = [];
  for (const kind of ['speech', 'music']) {
    const files = testFiles(corpus, kind);
    for (let index = 0; index < FILES_OF_A_KIND; index++) {
      const path = files[Math.floor(((index + 0.5) * files.length) / FILES_OF_A_KIND)];
      sounds.push((await excerpt(path))[0]);
    }
  }
  const rows = [];
  for (const order of [1, 3]) {
    for (const distance of [0.5, 2]) rows.push(await rowOf(sounds, order, distance));
  }
  printTable(
    [
      'Order',
      'Critical distances',
      'Median error, °',
      'Worst',
      'Echoes listed',
      'Sure',
      'Worst of those',
    ],
    rows,
  );
}

const corpus = corpusFolder();
workOnThisThread();
if (corpus) await benchDirections(corpus);
else console.log('Skipped: needs real recordings, named by STILLROOM_CORPUS.');
