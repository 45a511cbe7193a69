import { meanOf } from '../../../dsp/mean.ts';
import { findGains } from '../../../noise/tones/course.ts';
import { makeRow } from '../../../noise/tones/series.ts';
import { type Course, Harmonic } from './harmonic.ts';
import { refineLeads } from './leads.ts';
import { LOW_HARMONICS } from './salience.ts';
import type { ToneSpectra } from './tone-spectra.ts';

export interface HumFit {
  course: Course;
  harmonics: Harmonic[];
}

/** The harmonics that tell whether there is hum. */
export const TELLING_HARMONICS = 8;
/** Noise alone reaches this clarity now and then, and a long note can reach ten times as much. */
export const CLEAR = 8;
export const isClear = ({ clarity }: Harmonic): boolean => clarity > CLEAR;

function harmonicsOf(spectra: ToneSpectra, course: Course, from: number, upTo: number): Harmonic[] {
  const last = Math.min(upTo, Math.floor(spectra.highestHz / meanOf(course.hz)));
  const length = Math.max(0, last - from + 1);
  return Array.from({ length }, (_, index) => new Harmonic(spectra, from + index, course));
}

function refine({ course, harmonics }: HumFit, { frames, hopSeconds }: ToneSpectra): void {
  const { hz, step, leads, gains } = course;
  refineLeads(harmonics, gains, leads);
  for (let t = 0; t < frames; t++) {
    const [before, after] = [Math.max(0, t - 1), Math.min(frames - 1, t + 1)];
    hz[t] = (step + (leads[after] - leads[before]) / (after - before)) / hopSeconds;
  }
  for (const harmonic of harmonics) harmonic.measure(course, 1);
}

/** Locks on to the low harmonics of a hum, from a row of rough fundamentals, which it refines. */
export function fitHum(spectra: ToneSpectra, hz: Float32Array): HumFit {
  const { frames, hopSeconds, scratch } = spectra;
  const [step, leads] = [meanOf(hz) * hopSeconds, makeRow(frames, scratch)];
  for (let t = 1; t < frames; t++) {
    leads[t] = leads[t - 1] + ((hz[t - 1] + hz[t]) / 2) * hopSeconds - step;
  }
  const course = { hz, step, leads, gains: makeRow(frames, scratch).fill(1) };
  const fit = { course, harmonics: harmonicsOf(spectra, course, 1, LOW_HARMONICS) };
  for (let round = 0; round < 5; round++) {
    if (round === 2 && !fit.harmonics.slice(0, TELLING_HARMONICS).some(isClear)) break;
    if (round >= 3) findGains(fit.harmonics.filter(isClear), course.gains);
    refine(fit, spectra);
  }
  return fit;
}

/** Adds the higher harmonics an octave at a time; each sharpens the phase for the next. */
export function addBuzz(fit: HumFit, spectra: ToneSpectra): void {
  for (let top = LOW_HARMONICS; fit.harmonics.length === top; top *= 2) {
    const more = harmonicsOf(spectra, fit.course, top + 1, 2 * top);
    fit.harmonics.push(...more);
    if (more.filter(isClear).length > 2) refine(fit, spectra);
  }
}
