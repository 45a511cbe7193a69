// Under music the quietest cells are not all noise. Their directions still serve, since any two
// mixtures of the same two fields have the same components, but their level does not.
import type { Job } from '../../../src-shared/job.ts';
import { withScratch } from '../../dsp/heap.ts';
import { loadModel } from '../../runtime/model.ts';
import { DENOISER_FEATURE, describeBands, FEATURES, FIRST_ORDER } from './describe-bands.ts';
import { type BandModel, blankModel, energyOf } from './diagonalise.ts';
import { matrixedSound } from './matrixed-sound.ts';
import { type MeasuredField, measureField, type Section } from './measure-field.ts';
import { modelEdges } from './resolution.ts';
import { type Tones, withTones } from './steady-tones.ts';

/** Even a component that seems steady may hold some of the wanted sound. */
const LEAST_SWING = 0.1;
/** Down to this share the difference may be an error of the estimate, so all components bear it. */
const LEAST_EVEN_SHARE = 0.5;

/** The network learnt from sound that fills its spectrum, at rates from 8 to 48 kHz. */
const KNOWN_TOP_HZ = { least: 4000, most: 24_000 };
/** A band is empty if its quietest cells hold less than this share of a low band's usual power. */
const EMPTY_SHARE = 1e-4;

/** The count of bands that the network judges: none ultrasonic, and no empty ones at the top. */
function judgedBands({ edges, sound, stft }: MeasuredField, quietPowers: Float64Array): number {
  const upTo = (hz: number): number =>
    edges.slice(0, -1).filter((bin) => (bin * sound.rate) / stft.size <= hz).length;
  const low = quietPowers.slice(0, upTo(KNOWN_TOP_HZ.least)).sort();
  const empty = EMPTY_SHARE * low[low.length >> 1];
  let count = upTo(KNOWN_TOP_HZ.most);
  while (count > low.length && quietPowers[count - 1] < empty) count--;
  return count;
}

/** Powers of a first-order field, summed over its channels. */
export interface NoisePowers {
  /** The noise in each bin. */
  powers: Float64Array;
  /** In all bins, the tones that the network takes for noise and that stay. */
  keptTones: number;
}

export async function noisePowersOf(field: MeasuredField, tones: Tones): Promise<NoisePowers> {
  const { edges, stft } = field;
  const { features, quietPowers: quiet, wholePowers: whole } = await describeBands(field);
  const known = judgedBands(field, quiet);
  const network = await loadModel('ambisonics');
  const data = features.subarray(0, known * FEATURES);
  const { shareBels } = await network({ features: { data, shape: [1, known, FEATURES] } });
  const belsOf = (band: number): number =>
    band < known ? shareBels[band] : Math.min(0, features[band * FEATURES + DENOISER_FEATURE]);
  const powers = new Float64Array(stft.bins);
  const noise = quiet.map((power, band) => power * 10 ** belsOf(band));
  let keptTones = 0;
  withTones(tones, field, { whole, quiet, noise }).forEach((power, band) => {
    keptTones += Math.max(0, noise[band] - power) * (edges[band + 1] - edges[band]);
    powers.fill(power, edges[band], edges[band + 1]);
  });
  return { powers, keptTones };
}

/** `noisePowersOf` the first four channels of a section with any other number. */
export function firstOrderNoisePowers(
  section: Section,
  tones: Tones,
  job: Job,
): Promise<NoisePowers> {
  const rows = Array.from({ length: FIRST_ORDER }, (_, row) =>
    section.gains.map((gain, column) => (row === column ? gain : 0)),
  );
  const edges = modelEdges(section.stft.size, FIRST_ORDER);
  const sound = matrixedSound(section.sound, rows);
  const narrowed = { ...section, sound, edges, gains: rows.map(() => 1) };
  const models = edges.slice(1).map(() => blankModel(FIRST_ORDER));
  return withScratch(async (scratch) =>
    noisePowersOf(await measureField(narrowed, models, scratch, job), tones),
  );
}

/**
 * Makes the noise of a model `share` times as strong. What it loses is wanted sound, so that comes
 * out of the components that rise furthest over their quiet level, and the steady ones keep theirs.
 */
export function scaleNoise({ analysis, synthesis, powers }: BandModel, share: number): void {
  const energies = powers.map((_, component) => energyOf({ synthesis, powers }, component));
  const even = Math.max(LEAST_EVEN_SHARE, share);
  const wanted = (share / even) * energies.reduce((sum, energy) => sum + energy);
  const keptOf = (component: number, leak: number): number =>
    1 / (1 + leak * Math.max(LEAST_SWING, powers[component] - 1));
  let leak = 0;
  // Newton's method on the reciprocal of what is kept, which is nearly a line in the leak.
  for (let step = 0; share < even && step < 6; step++) {
    let [kept, slope] = [0, 0];
    for (let component = 0; component < powers.length; component++) {
      const own = keptOf(component, leak);
      kept += energies[component] * own;
      slope += energies[component] * own * own * Math.max(LEAST_SWING, powers[component] - 1);
    }
    leak += (kept / slope) * (kept / wanted - 1) || 0;
  }
  const length = 2 * powers.length;
  for (let component = 0; component < powers.length; component++) {
    const kept = even * keptOf(component, leak);
    const amplitude = Math.sqrt(kept);
    for (let at = component * length; at < (component + 1) * length; at++) {
      analysis[at] /= amplitude;
      synthesis[at] *= amplitude;
    }
    powers[component] /= kept;
  }
}
