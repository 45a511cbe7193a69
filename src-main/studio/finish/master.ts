// The steps of the master: loudness, the limiter and a live floor.
import { aimOf, DELIVERY_TARGETS, type Range } from '../../../src-shared/delivery/targets.ts';
import { DYNAMICS_PARAMETERS } from '../../../src-shared/dynamics/parameters.ts';
import { FLOOR_PARAMETERS } from '../../../src-shared/finish/step-parameters.ts';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import type { Packaging } from '../../../src-shared/packaging.ts';
import type { NewStep } from '../../../src-shared/studio/edits.ts';
import type { Survey } from '../../commands/check/survey.ts';
import { TASKS } from '../../commands/check/tasks.ts';
import { powerToDb } from '../../dsp/decibels.ts';
import { runTask } from '../../runtime/threads.ts';
import { limiterFor } from '../mix/master-loudness.ts';
import type { Request } from './request.ts';
import type { Worktable } from './worktable.ts';

/** Meters differ a little. A codec moves the peaks, and the writer then need not limit them again. */
const PEAK_ROOM_DB = { lossless: 0.05, lossy: 0.7 };
/** How near to each end of its range a floor may come before it is coded. */
const FLOOR_ROOM_DB = { low: 8, high: 2 };
/** A floor that is further over its rule would be heard to come and go with the words. */
const MOST_GATED_DB = 10;
const GATE = { overFloorDb: 16, ratio: 4, underRuleDb: 8 };
const LIMITING_WORTH_TELLING_DB = 0.5;

/** The step that brings a floor, as it will be after `gainDb`, within its range, if one is needed. */
function floorStep(
  [leastDb, mostDb]: Range,
  { floorDb, noiseDb }: Survey,
  gainDb: number,
  mayGate: boolean,
): { step: NewStep; line: string } | undefined {
  const overDb = noiseDb + gainDb - mostDb;
  if (floorDb + gainDb < leastDb + FLOOR_ROOM_DB.low) {
    const { default: addedDb, min, max } = FLOOR_PARAMETERS.levelDb;
    const levelDb = Math.max(min, Math.min(max, Math.round(addedDb - gainDb)));
    const line = `Added a soft noise at ${addedDb} dB, since the quiet parts were dead silent.`;
    return { step: { id: 'floor', engine: 'floor', settings: { levelDb } }, line };
  }
  if (!mayGate || overDb < -FLOOR_ROOM_DB.high || overDb > MOST_GATED_DB) return undefined;
  const { min } = DYNAMICS_PARAMETERS.gate.thresholdDb;
  const thresholdDb = Math.max(min, Math.round(noiseDb + GATE.overFloorDb));
  const rangeDb = Math.round(overDb + GATE.underRuleDb);
  const line = `Turned the pauses down by ${rangeDb} dB more, to meet the rule for the floor.`;
  return {
    step: { id: 'gate', engine: 'gate', settings: { thresholdDb, ratio: GATE.ratio, rangeDb } },
    line,
  };
}

/** Gives a line for each thing that it did. */
export async function master(
  table: Worktable,
  { for: id, isLossy, cleaning }: Request,
  channels: Packaging['channels'],
  job: Job,
): Promise<{ lines: string[]; warnings: string[] }> {
  const { floorDb } = DELIVERY_TARGETS[id];
  const { loudnessLufs: aimedLufs, rmsDb = 0, ceilingDbtp } = aimOf(id);
  const mix = await table.keep(await table.mix(), stageOf(job, 0, 0.5));
  const survey =
    floorDb || aimedLufs === null
      ? await runTask(TASKS.surveySound, { node: mix }, stageOf(job, 0.5, 0.6))
      : undefined;
  const { integratedLufs: ownLufs = 0, rmsDb: ownRmsDb = 0 } = survey?.levels ?? {};
  // A mono mix that is handed in on two channels is louder by as much.
  const copiesDb = channels === 'stereo' && mix.channels === 1 ? powerToDb(2) : 0;
  const loudnessLufs = aimedLufs === null ? rmsDb + ownLufs - ownRmsDb : aimedLufs - copiesDb;
  const { edits, gainDb, limitedDb, warnings } = await limiterFor(
    mix,
    { loudnessLufs, ceilingDbtp: ceilingDbtp - PEAK_ROOM_DB[isLossy ? 'lossy' : 'lossless'] },
    stageOf(job, 0.6, 1),
  );
  const floor = floorDb && survey && floorStep(floorDb, survey, gainDb, cleaning !== 'none');
  if (floor) await table.edit({ type: 'addStep', master: true, step: floor.step });
  await table.edit(...edits);
  const level = aimedLufs === null ? `an RMS level of ${rmsDb} dB` : `${aimedLufs} LUFS`;
  const limiting =
    limitedDb >= LIMITING_WORTH_TELLING_DB
      ? `, and limited the peaks by up to ${limitedDb.toFixed(1)} dB`
      : '';
  return {
    lines: [...(floor ? [floor.line] : []), `Brought it to ${level}${limiting}.`],
    warnings,
  };
}
