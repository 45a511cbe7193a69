// Tracking misses a break that is shorter than its window, and blurs the ends of a longer one.
// Subtracting there would put hum in, so each moment is asked whether it holds the hum.
import { RealFft } from '../../../dsp/fft.ts';
import { hannWindow } from '../../../dsp/windows.ts';
import { bestPath } from '../../../noise/tones/best-path.ts';

/** Samples are summed in groups, at about this rate: it leaves the low harmonics. */
const COARSE_RATE = 3000;
/** In groups: a window of about 40 ms, and the step from one to the next. */
const [WINDOW, HOP] = [128, 32];
/** The steps of context at each end of a tile. */
const MARGIN_HOPS = 16;
/** However well the hum fits, it is taken to err by this share of its power, and of its strongest bin's. */
const [LEAST_MISS, LEAST_LEAK] = [0.5, 3e-3];
/** In log odds: what a stop or a start costs, and what a step earns, so that a hidden hum goes on. */
const [SWITCH_COST, WORTH_OF_SOUNDING] = [7, 0.3];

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

/** One window of a sound and of its hum. */
class Moment {
  readonly #fft = RealFft.of(WINDOW);
  readonly #sound = new Float32Array(WINDOW);
  readonly #hum = new Float32Array(WINDOW);
  readonly #part = new Float32Array(WINDOW);
  readonly #floors = new Float64Array(WINDOW / 2);

  #transform(samples: Float32Array, start: number, from: number, to: number, into: Float32Array) {
    into.fill(0);
    for (let n = from; n < to; n++) into[n] = window[n] * samples[start + n];
    this.#fft.forward(into, into);
  }

  take(sound: Float32Array, hum: Float32Array, start: number): void {
    const [own, floors] = [this.#hum, this.#floors];
    this.#transform(sound, start, 0, WINDOW, this.#sound);
    this.#transform(hum, start, 0, WINDOW, own);
    let most = 1e-30;
    for (let bin = 1; bin < floors.length; bin++) {
      floors[bin] = own[2 * bin] ** 2 + own[2 * bin + 1] ** 2;
      most = Math.max(most, floors[bin]);
    }
    for (let bin = 1; bin < floors.length; bin++) {
      floors[bin] = LEAST_MISS * floors[bin] + LEAST_LEAK * most;
    }
  }

  /**
   * The log odds that the sound holds the hum, against none. Each bin has a variance of its own, so
   * that those in which a voice or a note hides the hum count for nothing.
   */
  odds(hum = this.#hum): number {
    const [sound, floors] = [this.#sound, this.#floors];
    let ratio = 1;
    for (let bin = 1, re = 2, im = 3; bin < floors.length; bin++, re += 2, im += 2) {
      const left = (sound[re] - hum[re]) ** 2 + (sound[im] - hum[im]) ** 2;
      ratio *= (floors[bin] + sound[re] ** 2 + sound[im] ** 2) / (floors[bin] + left);
    }
    return Math.log(ratio);
  }

  /** The place in the window at which the hum most likely starts, or else stops. */
  edge(hum: Float32Array, start: number, starts: boolean): number {
    let [edge, best] = [0, -Infinity];
    for (let at = WINDOW / 8; at < (7 * WINDOW) / 8; at++) {
      this.#transform(hum, start, starts ? at : 0, starts ? WINDOW : at, this.#part);
      const odds = this.odds(this.#part);
      if (odds > best) [edge, best] = [at, odds];
    }
    return edge;
  }
}

/** For each group, 1 if the hum sounds and 0 if not. */
function soundingIn(sound: Float32Array, hum: Float32Array): Uint8Array {
  const moment = new Moment();
  const steps = (sound.length - WINDOW) / HOP + 1;
  const scores = new Float64Array(2 * steps);
  for (let step = 0; step < steps; step++) {
    moment.take(sound, hum, step * HOP);
    scores[2 * step + 1] = moment.odds() + WORTH_OF_SOUNDING;
  }
  const path = bestPath(scores, 2, [0, SWITCH_COST]);
  const sounding = new Uint8Array(sound.length).fill(path[0]);
  for (let step = 1; step < steps; step++) {
    if (path[step] === path[step - 1]) continue;
    const start = step * HOP - HOP / 2;
    moment.take(sound, hum, start);
    sounding.fill(path[step], start + moment.edge(hum, start, path[step] === 1));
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
