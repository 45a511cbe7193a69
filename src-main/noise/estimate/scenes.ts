// What the steps of an estimate say together: what is programme, and what lies behind it.
import { dbToPower, powerToDb, SILENCE_DB } from '../../dsp/decibels.ts';
import { ramp } from '../../dsp/ramp.ts';
import { Estimates, type NoiseModel, type Programme, type Scene } from './noise-model.ts';

/** A background by itself is noise if it lies so far under the programme, or no further over the programme's noise. */
const [UNDER_PROGRAMME_DB, OVER_NOISE_DB] = [14, 3];
/** Nothing stands over a floor that the sound leads by less than the first of these. */
const LEAD_DB = [2, 5] as const;
/** Each limit on a level sets in over so many decibels. */
export const FADE_DB = 4;
/** Noise lasts if it is there for about three seconds, or for half of a shorter programme. */
const LASTING_STEPS = 8;
/** Rain or an engine may pass for faint music, but seldom with more than the first of these chances. */
const CHANCES = [0.5, 1] as const;

/** How sure it is that something stands over the floor. A drone may be music or a machine, but it is not both. */
const foregroundOf = ({ speech, music, events, leadDb }: Scene): number =>
  ramp(Math.max(speech, music, events), ...CHANCES) * ramp(leadDb, ...LEAD_DB);

export function programmeOf(model: NoiseModel, group: number): Programme {
  const estimates = new Estimates(model, group);
  const noisesDb = new Float64Array(model.steps);
  let [count, power] = [0, 0];
  for (let step = 0; step < model.steps; step++) {
    const scene = estimates.sceneAt(step);
    if (foregroundOf(scene) <= 0.5) continue;
    noisesDb[count++] = scene.noiseLoudnessDb;
    power += dbToPower(scene.soundLoudnessDb);
  }
  if (count === 0) return { loudnessDb: SILENCE_DB, noiseLoudnessDb: SILENCE_DB };
  const loudestFirst = noisesDb.subarray(0, count).sort().reverse();
  return {
    loudnessDb: powerToDb(power / count),
    noiseLoudnessDb: loudestFirst[Math.min(LASTING_STEPS, count >> 1)],
  };
}

/**
 * How far a step's background is known to be in the way of something. Rain, surf or applause with
 * nothing over it is what was recorded, unless the rest of the recording shows it to be a pause.
 */
export function inTheWay(scene: Scene, { loudnessDb, noiseLoudnessDb }: Programme): number {
  const mostDb = Math.max(loudnessDb - UNDER_PROGRAMME_DB, noiseLoudnessDb + OVER_NOISE_DB);
  const pause = ramp(scene.noiseLoudnessDb, mostDb + FADE_DB, mostDb);
  return (1 - scene.applause) * Math.max(pause, ramp(foregroundOf(scene), 0.2, 0.6));
}

/** How far a step is a lead-in or a long rest: nothing sounds, and all lies far under the programme. */
export function idleness(
  { speech, music, events, applause, soundLoudnessDb }: Scene,
  { loudnessDb }: Programme,
): number {
  const underDb = loudnessDb - soundLoudnessDb - UNDER_PROGRAMME_DB;
  return ramp(Math.max(speech, music, events, applause), 0.6, 0.2) * ramp(underDb, 0, FADE_DB);
}
