// What a recording holds, and so how its noise is best removed.
import type { DeliveryTarget } from '../../../src-shared/delivery/targets.ts';
import type { DenoiseFindings } from '../../../src-shared/denoise/findings.ts';
import type { Content } from '../../../src-shared/finish/result.ts';
import {
  joined,
  lengthOf,
  outside,
  secondsOf,
  type TimeRange,
} from '../../../src-shared/ranges.ts';
import type { Survey } from '../../commands/check/survey.ts';
import { Estimates, type NoiseModel } from '../../noise/estimate/noise-model.ts';
import type { Speech } from '../../noise/estimate/speech.ts';

/** Machines with tones reach lower chances of being music, and lie further under a voice. */
const MUSIC = { chance: 0.85, underDb: 18 };
/** Shorter music may be a mistake, or a telephone's ring. It goes on through a shorter doubt. */
const MUSIC_SECONDS = { least: 3, doubt: 2 };
const LEAST_SPOKEN_SECONDS = 5;
/** Noise that lies further under the sound is left. Music hides more of it, and has more to lose. */
const QUIET_DB = { speech: 45, other: 38 };
/** How far under a voice its background is put: out of the way, and still alive. */
const BACKGROUND_UNDER_DB = 55;
const LEAST_REDUCTION_DB = { steady: 15, passing: 30 };
const MOST_REDUCTION_DB = 60;
/** A floor that is nearer to the whole is no pause. */
const LEAST_PAUSE_DB = 20;
/** Room for the gain of a leveller and a limiter. */
const FLOOR_MARGIN_DB = 5;

/** Where music plays, with speech over it or not. */
function musicIn(model: NoiseModel): TimeRange[] {
  const stepSeconds = model.frames / model.rate / model.steps;
  const groups = model.groups.map((_, group) => new Estimates(model, group));
  const found: TimeRange[] = [];
  for (let step = 0; step < model.steps; step++) {
    const plays = groups.some((estimates, group) => {
      const { music, speech, soundLoudnessDb } = estimates.sceneAt(step);
      const isLoud = soundLoudnessDb > model.programmes[group].loudnessDb - MUSIC.underDb;
      return music > MUSIC.chance && (speech > 0.5 || isLoud);
    });
    if (plays)
      found.push({ startSeconds: step * stepSeconds, endSeconds: (step + 1) * stepSeconds });
  }
  return joined(found, MUSIC_SECONDS.doubt).filter(
    (range) => lengthOf(range) >= MUSIC_SECONDS.least,
  );
}

export interface Holding {
  content: Content;
  /** For speech and music, the stretches with no music, in the recording's own time. */
  spoken?: TimeRange[];
}

/** A microphone that `takesTurns` with others has a speaker, however little that one says. */
export function holdingOf(model: NoiseModel, { isFound }: Speech, takesTurns: boolean): Holding {
  const music = musicIn(model);
  if (music.length === 0 && (isFound || takesTurns)) return { content: 'speech' };
  if (!isFound) return { content: 'music or other sound' };
  const spoken = outside(music, secondsOf(model)).filter(
    (range) => lengthOf(range) >= LEAST_SPOKEN_SECONDS,
  );
  return { content: 'speech and music', spoken };
}

export interface Noisiness {
  /** How far the noise lies under the sound. */
  underDb: number;
  isHeard: boolean;
}

export function noisinessOf(
  content: Content,
  { noiseUnderDb }: Speech,
  { signalLevelDb, noiseLevelDb, doubtfulShare }: DenoiseFindings,
): Noisiness {
  if (content === 'speech' && noiseUnderDb !== null)
    return { underDb: noiseUnderDb, isHeard: noiseUnderDb < QUIET_DB.speech };
  const underDb = signalLevelDb - noiseLevelDb;
  return { underDb, isHeard: underDb < QUIET_DB.other && doubtfulShare <= 0.5 };
}

/** A rule for the floor counts rumble in full, which the ear does not. */
export function heldToFloor(
  heard: Noisiness,
  { floorDb, rmsDb }: DeliveryTarget,
  survey: Survey,
): Noisiness {
  const underDb = survey.levels.rmsDb - survey.noiseDb;
  if (!floorDb || !rmsDb || underDb < LEAST_PAUSE_DB) return heard;
  const breaksRule = (rmsDb[0] + rmsDb[1]) / 2 - underDb > floorDb[1] - FLOOR_MARGIN_DB;
  return breaksRule ? { underDb: Math.min(underDb, heard.underDb), isHeard: true } : heard;
}

/** How far the background of a voice is turned down. */
export function reductionFor({ underDb }: Noisiness, isPassing: boolean): number {
  const least = LEAST_REDUCTION_DB[isPassing ? 'passing' : 'steady'];
  return Math.round(Math.min(MOST_REDUCTION_DB, Math.max(least, BACKGROUND_UNDER_DB - underDb)));
}
