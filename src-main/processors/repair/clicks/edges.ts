import type { FrameRange } from '../../../../src-shared/ranges.ts';
import type { OutlierSearch } from './outliers.ts';

/** Clicks of every kind turn back at over a third of their steepest; edges at under a fifth. */
const LEAST_TURN = 0.27;
/** A pop jumps as a step does, but has lost a quarter of its height after this long. */
const [SETTLING_SECONDS, SETTLED_SHARE] = [0.0002, 0.75];
const SILENT_FRAMES = 16;
const PEAK_REACH_SECONDS = 0.07;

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

/**
 * Whether a burst is a clipped peak: it reaches a level that several samples near it have and none
 * passes, and so does the sound without it, there or nearby.
 */
export function isCutPeak(
  { samples, cleaned }: OutlierSearch,
  { start, end }: FrameRange,
  rate: number,
): boolean {
  return [1, -1].some((side) => {
    const topOf = (values: Float64Array): number =>
      values.subarray(start - 1, end + 1).reduce((top, x) => Math.max(top, side * x), 0);
    const ceiling = topOf(samples);
    if (ceiling === 0) return false;
    let isReached = topOf(cleaned) > 0.9 * ceiling;
    const reach = Math.round(PEAK_REACH_SECONDS * rate);
    let count = 0;
    for (let n = start - reach; n < end + reach; n++) {
      if (side * samples[n] > ceiling) return false;
      if (side * samples[n] === ceiling) count++;
      isReached ||= side * cleaned[n] === ceiling && (n < start - 1 || n > end);
    }
    return isReached && count > 1;
  });
}
