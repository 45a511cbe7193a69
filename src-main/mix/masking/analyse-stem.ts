import { createHash } from 'node:crypto';
import type { Job } from '../../../src-shared/job.ts';
import {
  BAND_EDGES_HZ,
  BANDS,
  KNOT_SECONDS,
  ROW_EDGES_HZ,
  ROWS,
  STEP_SECONDS,
} from '../../../src-shared/unmask/grids.ts';
import { type Scratch, withScratch } from '../../dsp/heap.ts';
import { stereoSound } from '../../dsp/mixing.ts';
import type { Sound } from '../../dsp/sound.ts';
import { checkpoint } from '../../runtime/checkpoint.ts';
import { isWidened } from '../pan-law.ts';
import { BandMeter } from './band-meter.ts';
import { bandShapesOf } from './band-shapes.ts';
import { sharedShorts, shorten } from './short-floats.ts';
import { loudnessOf, type StemSpectra } from './stem.ts';
import type { SoundNode } from '../../graph/node.ts';
import { withNode } from '../../graph/open-node.ts';

const STEPS_PER_READ = 16;

export interface StemRequest {
  node: SoundNode;
  offsetSeconds: number;
  /** Whether to keep the fine spectra that maps, conflicts and the static method need. */
  withRows: boolean;
}

type Transformed = Omit<StemSpectra, 'peakPower' | 'loudnessFloor' | 'loudness' | 'fingerprint'>;

/** Both transforms from one reading. The long one is Zhao and Pérez-Cota's equation 1. */
async function transform(
  sound: Sound,
  request: StemRequest,
  scratch: Scratch,
  job: Job,
): Promise<Transformed> {
  const { offsetSeconds, withRows } = request;
  const { rate, channels: sides } = sound;
  const firstStep = Math.max(0, Math.floor(offsetSeconds / STEP_SECONDS));
  const endStep = Math.ceil((offsetSeconds + sound.frames / rate) / STEP_SECONDS) + 1;
  const steps = Math.max(1, endStep - firstStep);
  const bands = sharedShorts(sides * 2 * BANDS * 2 * steps);
  const rows = withRows ? sharedShorts(sides * steps * ROWS) : null;
  const meanRows = new Float32Array(ROWS);
  const short = new BandMeter(BAND_EDGES_HZ, KNOT_SECONDS, rate, scratch);
  const long = new BandMeter(ROW_EDGES_HZ, 2 * STEP_SECONDS, rate, scratch);
  const frameOf = (step: number): number =>
    Math.round(((firstStep + step) * STEP_SECONDS - offsetSeconds) * rate);
  const length = Math.ceil(STEPS_PER_READ * STEP_SECONDS * rate) + long.size;
  const planes = Array.from({ length: sides }, () => scratch.floats(length));

  function measureStep(step: number, side: number, start: number): void {
    for (let quarter = 0; quarter < 4; quarter++) {
      const powers = short.measure(planes[side], frameOf(step + quarter / 4) - start);
      const first = (2 * side + (quarter & 1)) * BANDS * 2 * steps + 2 * step + (quarter >> 1);
      for (let band = 0; band < BANDS; band++)
        bands[first + band * 2 * steps] = shorten(powers[band]);
    }
    if (!rows) return;
    const powers = long.measure(planes[side], frameOf(step) - start);
    for (let row = 0; row < ROWS; row++) {
      rows[(side * steps + step) * ROWS + row] = shorten(powers[row]);
      meanRows[row] += powers[row] / (sides * steps);
    }
  }

  for (let first = 0; first < steps; first += STEPS_PER_READ) {
    await checkpoint(job, first / steps);
    const start = frameOf(first) - long.size / 2;
    await sound.read(start, planes);
    for (let step = first; step < Math.min(steps, first + STEPS_PER_READ); step++) {
      for (let side = 0; side < sides; side++) measureStep(step, side, start);
    }
  }
  const shapes = bandShapesOf(short.binTotals, rate / short.size);
  return { offsetSeconds, firstStep, steps, sides, bands, shapes, rows, meanRows };
}

/** Reads a stem once and keeps all that any pair, map or plan will need of it. */
export async function analyseStem(request: StemRequest, job: Job): Promise<StemSpectra> {
  const spectra = await withNode(request.node, (sound) =>
    withScratch((scratch) =>
      transform(sound.channels > 2 ? stereoSound(sound) : sound, request, scratch, job),
    ),
  );
  const { bands, sides, firstStep } = spectra;
  const fingerprint = createHash('sha1')
    .update(`${firstStep} ${sides}`)
    .update(bands)
    .digest('hex');
  return {
    ...spectra,
    ...loudnessOf(bands, sides),
    fingerprint,
    isWidened: isWidened(request.node),
  };
}
