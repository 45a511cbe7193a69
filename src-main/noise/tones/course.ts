// What the tones of one source share: where it sounds.
import { bestPath } from './best-path.ts';
import type { Tone } from './tone.ts';

/** The levels of a source, and the cost of moving so many places among them. */
const GAINS = [0, 0.25, 0.45, 0.6, 0.72, 0.82, 0.91, 1];
const MOVE_COSTS = [0, 6, 7, 8, 9, 10, 10.5, 11];
/** What a gain of 1 earns in each frame, so that a hidden tone is taken to go on. */
const WORTH_OF_SOUNDING = 0.2;
/** However well a frame fits, its error is taken to have this share of the tone's power. */
const LEAST_MISS = 0.03;

/** Multiplies in the power that each gain leaves in each frame, over the tone's, at its amplitudes' phase. */
function weighMisses({ seen, amplitudes, precisions, power }: Tone, misses: Float64Array): void {
  const { values, row, channels } = seen;
  for (let t = 0; t < precisions.length; t++) {
    if (precisions[t] === 0) continue;
    let [whole, along, own] = [0, 0, 1e-300];
    for (let at = t; at < values.length; at += row) {
      whole += values[at] ** 2 / (channels * power);
      along += values[at] * amplitudes.values[at];
      own += amplitudes.values[at] ** 2;
    }
    along /= Math.sqrt(own * channels * power);
    for (let state = 0; state < GAINS.length; state++) {
      misses[t * GAINS.length + state] *=
        LEAST_MISS + whole + GAINS[state] * (GAINS[state] - 2 * along);
    }
  }
}

/**
 * Finds where the source fades, stops and starts: subtracting its tones there would add them. Sound
 * hides some of them, and the others show the stop.
 */
export function findGains(tones: Tone[], gains: Float32Array): void {
  const states = GAINS.length;
  const misses = new Float64Array(states * gains.length).fill(1);
  for (const tone of tones) weighMisses(tone, misses);
  const scores = misses.map((miss, at) => WORTH_OF_SOUNDING * GAINS[at % states] - Math.log(miss));
  gains.set(bestPath(scores, states, MOVE_COSTS).map((state) => GAINS[state]));
}
