import type { Job } from '../../../src-shared/job.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { withScratch } from '../../dsp/heap.ts';
import type { ChannelGroup, Sound } from '../../dsp/sound.ts';
import { checkpoint } from '../pipeline/checkpoint.ts';
import { withRecipe } from '../pipeline/open-recipe.ts';
import type { Recipe } from '../pipeline/recipe.ts';
import {
  type DenoiseAnalysis,
  emptyAnalysis,
  type Estimate,
  estimateOf,
  wasHeard,
} from './analysis.ts';
import { estimateWindow } from './estimate-window.ts';
import { emptyExcerpt, readExcerpt } from './excerpt.ts';
import { BLOCK_FRAMES, type LevelTracks } from './level-track.ts';
import { closeScale, fineScale } from './scales.ts';
import { WindowProbe } from './window-probe.ts';

/** The controller was trained on windows of 32 close frames; a window is two blocks. */
const CLOSE_BLOCK_FRAMES = 16;
/** Read at a time over all channels, for both scales at once. */
const READ_SAMPLES = 2 ** 17;

/** A sound shorter than this holds too few frames to tell noise from anything else. */
export function shortestSurvey(rate: number): number {
  return closeScale(rate).stft.size;
}

/** Fills a range of an analysis's windows, and the frames of their blocks in `tracks`. */
export function surveyWindows(
  sound: Sound,
  analysis: DenoiseAnalysis,
  windows: FrameRange,
  job?: Job,
  tracks?: LevelTracks,
): Promise<void> {
  const [scale, closer] = [fineScale(sound.rate), closeScale(sound.rate)];
  const perBlock = Math.min(BLOCK_FRAMES, Math.floor(sound.frames / scale.stft.size));
  return withScratch(async (scratch) => {
    const room = Math.max(2 * closer.stft.size, Math.floor(READ_SAMPLES / sound.channels));
    const excerpt = emptyExcerpt(sound.channels, room, scratch);
    const fine = new WindowProbe(excerpt, analysis, scale, perBlock, scratch);
    const close = new WindowProbe(excerpt, analysis, closer, CLOSE_BLOCK_FRAMES, scratch);
    for (let block = windows.start; block <= windows.end; block++) {
      const end = Math.max(fine.begin(block), close.begin(block));
      for (let start; (start = Math.min(fine.nextStart, close.nextStart)) < Infinity;) {
        await readExcerpt(sound, excerpt, start, end);
        fine.measureUpTo(excerpt.end, tracks);
        close.measureUpTo(excerpt.end);
      }
      for (let group = 0; block > windows.start && group < analysis.groups.length; group++) {
        const into = estimateOf(analysis, block - 1, group);
        await estimateWindow(fine.window(group), close.window(group), analysis, into);
      }
      if (job) await checkpoint(job, (block - windows.start) / (windows.end - windows.start));
    }
  });
}

/** One estimate for a stretch of a sound, by default of its first channel; undefined if too little of it was heard. */
export async function estimateStretch(
  sound: Sound,
  { start, end }: FrameRange,
  group: ChannelGroup = { first: 0, count: 1 },
  thorough = false,
): Promise<Estimate | undefined> {
  const [{ rate, channels }, frames] = [sound, end - start];
  if (frames < shortestSurvey(rate)) return undefined;
  const oneWindow = emptyAnalysis({ rate, channels: 1, frames: 0 }, 'linked', thorough);
  const analysis = { ...oneWindow, frames, groups: [group] };
  const stretch: Sound = {
    rate,
    channels,
    frames,
    read: (at, planes) => sound.read(start + at, planes),
  };
  await surveyWindows(stretch, analysis, { start: 0, end: 1 });
  const estimate = estimateOf(analysis, 0, 0);
  return wasHeard(estimate) ? estimate : undefined;
}

/** A thread's part of the table that the threads share. */
export function surveyNoise(
  task: { recipe: Recipe; analysis: DenoiseAnalysis; windows: FrameRange; tracks?: LevelTracks },
  job: Job,
): Promise<void> {
  return withRecipe(task.recipe, (sound) =>
    surveyWindows(sound, task.analysis, task.windows, job, task.tracks),
  );
}

export interface GroupStretch extends FrameRange {
  group: ChannelGroup;
}

/** A thread's part of the stretches beside changes. */
export function estimateStretches(
  { recipe, stretches }: { recipe: Recipe; stretches: GroupStretch[] },
  job: Job,
): Promise<(Estimate | undefined)[]> {
  return withRecipe(recipe, async (sound) => {
    const estimates = [];
    for (const stretch of stretches) {
      estimates.push(await estimateStretch(sound, stretch, stretch.group, true));
      await checkpoint(job, estimates.length / stretches.length);
    }
    return estimates;
  });
}
