// Over a whole recording a wall can send as much as the source does. But where a sound begins, the
// direct wave is alone for some milliseconds: the precedence effect, by which people place it too.
import type { Job } from '../../../src-shared/job.ts';
import { nearestFftSize } from '../../dsp/fft.ts';
import { type Scratch, withScratch } from '../../dsp/heap.ts';
import { matrixKernels } from '../../dsp/matrix-kernels.ts';
import { Stft } from '../../dsp/stft.ts';
import { vectorKernels } from '../../dsp/vector-kernels.ts';
import { hannWindow } from '../../dsp/windows.ts';
import { checkpoint } from '../../runtime/checkpoint.ts';
import { Matrix } from './matrix.ts';
import type { Section } from './measure-field.ts';
import { densityAt, type FieldSummary } from './summarise-field.ts';

/** A floor's echo comes about this long after the direct sound. */
const WINDOW_SECONDS = 0.0058;
/** Real microphones err in direction above this. */
const HIGHEST_HZ = 8000;
/** A cell must pass the loudest before it, which is forgotten as slowly as a room's echoes die. */
const MEMORY_SECONDS = 0.08;
const LEAST_OVER_NOISE = 9;
const [LEAST_RISE, LEAP, MOST_RISE] = [0.5, 2, 100];
/** What sounds at a section's start may have begun before it, so these frames only fill the memory. */
const UNCOUNTED_FRAMES = 16;
const RUN_FRAMES = 256;

/**
 * 1 for a cell of one plane wave, and less for a mixture: the channels of a plane wave are in phase
 * with the first, and in N3D that has their mean power. `at` is the cell's place in the first channel.
 */
function planarityOf(spectra: Float32Array, at: number, size: number, power: number): number {
  const [re, im, channels] = [spectra[at], spectra[at + 1], spectra.length / size];
  const pressure = re * re + im * im;
  let inPhase = 0;
  for (let n = at + size; n < spectra.length; n += size) {
    inPhase += (spectra[n] * re + spectra[n + 1] * im) ** 2;
  }
  const beam = Math.sqrt(pressure) + Math.sqrt(((channels - 1) * inPhase) / pressure);
  return beam ** 2 / (channels * power) || 0;
}

/** How far a cell is trusted, by its power over what came before it. */
const worthOf = (rise: number, planarity: number): number =>
  Math.log1p(Math.min(rise, MOST_RISE)) ** 3 * planarity ** 8;

/** Fills `leaps` and `arrivals`: the covariance of the cells in which a sound begins, each at one level. */
export async function measureFirstArrivals(
  { sound, frames, stft: long, gains }: Section,
  { noise, arrivals, leaps }: FieldSummary,
  scratch: Scratch,
  job: Job,
): Promise<void> {
  const { rate, channels } = sound;
  const size = nearestFftSize(WINDOW_SECONDS * rate);
  const stft = new Stft(hannWindow(size), size / 2);
  const bins = Math.min(size / 2, Math.round((HIGHEST_HZ * size) / rate));
  const floors = Float64Array.from(
    { length: bins },
    (_, bin) => (densityAt(noise, (bin * rate) / size, rate) * rate * stft.windowPower) / 2,
  );
  const memory = Math.exp(-stft.hop / rate / MEMORY_SECONDS);
  const loudest = new Float64Array(bins);
  const [squares, weights] = [scratch.floats(size), scratch.floats(size)];
  const sum = new Matrix(channels, channels, scratch);

  function add(spectra: Float32Array, counts: boolean): void {
    const x = spectra.byteOffset;
    gains.forEach((gain, channel) => vectorKernels.scale(x + 4 * channel * size, gain, size));
    matrixKernels.dotColumns(x, x, channels, size, 1, squares.byteOffset);
    let [heard, leapt] = [0, 0];
    for (let bin = 1, at = 2; bin < bins; bin++, at += 2) {
      const power = squares[at] + squares[at + 1];
      const rise = power / (loudest[bin] + floors[bin]);
      const isHeard = power > LEAST_OVER_NOISE * floors[bin] + 1e-25 && power < Infinity;
      const begins = isHeard && rise > LEAST_RISE;
      const weight = begins ? worthOf(rise, planarityOf(spectra, at, size, power)) / power : 0;
      weights[at] = weights[at + 1] = weight;
      loudest[bin] = Math.max(power, memory * loudest[bin]);
      if (rise > LEAP) leapt += weight * (spectra[at] ** 2 + spectra[at + 1] ** 2);
      heard += Number(isHeard);
    }
    if (!counts || !weights.some(Boolean)) return;
    // A click fills every bin and a note a few, yet each is one sighting.
    const share = heard ** -0.7;
    vectorKernels.scale(weights.byteOffset, share, size);
    leaps[0] += share * leapt;
    sum.addGram(x, weights.byteOffset, size);
  }

  const frameAt = (own: number): number => Math.floor((own * long.hop) / stft.hop);
  const first = frameAt(frames.start);
  // The cut at the sound's end would pass for a click.
  const last = Math.min(frameAt(frames.end), Math.floor(sound.frames / stft.hop) - 1);
  for (let start = first; start < last; start += RUN_FRAMES) {
    const run = { start, end: Math.min(last, start + RUN_FRAMES) };
    await withScratch(async (own) => {
      const spectra = await stft.analyse(sound, run, own);
      for (let frame = run.start; frame < run.end; frame++) {
        const { buffer, byteOffset } = spectra.at(frame, 0);
        add(
          new Float32Array(buffer, byteOffset, channels * size),
          frame > first + UNCOUNTED_FRAMES,
        );
      }
    });
    await checkpoint(job, (run.end - first) / (last - first));
  }
  arrivals.set(arrivals.map((_, at) => sum.get(Math.floor(at / channels), at % channels)));
}
