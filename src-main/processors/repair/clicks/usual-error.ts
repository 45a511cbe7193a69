import type { Scratch } from '../../../dsp/heap.ts';
import { chunkEnergies, chunkPeaks, doubles, mediansOfNine, type Predictor } from './predictor.ts';

/** The chunks on each side whose median is taken: about 6 ms. */
const SIDE = 9;

/**
 * The usual power of the prediction error along a stretch: the larger of its medians just before
 * and just after each chunk. A click moves neither; an attack raises the second.
 */
export class UsualError {
  /** After `measure`: the prediction error, from `leadFrames` before the stretch to as far after. */
  readonly error: Float64Array;
  readonly leadFrames: number;
  readonly #chunkFrames: number;
  readonly #energies: Float64Array;
  readonly #medians: Float64Array;
  readonly #powers: Float64Array;
  readonly #peaks: Float64Array;

  constructor(scratch: Scratch, frames: number, chunkFrames: number) {
    const chunks = Math.floor(frames / chunkFrames);
    this.leadFrames = SIDE * chunkFrames;
    this.#chunkFrames = chunkFrames;
    this.error = doubles(scratch, (chunks + 2 * SIDE) * chunkFrames);
    this.#energies = doubles(scratch, chunks + 2 * SIDE);
    this.#medians = doubles(scratch, chunks + SIDE + 1);
    this.#powers = new Float64Array(chunks);
    this.#peaks = doubles(scratch, chunks);
  }

  measure(predictor: Predictor, samples: Float64Array, start: number): void {
    const [error, medians, powers] = [this.error, this.#medians, this.#powers];
    predictor.forwardError(samples, start - this.leadFrames, error.length, error);
    chunkEnergies(error, this.#chunkFrames, this.#energies);
    mediansOfNine(this.#energies, medians);
    // Digital silence has no error at all, but the model resolves no better than this.
    const least = 1e-4 * predictor.errorPower;
    for (let chunk = 0; chunk < powers.length; chunk++) {
      const energy = Math.max(medians[chunk], medians[chunk + SIDE + 1]);
      powers[chunk] = Math.max(least, energy / this.#chunkFrames);
    }
  }

  at(index: number): number {
    return this.#powers[Math.floor(index / this.#chunkFrames)];
  }

  /** Keeps `mostUnusual` from returning to a stretch. */
  passOver(from: number, to: number): void {
    const chunk = this.#chunkFrames;
    this.#powers.fill(Infinity, Math.floor(from / chunk), Math.ceil(to / chunk));
  }

  /** Where a value's square is the most times the usual power, if over `least` times; else -1. */
  mostUnusual(values: Float64Array, least: number): number {
    const [peaks, powers] = [this.#peaks, this.#powers];
    chunkPeaks(values, this.#chunkFrames, peaks);
    let found = -1;
    for (let chunk = 0, most = least; chunk < peaks.length; chunk++) {
      const ratio = peaks[chunk] ** 2 / powers[chunk];
      if (ratio <= most) continue;
      found = chunk;
      most = ratio;
    }
    if (found < 0) return -1;
    let at = found * this.#chunkFrames;
    while (Math.abs(values[at]) < peaks[found]) at++;
    return at;
  }
}
