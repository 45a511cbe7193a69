import type { FrameRange } from '../../../../src-shared/ranges.ts';
import { type Scratch, withScratch } from '../../../dsp/heap.ts';
import { doubles, Predictor } from './predictor.ts';

export interface Gap extends FrameRange {
  /** Whether the samples in it say nothing at all about the sound. */
  isEmpty: boolean;
}

/** Order and window of each pass at 48 kHz. A long model needs the clicks roughly filled first. */
const CLICK_PASSES = [
  [31, 1024],
  [159, 2560],
];
const DROPOUT_PASS = [1023, 8192];
const DROPOUT_ROUNDS = 3;

const scaleAt = (rate: number): number => Math.min(2, Math.max(0.5, Math.round(rate / 48_000)));

/** How much sound `fillGaps` needs on each side of a gap. */
export function contextFramesAt(rate: number): number {
  return scaleAt(rate) * DROPOUT_PASS[1];
}

/** Fills a gap with a straight line. */
export function bridge(samples: Float32Array | Float64Array, { start, end }: FrameRange): void {
  const slope = (samples[end] - samples[start - 1]) / (end - start + 1);
  for (let n = start; n < end; n++) samples[n] = samples[n - 1] + slope;
}

function interpolate(scratch: Scratch, damaged: Float32Array, gaps: Gap[], rate: number): void {
  const longest = gaps.reduce((most, gap) => Math.max(most, gap.end - gap.start), 0);
  const [samples, error] = [doubles(scratch, damaged.length), doubles(scratch, longest)];
  samples.set(damaged);
  for (const gap of gaps) bridge(samples, gap);

  function refine(predictor: Predictor, { start, end, isEmpty }: Gap): void {
    let clickEnergy = 1e-60;
    for (let n = start; n < end; n++) {
      clickEnergy += (damaged[n] - samples[n]) ** 2;
      samples[n] = damaged[n];
    }
    const caution = isEmpty ? 0 : (predictor.errorPower * (end - start)) / clickEnergy;
    predictor.twoSidedError(samples, start, end - start, error);
    predictor.solve(error, 0, end - start, caution);
    for (let n = start; n < end; n++) samples[n] -= predictor.excess[n - start];
  }

  function pass([order, window]: number[], some: Gap[], rounds: number): void {
    if (some.length === 0) return;
    const scale = scaleAt(rate);
    const predictor = new Predictor(scratch, Math.floor(order * scale), window * scale, longest);
    const hop = predictor.windowFrames / 8;
    for (let round = 0; round < rounds; round++) {
      let fitted = -1;
      for (const gap of some) {
        const centre = hop * Math.round((gap.start + gap.end) / 2 / hop);
        if (centre !== fitted) predictor.fit(samples, centre);
        fitted = centre;
        refine(predictor, gap);
      }
    }
  }

  const [dropouts, clicks] = [true, false].map((kind) =>
    gaps.filter((gap) => gap.isEmpty === kind),
  );
  pass(CLICK_PASSES[0], clicks, 2);
  pass(DROPOUT_PASS, dropouts, DROPOUT_ROUNDS);
  pass(CLICK_PASSES[1], clicks, 1);
  for (const { start, end } of gaps) damaged.set(samples.subarray(start, end), start);
}

/** Interpolates the gaps of a channel in place. */
export function fillGaps(damaged: Float32Array, gaps: Gap[], rate: number): void {
  withScratch((scratch) => interpolate(scratch, damaged, gaps, rate));
}
