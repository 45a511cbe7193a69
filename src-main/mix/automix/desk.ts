import { panGains } from '../../../src-shared/unmask/pan.ts';
import { dbToPower } from '../../dsp/decibels.ts';
import type { Scratch } from '../../dsp/heap.ts';
import { totalOf } from '../masking/burial.ts';
import { kernel } from '../masking/kernel.ts';
import { sampleKnots, Scene } from '../masking/scene.ts';
import { LOUDNESS_EXPONENT } from '../masking/short-floats.ts';
import { panLawOf, type Stem } from '../masking/stem.ts';

/** Faders and pans to try on stems. It measures as `masking` does, on moments from all over the song. */
export class Desk {
  readonly #scene: Scene;
  readonly #weights: readonly number[];
  /** Each track's loudness in the scene. */
  readonly #wholes: number[] = [];
  readonly #blame: Float32Array;
  /** Each track's left and right as they were loaded, in the centre. */
  readonly #sides: { excitation: Float32Array; loudness: Float32Array }[][];

  constructor(stems: readonly Stem[], weights: readonly number[], scratch: Scratch) {
    const centred = stems.map((stem) => ({ ...stem, pan: 0 }));
    const scene = new Scene(centred, sampleKnots(stems), scratch, 2);
    scene.loadSample();
    scene.excite();
    this.#scene = scene;
    this.#weights = weights;
    this.#blame = scratch.floats(scene.total.length);
    this.#sides = scene.tracks.map((track) =>
      [0, 1].map((side) => {
        const [excitation, loudness] = [track.excitation, track.loudness].map((both) =>
          scratch.floats(this.#side(both, side)),
        );
        return { excitation, loudness };
      }),
    );
    stems.forEach(({ gainDb, pan }, index) => this.set(index, gainDb, pan));
  }

  set(index: number, gainDb: number, pan: number): void {
    const [{ stem, excitation, loudness }, sides] = [this.#scene.tracks[index], this.#sides[index]];
    const powers = panGains(pan, panLawOf(stem.spectra)).map((gain) => gain ** 2 + 1e-9);
    const weights = powers.map((power) => (power / Math.max(...powers)) ** LOUDNESS_EXPONENT);
    const { loudnessFloor, loudness: totals, sides: count } = stem.spectra;
    const floor = loudnessFloor / (totals[0] + totals[1 % count] || 1);
    excitation.fill(0);
    sides.forEach((own, side) => {
      const power = powers[side] * dbToPower(gainDb - stem.gainDb);
      kernel.accumulate(own.excitation, power, own.excitation.length, this.#side(excitation, side));
      // Loudness counts from a floor that both sides share, which the far one sinks towards.
      const [into, weight] = [this.#side(loudness, side), weights[side]];
      const sunk = floor * (1 - weight);
      for (let at = 0; at < into.length; at++)
        into[at] = Math.max(0, weight * own.loudness[at] - sunk);
    });
    this.#wholes[index] = kernel.sum(loudness, loudness.length) || 1;
  }

  /** The weighted mean of the tracks' buried shares. */
  buried(): number {
    const scene = this.#scene;
    scene.excite([]);
    const shares = scene.tracks.map(
      (track, at) => (this.#weights[at] * scene.bury(track, this.#blame)) / this.#wholes[at],
    );
    return totalOf(shares) / totalOf(this.#weights);
  }

  #side(both: Float32Array, side: number): Float32Array {
    return both.subarray((side * both.length) / 2, ((side + 1) * both.length) / 2);
  }
}
