import type { DenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { SILENCE_DB } from '../../dsp/decibels.ts';
import { withRecipe } from '../pipeline/open-recipe.ts';
import type { Recipe } from '../pipeline/recipe.ts';
import { runTasks } from '../pipeline/threads.ts';
import { type DenoiseAnalysis, emptyAnalysis, estimateOf, wasHeard } from './analysis.ts';
import { STEADY_GATE } from './guidance.ts';
import { emptyTracks } from './level-track.ts';
import { followChanges } from './noise-changes.ts';
import { shortestSurvey } from './survey-noise.ts';

/** Neighbouring tasks both measure the block between them, so tasks should not be much smaller. */
const LEAST_TASK_WINDOWS = 12;
const MOST_TASKS = 64;
const SURVEY_SHARE = 0.9;

const BORROWED = ['noiseDb', 'doubtDb', 'gate', 'trimDb', 'speechShare', 'caution'] as const;

/** A silent window borrows the estimate of the last that was heard, or else of the first. */
function bridgeSilence(analysis: DenoiseAnalysis, group: number): void {
  const estimates = Array.from({ length: analysis.windows + 2 }, (_, index) =>
    estimateOf(analysis, index - 1, group),
  );
  let lender = estimates.find(wasHeard);
  for (const estimate of estimates) {
    if (wasHeard(estimate)) {
      lender = estimate;
    } else if (lender) {
      for (const part of BORROWED) estimate[part].set(lender[part]);
    } else {
      estimate.noiseDb.fill(SILENCE_DB);
      estimate.gate.set(STEADY_GATE);
    }
  }
}

/** Finds the noise, window by window, over all threads. */
export async function analyseNoise(
  recipe: Recipe,
  { method, channelMode }: DenoiseSettings,
  job: Job,
): Promise<DenoiseAnalysis> {
  const analysis = await withRecipe(recipe, async (sound) =>
    emptyAnalysis(sound, channelMode, method === 'detail'),
  );
  const perTask = Math.max(LEAST_TASK_WINDOWS, Math.ceil(analysis.windows / MOST_TASKS));
  const ranges: FrameRange[] = [];
  if (analysis.frames >= shortestSurvey(analysis.rate)) {
    for (let start = 0; start < analysis.windows; start += perTask) {
      ranges.push({ start, end: Math.min(analysis.windows, start + perTask) });
    }
  }
  const tracks = analysis.thorough ? emptyTracks(analysis) : undefined;
  const tasks = ranges.map((windows) => ({ recipe, analysis, windows, tracks }));
  await runTasks('surveyNoise', tasks, stageOf(job, 0, SURVEY_SHARE));
  if (tracks) await followChanges(recipe, analysis, tracks, stageOf(job, SURVEY_SHARE, 1));
  job.onProgress?.(1);
  analysis.groups.forEach((_, group) => bridgeSilence(analysis, group));
  return analysis;
}
