import { curveAt } from '../../../src-shared/curve.ts';
import type { NoiseProfile } from '../../../src-shared/denoise/noise-profile.ts';
import type { DenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import { type DenoiseAnalysis, type Estimate, estimateOf, GATE_IDS } from './analysis.ts';
import { OwnFloor } from './own-floor.ts';
import { fineScale } from './scales.ts';

/** The gate for noise that is known rather than estimated, in the order of GATE_IDS. */
export const STEADY_GATE = [6.6, 4.8, 7.8, 11, 238, 0];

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

/** The controller's estimates by window, with a learned profile in their place where it reaches. */
export function learnedOrFound(
  analysis: DenoiseAnalysis,
  group: number,
  profile: NoiseProfile | null,
): (window: number) => Estimate {
  if (!profile) return (window) => estimateOf(analysis, window, group);
  const own = profile.channelDensityDb?.length === analysis.groups.length;
  const levelsDb = (own && profile.channelDensityDb?.[group]) || profile.densityDb;
  const learnedDb = profileLevelsDb(profile, levelsDb, fineScale(analysis.rate).bands.centresHz);
  return (window) => {
    const found = estimateOf(analysis, window, group);
    const noiseDb = found.noiseDb.slice();
    noiseDb.set(learnedDb);
    return {
      ...found,
      noiseDb,
      // No doubt tells the detail network to trust the level.
      doubtDb: found.doubtDb.slice().fill(0, 0, learnedDb.length),
      caution: found.caution.slice().fill(0, 0, learnedDb.length),
      gate: Float32Array.from(STEADY_GATE),
      trimDb: new Float32Array(found.trimDb.length),
    };
  };
}

/** What guides the denoiser in each window: the estimates, under everything that the user set. */
export function guidance(
  analysis: DenoiseAnalysis,
  group: number,
  settings: DenoiseSettings,
): (window: number) => Estimate {
  const estimateAt = learnedOrFound(analysis, group, settings.profile);
  const { centresHz } = fineScale(analysis.rate).bands;
  const shiftsDb = centresHz.map((hz) => curveAt(settings.noiseCurve, hz));
  const ownFloor =
    settings.method === 'detail' && !settings.profile ? OwnFloor.at(analysis.rate) : undefined;
  const held = (value: number): number => (value * settings.caution) / 100;
  return (window) => {
    const estimate = estimateAt(window);
    return {
      ...estimate,
      noiseDb: estimate.noiseDb.map((db, band) => db + shiftsDb[band]),
      doubtDb: estimate.doubtDb.map(held),
      caution: (ownFloor?.caution(estimate) ?? estimate.caution).map(held),
      gate: estimate.gate.map((value, index) => settings[GATE_IDS[index]] ?? value),
    };
  };
}

/** The lowest gain allowed in each band, in dB. */
export function floorsDb(settings: DenoiseSettings, centresHz: readonly number[]): number[] {
  const { reductionDb, reductionCurve } = settings;
  return centresHz.map((hz) => -Math.max(0, reductionDb + curveAt(reductionCurve, hz)));
}
