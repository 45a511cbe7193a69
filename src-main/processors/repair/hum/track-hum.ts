import type { Job } from '../../../../src-shared/job.ts';
import type { FrameRange } from '../../../../src-shared/ranges.ts';
import { MAINS_HZ } from '../../../dsp/mains.ts';
import { meanOf } from '../../../dsp/mean.ts';
import { addBuzz, fitHum } from './fit-hum.ts';
import type { Harmonic } from './harmonic.ts';
import { evidenceOf, humLinesOf } from './judge-hum.ts';
import { LOW_HARMONICS, Salience } from './salience.ts';
import { MAINS_TOLERANCE } from './survey-hum.ts';
import { mapChannels, type ToneSpectra } from './tone-spectra.ts';
import type { SoundNode } from '../../../graph/node.ts';

/** The hum of one channel in one block: all that is needed to make it again. */
export interface HumTrack {
  meanHz: number;
  driftHz: [number, number];
  /** For each frame, how many cycles the fundamental is ahead of one at `meanHz`. */
  leads: Float32Array;
  /** For each frame, the hum's level over its usual one. */
  gains: Float32Array;
  /** The harmonics that are removed, from 1, and the mean square of each. */
  numbers: Float32Array;
  powers: Float32Array;
  /** For every `knotFrames` frames and each of `numbers`, a complex peak amplitude. */
  knots: Float32Array;
  knotFrames: number;
  /** For each low harmonic, removed or not, the most power that hum can have there. */
  bounds: Float32Array;
}

export interface Tracking {
  node: SoundNode;
  block: FrameRange;
  fundamentalHz: number;
  highestHz: number;
}

/** How much an amplitude may change in a frame, and how closely it must then be stored. */
const WANDERS = [0.003, 0.015, 0.05];
const KNOT_FRAMES = [16, 8, 2];
const LEAST_EVIDENCE = 1.2;
const TAPE_TOLERANCE = 0.015;

/** What most harmonics ask for. Music near one of them makes only that one seem to wander. */
function wanderOf(lines: Harmonic[], gains: Float32Array): number {
  const clearest = lines.toSorted((a, b) => b.clarity - a.clarity).slice(0, 7);
  const votes = clearest.map((line) => line.follow(gains, WANDERS).index);
  return votes.sort()[(votes.length - 1) >> 1];
}

function trackOf(spectra: ToneSpectra, aroundHz: number): HumTrack | null {
  const tolerance = MAINS_HZ.includes(aroundHz) ? MAINS_TOLERANCE : TAPE_TOLERANCE;
  const [low, high] = [aroundHz * (1 - tolerance), aroundHz * (1 + tolerance)];
  const fit = fitHum(spectra, new Salience(spectra, high).follow(low, high));
  if (!(evidenceOf(fit).weight >= LEAST_EVIDENCE)) return null;
  addBuzz(fit, spectra);
  const lines = humLinesOf(fit.harmonics);
  if (lines.length === 0) return null;

  const { hz, step, leads, gains } = fit.course;
  const wander = wanderOf(lines, gains);
  const knotFrames = KNOT_FRAMES[wander];
  const count = Math.ceil(hz.length / knotFrames) + 1;
  const knots = new Float32Array(2 * count * lines.length);
  lines.forEach((line, index) => {
    line.follow(gains, [WANDERS[wander]]);
    const { values, row } = line.amplitudes;
    for (let knot = 0; knot < count; knot++) {
      const t = Math.min(hz.length - 1, knot * knotFrames);
      knots.set([values[t], values[row + t]], 2 * (knot * lines.length + index));
    }
  });
  const meanHz = meanOf(hz);
  const sounding = hz.filter((_, t) => gains[t] > 0);
  return {
    meanHz,
    driftHz: [Math.min(...sounding), Math.max(...sounding)],
    leads: leads.map((lead, t) => lead + (step - meanHz * spectra.hopSeconds) * t),
    gains: gains.slice(),
    numbers: Float32Array.from(lines, ({ number }) => number),
    powers: Float32Array.from(lines, ({ power }) => power / 2),
    knots,
    knotFrames,
    bounds: Float32Array.from(
      fit.harmonics.slice(0, LOW_HARMONICS),
      ({ power, clarity }) => (power / 2) * (1 + 2 / Math.sqrt(clarity)) ** 2,
    ),
  };
}

/** For each channel of a block, the hum near a fundamental; null where there is none. */
export function trackHum(
  { node, block, fundamentalHz, highestHz }: Tracking,
  job: Job,
): Promise<(HumTrack | null)[]> {
  return mapChannels(node, block, { highestHz: highestHz + 10 }, job, (spectra) =>
    trackOf(spectra, fundamentalHz),
  );
}
