import type { TimeRange } from '../ranges.ts';

/** One fault at one place. */
export interface RepairEvent extends TimeRange {
  kind: 'clipping' | 'click' | 'dropout';
  /** From 0. */
  channel: number;
  /** Whether the settings leave it as it is. */
  excluded: boolean;
}

/** Findings list no more events than this; the counts are always whole. */
export const MOST_LISTED_EVENTS = 5000;

export interface DeclipFindings {
  /** For each channel, the level at which each side is cut off, in dBFS; null if it is not. */
  ceilings: { positiveDb: number | null; negativeDb: number | null }[];
  /** Flattened peaks that are rebuilt. */
  peaks: number;
  /** The share of all samples that lie in them, from 0 to 1. */
  clippedShare: number;
  /** Passages of clipping in order of time; the worst, if there are too many to list. */
  events: RepairEvent[];
}

export interface ClickList {
  clicks: number;
  dropouts: number;
  /** In order of time; the largest, if there are too many to list. */
  events: RepairEvent[];
}

export interface DeclickFindings extends ClickList {
  /** How many more were found and are left, because they may be music. */
  spared: number;
}

export interface DehumFindings {
  /** The mean fundamental; null if there is no hum. */
  fundamentalHz: number | null;
  /** The lowest and highest that the fundamental drifts to. */
  driftHz: [number, number] | null;
  /** The RMS level of the hum where it sounds, in dBFS. */
  levelDb: number;
  /** Each harmonic that is removed, with its RMS level in dBFS. */
  harmonics: { hz: number; levelDb: number }[];
  /** Where it sounds. */
  stretches: TimeRange[];
}

/** What is wrong with a sound. A fault that it does not have, or was not asked for, is null. */
export interface RepairFindings {
  clipping: DeclipFindings | null;
  /** Clipping that was left, since it may be meant. Asking for `clipping` rebuilds it. */
  suspectedClipping: DeclipFindings | null;
  clicks: DeclickFindings | null;
  /** Clicks and gaps that were left, being too like music. The setting `musical` mends them. */
  suspectedClicks: ClickList | null;
  hum: DehumFindings | null;
  /** Hum that was left, being faint or too like music. Asking for `hum` removes it. */
  suspectedHum: DehumFindings | null;
}
