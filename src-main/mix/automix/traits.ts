// What can be told of a stem from its sound, whatever its level.
import type { Job } from '../../../src-shared/job.ts';
import {
  BAND_EDGES_HZ,
  BANDS,
  KNOT_SECONDS,
  ROW_CENTRES_HZ,
} from '../../../src-shared/unmask/grids.ts';
import { meanOf, medianOf, quantileOf } from '../../dsp/mean.ts';
import { readFrames, type Sound } from '../../dsp/sound.ts';
import { foldedNode, resampledNode, type SoundNode } from '../../graph/node.ts';
import { withNode } from '../../graph/open-node.ts';
import { checkpoint } from '../../runtime/checkpoint.ts';
import { totalOf } from '../masking/burial.ts';
import { LOUDNESS_OF } from '../masking/short-floats.ts';
import type { StemSpectra } from '../masking/stem.ts';
import { gatedPower, powersOf, summed } from './levels.ts';
import { type Pitch, PITCH_FRAMES, PITCH_RATE, PitchFinder } from './pitch.ts';

const EXCERPTS = 20;
const EXCERPT_KNOTS = 24;
const HOP_FRAMES = PITCH_RATE / 100;
const CLEAR = 0.8;
/** In 30 ms a held note moves by less than the first, and a new note by more than the second. */
const GLIDE_CENTS = { least: 12, most: 150 };
const RUMBLE_HZ = 50;
/** An "s" has this share of the loudness that lies over the one frequency or under the other. */
const HISS = { share: 0.88, overHz: 3000, underHz: 1500 };
const DEEP_HZ = { from: 40, to: 120 };

/** Each share runs from 0 to 1. */
export interface Traits {
  /** The shares of its loudness under 200 Hz and over 4.4 kHz. */
  low: number;
  high: number;
  /** The share of its power, rumble aside, that lies where a bass or a kick has its weight. */
  deep: number;
  /** The share of its loudness that has died away 90 ms later. */
  struck: number;
  /** The share of its time in which it is all hiss, as a voice is in an "s". */
  hissing: number;
  /** The share of its time in which it has one clear pitch. */
  single: number;
  /** The median of that pitch; 0 if there are none. */
  pitchHz: number;
  /** The share of that time in which the pitch is sliding. */
  gliding: number;
  /** The share of its power in the difference between left and right. */
  width: number;
}

/** By band, the loudness at each of the stem's own knots. */
function loudnessRows({ bands, sides, steps, loudnessFloor }: StemSpectra): Float32Array[] {
  const rows = Array.from({ length: BANDS }, () => new Float32Array(2 * steps));
  for (let row = 0; row < sides * 2 * BANDS; row++) {
    const [into, own] = [rows[row % BANDS], bands.subarray(row * 2 * steps)];
    for (let knot = 0; knot < into.length; knot++) {
      into[knot] += Math.max(0, LOUDNESS_OF[own[knot]] - 4 * loudnessFloor);
    }
  }
  return rows;
}

function hissingShareOf(rows: Float32Array[], totals: Float32Array): number {
  const over = summed(rows.filter((_, band) => BAND_EDGES_HZ[band] >= HISS.overHz));
  const under = summed(rows.filter((_, band) => BAND_EDGES_HZ[band] < HISS.underHz));
  const least = quantileOf(totals.filter(Boolean), 0.9) / 4;
  const sounding = [...totals.keys()].filter((knot) => totals[knot] > least);
  const hisses = sounding.filter((knot) => over[knot] > HISS.share * (over[knot] + under[knot]));
  return hisses.length / (sounding.length || 1);
}

function spectralTraits(spectra: StemSpectra): Pick<Traits, 'low' | 'high' | 'struck' | 'hissing'> {
  const rows = loudnessRows(spectra);
  const totals = summed(rows);
  const byBand = rows.map(meanOf);
  const whole = totalOf(byBand) || 1;
  const shareIn = (lowHz: number, highHz: number): number =>
    totalOf(byBand.filter((_, b) => BAND_EDGES_HZ[b] >= lowHz && BAND_EDGES_HZ[b] < highHz)) /
    whole;
  const falls = totals.subarray(2).map((now, knot) => Math.max(0, totals[knot] - now));
  return {
    low: shareIn(0, 200),
    high: shareIn(4400, Infinity),
    struck: (meanOf(falls) || 0) / whole,
    hissing: hissingShareOf(rows, totals),
  };
}

export function deepShareOf({ meanRows }: StemSpectra): number {
  const powerFrom = (hz: number): number =>
    totalOf([...meanRows].filter((_, row) => ROW_CENTRES_HZ[row] >= hz));
  return 1 - powerFrom(DEEP_HZ.to) / powerFrom(DEEP_HZ.from) || 0;
}

/** When excerpts start in a stem's own time: evenly over where it sounds. */
function excerptSeconds(spectra: StemSpectra): number[] {
  const powers = summed(powersOf(spectra, 2 * (spectra.firstStep + spectra.steps)));
  const least = gatedPower(powers) / 10;
  const sounding: number[] = [];
  for (let knot = 0; knot < powers.length; knot += EXCERPT_KNOTS) {
    if (meanOf(powers.subarray(knot, knot + EXCERPT_KNOTS)) > least) sounding.push(knot);
  }
  const count = Math.min(EXCERPTS, sounding.length);
  return Array.from({ length: count }, (_, index) => {
    const knot = sounding[Math.floor(((index + 0.5) * sounding.length) / count)];
    return knot * KNOT_SECONDS - spectra.offsetSeconds;
  });
}

const energyOf = (samples: Float32Array): number => samples.reduce((sum, x) => sum + x * x, 0);

function removeRumble(samples: Float32Array): void {
  const pace = (2 * Math.PI * RUMBLE_HZ) / PITCH_RATE;
  for (let pass = 0; pass < 2; pass++) {
    for (let n = 0, slow = samples[0]; n < samples.length; n++) {
      samples[n] -= slow += pace * (samples[n] - slow);
    }
  }
}

/** The pitch every 10 ms, with nothing where the excerpt is quiet. */
function pitchesOf(samples: Float32Array, finder: PitchFinder): (Pitch | undefined)[] {
  const least = (energyOf(samples) * PITCH_FRAMES) / samples.length / 10;
  const count = Math.floor((samples.length - PITCH_FRAMES) / HOP_FRAMES);
  return Array.from({ length: count }, (_, hop) => {
    const frame = samples.subarray(hop * HOP_FRAMES, hop * HOP_FRAMES + PITCH_FRAMES);
    return energyOf(frame) > least ? finder.of(frame) : undefined;
  });
}

async function heardTraits(
  sound: Sound,
  starts: number[],
  job: Job,
): Promise<Pick<Traits, 'single' | 'pitchHz' | 'gliding' | 'width'>> {
  const finder = new PitchFinder();
  const pitches: (Pitch | undefined)[] = [];
  let [apart, whole] = [0, 1e-30];
  for (const [index, seconds] of starts.entries()) {
    await checkpoint(job, index / starts.length);
    const start = Math.round(seconds * PITCH_RATE);
    const end = start + Math.round(EXCERPT_KNOTS * KNOT_SECONDS * PITCH_RATE);
    const [left, right = left] = await readFrames(sound, start, end);
    const energies = [left, right].map(energyOf);
    apart += energyOf(left.map((x, n) => x - right[n])) / 2;
    whole += totalOf(energies);
    const louder = energies[0] >= energies[1] ? left : right;
    removeRumble(louder);
    pitches.push(...pitchesOf(louder, finder), undefined);
  }
  const isClear = (pitch?: Pitch): pitch is Pitch => pitch !== undefined && pitch.clarity > CLEAR;
  const [sounding, clear] = [pitches.flatMap((pitch) => pitch ?? []), pitches.filter(isClear)];
  const moves = pitches.flatMap((pitch, hop) => {
    const later = pitches[hop + 3];
    return isClear(pitch) && isClear(later) ? Math.abs(1200 * Math.log2(later.hz / pitch.hz)) : [];
  });
  const glides = moves.filter((cents) => cents > GLIDE_CENTS.least && cents < GLIDE_CENTS.most);
  return {
    single: clear.length / (sounding.length || 1),
    pitchHz: medianOf(clear.map(({ hz }) => hz)) ?? 0,
    gliding: glides.length / (moves.length || 1),
    width: apart / whole,
  };
}

/** From a stem's spectra and some twenty seconds of its sound. */
export async function traitsOf(
  { node, spectra }: { node: SoundNode; spectra: StemSpectra },
  job: Job,
): Promise<Traits> {
  const heard = await withNode(resampledNode(foldedNode(node), PITCH_RATE), (sound) =>
    heardTraits(sound, excerptSeconds(spectra), job),
  );
  return { ...spectralTraits(spectra), deep: deepShareOf(spectra), ...heard };
}
