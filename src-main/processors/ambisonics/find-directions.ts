import type { Layout } from '../../../src-shared/ambisonics/conventions.ts';
import {
  directionOf,
  dot,
  RADIANS_PER_DEGREE,
  MAP_DIRECTIONS,
  type Vector,
} from '../../../src-shared/ambisonics/directions.ts';
import type { FoundDirection } from '../../../src-shared/ambisonics/findings.ts';
import { withScratch } from '../../dsp/heap.ts';
import { Matrix } from './matrix.ts';
import { PlaneWaveFit } from './plane-wave-fit.ts';

const MOST_FOUND = 4;
/** A peak is what lies within this angle of its centre. */
const PEAK_DEG = 24;
/** Its surroundings reach this far. */
const RING_DEG = 45;
/** The strongest must be this many times as dense as the whole map, and another as its surroundings. */
const LEAST_CONTRAST = { first: 2.2, other: 6 };

const [PEAK_COSINE, RING_COSINE] = [PEAK_DEG, RING_DEG].map((deg) =>
  Math.cos(deg * RADIANS_PER_DEGREE),
);

/** The power from each of MAP_DIRECTIONS, summed over real covariances with unpadded rows. */
export function powerByDirection(covariances: Float32Array[], layout: Layout): Float32Array {
  const channels = layout.harmonics.length;
  const powers = new Float32Array(MAP_DIRECTIONS.length);
  withScratch((scratch) => {
    const fit = new PlaneWaveFit(layout, scratch);
    const matrix = new Matrix(channels, channels, scratch);
    for (const covariance of covariances) {
      for (let row = 0; row < channels; row++) {
        const values = covariance.subarray(row * channels, (row + 1) * channels);
        matrix.data.set(values, row * matrix.lanes);
      }
      const power = fit.fit(matrix);
      fit.shares.forEach((share, at) => (powers[at] += power * share));
    }
  });
  return powers;
}

/** The power around a direction, and its centre of mass with the nearest counting most. */
function peakAround(centre: Vector, powers: Float32Array): { power: number; centre: Vector } {
  let [power, x, y, z] = [0, 0, 0, 0];
  MAP_DIRECTIONS.forEach((direction, at) => {
    const nearness = dot(direction, centre) - PEAK_COSINE;
    if (nearness <= 0) return;
    power += powers[at];
    x += nearness * powers[at] * direction[0];
    y += nearness * powers[at] * direction[1];
    z += nearness * powers[at] * direction[2];
  });
  const length = Math.hypot(x, y, z);
  return { power, centre: length > 0 ? [x / length, y / length, z / length] : centre };
}

/** A map's power in the directions whose cosine with one is over a limit. */
export function powerAround(centre: Vector, map: Float32Array, cosine = PEAK_COSINE): number {
  return map.reduce(
    (sum, power, at) => (dot(MAP_DIRECTIONS[at], centre) > cosine ? sum + power : sum),
    0,
  );
}

const ringDensity = (centre: Vector, map: Float32Array): number =>
  (powerAround(centre, map, RING_COSINE) - powerAround(centre, map)) / (PEAK_COSINE - RING_COSINE);

/**
 * The peaks of a map on MAP_DIRECTIONS, strongest first, to the nearest degree. Each has at least
 * `leastRelative` of the strongest's power.
 */
export function findPeaks(map: Float32Array, leastRelative = 0.2): FoundDirection[] {
  const powers = map.slice();
  const total = powers.reduce((sum, power) => sum + power, 0);
  const found: FoundDirection[] = [];
  for (let tried = 0; total > 0 && tried < MOST_FOUND; tried++) {
    let peak = MAP_DIRECTIONS.map((direction) => peakAround(direction, powers)).reduce((a, b) =>
      b.power > a.power ? b : a,
    );
    for (let step = 0; step < 8; step++) peak = peakAround(peak.centre, powers);
    const [share, density] = [peak.power / total, peak.power / (1 - PEAK_COSINE)];
    const isFirst = tried === 0;
    if (
      isFirst
        ? density < (LEAST_CONTRAST.first * total) / 2
        : share < leastRelative * found[0].share
    )
      break;
    if (isFirst || density > LEAST_CONTRAST.other * ringDensity(peak.centre, map)) {
      const { azimuthDeg, elevationDeg } = directionOf(peak.centre);
      found.push({
        azimuthDeg: Math.round(azimuthDeg) + 0,
        elevationDeg: Math.round(elevationDeg) + 0,
        share: Math.round(100 * share) / 100,
      });
    }
    // Its skirt goes with it, lest that be taken for another source.
    const skirt = Math.cos(1.5 * PEAK_DEG * RADIANS_PER_DEGREE);
    MAP_DIRECTIONS.forEach((direction, at) => {
      if (dot(direction, peak.centre) > skirt) powers[at] = 0;
    });
  }
  return found;
}
