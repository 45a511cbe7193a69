// A clipper and an overloaded converter leave the same flat peaks. What tells them apart is the sound
// that was cut, and how much of it.
import type { Job } from '../../../../src-shared/job.ts';
import type { FrameRange } from '../../../../src-shared/ranges.ts';
import { dbToGain, dbToPower } from '../../../dsp/decibels.ts';
import type { SoundNode } from '../../../graph/node.ts';
import { withNode } from '../../../graph/open-node.ts';
import { readBlocks } from '../../../graph/read-blocks.ts';
import { type Ceilings, isClipped, middleOf } from './ceilings.ts';

/** Half the samples of a master come this near its ceiling. Those of speech stay 20 dB under it. */
const LOUD_MEDIAN = dbToGain(-19);
/** A master's ceiling is full scale, less what a streaming service turns it down by. */
const LOWEST_MASTER = dbToGain(-10);
/** A master is clipped only as far as is not heard, and a fuzz until little else is left. */
const [MASTERED_SHARE, FUZZED_SHARE] = [0.01, 0.4];
/** Peaks are compared over this long to each side, with others at least that far off. */
const [REACH_SECONDS, APART_SECONDS] = [0.01, 0.1];
/** Sequenced sound comes again to within this. A vibraphone, the steadiest that is played, errs 3 dB more. */
const REPEAT_ERROR = dbToPower(-28);
const [PROBES, STRIDE] = [15, 4];

function isMasteredOrFuzzed(samples: Float32Array, { positive, negative }: Ceilings): boolean {
  let [flats, louds] = [0, 0];
  for (const sample of samples) {
    const own = sample > 0 ? positive : negative;
    const ceiling = own ?? positive ?? negative;
    if (!ceiling || Math.abs(sample) < LOUD_MEDIAN * middleOf(ceiling)) continue;
    louds++;
    if (own && Math.abs(sample) >= middleOf(own) - (own.mound?.width ?? 0) / 2) flats++;
  }
  const share = flats / samples.length;
  const isLoud =
    louds > samples.length / 2 &&
    [positive, negative].some((ceiling) => ceiling && middleOf(ceiling) > LOWEST_MASTER);
  return share > FUZZED_SHARE || (isLoud && share < MASTERED_SHARE);
}

/** Whether most clipped peaks come again sample for sample, as nothing does that a microphone heard. */
function isSequenced(samples: Float32Array, ceilings: Ceilings, rate: number): boolean {
  const reach = Math.round(REACH_SECONDS * rate);
  const peaks: number[] = [];
  for (let n = reach; n < samples.length - reach; n++) {
    if (isClipped(samples[n], ceilings) && !isClipped(samples[n - 1], ceilings)) peaks.push(n);
  }
  function comesAgain(own: number): boolean {
    let most = 0;
    for (let n = -reach; n < reach; n += STRIDE) most += REPEAT_ERROR * samples[own + n] ** 2;
    return peaks.some((other) => {
      let error = Math.abs(other - own) < APART_SECONDS * rate ? Infinity : 0;
      for (let n = -reach; n < reach && error < most; n += STRIDE) {
        error += (samples[own + n] - samples[other + n]) ** 2;
      }
      return error < most;
    });
  }
  const probes = Array.from({ length: Math.min(PROBES, peaks.length) }, (_, index) => index);
  const repeats = probes.filter((index) =>
    comesAgain(peaks[Math.floor(((index + 0.5) * peaks.length) / probes.length)]),
  );
  return repeats.length > probes.length / 2;
}

/** Whether the clipping in a stretch of one channel could be part of its sound. */
export function judgeIntent(
  task: { node: SoundNode; range: FrameRange; channel: number; ceilings: Ceilings },
  job: Job,
): Promise<boolean> {
  const { node, range, channel, ceilings } = task;
  return withNode(node, async (sound) => {
    const samples = new Float32Array(range.end - range.start);
    await readBlocks(sound, range, job, (planes, start) => {
      samples.set(planes[channel], start - range.start);
    });
    return isMasteredOrFuzzed(samples, ceilings) || isSequenced(samples, ceilings, sound.rate);
  });
}
