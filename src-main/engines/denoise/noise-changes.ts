// A window that reaches across a sudden change, such as a cut or a fan that starts, reports the
// lower of the two noises, and would leave the higher in for seconds.
import { type Job, stageOf } from '../../../src-shared/job.ts';
import { dbToPower, powerToDb } from '../../dsp/decibels.ts';
import { meanOf } from '../../dsp/mean.ts';
import type { Recipe } from '../pipeline/recipe.ts';
import { runTasks } from '../pipeline/threads.ts';
import {
  blockAt,
  type DenoiseAnalysis,
  type Estimate,
  estimateOf,
  isSpeech,
  windowAt,
} from './analysis.ts';
import { type FloorStep, floorSteps } from './floor-steps.ts';
import { BLOCK_FRAMES, type LevelTracks, wideMean } from './level-track.ts';
import { sureNoise } from './sure-noise.ts';
import type { GroupStretch } from './survey-noise.ts';

/** The higher side of a step is judged on this much, and nothing shorter stands between two changes. */
const [LEAST_SECONDS, MOST_SECONDS] = [1.5, 7.5];
const TASK_STRETCHES = 8;

/** The sure noise of a change is no further than this under the higher floor. */
const UNDER_FLOOR_DB = 1;
/** Most steps in music need no estimate of their own, since a window's lies this far under that floor. */
const CLEARED_DB = 3;
/** A window across a change lies this far under the higher noise, or else this far over the lower floor. */
const [TOO_LOW_DB, TOO_HIGH_DB] = [2, 15];

interface Suspect extends FloorStep {
  group: number;
  sample: number;
  /** The sample where the higher side ends, away from the step. */
  until: number;
  /** As much of that side as is judged. */
  higherSide: GroupStretch;
}

async function estimatesOf(
  recipe: Recipe,
  stretches: GroupStretch[],
  job: Job,
): Promise<(Estimate | undefined)[]> {
  const tasks = [];
  for (let at = 0; at < stretches.length; at += TASK_STRETCHES) {
    tasks.push({ recipe, stretches: stretches.slice(at, at + TASK_STRETCHES) });
  }
  return (await runTasks('estimateStretches', tasks, job)).flat();
}

function suspectsOf(analysis: DenoiseAnalysis, group: number, track: Float32Array): Suspect[] {
  const { frames, rate, windows } = analysis;
  const spacing = frames / ((windows + 1) * BLOCK_FRAMES);
  const steps = floorSteps(track, spacing / rate);
  return steps.flatMap((step, index) => {
    const sample = Math.round(step.frame * spacing);
    const next = steps[index + (step.rising ? 1 : -1)];
    const until =
      next && next.rising !== step.rising ? next.frame * spacing : step.rising ? frames : 0;
    const length = Math.floor(Math.min(MOST_SECONDS * rate, Math.abs(until - sample)));
    const start = step.rising ? sample : sample - length;
    const higherSide = { start, end: start + length, group: analysis.groups[group] };
    return length < LEAST_SECONDS * rate ? [] : [{ ...step, group, sample, until, higherSide }];
  });
}

const steppedDb = (power: Float32Array, { bands }: FloorStep): number =>
  meanOf(bands.map((band) => powerToDb(wideMean(power, band))));

/** Whether a window that lies wholly on the higher side has already found too little noise there. */
function isCleared(analysis: DenoiseAnalysis, suspect: Suspect): boolean {
  const { group, sample, rising, higherDb, until } = suspect;
  const window = Math.floor(blockAt(analysis, sample)) + (rising ? 1 : -2);
  const last = blockAt(analysis, until);
  if (rising ? window + 2 > last : window < last) return false;
  const { noiseDb } = estimateOf(analysis, window, group);
  return steppedDb(noiseDb.map(dbToPower), suspect) < higherDb - CLEARED_DB;
}

/** Whether a step is one of noise that can be heard, by the estimate of its higher side. */
function isChange(analysis: DenoiseAnalysis, suspect: Suspect, estimate: Estimate): boolean {
  const { group, sample, higherDb, sizeDb } = suspect;
  const sure = sureNoise(estimate, analysis.rate);
  if (!sure) return false;
  const place = windowAt(analysis, group, sample);
  const acrossDb = [Math.floor(place), Math.ceil(place)].map((window) =>
    steppedDb(estimateOf(analysis, window, group).noiseDb.map(dbToPower), suspect),
  );
  const sureDb = steppedDb(sure, suspect);
  const misleads = (db: number): boolean =>
    db < sureDb - TOO_LOW_DB || db > higherDb - sizeDb + TOO_HIGH_DB;
  return sureDb > higherDb - UNDER_FLOOR_DB && acrossDb.some(misleads);
}

/** Enters changes, the largest first, and estimates afresh the windows that reached across them. */
async function splitWindows(
  recipe: Recipe,
  analysis: DenoiseAnalysis,
  changes: Suspect[],
  job: Job,
): Promise<void> {
  const { frames, rate, windows } = analysis;
  for (const { group, sample } of changes.toSorted((a, b) => b.sizeDb - a.sizeDb)) {
    const [entered, block] = [analysis.changes[group], Math.floor(blockAt(analysis, sample))];
    const near = [block - 1, block + 1].some(
      (other) => Math.abs((entered.get(other) ?? Infinity) - sample) < LEAST_SECONDS * rate,
    );
    if (!near && !entered.has(block)) entered.set(block, sample);
  }
  const blockStart = (block: number): number =>
    Math.round(frames * Math.min(1, Math.max(0, block / (windows + 1))));
  const cut = analysis.changes.flatMap((entered, group) => {
    const touched = new Set([...entered.keys()].flatMap((block) => [block - 1, block]));
    return [...touched].map((window) => ({
      into: estimateOf(analysis, window, group),
      uncut: estimateOf(analysis, Math.min(windows - 1, Math.max(0, window)), group),
      stretch: {
        start: entered.get(window) ?? blockStart(window),
        end: entered.get(window + 1) ?? blockStart(window + 2),
        group: analysis.groups[group],
      },
    }));
  });
  const estimates = await estimatesOf(
    recipe,
    cut.map(({ stretch }) => stretch),
    job,
  );
  // Speech is harder to tell in less sound, and a part of speech alone is speech alone.
  estimates.forEach((estimate, index) => {
    const { uncut } = cut[index];
    if (estimate && isSpeech(uncut) && !isSpeech(estimate)) {
      estimate.caution.fill(0);
      estimate.speechShare.set(uncut.speechShare);
    }
  });
  cut.forEach(({ into }, index) => {
    for (const part of Object.keys(into) as (keyof Estimate)[]) {
      const values = estimates[index]?.[part];
      if (values) into[part].set(values);
      else into[part].fill(0);
    }
  });
}

/** Finds the sudden changes of noise in a surveyed sound, and cuts its windows at them. */
export async function followChanges(
  recipe: Recipe,
  analysis: DenoiseAnalysis,
  tracks: LevelTracks,
  job: Job,
): Promise<void> {
  const suspects = tracks
    .flatMap((track, group) => suspectsOf(analysis, group, track))
    .filter((suspect) => !isCleared(analysis, suspect));
  const sides = suspects.map(({ higherSide }) => higherSide);
  const estimates = await estimatesOf(recipe, sides, stageOf(job, 0, 0.7));
  const changes = suspects.filter((suspect, index) => {
    const estimate = estimates[index];
    return estimate && isChange(analysis, suspect, estimate);
  });
  await splitWindows(recipe, analysis, changes, stageOf(job, 0.7, 1));
}
