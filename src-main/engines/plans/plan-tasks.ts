import type { Job } from '../../../src-shared/job.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import type { PcmFile } from '../../audio/pcm-file.ts';
import { openPcmWriter, type Peaks } from '../../audio/pcm-writer.ts';
import { type ColumnGrid, measurePeaks, type PeakColumns } from '../../dsp/peaks.ts';
import { makePlanes, slicePlanes } from '../../dsp/sound.ts';
import { type Mastered, mastered, type MasterTarget } from '../../hearing/mastering.ts';
import { checkpoint } from '../pipeline/checkpoint.ts';
import { withPlan } from './open-plan.ts';
import type { SoundPlan } from './sound-plan.ts';

const BLOCK_FRAMES = 2 ** 15;

/** Writes a range of a plan's sound to the same frames of a file. */
export function renderPlan(
  { plan, target, range }: { plan: SoundPlan; target: PcmFile; range: FrameRange },
  job: Job,
): Promise<Peaks> {
  return withPlan(plan, async (sound) => {
    const writer = openPcmWriter(target);
    try {
      const block = makePlanes(sound.channels, BLOCK_FRAMES);
      for (let at = range.start; at < range.end; at += BLOCK_FRAMES) {
        await checkpoint(job, (at - range.start) / (range.end - range.start));
        const planes = slicePlanes(block, 0, range.end - at);
        await sound.read(at, planes);
        writer.write(at, planes);
      }
      return { overs: writer.overs, peak: writer.peak };
    } finally {
      writer.close();
    }
  });
}

export function planPeaks({
  plan,
  grid,
}: {
  plan: SoundPlan;
  grid: ColumnGrid;
}): Promise<PeakColumns> {
  return withPlan(plan, (sound) => measurePeaks(sound, grid));
}

/** The gain, and whether a limiter, that bring a plan's sound to a target. */
export function masterPlan(
  { plan, target }: { plan: SoundPlan; target: MasterTarget },
  job: Job,
): Promise<Omit<Mastered, 'sound'>> {
  return withPlan(plan, async (sound) => {
    const { gainDb, limitedDb, integratedLufs, rangeLu, truePeakDbtp } = await mastered(
      sound,
      target,
      job,
    );
    return { gainDb, limitedDb, integratedLufs, rangeLu, truePeakDbtp };
  });
}
