import type { AdaptValues } from '../../../src-shared/adapt/settings.ts';
import type { Job } from '../../../src-shared/job.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { gainToDb } from '../../dsp/decibels.ts';
import type { Sound } from '../../dsp/sound.ts';
import { vectorKernels } from '../../dsp/vector-kernels.ts';
import { JohnstonEar } from '../../hearing/johnston-ear.ts';
import { JUDGED_BANDS } from '../../hearing/johnston.ts';
import { checkpoint } from '../../runtime/checkpoint.ts';
import { forecastErrorOf } from './forecast-error.ts';
import { noiseAtEar, type NoisePath } from './noise-at-ear.ts';
import type { NoiseLoop } from './noise-loop.ts';
import type { NoiseSource } from './noise-source.ts';
import { toSteps } from './gain-table.ts';
import { gainProposer } from './propose.ts';
import { adaptedSound } from './render.ts';
import { hearMusic } from './scene.ts';
import { mergedColumns, SUM, type Tally, tallyOf } from './tally.ts';
import type { SoundNode } from '../../graph/node.ts';
import { withNode } from '../../graph/open-node.ts';

/** Frames before a stretch, in which the network and the smoothing settle. */
const LEAD_FRAMES = 96;
/** Frames after a stretch, over which its gains fade into the next one's. */
const JOIN_FRAMES = 24;
/** The forecast is aimed a little under the budget, so that the result seldom needs a second try. */
const AIM = 0.96;
const MOST_TRIES = 6;

export interface StretchTask {
  music: SoundNode;
  noise: NoiseSource | { loop: NoiseLoop };
  path: NoisePath;
  values: AdaptValues;
  range: FrameRange;
  columnFrames: number;
}

export interface AdaptedStretch {
  /** From the stretch's start to a little past its end. */
  steps: Int8Array;
  tally: Tally;
  limitedDb: number;
}

/** A sound that notes the largest magnitude read from it, by an STFT: in the heap, in whole vectors. */
function watched(sound: Sound): Sound & { peak(): number } {
  let peak = 0;
  function note({ byteOffset, length }: Float32Array): void {
    peak = Math.max(peak, vectorKernels.peak(byteOffset, length));
  }
  return {
    ...sound,
    read: (start, into) => sound.read(start, into).then(() => into.forEach(note)),
    peak: () => peak,
  };
}

/**
 * A task: plans the gains of one stretch, then renders it and measures the result. If the level
 * moved too far after all, it aims lower, and then scales the gains down.
 */
export function adaptStretch(task: StretchTask, job: Job): Promise<AdaptedStretch> {
  const { values, range } = task;
  return withNode(task.music, async (music) => {
    const ear = JohnstonEar.at(music.rate);
    const start = Math.max(0, range.start - LEAD_FRAMES);
    const around = { start, end: Math.min(ear.frameCount(music), range.end + JOIN_FRAMES) };
    const counted = { start: range.start - start, end: range.end - start };
    const noiseDb = await noiseAtEar(task.noise, task.path, ear, around);
    const scene = { ...(await hearMusic(music, around)), ear, noiseDb };
    await checkpoint(job, 0.2);
    const errorOf = forecastErrorOf(music, scene, start, counted);
    const propose = await gainProposer(scene, values, counted, errorOf);

    let targetDb = AIM * values.budgetDb;
    let [gainsDb, share] = [await propose(targetDb), 1];
    for (let tries = 1; ; tries++) {
      await checkpoint(job, 0.7);
      const steps = toSteps(gainsDb, share);
      const table = { method: values.method, firstFrame: start, steps };
      const adapted = watched(adaptedSound(music, table, 0));
      const heard = await hearMusic(adapted, range);
      const tally = tallyOf(scene, counted.start, heard, range.start, task.columnFrames);
      const sums = mergedColumns(tally);
      const spent = sums[SUM.levelChangeDb] / Math.max(1, sums[SUM.frames]) / values.budgetDb;
      if (spent <= 1 || values.method === 'baseline' || tries === MOST_TRIES) {
        const own = steps.slice(counted.start * JUDGED_BANDS);
        const limitedDb = Math.max(0, gainToDb(adapted.peak()) - values.headroomDb);
        return { steps: own, tally, limitedDb };
      }
      if (tries === 1) gainsDb = await propose((targetDb *= AIM / spent));
      else share *= AIM ** (tries - 1) / spent;
    }
  });
}
