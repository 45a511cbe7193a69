import { withScratch } from '../../../dsp/heap.ts';
import { makeRow } from '../../../noise/tones/series.ts';
import { type Motion, smooth } from '../../../noise/tones/smoother.ts';
import type { Harmonic } from './harmonic.ts';

/** How fast a phase may bend, in cycles per frame squared: from steady mains to tape wow. */
const BENDS = [1.6e-5, 6.4e-5, 2.5e-4, 1e-3, 4e-3];
const PHASES = BENDS.map((bend): Motion => ({
  taps: [1, -2, 1],
  variance: bend ** 2,
  spread: 1e4,
}));

/**
 * A Gauss-Newton step for the cycles by which the fundamental leads: a harmonic turns `number` times
 * as far. It is trusted by its `clarity`, which is its power over the variance of its amplitude.
 */
export function refineLeads(harmonics: Harmonic[], gains: Float32Array, leads: Float32Array): void {
  withScratch((scratch) => {
    const [errors, sums] = [makeRow(leads.length, scratch), makeRow(leads.length, scratch)];
    for (const { number, clarity, seen, amplitudes, precisions, power } of harmonics) {
      const [trust, radians] = [1 - 3 / clarity, 2 * Math.PI * number];
      const [sights, fit] = [seen.values, amplitudes.values];
      for (let t = 0; trust > 0 && t < leads.length; t++) {
        const weight = 2 * trust * precisions[t] * gains[t] * radians;
        errors[t] += weight * (fit[t] * sights[seen.row + t] - fit[seen.row + t] * sights[t]);
        sums[t] += weight * gains[t] * radians * power;
      }
    }
    if (sums.filter(Boolean).length < 4) return;
    for (let t = 0; t < leads.length; t++) errors[t] = leads[t] + errors[t] / (sums[t] || 1);
    smooth(errors, 1, sums, PHASES, leads);
  });
}
