import { type Job, stageOf } from '../../../src-shared/job.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { type Scratch, withScratch } from '../../dsp/heap.ts';
import { resampledSound } from '../../dsp/resample.ts';
import type { Sound } from '../../dsp/sound.ts';
import { framesOfSection, type Modelled } from './analysis.ts';
import { BandCovariances } from './band-covariances.ts';
import {
  firstOrderNoisePowers,
  type NoisePowers,
  noisePowersOf,
  scaleNoise,
} from './blind-noise.ts';
import { FIRST_ORDER, firstOrderPower } from './describe-bands.ts';
import { measureFirstArrivals } from './first-arrivals.ts';
import { differenceOf } from './matrixed-sound.ts';
import { Matrix } from './matrix.ts';
import { measureField, NEIGHBOUR_WEIGHTS, type Section } from './measure-field.ts';
import { blankSection, writeSection } from './model-file.ts';
import { stftOfSize } from './resolution.ts';
import { sampleCells } from './sample-cells.ts';
import type { Tones } from './steady-tones.ts';
import { addToSummary } from './summarise-field.ts';
import type { SoundNode } from '../../graph/node.ts';
import { withNode } from '../../graph/open-node.ts';

/** The noise lies within these multiples of the quietest cells' power. */
const SHARE = { least: 1e-5, most: 4 };

/** A recording of the noise alone. */
export interface KnownNoise {
  node: SoundNode;
  /** The samples that hold it, at the rate of the sound that is analysed. */
  samples: FrameRange;
  /** What turns its channels into N3D. */
  gains: number[];
}

export interface SectionTask {
  node: SoundNode;
  analysis: Modelled;
  section: number;
  /** What turns the channels into N3D. */
  gains: number[];
  noise?: KnownNoise;
  /** The clean scene, if it is known. */
  oracle?: SoundNode;
  tones: Tones;
}

/** Measures the noise from the oracle or a sample, if there is either. */
async function measureKnownNoise(
  { sound, frames, stft, edges, gains }: Section,
  { oracle, noise }: SectionTask,
  scratch: Scratch,
  job: Job,
): Promise<BandCovariances | undefined> {
  async function measure(alone: Sound, within: FrameRange, own: readonly number[]) {
    const noises = new BandCovariances(edges, sound.channels, NEIGHBOUR_WEIGHTS.noise, scratch);
    await withScratch(async (spare) => {
      noises.measureAll(await sampleCells(alone, within, { stft, gains: own }, spare, job));
    });
    return noises;
  }
  if (oracle) {
    return withNode(oracle, (clean) => measure(differenceOf(sound, clean), frames, gains));
  }
  if (!noise) return undefined;
  // The first and last frame are only neighbours, so they may reach past the sample.
  const start = Math.ceil(noise.samples.start / stft.hop);
  const within = { start, end: Math.floor(noise.samples.end / stft.hop) + 1 };
  return withNode(noise.node, (alone) =>
    measure(resampledSound(alone, sound.rate), within, noise.gains),
  );
}

async function survey(sound: Sound, task: SectionTask, scratch: Scratch, job: Job): Promise<void> {
  const { analysis, gains, tones } = task;
  const { edges, channels, rate } = analysis;
  const stft = stftOfSize(analysis.size);
  const section = { sound, frames: framesOfSection(analysis, task.section), stft, edges, gains };
  const model = blankSection(analysis.file, scratch);
  const early = stageOf(job, 0, 0.1);
  const known = await measureKnownNoise(section, task, scratch, early);
  let blind: NoisePowers | undefined;
  if (analysis.ambience[task.section])
    blind = { powers: new Float64Array(stft.bins), keptTones: 0 };
  else if (!known && channels !== FIRST_ORDER)
    blind = await firstOrderNoisePowers(section, tones, early);
  const field = await measureField(section, model.bands, scratch, stageOf(job, 0.1, 0.9), known);
  if (!known) blind ??= await noisePowersOf(field, tones);

  const covariance = new Matrix(2 * channels, 2 * channels, scratch);
  model.bands.forEach((bandModel, band) => {
    const [start, end] = [edges[band], edges[band + 1]];
    field.noises.mean(band, covariance);
    if (blind) {
      const power =
        blind.powers.subarray(start, end).reduce((sum, own) => sum + own) / (end - start);
      const found = power / firstOrderPower(covariance);
      const share = Math.min(SHARE.most, Math.max(SHARE.least, found || 0));
      scaleNoise(bandModel, share);
      covariance.scale(share);
    }
    addToSummary(model.summary.noise, covariance, [start, end], stft, rate);
    field.wholes.mean(band, covariance);
    addToSummary(model.summary.whole, covariance, [start, end], stft, rate);
  });
  model.summary.keptTones[0] =
    (2 * (blind?.keptTones ?? 0)) / (FIRST_ORDER * stft.size * stft.windowPower);
  await measureFirstArrivals(section, model.summary, scratch, stageOf(job, 0.9, 1));
  writeSection(analysis.file, task.section, model);
}

/** Writes one section's models to the analysis's file. */
export function surveySection(task: SectionTask, job: Job): Promise<void> {
  return withNode(task.node, (sound) =>
    withScratch((scratch) => survey(sound, task, scratch, job)),
  );
}
