import type { FrameRange } from '../../../../src-shared/ranges.ts';
import { type Ceilings, isClipped } from '../clipping/ceilings.ts';
import type { OutlierSearch } from './outliers.ts';

/** Clicks of every kind turn back at over a third of their steepest; edges at under a fifth. */
const LEAST_TURN = 0.27;
/** A pop jumps as a step does, but has lost a quarter of its height after this long. */
const [SETTLING_SECONDS, SETTLED_SHARE] = [0.0002, 0.75];
const SILENT_FRAMES = 16;
const [PEAK_FRAMES, PEAK_REACH_SECONDS] = [16, 0.07];
/** As shares of its height: prediction moves a clipped peak by less than this, or leaves it this high. */
const [MOST_PEAK_MOVE, LEAST_PEAK_LEFT] = [0.75, 0.8];

const differencesOf = (values: number[]): number[] =>
  [...values, 0].map((value, n) => value - (values[n - 1] ?? 0));

/** Whether values go far to one side of zero and hardly to the other. */
function areOneSided(values: number[]): boolean {
  const [up, down] = [Math.max(...values), -Math.min(...values)];
  return Math.min(up, down) < LEAST_TURN * Math.max(up, down);
}

/** Whether a waveform stays where its jump at a frame has taken it, given its slope before. */
function staysAfter(samples: Float64Array, at: number, rate: number): boolean {
  const span = Math.ceil(SETTLING_SECONDS * rate);
  const slope = (samples[at - 2] - samples[at - 5]) / 3;
  const heightAt = (frames: number): number =>
    samples[at + frames] - samples[at - 2] - slope * (frames + 2);
  return heightAt(1 + span) / heightAt(1) > SETTLED_SHARE;
}

/**
 * Whether a burst is a step or a corner, as in a sawtooth or where a gate opens or shuts. A click
 * leaves the waveform and comes back to it, so what is removed slopes and bends both ways.
 */
export function isEdge(
  { samples, cleaned }: OutlierSearch,
  { start, end }: FrameRange,
  rate: number,
): boolean {
  const isSilent = (from: number): boolean =>
    samples.subarray(from, from + SILENT_FRAMES).every((x) => x === 0);
  if (isSilent(start - SILENT_FRAMES) !== isSilent(end)) return true;
  const removed = Array.from(samples.subarray(start, end), (x, n) => x - cleaned[start + n]);
  const slopes = differencesOf(removed);
  if (areOneSided(differencesOf(slopes))) return true;
  if (!areOneSided(slopes)) return false;
  const sizes = slopes.map(Math.abs);
  return staysAfter(samples, start + sizes.indexOf(Math.max(...sizes)), rate);
}

/** Whether several samples near a frame have a height, and none passes it. */
function isTopNear(samples: Float64Array, at: number, height: number, rate: number): boolean {
  const reach = Math.round(PEAK_REACH_SECONDS * rate);
  let count = 0;
  for (let n = at - reach; n < at + reach; n++) {
    if (samples[n] / height > 1) return false;
    if (samples[n] === height) count++;
  }
  return count > 1;
}

/** Whether a burst is a clipped peak: it lies by a ceiling, its channel's or one nearby, and is no pop, which would leap there. */
export function isCutPeak(
  { samples, cleaned }: OutlierSearch,
  { start, end }: FrameRange,
  ceilings: Ceilings,
  rate: number,
): boolean {
  const [own, predicted] = [samples, cleaned].map((values) =>
    values.subarray(start - PEAK_FRAMES, end + PEAK_FRAMES),
  );
  const move = own.reduce((most, x, n) => Math.max(most, Math.abs(x - predicted[n])), 0);
  return [1, -1].some((side) => {
    const topOf = (values: Float64Array): number =>
      values.reduce((top, x) => Math.max(top, side * x), 0);
    const top = topOf(own);
    const isPeak = move < MOST_PEAK_MOVE * top || topOf(predicted) > LEAST_PEAK_LEFT * top;
    if (top === 0 || !isPeak) return false;
    return isClipped(side * top, ceilings) || isTopNear(samples, start, side * top, rate);
  });
}
