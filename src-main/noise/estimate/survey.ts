import type { Job } from '../../../src-shared/job.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { type Scratch, withScratch } from '../../dsp/heap.ts';
import type { ChannelGroup, Sound } from '../../dsp/sound.ts';
import { checkpoint } from '../../runtime/checkpoint.ts';
import { BandProbe } from '../band-probe.ts';
import { closeScale, fineScale, type Scale } from '../scales.ts';
import { arranged } from '../segment/arranged.ts';
import {
  closeStart,
  frameStart,
  segmentsOf,
  STEP_FRAMES,
  windowStart,
} from '../segment/segment.ts';
import { estimateWindow } from './estimate-window.ts';
import { emptyModel, type NoiseModel, windowOf } from './noise-model.ts';
import type { SoundNode } from '../../graph/node.ts';
import { withNode } from '../../graph/open-node.ts';

/** Samples read at a time over all channels. A read for each frame would cost more than its transform. */
const READ_SAMPLES = 2 ** 17;

/** Each group's powers in a window's frames of one scale. A frame that touches digital silence is all zeros. */
class WindowProbe {
  readonly powers: Float32Array[];
  readonly #probe: BandProbe;
  readonly #groups: ChannelGroup[];
  readonly #bands: number;

  constructor(sound: Sound, model: NoiseModel, scale: Scale, rows: number, scratch: Scratch) {
    this.#probe = new BandProbe(sound, scale, scratch);
    this.#groups = model.groups;
    this.#bands = scale.bands.count;
    this.powers = model.groups.map(() => scratch.floats(rows * this.#bands));
  }

  keepLast(rows: number): void {
    const kept = rows * this.#bands;
    for (const power of this.powers) power.copyWithin(0, power.length - kept).fill(0, kept);
  }

  measure(planes: Float32Array[], offset: number, row: number): void {
    this.#probe.take(planes, offset);
    for (let index = 0; index < this.#groups.length; index++) {
      if (this.#probe.touchesSilence(this.#groups[index])) continue;
      this.#probe.measure(this.#groups[index], this.powers[index], row * this.#bands);
    }
  }
}

/** The samples under all the frames of some steps. */
function samplesUnder(model: NoiseModel, start: number, end: number): FrameRange {
  const [fine, close] = [fineScale, closeScale].map((scale) => scale(model.rate).stft.size);
  return {
    start: Math.min(frameStart(model, STEP_FRAMES * start), closeStart(model, start)),
    end: Math.max(
      frameStart(model, STEP_FRAMES * end - 1) + fine,
      closeStart(model, end - 1) + close,
    ),
  };
}

/** Fills a range of a model's windows. Steps that two of them share are measured once. */
function surveyWindows(
  input: Sound,
  model: NoiseModel,
  windows: FrameRange,
  job: Job,
): Promise<void> {
  const [sound, { rate, windowSteps }] = [arranged(input, model), model];
  const stepsAtOnce = Math.ceil((READ_SAMPLES * model.steps) / (sound.channels * model.frames));
  return withScratch(async (scratch) => {
    const fine = new WindowProbe(sound, model, fineScale(rate), STEP_FRAMES * windowSteps, scratch);
    const close = new WindowProbe(sound, model, closeScale(rate), windowSteps, scratch);

    function measureSteps(from: number, to: number, first: number): Promise<void> {
      const { start, end } = samplesUnder(model, from, to);
      return withScratch(async (own) => {
        const planes = Array.from({ length: sound.channels }, () => own.floats(end - start));
        await sound.read(start, planes);
        for (let step = from; step < to; step++) {
          close.measure(planes, closeStart(model, step) - start, step - first);
        }
        for (let frame = STEP_FRAMES * from; frame < STEP_FRAMES * to; frame++) {
          fine.measure(planes, frameStart(model, frame) - start, frame - STEP_FRAMES * first);
        }
      });
    }

    let measured = 0;
    for (let window = windows.start; window < windows.end; window++) {
      const first = windowStart(model, window);
      const kept = Math.max(0, measured - first);
      fine.keepLast(STEP_FRAMES * kept);
      close.keepLast(kept);
      measured = first + windowSteps;
      for (let step = first + kept; step < measured; step += stepsAtOnce) {
        await measureSteps(step, Math.min(measured, step + stepsAtOnce), first);
      }
      for (const [group, power] of fine.powers.entries()) {
        await estimateWindow(power, close.powers[group], windowOf(model, window, group));
      }
      await checkpoint(job, (window + 1 - windows.start) / (windows.end - windows.start));
    }
  });
}

/** A model of a sound's first channel alone, made on this thread. It has no programmes yet. */
export async function surveyFirstChannel(sound: Sound, job: Job = {}): Promise<NoiseModel> {
  const all = segmentsOf(sound, [[...Array(sound.channels).keys()]]);
  const model = emptyModel({ ...all, groups: [{ first: 0, count: 1 }] });
  await surveyWindows(sound, model, { start: 0, end: model.windows }, job);
  return model;
}

/** A thread's part of the table that the threads share. */
export function surveyNoise(
  { node, model, windows }: { node: SoundNode; model: NoiseModel; windows: FrameRange },
  job: Job,
): Promise<void> {
  return withNode(node, (sound) => surveyWindows(sound, model, windows, job));
}
