import type { EqSettings } from '../../../src-shared/unmask/eq-settings.ts';
import { panGains } from '../../../src-shared/unmask/pan.ts';
import { dbToGain, dbToPower } from '../../dsp/decibels.ts';
import type { BandShape } from './band-shapes.ts';
import { LENGTHENED, LOUDNESS_EXPONENT, LOUDNESS_OF } from './short-floats.ts';

/** A stem whose loudest moment is this far under the mix's holds only dither or bleed. */
const SILENT_UNDER_DB = -70;
/** Sound this far under a stem's loudest counts for no loudness. */
const FLOOR_DB = -60;

/** All that is kept of a stem's sound, on the timeline's grids. Powers are short floats. */
export interface StemSpectra {
  offsetSeconds: number;
  /** The 90 ms steps of the timeline that it reaches. */
  firstStep: number;
  steps: number;
  /** 1 for mono. */
  sides: number;
  /** It has two sides, and pans as mono. */
  isWidened?: boolean;
  /** Critical-band powers by side, then on a knot or half-way to the next, then band, then knot. */
  bands: Uint16Array;
  shapes: BandShape[];
  /** Map-row powers by side, then step, then row. Null if only the hearing model was asked for. */
  rows: Uint16Array | null;
  /** Each row's mean power over the steps and sides. */
  meanRows: Float32Array;
  peakPower: number;
  /** Loudness counts from this much upward. */
  loudnessFloor: number;
  /** The total loudness of each side. */
  loudness: number[];
  /** Equal for stems with the same sound at the same time. */
  fingerprint: string;
}

/** A stem as it stands in a mix. */
export interface Stem {
  spectra: StemSpectra;
  gainDb: number;
  pan: number;
  /** Stems of one group do not mask each other. */
  group: string | null;
  /** What is already done to it, its gain included, or null. */
  eq: EqSettings | null;
}

/** What follows from a stem's critical-band powers. */
export function loudnessOf(
  bands: Uint16Array,
  sides: number,
): Pick<StemSpectra, 'peakPower' | 'loudnessFloor' | 'loudness'> {
  let highest = 0;
  for (let at = 0; at < bands.length; at++) highest = Math.max(highest, bands[at]);
  const peakPower = LENGTHENED[highest];
  const loudnessFloor = (peakPower * dbToPower(FLOOR_DB)) ** LOUDNESS_EXPONENT;
  const loudness = Array.from({ length: sides }, (_, side) => {
    const own = bands.subarray((side * bands.length) / sides, ((side + 1) * bands.length) / sides);
    let total = 0;
    for (let at = 0; at < own.length; at++)
      total += Math.max(0, LOUDNESS_OF[own[at]] - loudnessFloor);
    return total;
  });
  return { peakPower, loudnessFloor, loudness };
}

/** The channels whose pan law it follows. */
export const panLawOf = ({ sides, isWidened }: StemSpectra): number => (isWidened ? 1 : sides);

export const stepCount = (stems: readonly Pick<Stem, 'spectra'>[]): number =>
  Math.max(1, ...stems.map(({ spectra }) => spectra.firstStep + spectra.steps));

/** 1 if left and right are alike in every stem, so that one side serves for both. */
export const sideCount = (stems: readonly Stem[]): number =>
  stems.some(({ spectra, pan }) => spectra.sides > 1 || pan !== 0) ? 2 : 1;

const peakOf = ({ spectra, gainDb }: Stem): number => spectra.peakPower * dbToPower(gainDb);

/** What each stem's power is multiplied by on each side, so that the mix peaks near 1; 0 if silent. */
export function sidePowers(stems: readonly Stem[]): number[][] {
  const peak = Math.max(1e-30, ...stems.map(peakOf));
  return stems.map((stem) => {
    const isHeard = peakOf(stem) > peak * dbToPower(SILENT_UNDER_DB);
    const gains = panGains(stem.pan, panLawOf(stem.spectra));
    return gains.map((gain) => (isHeard ? (gain * dbToGain(stem.gainDb)) ** 2 / peak : 0));
  });
}

/** The index of the first stem with the same sound as each. */
export const originalsOf = (stems: readonly Stem[]): number[] =>
  stems.map(({ spectra }) => stems.findIndex((s) => s.spectra.fingerprint === spectra.fingerprint));

/** A number for each stem's group. Copies of one sound are a group too: no EQ could part them. */
export function groupsOf(stems: readonly Stem[]): number[] {
  return originalsOf(stems).map((original, index) => {
    const group = stems[index].group ?? stems[original].group;
    return group === null ? original : stems.findIndex((stem) => stem.group === group);
  });
}
