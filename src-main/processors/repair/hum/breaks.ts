// Tracking misses a break that is shorter than its window, and blurs the ends of a longer one.
// Subtracting there would put hum in, so each moment is asked whether it holds the hum.
import { RealFft } from '../../../dsp/fft.ts';
import { hannWindow } from '../../../dsp/windows.ts';
import { bestPath } from '../../../noise/tones/best-path.ts';

/** Samples are summed in groups, at about this rate: it leaves the low harmonics. */
const COARSE_RATE = 3000;
/** In groups: a window of about 40 ms, and the step from one to the next. */
const [WINDOW, HOP] = [128, 32];
/** The steps of context at each end of a tile, and those to each side that show what else sounds. */
const [MARGIN_HOPS, NEAR_HOPS] = [16, 7];
/** However well the hum fits, it is taken to err by this share of its power, and of its strongest bin's. */
const [LEAST_MISS, LEAST_LEAK] = [0.1, 3e-3];
/** In log odds: what a stop or a start costs, and what a step earns, so that a hidden hum goes on. */
const [SWITCH_COST, WORTH_OF_SOUNDING] = [4, 0.2];
/** A bass note can cancel one harmonic, so the three bins that most deny the hum lose this of their say. */
const DOUBT_OF_ONE = 0.75;

const window = hannWindow(WINDOW);

/** A power of two, so that groups fall at the same frames in every tile. */
const groupAt = (rate: number): number =>
  2 ** Math.max(0, Math.round(Math.log2(rate / COARSE_RATE)));

/** How far `muteInBreaks` looks to each side of a frame. */
export const breakMarginAt = (rate: number): number => MARGIN_HOPS * HOP * groupAt(rate);

function coarse(samples: Float32Array, group: number): Float32Array {
  const sums = new Float32Array(samples.length / group);
  for (let index = 0, n = 0; index < sums.length; index++) {
    let sum = 0;
    for (const end = n + group; n < end; n++) sum += samples[n];
    sums[index] = sum;
  }
  return sums;
}

/** The spectrum of a window, or of only the part from `from` up to `to`. */
function spectrumOf(
  samples: Float32Array,
  start: number,
  into: Float32Array,
  from = 0,
  to = WINDOW,
): Float32Array {
  into.fill(0);
  for (let n = from; n < to; n++) into[n] = window[n] * samples[start + n];
  RealFft.of(WINDOW).forward(into, into);
  return into;
}

/** A row of `WINDOW` values for each step. */
function rowsOf(steps: number): Float32Array[] {
  const values = new Float32Array(steps * WINDOW);
  return Array.from({ length: steps }, (_, step) =>
    values.subarray(step * WINDOW, (step + 1) * WINDOW),
  );
}

const powerAt = (spectrum: Float32Array, at: number): number =>
  spectrum[at] ** 2 + spectrum[at + 1] ** 2;
const missAt = (sound: Float32Array, hum: Float32Array, at: number): number =>
  (sound[at] - hum[at]) ** 2 + (sound[at + 1] - hum[at + 1]) ** 2;

/**
 * For each step and bin, the power that may be left whether the hum is there or not: the fit's error,
 * and the other sound around that moment.
 */
function floorsOf(sounds: Float32Array[], hums: Float32Array[]): Float32Array[] {
  const steps = sounds.length;
  const sums = new Float64Array((steps + 1) * WINDOW);
  sounds.forEach((sound, step) => {
    for (let at = 2, sum = step * WINDOW + at; at < WINDOW; at += 2, sum += 2) {
      sums[sum + WINDOW] = sums[sum] + Math.min(powerAt(sound, at), missAt(sound, hums[step], at));
    }
  });
  return rowsOf(steps).map((floors, step) => {
    const [first, end] = [Math.max(0, step - NEAR_HOPS), Math.min(steps, step + NEAR_HOPS + 1)];
    let most = 1e-30;
    for (let at = 2; at < WINDOW; at += 2) most = Math.max(most, powerAt(hums[step], at));
    for (let at = 2; at < WINDOW; at += 2) {
      const other = (sums[end * WINDOW + at] - sums[first * WINDOW + at]) / (end - first);
      floors[at] = other + LEAST_MISS * powerAt(hums[step], at) + LEAST_LEAK * most;
    }
    return floors;
  });
}

/** The log odds that a window holds the hum. Bins in which a voice or a note hides it count for nothing. */
function oddsOf(sound: Float32Array, hum: Float32Array, floors: Float32Array): number {
  let [ratio, last, beforeLast, least] = [1, 1, 1, 1];
  for (let at = 2; at < WINDOW; at += 2) {
    const own = (floors[at] + powerAt(sound, at)) / (floors[at] + missAt(sound, hum, at));
    ratio *= own;
    least = Math.min(least, own * last * beforeLast);
    beforeLast = last;
    last = own;
  }
  return Math.log(ratio) - DOUBT_OF_ONE * Math.log(least);
}

/** For each group, 1 if the hum sounds and 0 if not. */
function soundingIn(sound: Float32Array, hum: Float32Array): Uint8Array {
  const steps = (sound.length - WINDOW) / HOP + 1;
  const [sounds, hums] = [sound, hum].map((samples) =>
    rowsOf(steps).map((row, step) => spectrumOf(samples, step * HOP, row)),
  );
  const floors = floorsOf(sounds, hums);
  const scores = new Float64Array(2 * steps);
  for (let step = 0; step < steps; step++) {
    scores[2 * step + 1] = oddsOf(sounds[step], hums[step], floors[step]) + WORTH_OF_SOUNDING;
  }
  const path = bestPath(scores, 2, [0, SWITCH_COST]);

  /** The group at which the hum most likely starts or stops, between a step and the one before. */
  function edgeBefore(step: number, starts: boolean): number {
    const [start, [whole, part]] = [step * HOP - HOP / 2, rowsOf(2)];
    spectrumOf(sound, start, whole);
    let [edge, best] = [0, -Infinity];
    for (let at = WINDOW / 8; at < (7 * WINDOW) / 8; at++) {
      spectrumOf(hum, start, part, starts ? at : 0, starts ? WINDOW : at);
      const odds = oddsOf(whole, part, floors[step]);
      if (odds > best) [edge, best] = [start + at, odds];
    }
    return edge;
  }

  const sounding = new Uint8Array(sound.length).fill(path[0]);
  for (let step = 1; step < steps; step++) {
    if (path[step] !== path[step - 1])
      sounding.fill(path[step], edgeBefore(step, path[step] === 1));
  }
  return sounding;
}

function muteInSilence(hum: Float32Array, sound: Float32Array): void {
  for (let n = 1; n < hum.length - 1; n++) {
    if (sound[n] === 0 && sound[n - 1] === 0 && sound[n + 1] === 0) hum[n] = 0;
  }
}

/** Mutes a hum where the sound does not hold it. The margin at each end is only context. */
export function muteInBreaks(hum: Float32Array, sound: Float32Array, rate: number): void {
  const group = groupAt(rate);
  muteInSilence(hum, sound);
  const sounding = soundingIn(coarse(sound, group), coarse(hum, group));
  for (let index = 1; index < sounding.length; index++) {
    const [from, to] = [sounding[index - 1], sounding[index]];
    if (from === 1 && to === 1) continue;
    const start = index * group - (group >> 1);
    for (let n = 0; n < group; n++) hum[start + n] *= from + ((to - from) * n) / group;
  }
}
