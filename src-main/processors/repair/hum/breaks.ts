// Tracking misses a break that is shorter than its window, and blurs the ends of a longer one.
// Subtracting there would put hum in. So the other sound is predicted away, which bares the hum and
// its edges even under a note, and the hum is taken to sound where that leaves the least error.
import { loadKernel, type Scratch, withScratch } from '../../../dsp/heap.ts';
import { addressOf, doubles, Predictor } from '../clicks/predictor.ts';

const kernel = loadKernel<{ addEdgeOdds(...values: number[]): void }>('hum-edges');

/** Samples are summed in groups, at about this rate: it leaves the low harmonics. */
const COARSE_RATE = 3000;
/** In groups: a model reaches back 23 ms, is fitted to 0.37 s, and serves a quarter of that. */
const [ORDER, WINDOW, HOP] = [64, 1024, 256];
/** In groups: the context at each end of a tile, and the shortest break. */
const [MARGIN, SHORTEST] = [512, 48];
/** The error's usual power is taken over so many groups to each side. */
const NEAR = 32;
/** However well the hum fits, it is taken to err by this share of its power. */
const LEAST_MISS = 0.2;
/** In log odds, what a stop or a start costs. With less, syllables and notes pass for breaks. */
const SWITCH_COST = 12;

/** Log odds, for each group. */
interface Odds {
  /** That the hum sounds there, rather than not. */
  sounds: Float64Array;
  /** That it stops there and that it starts, rather than having long been off or on. */
  edges: [Float64Array, Float64Array];
}

/** A power of two, so that groups fall at the same frames in every tile. */
const groupAt = (rate: number): number =>
  2 ** Math.max(0, Math.round(Math.log2(rate / COARSE_RATE)));

/** How far `muteInBreaks` looks to each side of a frame. */
export const breakMarginAt = (rate: number): number => MARGIN * groupAt(rate);

/** The sums of groups, with half a window of silence at each end. */
function coarse(samples: Float32Array, group: number, scratch: Scratch): Float64Array {
  const sums = doubles(scratch, samples.length / group + WINDOW);
  for (let index = WINDOW / 2, n = 0; n < samples.length; index++) {
    let sum = 0;
    for (const end = n + group; n < end; n++) sum += samples[n];
    sums[index] = sum;
  }
  return sums;
}

/** Half the inverse of the error's usual power at each group, from errors that reach `NEAR` further each way. */
function weigh(off: Float64Array, on: Float64Array, weights: Float64Array): void {
  let [ifOff, ifOn, own] = [0, 0, 0];
  for (let n = 0; n < off.length; n++) {
    ifOff += off[n] ** 2;
    ifOn += on[n] ** 2;
    own += (off[n] - on[n]) ** 2;
    const first = n - 2 * NEAR;
    if (first < 0) continue;
    const usual = Math.min(ifOff, ifOn) + LEAST_MISS * own;
    weights[first] = usual > 1e-20 ? (NEAR + 0.5) / usual : 0;
    ifOff -= off[first] ** 2;
    ifOn -= on[first] ** 2;
    own -= (off[first] - on[first]) ** 2;
  }
}

function oddsOf(sound: Float64Array, hum: Float64Array, scratch: Scratch): Odds {
  const [rest, sounds, stops, starts] = [0, 1, 2, 3].map(() => doubles(scratch, sound.length));
  for (let n = 0; n < rest.length; n++) rest[n] = sound[n] - hum[n];
  const predictor = new Predictor(scratch, ORDER, WINDOW, 0);
  // The error if there is no hum, and if there is.
  const [off, on] = [0, 1].map(() => doubles(scratch, HOP + 2 * NEAR));
  const [weights, spare] = [0, 1].map(() => doubles(scratch, HOP));
  for (let at = WINDOW / 2 + HOP; at < sound.length - WINDOW / 2 - HOP; at += HOP) {
    predictor.fit(rest, at + HOP / 2);
    predictor.forwardError(sound, at - NEAR, off.length, off);
    predictor.forwardError(rest, at - NEAR, on.length, on);
    weigh(off, on, weights);
    for (let n = 0; n < HOP; n++) {
      // The cut to digital silence, as at the sound's end, says nothing of the hum.
      if (hum[at + n] === 0) weights[n] = 0;
      sounds[at + n] = weights[n] * (off[NEAR + n] ** 2 - on[NEAR + n] ** 2);
    }
    kernel.addEdgeOdds(
      ...[addressOf(predictor.filter), addressOf(hum, at)],
      ...[addressOf(off, NEAR), addressOf(on, NEAR), addressOf(weights)],
      ...[addressOf(stops, at), addressOf(starts, at), addressOf(spare), ORDER, HOP],
    );
  }
  const inner = (values: Float64Array): Float64Array => values.subarray(WINDOW / 2, -WINDOW / 2);
  return { sounds: inner(sounds), edges: [inner(stops), inner(starts)] };
}

/** Viterbi's path: for each group, 1 if the hum sounds and 0 if not. */
function likeliestCourse({ sounds, edges }: Odds): Uint8Array {
  const groups = sounds.length;
  // By state and end: the odds of the best course, less those of staying in that state throughout.
  const gains = [0, 1].map((state) => new Float64Array(groups + 1).fill((state - 1) * SWITCH_COST));
  const leads = new Float64Array(groups + 1);
  for (let end = 1; end <= groups; end++) leads[end] = leads[end - 1] + sounds[end - 1];
  for (let end = HOP + SHORTEST, at = HOP; end <= groups; end++, at++) {
    for (let state = 0; state < 2; state++) {
      const lead = state ? -leads[at] : leads[at];
      const switched = gains[1 - state][at] + lead + edges[state][at] - SWITCH_COST;
      gains[state][end] = Math.max(gains[state][end - 1], switched);
    }
  }
  const course = new Uint8Array(groups);
  let state = Number(gains[1][groups] + leads[groups] > gains[0][groups] - SWITCH_COST);
  for (let end = groups; end > 0; state = 1 - state) {
    const start = Math.max(0, gains[state].indexOf(gains[state][end]) - SHORTEST);
    course.fill(state, start, end);
    end = start;
  }
  return course;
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
  const sounding = withScratch((scratch) =>
    likeliestCourse(oddsOf(coarse(sound, group, scratch), coarse(hum, group, scratch), scratch)),
  );
  for (let index = 1; index < sounding.length; index++) {
    const [from, to] = [sounding[index - 1], sounding[index]];
    if (from === 1 && to === 1) continue;
    const start = index * group - (group >> 1);
    for (let n = 0; n < group; n++) hum[start + n] *= from + ((to - from) * n) / group;
  }
}
