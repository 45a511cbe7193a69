// The third stage, and the only one that decides: how far to go in each band of a step.
import { curveAt } from '../../../src-shared/curve.ts';
import type { NoiseProfile } from '../../../src-shared/denoise/noise-profile.ts';
import type { DenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import { powerToDb, SILENCE_DB } from '../../dsp/decibels.ts';
import type { Estimate, NoiseModel, Programme, Scene } from './estimate/noise-model.ts';
import { Estimates, GATE_IDS } from './estimate/noise-model.ts';
import { BARK_BANDS, fineCentreHz, fineScale, MODEL_BANDS } from './scales.ts';

/** The gate for noise that is taught rather than estimated, in the order of GATE_IDS. */
const STEADY_GATE = [6.6, 4.8, 7.8, 11, 238, 0];
/** How far sound usually stands over its noise. */
const USUAL_LEAD_DB = 20;

/** Log odds that are as good as certain. */
const SURE = 6;
/** What the odds gain with no caution at all. */
const INCAUTIOUS_ODDS = 9;
/** Nothing is turned down at the first of these odds, and from the second as far as the user allows. */
const DEPTH_ODDS = [-3, -1] as const;
/** In a lead-in or a long rest nothing is at stake, so the odds rise by this, and the estimate is trusted. */
const IDLE_ODDS = 5;
/** The share of the judge's doubt that counts where there is no music. */
const LEAST_DOUBT = 0.7;
/**
 * Under a voice, faint bass is not heard and is mostly the room's own, so its odds fall. It is faint
 * from this level in an octave, against the programme; over the corner that level falls by the slope.
 */
const FAINT = { db: -34, cornerHz: 250, slopeDb: 18, odds: 6 };
/** A background by itself is noise if it lies so far under the programme, or no further over the programme's noise. */
const [UNDER_PROGRAMME_DB, OVER_NOISE_DB] = [14, 3];
/** Nothing stands over a floor that the sound leads by less than the first of these. */
const LEAD_DB = [2, 5] as const;
/** Each limit on a level sets in over so many decibels. */
const FADE_DB = 4;

/** The level at which each band is faint, on the scale of loudness: a mean density up to 24 kHz. */
const FAINT_DB = Array.from({ length: MODEL_BANDS }, (_, band) => {
  const hz = Math.max(50, fineCentreHz(band));
  const octaveShare = (Math.SQRT1_2 * hz) / 24_000;
  return (
    FAINT.db - FAINT.slopeDb * Math.max(0, Math.log2(hz / FAINT.cornerHz)) - powerToDb(octaveShare)
  );
});

/** The speech network takes over between these chances, and these levels of the noise: in fainter noise it is no better. */
const SPEECH = { chances: [0.3, 0.6], noiseDb: [-26, -23] } as const;

/** What the last two stages are told of a step. */
export interface Guide extends Pick<
  Estimate,
  'noiseDb' | 'doubtDb' | 'odds' | 'meanDb' | 'gate' | 'trimDb'
> {
  /** One value: the share of the speech network. */
  speech: Float32Array;
  /** The lowest gain allowed. */
  floorDb: Float32Array;
}

/** The settings, on the fine bands. */
export interface Wishes {
  /** From 0 to 1. */
  caution: number;
  reductionsDb: number[];
  noiseShiftsDb: number[];
  /** For as many bands as a profile reaches. */
  taughtDb: number[];
  gate: (number | null)[];
}

const ramp = (value: number, from: number, to: number): number =>
  Math.min(1, Math.max(0, (value - from) / (to - from)));

/** The chance of something over the floor. A drone may be music or a machine, but it is not both. */
export const foregroundOf = ({ speech, music, events, leadDb }: Scene): number =>
  Math.max(speech, music, events) * ramp(leadDb, ...LEAD_DB);

/** The share of the reduction that odds allow. */
export const depthAt = (odds: number): number => ramp(odds, ...DEPTH_ODDS);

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
function idleness(
  { speech, music, events, applause, soundLoudnessDb }: Scene,
  { loudnessDb }: Programme,
): number {
  const underDb = loudnessDb - soundLoudnessDb - UNDER_PROGRAMME_DB;
  return ramp(Math.max(speech, music, events, applause), 0.6, 0.2) * ramp(underDb, 0, FADE_DB);
}

function speechShare({ speech, music, noiseLoudnessDb }: Scene, { loudnessDb }: Programme): number {
  return (
    ramp(speech * (1 - music), ...SPEECH.chances) *
    ramp(noiseLoudnessDb - loudnessDb, ...SPEECH.noiseDb)
  );
}

/** The noise to assume at some odds. Long odds lower it, and under music even fair ones do. */
function likelyDb(noiseDb: number, odds: number, music: number): number {
  const sharpness = 3 - 2 * music;
  return noiseDb - powerToDb(1 + Math.exp(-sharpness * odds)) / sharpness;
}

export function policy(estimate: Estimate, programme: Programme, wishes: Wishes): Guide {
  const { caution, reductionsDb, noiseShiftsDb, taughtDb } = wishes;
  const idle = idleness(estimate, programme);
  const shift =
    INCAUTIOUS_ODDS * (1 - caution) -
    2 * SURE * caution * (1 - inTheWay(estimate, programme)) +
    IDLE_ODDS * idle;
  const doubted = caution * (1 - idle) * (LEAST_DOUBT + (1 - LEAST_DOUBT) * estimate.music);
  const [noiseDb, doubtDb, odds, floorDb] = [0, 0, 0, 0].map(
    () => new Float32Array(reductionsDb.length),
  );
  for (let band = 0; band < odds.length; band++) {
    const taught = band < taughtDb.length;
    const foundDb = estimate.noiseDb[band];
    const faint = ramp(programme.loudnessDb + (FAINT_DB[band] ?? -Infinity) - foundDb, 0, FADE_DB);
    const spared = caution * estimate.speech * faint * FAINT.odds;
    odds[band] = taught ? SURE : Math.min(SURE, estimate.odds[band] + shift - spared);
    const assumedDb = taught ? taughtDb[band] : likelyDb(foundDb, odds[band], estimate.music);
    noiseDb[band] = assumedDb + noiseShiftsDb[band];
    doubtDb[band] = taught ? 0 : doubted * estimate.doubtDb[band];
    floorDb[band] = -reductionsDb[band] * depthAt(odds[band]);
  }
  const gate = taughtDb.length > 0 ? Float32Array.from(STEADY_GATE) : estimate.gate;
  return {
    ...{ noiseDb, doubtDb, odds, floorDb, meanDb: estimate.meanDb },
    speech: Float32Array.of(speechShare(estimate, programme)),
    gate: gate.map((value, index) => wishes.gate[index] ?? value),
    trimDb: taughtDb.length > 0 ? new Float32Array(BARK_BANDS) : estimate.trimDb,
  };
}

/** A profile's levels at the bands that it reaches, which are the first so many. */
function profileLevelsDb(profile: NoiseProfile, levelsDb: number[], centresHz: readonly number[]) {
  const { frequenciesHz } = profile;
  // Frequencies in a file are rounded, so the last may fall just short of its band.
  const reached = centresHz.filter((hz) => hz <= frequenciesHz[frequenciesHz.length - 1] + 1);
  let next = 1;
  return reached.map((hz) => {
    while (next < frequenciesHz.length - 1 && frequenciesHz[next] < hz) next++;
    const [low, high] = [frequenciesHz[next - 1], frequenciesHz[next]];
    const share = Math.min(1, Math.max(0, (hz - low) / (high - low)));
    return levelsDb[next - 1] + share * (levelsDb[next] - levelsDb[next - 1]);
  });
}

/** The most that the user lets go at a frequency. */
export const reductionAt = ({ reductionDb, reductionCurve }: DenoiseSettings, hz: number): number =>
  Math.max(0, reductionDb + curveAt(reductionCurve, hz));

export function wishesOf(model: NoiseModel, group: number, settings: DenoiseSettings): Wishes {
  const { centresHz } = fineScale(model.rate).bands;
  const [{ profile }, { first, count }] = [settings, model.groups[group]];
  const own = count === 1 && profile?.channelDensityDb?.length === model.channels;
  const levelsDb = own ? profile?.channelDensityDb?.[model.order[first]] : profile?.densityDb;
  return {
    caution: settings.caution / 100,
    reductionsDb: centresHz.map((hz) => reductionAt(settings, hz)),
    noiseShiftsDb: centresHz.map((hz) => curveAt(settings.noiseCurve, hz)),
    taughtDb: profile && levelsDb ? profileLevelsDb(profile, levelsDb, centresHz) : [],
    gate: GATE_IDS.map((id) => settings[id]),
  };
}

/** In place of an estimate, where too little was heard: only a taught noise is known. */
export function nothingKnown({ reductionsDb, taughtDb }: Wishes): Estimate {
  const row = (value: number): Float32Array => new Float32Array(reductionsDb.length).fill(value);
  return {
    ...{ speech: 0, music: 0, events: 0, applause: 0, leadDb: 0 },
    ...{ soundLoudnessDb: SILENCE_DB, noiseLoudnessDb: SILENCE_DB },
    ...{ noiseDb: row(SILENCE_DB), doubtDb: row(0), odds: row(-2 * SURE) },
    meanDb: row(0).map((_, band) => (taughtDb[band] ?? SILENCE_DB) + USUAL_LEAD_DB),
    gate: Float32Array.from(STEADY_GATE),
    trimDb: new Float32Array(BARK_BANDS),
  };
}

/** The policy for each of a group's steps. */
export function guides(
  model: NoiseModel,
  group: number,
  settings: DenoiseSettings,
): (step: number) => Guide {
  const [estimates, wishes] = [new Estimates(model, group), wishesOf(model, group, settings)];
  const unknown = nothingKnown(wishes);
  return (step) => policy(estimates.at(step) ?? unknown, model.programmes[group], wishes);
}
