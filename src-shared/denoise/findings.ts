import type { GATE_PARAMETERS } from './parameters.ts';

export type GateValues = Record<keyof typeof GATE_PARAMETERS, number>;

/** What the denoiser found in a sound or a stretch of it, for people to see. It is plain JSON. */
export interface DenoiseFindings {
  /** The RMS level of the whole sound, in dB of full scale. */
  signalLevelDb: number;
  /** The RMS level of its noise, in dB of full scale. */
  noiseLevelDb: number;
  /** The noise in a user's words, such as "steady hiss" or "changing rumble and hum". */
  description: string;
  /** The share of that noise's power which may as well be wanted sound, so that most of it is left. */
  doubtfulShare: number;
  /** The channels that share their gains, counted from 1. */
  channelGroups: number[][];
  frequenciesHz: number[];
  /** The sound's mean spectrum, on the scale of `NoiseProfile.densityDb`. */
  signalDensityDb: number[];
  /** The noise's spectrum on the same scale, before `noiseCurve` is added. */
  noiseDensityDb: number[];
  /** The controller's choice for each of the gate's parameters, as a mean over time. */
  gate: GateValues;
}
