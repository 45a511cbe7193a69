// What the steps of an estimate say of speech.
import { runsOf, secondsOf, type TimeRange } from '../../../src-shared/ranges.ts';
import { rounded } from '../rounded.ts';
import { Estimates, type NoiseModel } from './noise-model.ts';

/** Speech must last for about a second, or a quarter of a shorter sound. */
const LEAST_STEPS = 3;
/** Less than this share of all steps may be the judge's mistakes. */
const LEAST_SHARE = 0.01;
/** Singing passes for speech now and then, so speech must last this long beside the music. */
const LEAST_BESIDE_MUSIC = 0.4;
/** Drums between two sentences seldom reach the first chance, nor machines with tones the second. */
const SURE = { speech: 0.97, music: 0.9 };
/** Noise changes if the loudest and the quietest steps, but for this share of each, lie so far apart. */
const CHANGE = { share: 0.08, db: 7 };
/** Changes further under the programme do not count. */
const UNHEARD_DB = 30;

export interface Speech {
  /** Whether there is enough of it for the recording to be one of speech. */
  isFound: boolean;
  seconds: number;
  /** How far the lasting noise lies under it. */
  noiseUnderDb: number | null;
  /** Whether the noise comes and goes, or other things sound beside it. */
  isDisturbed: boolean;
}

function speechOfGroup(model: NoiseModel, group: number): Speech {
  const { steps, frames, rate } = model;
  const { loudnessDb, noiseLoudnessDb } = model.programmes[group];
  const estimates = new Estimates(model, group);
  const noisesDb = new Float32Array(steps);
  let [speech, music, events] = [0, 0, 0];
  for (let step = 0; step < steps; step++) {
    const scene = estimates.sceneAt(step);
    const isHeard = scene.soundLoudnessDb > loudnessDb - UNHEARD_DB;
    speech += Number(scene.speech > 0.5);
    music += Number(scene.music > 0.5);
    events += Number(scene.events > 0.5 && isHeard);
    noisesDb[step] = Math.max(scene.noiseLoudnessDb, loudnessDb - UNHEARD_DB);
  }
  const lasting = Math.max(1, Math.min(LEAST_STEPS, steps / 4));
  const isFound = speech >= Math.max(lasting, LEAST_SHARE * steps, LEAST_BESIDE_MUSIC * music);
  const outer = Math.floor(CHANGE.share * steps);
  const spreadDb = noisesDb.sort()[steps - 1 - outer] - noisesDb[outer];
  return {
    isFound,
    seconds: rounded((frames / rate) * (speech / steps || 0)),
    noiseUnderDb: isFound ? rounded(loudnessDb - noiseLoudnessDb) : null,
    isDisturbed: spreadDb > CHANGE.db || events > Math.max(1, outer),
  };
}

/** That of the channels which have most. */
export function speechIn(model: NoiseModel): Speech {
  return model.groups
    .map((_, group) => speechOfGroup(model, group))
    .reduce((a, b) =>
      (Number(b.isFound) - Number(a.isFound) || b.seconds - a.seconds) > 0 ? b : a,
    );
}

/** Where no channel surely has speech without music. */
export function unspokenIn(model: NoiseModel): TimeRange[] {
  const groups = model.groups.map((_, group) => new Estimates(model, group));
  const isSpoken = Array.from({ length: model.steps }, (_, step) =>
    groups.some((estimates) => {
      const { speech, music } = estimates.sceneAt(step);
      return speech > SURE.speech && music < SURE.music;
    }),
  );
  const timeOf = (step: number): number => (secondsOf(model) * step) / model.steps;
  return runsOf(isSpoken, (is) => !is).map(({ start, end }) => ({
    startSeconds: timeOf(start),
    endSeconds: timeOf(end),
  }));
}
