// The first stage: which channels share their gains, and the steps in which the noise is estimated.
import type { DenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import type { Job } from '../../../src-shared/job.ts';
import { withScratch } from '../../dsp/heap.ts';
import type { ChannelGroup, Sound, SoundShape } from '../../dsp/sound.ts';
import { checkpoint } from '../../runtime/checkpoint.ts';
import { BandProbe } from '../band-probe.ts';
import { closeScale, fineScale } from '../scales.ts';
import { alikeChannels } from './alike-channels.ts';
import { steadyOffset } from './offsets.ts';
import type { SoundNode } from '../../graph/node.ts';
import { withNode } from '../../graph/open-node.ts';

/** A step of the estimate has so many fine frames, with gaps no longer than they are, and one close frame. */
export const STEP_FRAMES = 4;
/** The networks see about twelve seconds at a time, and neighbouring windows share at least two. */
const [WINDOW_STEPS, SHARED_STEPS] = [32, 6];
/** The channels are compared in so many runs of so many frames. Steps before this one render a whole tile for each run. */
const [RUNS, RUN_FRAMES] = [12, 16];

export interface Segments extends SoundShape {
  /** The sound's channels, with those of each group side by side. */
  order: number[];
  /** Of places in `order`. */
  groups: ChannelGroup[];
  /** Each channel's DC offset, or 0. */
  offsets: number[];
  /** 0 for a sound that is too short to tell noise from anything else. */
  steps: number;
  windowSteps: number;
  windows: number;
}

/** Where a fine frame of the survey starts. */
export function frameStart({ rate, frames, steps }: Segments, frame: number): number {
  return Math.round((frame * (frames - fineScale(rate).stft.size)) / (STEP_FRAMES * steps - 1));
}

/** Where a step's close frame starts. */
export function closeStart(segments: Segments, step: number): number {
  const [fine, close] = [fineScale, closeScale].map((scale) => scale(segments.rate).stft.size);
  const centre = frameStart(segments, STEP_FRAMES * (step + 0.5) - 0.5) + fine / 2;
  return Math.max(0, Math.min(segments.frames - close, centre - close / 2));
}

/** Where a sample lies among the steps' centres: 2.5 is halfway from step 2 to step 3. */
export function stepAt({ rate, frames, steps }: Segments, sample: number): number {
  const { size } = fineScale(rate).stft;
  const frame = ((sample - size / 2) * (STEP_FRAMES * steps - 1)) / (frames - size || 1);
  return Math.max(0, Math.min(steps - 1, (frame - (STEP_FRAMES - 1) / 2) / STEP_FRAMES));
}

/** A window's first step. */
export function windowStart({ steps, windowSteps, windows }: Segments, window: number): number {
  return Math.round((window * (steps - windowSteps)) / (windows - 1 || 1));
}

export function segmentsOf(
  { rate, channels, frames }: SoundShape,
  together: number[][],
  offsets = Array<number>(channels).fill(0),
): Segments {
  const { size } = fineScale(rate).stft;
  const endToEnd = frames / size / STEP_FRAMES;
  const steps =
    endToEnd < 1
      ? 0
      : Math.max(2, Math.min(WINDOW_STEPS, Math.floor(endToEnd)), Math.round(endToEnd / 2));
  const windows = Math.ceil((steps - SHARED_STEPS) / (WINDOW_STEPS - SHARED_STEPS));
  const order = together.flat();
  return {
    ...{ rate, channels, frames, order, offsets, steps },
    groups: together.map((group) => ({ first: order.indexOf(group[0]), count: group.length })),
    windowSteps: Math.min(steps, WINDOW_STEPS),
    windows: steps > 0 ? Math.max(1, windows) : 0,
  };
}

/** Each channel's fine bands and its means, in frames from all over a sound. */
function sampled(sound: Sound, job: Job): Promise<{ powers: Float32Array[]; means: number[][] }> {
  return withScratch(async (scratch) => {
    const scale = fineScale(sound.rate);
    const probe = new BandProbe(sound, scale, scratch);
    const count = Math.min(RUNS * RUN_FRAMES, Math.floor(sound.frames / probe.size));
    const gap = (sound.frames - count * probe.size) / RUNS;
    const powers = probe.planes.map(() => scratch.floats(count * scale.bands.count));
    const means = probe.planes.map((): number[] => []);
    for (let frame = 0; frame < count; frame++) {
      await probe.read(
        frame * probe.size + Math.floor(gap * (Math.floor(frame / RUN_FRAMES) + 0.5)),
      );
      powers.forEach((power, first) => {
        probe.measure({ first, count: 1 }, power, frame * scale.bands.count);
        if (probe.mean(first) !== 0) means[first].push(probe.mean(first));
      });
      if (frame % RUN_FRAMES === 0) await checkpoint(job, frame / count);
    }
    return { powers: powers.map((power) => power.slice()), means };
  });
}

export function segmentSound(
  { node, mode }: { node: SoundNode; mode: DenoiseSettings['channelMode'] },
  job: Job,
): Promise<Segments> {
  return withNode(node, async (sound) => {
    const { powers, means } = await sampled(sound, job);
    const channels = [...powers.keys()];
    const together =
      mode === 'auto' && sound.channels > 1
        ? alikeChannels(powers, fineScale(sound.rate).bands.count)
        : mode === 'linked'
          ? [channels]
          : channels.map((channel) => [channel]);
    return segmentsOf(sound, together, means.map(steadyOffset));
  });
}
