import { withScratch } from '../../../dsp/heap.ts';
import { vectorKernels } from '../../../dsp/vector-kernels.ts';
import { dot, makeRow, product, type Series } from '../../../noise/tones/series.ts';
import { Tone } from '../../../noise/tones/tone.ts';
import type { ToneSpectra } from './tone-spectra.ts';

/** The fundamental, in rows. By frame `t` it has turned `step t + leads[t]` cycles. */
export interface Course {
  hz: Float32Array;
  step: number;
  leads: Float32Array;
  /** The hum's level over its usual one: 0 where it is off. */
  gains: Float32Array;
}

/** Where noise is sampled beside a harmonic, in cells of the periodogram: 0.3 to 2 Hz on each side. */
const BESIDE = [6, 10, 15, 20, 28, 41].flatMap((cell) => [-cell, cell]);
const FURTHEST = Math.max(...BESIDE);

/** One harmonic of a hum along a course. Until it is followed, its amplitudes are their mean. */
export class Harmonic extends Tone {
  readonly number: number;
  /** Its power over the variance of its mean amplitude: what the same measure gives just beside it. */
  clarity = 0;
  readonly #spectra: ToneSpectra;

  constructor(spectra: ToneSpectra, number: number, course: Course) {
    super(spectra.frames, 1, spectra.scratch);
    this.#spectra = spectra;
    this.number = number;
    this.measure(course, 2);
  }

  /** Reads the harmonic along a course, and refines its precisions and its mean in turn. */
  measure({ hz, step, leads, gains }: Course, rounds: number): void {
    const { number, seen, precisions, amplitudes } = this;
    const { frames, row } = seen;
    this.#spectra.read(number, hz, seen).turn(-number, step, leads);
    withScratch((scratch) => {
      const [misses, weights] = [seen.copy(scratch), makeRow(frames, scratch)];
      const missed = (): Series => misses.clear().addWeighted(amplitudes, gains).add(-1, seen);
      let total = 0;
      for (let round = 0; round < rounds; round++) {
        missed().quietness(this.#spectra.usable, precisions);
        total = dot(product(precisions, gains, weights), gains) + 1e-30;
        vectorKernels.scale(weights.byteOffset, 1 / total, row);
        for (const part of [0, 1]) {
          const mean = vectorKernels.dot(weights.byteOffset, seen.addressOf(part), row);
          amplitudes.values.fill(mean, part * row, part * row + frames);
        }
      }
      const cells = scratch.floats(2 * FURTHEST + 1);
      this.#spectra.periodogram.add(missed(), 0, weights, -FURTHEST, cells);
      const beside = BESIDE.reduce((sum, cell) => sum + cells[FURTHEST + cell], 0) / BESIDE.length;
      this.power = amplitudes.meanPower();
      this.clarity = this.power / Math.max(beside, 1 / total);
    });
  }
}
