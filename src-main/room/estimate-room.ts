import { type Job, stageOf } from '../../src-shared/job.ts';
import { lengthOf, outside, secondsOf, type TimeRange } from '../../src-shared/ranges.ts';
import type { Room } from '../../src-shared/room/findings.ts';
import { meanOf } from '../dsp/mean.ts';
import { ramp } from '../dsp/ramp.ts';
import type { SoundNode } from '../graph/node.ts';
import { runTask } from '../runtime/threads.ts';
import { KNEE_SECONDS } from './courses.ts';
import type { Falls } from './falls.ts';
import { TASKS } from './tasks.ts';

/** The falls at the knee from which a sound counts as dry, and as wholly wet. */
const [DRY_DB, WET_DB] = [19, 15.5];
/** Falls deeper than this, or near the deepest, are held up by noise or by the next word. */
const [TRUSTED_DB, TRUSTED_SHARE] = [28, 0.75];
/** The deepest falls are this much deeper than the mean, since reverberation flutters. */
const FLUTTER_DB = 4;
const LEAST_SPAN_DB = 4;
/** Few words end cleanly enough for the longer lags, so rooms decay this much faster than the falls. */
const STEEPER = 1.17;
const LONGEST_SECONDS = 8;
/** Between dry stretches, a shorter one may only have had no clean stop. */
const LEAST_WET_SECONDS = 8;
/** Between what is treated and a stretch that is left as it is. */
export const HAND_OVER_SECONDS = 0.4;

const DRY: Room = { reverbSeconds: null, directDb: null, wetness: 0, isDry: true, dry: [] };

/** By least squares, for values one step apart. */
function slopeOf(values: number[]): number {
  const middle = (values.length - 1) / 2;
  const moment = meanOf(values.map((value, at) => value * (at - middle)));
  return moment / meanOf(values.map((_, at) => (at - middle) ** 2));
}

function roomOf({ lagSeconds, depthsDb }: Falls): Room {
  const knee = KNEE_SECONDS / lagSeconds;
  const first = Math.floor(knee);
  const kneeDb = depthsDb[first] + (knee - first) * (depthsDb[first + 1] - depthsDb[first]);
  const deepestDb = Math.max(...depthsDb);
  const trustedDb = Math.max(
    kneeDb + LEAST_SPAN_DB,
    Math.min(TRUSTED_DB, TRUSTED_SHARE * deepestDb),
  );
  const end = depthsDb.findIndex((depth) => depth > trustedDb);
  if (end < first + 2) return DRY;
  const dbPerSecond = (STEEPER * slopeOf(depthsDb.slice(first, end + 1))) / lagSeconds;
  const seconds = Math.min(LONGEST_SECONDS, 60 / Math.max(0, dbPerSecond));
  const directDb = kneeDb - (60 * KNEE_SECONDS) / seconds - FLUTTER_DB;
  const wetness = Number(ramp(kneeDb, DRY_DB, WET_DB).toFixed(2));
  if (wetness === 0) return DRY;
  return {
    reverbSeconds: Number(seconds.toFixed(2)),
    directDb: Math.round(directDb),
    wetness,
    isDry: false,
    dry: [],
  };
}

/** The one room of a sound, from at most 80 s of excerpts, however long it is. */
export async function estimateRoom(
  node: SoundNode,
  job: Job = {},
  within = outside([], secondsOf(node)),
): Promise<Room> {
  const falls = await runTask(TASKS.measureFalls, { node, within }, job);
  return falls ? roomOf(falls) : DRY;
}

/** The room of what echoes in a sound, and the stretches that do not. What lies `apart` has no say. */
export async function surveyRoom(node: SoundNode, apart: TimeRange[], job: Job): Promise<Room> {
  const dry = await runTask(TASKS.findDryStretches, node, stageOf(job, 0, 0.8));
  const rest = outside([...dry, ...apart], secondsOf(node)).filter(
    (range) => lengthOf(range) >= LEAST_WET_SECONDS,
  );
  if (dry.length > 0) {
    const room = await estimateRoom(node, stageOf(job, 0.8, 0.9), rest);
    // These stretches were chosen for their shallow falls, so only a plain echo counts.
    if (room.wetness === 1) return { ...room, dry };
  }
  const room = await estimateRoom(node, stageOf(job, 0.9, 1), outside(apart, secondsOf(node)));
  return room.isDry ? room : { ...room, dry };
}
