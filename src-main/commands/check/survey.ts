import type { Job } from '../../../src-shared/job.ts';
import type { Levels } from '../../../src-shared/studio/level-messages.ts';
import { powerToDb } from '../../dsp/decibels.ts';
import { quantileOf } from '../../dsp/mean.ts';
import { measureLevels } from '../../graph/node-levels.ts';
import type { SoundNode } from '../../graph/node.ts';
import { withNode } from '../../graph/open-node.ts';

const BLOCK_SECONDS = 0.05;
const FLOOR_BLOCKS = 10;
/** Even tightly cut speech has a gap this long in every stretch of this length. */
const GAP = { blocks: 2, stretchBlocks: 200 };
/** The noisiest stretches may hold music, or a sentence with no gap. */
const STRETCH_QUANTILE = 0.75;
/** A word is a block within this of the whole sound's RMS level, and clear of its floor. */
const WORD_DB = { underRms: 30, overFloor: 10 };

/** All that the rules ask about a sound. */
export interface Survey {
  levels: Levels;
  /** Of every 400 ms and every 3 s, whose starts are 100 ms apart. */
  course: { momentaryLufs: number[]; shortTermLufs: number[] };
  /** The RMS level of the quietest half second. */
  floorDb: number;
  /** The same, or that of the gaps between the words if it is higher: quiet ends prove nothing. */
  noiseDb: number;
  /** Before the first word, and after the last. */
  headSeconds: number;
  tailSeconds: number;
}

function addEnergies(
  energies: Float64Array,
  size: number,
  samples: Float32Array,
  start: number,
): void {
  for (let n = 0; n < samples.length;) {
    const block = Math.floor((start + n) / size);
    const end = Math.min(samples.length, (block + 1) * size - start);
    let energy = 0;
    for (; n < end; n++) energy += samples[n] * samples[n];
    energies[block] += energy;
  }
}

function floorOf(powers: Float64Array, blocks: number): number {
  const count = Math.min(blocks, powers.length);
  let least = Infinity;
  for (let first = 0; first + count <= powers.length; first++) {
    const sum = powers.subarray(first, first + count).reduce((total, power) => total + power, 0);
    least = Math.min(least, sum / Math.max(1, count));
  }
  return powerToDb(least);
}

function gapsDbOf(words: Float64Array): number {
  const count = Math.floor(words.length / GAP.stretchBlocks);
  const floorsDb = Array.from({ length: count }, (_, at) =>
    floorOf(
      words.subarray((at * words.length) / count, ((at + 1) * words.length) / count),
      GAP.blocks,
    ),
  );
  return count > 0 ? quantileOf(floorsDb, STRETCH_QUANTILE) : -Infinity;
}

export function surveySound({ node }: { node: SoundNode }, job: Job): Promise<Survey> {
  return withNode(node, async (sound) => {
    const { rate, channels, frames } = sound;
    const size = Math.round(BLOCK_SECONDS * rate);
    const energies = new Float64Array(Math.ceil(frames / size));
    const measured = await measureLevels(sound, { start: 0, end: frames }, job, (planes, start) => {
      for (const samples of planes) addEnergies(energies, size, samples, start);
    });
    const powers = energies.map((energy) => energy / size / channels);
    const floorDb = floorOf(powers.subarray(0, Math.floor(frames / size)), FLOOR_BLOCKS);
    const wordDb = Math.max(measured.levels.rmsDb - WORD_DB.underRms, floorDb + WORD_DB.overFloor);
    const isWord = (power: number): boolean => powerToDb(power) > wordDb;
    const [first, last] = [powers.findIndex(isWord), powers.findLastIndex(isWord)];
    return {
      ...measured,
      floorDb,
      noiseDb: Math.max(floorDb, gapsDbOf(powers.subarray(first, last))),
      headSeconds: (Math.max(0, first) * size) / rate,
      tailSeconds: last < 0 ? 0 : Math.max(0, frames - (last + 1) * size) / rate,
    };
  });
}
