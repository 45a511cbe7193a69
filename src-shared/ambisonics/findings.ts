import type { Direction } from './directions.ts';

export interface FoundDirection extends Direction {
  /** The share of the wanted sound's power, or of the noise's, that arrives from around here. */
  share: number;
}

export interface FoundSource extends FoundDirection {
  /** Whether enough of its sounds begin plainly to tell it from an echo, and place it well. */
  sure: boolean;
}

/** What was found in an Ambisonic recording. Levels are those of the omnidirectional channel. */
export interface AmbisonicsFindings {
  /** Where the wanted sound comes from, strongest first. */
  sources: FoundSource[];
  /** Where the noise comes from, strongest first. Empty if it comes from all around. */
  noises: FoundDirection[];
  signalLevelDb: number;
  noiseLevelDb: number;
  /** Of steady tones that seem to be noise, and are kept since they could be a drone. */
  keptToneLevelDb: number;
  /** The share of the time that holds a background and nothing else, which is kept. */
  ambienceShare: number;
  /** Channels that hold nothing, counted from 1. */
  silentChannels: number[];
}

/** Whether the tones that were kept are a good part of what seemed to be noise. */
export const keptTonesMatter = ({ keptToneLevelDb, noiseLevelDb }: AmbisonicsFindings): boolean =>
  keptToneLevelDb > noiseLevelDb - 10 && keptToneLevelDb > -200;
