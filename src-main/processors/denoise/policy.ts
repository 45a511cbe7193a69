// The third stage, and the only one that decides: how far to go in each band of a step.
import { curveAt } from '../../../src-shared/curve.ts';
import type { NoiseProfile } from '../../../src-shared/denoise/noise-profile.ts';
import type { DenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import { powerToDb, SILENCE_DB } from '../../dsp/decibels.ts';
import { ramp } from '../../dsp/ramp.ts';
import { makePlanes } from '../../dsp/sound.ts';
import type { Estimate, NoiseModel, Programme } from '../../noise/estimate/noise-model.ts';
import { Estimates, GATE_IDS, SILENT_SCENE } from '../../noise/estimate/noise-model.ts';
import { FADE_DB, idleness, inTheWay } from '../../noise/estimate/scenes.ts';
import { BARK_BANDS, fineCentreHz, fineScale, MODEL_BANDS } from '../../noise/scales.ts';

/** The gate for noise that is taught rather than estimated. */
const STEADY_GATE = {
  gate: Float32Array.of(6.6, 4.8, 7.8, 11, 238, 0),
  trimDb: new Float32Array(BARK_BANDS),
};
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
/** The odds for a tone at the very pitch of the mains, under a voice. In music, a bass may be tuned to it. */
const MAINS_ODDS = 3;
/** A recording is nearly clean where its noise lies so far under the programme. */
const NEARLY_CLEAN_DB = 33;
/**
 * Under a nearly clean voice, faint bass is mostly the room's own, so its odds fall. It is faint
 * from this level in an octave, against the programme; over the corner that level falls by the slope.
 */
const FAINT = { db: -34, cornerHz: 250, slopeDb: 18, odds: 6 };

/** The level at which each band is faint, on the scale of loudness: a mean density up to 24 kHz. */
const FAINT_DB = Float32Array.from({ length: MODEL_BANDS }, (_, band) => {
  const hz = Math.max(50, fineCentreHz(band));
  const octaveShare = (Math.SQRT1_2 * hz) / 24_000;
  return (
    FAINT.db - FAINT.slopeDb * Math.max(0, Math.log2(hz / FAINT.cornerHz)) - powerToDb(octaveShare)
  );
});

/** The speech network takes over between these chances of a voice without music. */
const SPEECH_CHANCES = [0.3, 0.6] as const;

/** What the last two stages are told of a step. */
export interface Guide extends Pick<
  Estimate,
  'noiseDb' | 'doubtDb' | 'odds' | 'meanDb' | 'gate' | 'trimDb'
> {
  /** The noise as it was estimated, whatever its odds. */
  foundDb: Float32Array;
  /** The odds that a tone in that is noise, if it has the pitch of the mains. */
  mainsOdds: number;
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

/** The share of the reduction that odds allow. */
export const depthAt = (odds: number): number => ramp(odds, DEPTH_ODDS[0], DEPTH_ODDS[1]);

/** The noise to assume at some odds. Long odds lower it, and under music even fair ones do. */
function likelyDb(noiseDb: number, odds: number, music: number): number {
  const sharpness = 3 - 2 * music;
  if (sharpness * odds > SURE) return noiseDb;
  return noiseDb - (Math.log(1 + Math.exp(-sharpness * odds)) * (10 / Math.LN10)) / sharpness;
}

export function policy(estimate: Estimate, programme: Programme, wishes: Wishes): Guide {
  const { caution, reductionsDb, noiseShiftsDb, taughtDb } = wishes;
  const { speech, music, noiseDb: foundDb, meanDb } = estimate;
  const [idle, { loudnessDb }] = [idleness(estimate, programme), programme];
  const oddsShift =
    INCAUTIOUS_ODDS * (1 - caution) -
    2 * SURE * caution * (1 - inTheWay(estimate, programme)) +
    IDLE_ODDS * idle;
  const nearlyClean = ramp(loudnessDb - estimate.noiseLoudnessDb - NEARLY_CLEAN_DB, 0, FADE_DB);
  const faintOdds = caution * speech * nearlyClean * FAINT.odds;

  const [noiseDb, doubtDb, odds, floorDb] = makePlanes(4, reductionsDb.length);
  for (let band = 0; band < odds.length; band++) {
    const taught = band < taughtDb.length;
    const faint =
      band < MODEL_BANDS ? ramp(loudnessDb + FAINT_DB[band] - foundDb[band], 0, FADE_DB) : 0;
    odds[band] = taught
      ? SURE
      : Math.min(SURE, estimate.odds[band] + oddsShift - faint * faintOdds);
    noiseDb[band] =
      noiseShiftsDb[band] + (taught ? taughtDb[band] : likelyDb(foundDb[band], odds[band], music));
    doubtDb[band] = taught ? 0 : caution * (1 - idle) * estimate.doubtDb[band];
    floorDb[band] = -reductionsDb[band] * depthAt(odds[band]);
  }
  const isTaught = taughtDb.length > 0;
  const { gate, trimDb } = isTaught ? STEADY_GATE : estimate;
  return {
    noiseDb,
    doubtDb,
    odds,
    floorDb,
    foundDb,
    meanDb,
    trimDb,
    mainsOdds: isTaught ? -SURE : MAINS_ODDS * (2 * speech - 1) + oddsShift,
    speech: Float32Array.of(ramp(speech * (1 - music), ...SPEECH_CHANCES)),
    gate: gate.map((value, index) => wishes.gate[index] ?? value),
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
    const share = ramp(hz, low, high);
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
    ...SILENT_SCENE,
    ...STEADY_GATE,
    ...{ noiseDb: row(SILENCE_DB), doubtDb: row(0), odds: row(-2 * SURE) },
    meanDb: row(0).map((_, band) => (taughtDb[band] ?? SILENCE_DB) + USUAL_LEAD_DB),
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
