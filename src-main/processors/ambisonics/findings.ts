import { EigenvalueDecomposition, Matrix as DenseMatrix } from 'ml-matrix';
import { type Layout, layoutOf } from '../../../src-shared/ambisonics/conventions.ts';
import { type Direction, vectorOf } from '../../../src-shared/ambisonics/directions.ts';
import type { AmbisonicsFindings, FoundSource } from '../../../src-shared/ambisonics/findings.ts';
import type { AmbisonicsSettings } from '../../../src-shared/ambisonics/settings.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { powerToDb } from '../../dsp/decibels.ts';
import { meanOf } from '../../dsp/mean.ts';
import type { AmbisonicsAnalysis } from './analysis.ts';
import { findPeaks, powerAround, powerByDirection } from './find-directions.ts';
import { meanSummary } from './model-file.ts';
import type { FieldSummary } from './summarise-field.ts';

/** A channel this far under the mean of all holds nothing but dither or a codec's noise. */
const SILENT_SHARE = 2e-4;
/** An octave with less wanted sound than this, beside its noise, holds only the estimate's error. */
const LEAST_WANTED_SHARE = 0.15;

/**
 * What a further source needs. Held notes begin far less plainly than drums beside them, so its share
 * of the strongest is small; but a few stray cells make no source, so it must also weigh something.
 */
const LEAST_ARRIVALS = { share: 0.05, weight: 1.5 };
/**
 * The weight of leaps that makes a source sure, times the square of the channels: with more of
 * them, fewer mixtures of echoes pass for a plane wave.
 */
const SURE_WEIGHT = 128;
/** Noise too leaps now and then, but no wanted power comes from there. */
const LEAST_POWER_SHARE = 0.05;

/** The whole less the noise, without the negative powers that errors leave. */
function wantedCovariance(
  whole: Float32Array,
  noise: Float32Array,
  channels: number,
): Float32Array {
  const rest = Array.from(whole, (value, at) => value - noise[at]);
  const difference = DenseMatrix.from1DArray(channels, channels, rest);
  const scale = difference.norm('frobenius');
  if (!(scale < Infinity && rest[0] > LEAST_WANTED_SHARE * noise[0])) return whole.map(() => 0);
  const { eigenvectorMatrix: vectors, realEigenvalues: values } = new EigenvalueDecomposition(
    difference,
    { assumeSymmetric: true },
  );
  const scaled = vectors.clone().mulRowVector(values.map((value) => Math.max(0, value)));
  return Float32Array.from(scaled.mmul(vectors.transpose()).to1DArray());
}

/**
 * Where the wanted sound comes from, strongest first: from where its sounds begin, since echoes begin
 * none. If nothing in it begins, its power must tell.
 */
export function findSources(
  { whole, noise, arrivals, leaps }: FieldSummary,
  layout: Layout,
): FoundSource[] {
  const channels = layout.harmonics.length;
  const wanted = whole.map((octave, index) => wantedCovariance(octave, noise[index], channels));
  const powers = powerByDirection(wanted, layout);
  const total = powers.reduce((sum, power) => sum + power);
  if (total === 0 || !(arrivals[0] > 0)) {
    return findPeaks(powers)
      .slice(0, 1)
      .map((peak) => ({ ...peak, sure: false }));
  }
  const least = Math.max(LEAST_ARRIVALS.share, LEAST_ARRIVALS.weight / arrivals[0]);
  const shareOf = (direction: Direction): number =>
    Math.round((100 * powerAround(vectorOf(direction), powers)) / total) / 100;
  return findPeaks(powerByDirection([arrivals], layout), least)
    .map((peak) => ({
      ...peak,
      share: shareOf(peak),
      sure: peak.share * leaps[0] > SURE_WEIGHT / channels ** 2,
    }))
    .filter(({ share }) => share >= LEAST_POWER_SHARE)
    .sort((a, b) => b.share - a.share);
}

export function ambisonicsFindings(
  { convention }: AmbisonicsSettings,
  { channels, frames, sections, file, ambience }: AmbisonicsAnalysis,
  { start, end }: FrameRange = { start: 0, end: frames },
): AmbisonicsFindings {
  const layout = layoutOf(channels, convention);
  const sectionAt = (frame: number): number =>
    Math.min(sections - 1, Math.max(0, Math.floor((frame * sections) / frames)));
  const summary = meanSummary(file, channels, sectionAt(start), sectionAt(end) + 1);
  const { whole, noise } = summary;
  const powerOf = (octaves: Float32Array[], channel: number): number =>
    octaves.reduce((sum, octave) => sum + octave[channel * (channels + 1)], 0);
  const powers = layout.harmonics.map((_, channel) => powerOf(whole, channel));
  const least = (SILENT_SHARE * powers.reduce((sum, power) => sum + power)) / channels;
  const rounded = (power: number): number => Math.round(10 * powerToDb(power)) / 10;
  return {
    sources: findSources(summary, layout),
    noises: findPeaks(powerByDirection(noise, layout)),
    signalLevelDb: rounded(powers[0]),
    noiseLevelDb: rounded(powerOf(noise, 0)),
    keptToneLevelDb: rounded(summary.keptTones[0]),
    ambienceShare: meanOf(ambience.slice(sectionAt(start), sectionAt(end) + 1).map(Number)) || 0,
    silentChannels: powers.flatMap((power, channel) => (power < least ? [channel + 1] : [])),
  };
}
