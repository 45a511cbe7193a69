// Where somebody speaks, by the speech model's encoder alone. The judge cannot say so finely.
import type { Job } from '../../../src-shared/job.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { powerToDb } from '../../dsp/decibels.ts';
import { withScratch } from '../../dsp/heap.ts';
import { medianOf } from '../../dsp/mean.ts';
import type { Sound } from '../../dsp/sound.ts';
import type { SoundNode } from '../../graph/node.ts';
import { withNode } from '../../graph/open-node.ts';
import type { NoiseModel } from '../../noise/estimate/noise-model.ts';
import { arranged } from '../../noise/segment/arranged.ts';
import { checkpoint } from '../../runtime/checkpoint.ts';
import { snrBySpeechModel } from './deep-filter.ts';
import { FILTERED_BINS, speechStft } from './framing.ts';
import { GroupFrames } from './group-frames.ts';
import { withLeadIn } from './lead-in.ts';
import { talkersOf } from './talkers.ts';

/** A tenth of a second. */
export const MOMENT_FRAMES = 10;
const PRE_ROLL_FRAMES = 60;
/** At 50 Hz a bin. Rumble lies under the first, and most of a spoken vowel under the second. */
const [LOWEST_BIN, CRY_BIN] = [2, 14];
/** A harmonic is compared with so many bins on each side. */
const AROUND_BINS = 4;

export interface Moment {
  /** How far speech stands over all else, in the channels that have most. */
  snrDb: number;
  levelDb: number;
  /** From 700 to 4600 Hz, where a cry is strongest. */
  highDb: number;
  /** How far peaks lift the spectrum there over its smoothed logarithm. Noise has 2 dB. */
  pitchDb: number;
}

/** A frame's power, and that of a cry's bins as they are and smoothed. */
function powersOf(bins: Float32Array): number[] {
  let [all, high, smooth] = [0, 0, 0];
  for (let bin = LOWEST_BIN; bin < bins.length; bin++) all += bins[bin];
  const logs = bins.subarray(0, FILTERED_BINS).map((power) => Math.log(power + 1e-30));
  for (let bin = CRY_BIN; bin + AROUND_BINS < logs.length; bin++) {
    let sum = 0;
    for (let at = bin - AROUND_BINS; at <= bin + AROUND_BINS; at++) sum += logs[at];
    high += bins[bin];
    smooth += Math.exp(sum / (2 * AROUND_BINS + 1));
  }
  return [all, high, smooth];
}

function momentsOf(sound: Sound, noise: NoiseModel, moments: FrameRange): Promise<Moment[]> {
  return withScratch(async (scratch) => {
    const stft = speechStft(sound.rate);
    const [first, end] = [moments.start, moments.end].map((moment) => moment * MOMENT_FRAMES);
    const range = { start: first - PRE_ROLL_FRAMES, end };
    const spectra = await stft.analyse(withLeadIn(arranged(sound, noise)), range, scratch);
    const snrsDb: Float32Array[] = [];
    for (const talker of talkersOf(noise))
      snrsDb.push(await snrBySpeechModel(spectra, new GroupFrames(talker, range, scratch)));
    const bins = scratch.floats(stft.bins);
    const found: Moment[] = [];
    for (let start = first; start < end; start += MOMENT_FRAMES) {
      const sums = [0, 0, 0];
      for (let frame = start; frame < start + MOMENT_FRAMES; frame++) {
        spectra.sumPowers(frame, bins);
        powersOf(bins).forEach((power, at) => (sums[at] += power));
      }
      const [levelDb, highDb, smoothDb] = sums.map(powerToDb);
      const own = snrsDb.map((all) => all.subarray(start - range.start).subarray(0, MOMENT_FRAMES));
      const snrDb = Math.max(...own.map(medianOf));
      found.push({ snrDb, levelDb, highDb, pitchDb: highDb - smoothDb });
    }
    return found;
  });
}

export async function hearMoments(
  { node, noise, moments }: { node: SoundNode; noise: NoiseModel; moments: FrameRange },
  job: Job,
): Promise<Moment[]> {
  await checkpoint(job, 0);
  return withNode(node, (sound) => momentsOf(sound, noise, moments));
}
