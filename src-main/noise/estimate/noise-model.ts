// What the second stage gives: the networks' word on every window, which nothing changes afterwards.
import { SILENCE_DB } from '../../dsp/decibels.ts';
import { addScaled } from '../../dsp/mixing.ts';
import { BARK_BANDS, fineScale, REGION_PLACES, REGIONS } from '../scales.ts';
import { type Segments, windowStart } from '../segment/segment.ts';

/** The order of the controller's `parameters` output. */
export const GATE_IDS = [
  'thresholdOffsetDb',
  'ratio',
  'kneeDb',
  'attackMs',
  'releaseMs',
  'makeupDb',
] as const;

/** What sounds in a step beside the noise, as chances, and how loud it all is. */
export interface Scene {
  speech: number;
  music: number;
  /** Birds, steps, doors. */
  events: number;
  /** Or cheering: like noise, but wanted. */
  applause: number;
  /** How far the sound of the seconds around stands over its floor, in the region where that is most. */
  leadDb: number;
  /** K-weighted, on a scale that only compares them. */
  soundLoudnessDb: number;
  noiseLoudnessDb: number;
}

/** One step of one channel group. Spectra are on the fine bands. */
export interface Estimate extends Scene {
  /** The level of the noise, if it is what forms the band's floor. */
  noiseDb: Float32Array;
  /** The error to expect in that. */
  doubtDb: Float32Array;
  /** The natural log of the odds that it is: that the floor is not wanted sound, with any noise unseen below. */
  odds: Float32Array;
  /** The mean level of the whole sound in the seconds around. */
  meanDb: Float32Array;
  /** In the order of GATE_IDS. */
  gate: Float32Array;
  /** A correction of the gate's threshold for each Bark band. */
  trimDb: Float32Array;
}

/** What a group's windows say together. */
export interface Programme {
  /** The loudness of the speech, music and events; silence if there are none. */
  loudnessDb: number;
  /** That of the loudest noise that lasts under them. */
  noiseLoudnessDb: number;
}

export interface NoiseModel extends Segments {
  /** Every window, group after group; threads share it. */
  table: Float32Array;
  programmes: Programme[];
}

/** In the order of the judge's `scenes` output. */
export const SILENT_SCENE: Scene = {
  ...{ speech: 0, music: 0, events: 0, applause: 0, leadDb: SILENCE_DB },
  ...{ soundLoudnessDb: SILENCE_DB, noiseLoudnessDb: SILENCE_DB },
};
const SCENE_PARTS = Object.keys(SILENT_SCENE) as (keyof Scene)[];

/**
 * A window's part of the table. `swellDb` and `oddsShift` have a row of regions for each step, to be
 * added to `noiseDb` and `odds`. `floorDb` is the controller's own estimate. `heard` is 0 where all is
 * digital silence.
 */
export type Window = Record<
  Exclude<keyof Estimate, keyof Scene> | 'floorDb' | 'swellDb' | 'oddsShift' | 'scenes' | 'heard',
  Float32Array
>;

/** Neighbouring windows fade into each other over so many steps. Without that, more of an ambience after a piece is taken. */
const FADE_STEPS = 6;

function lengthsOf({ rate, windowSteps }: Segments): Record<keyof Window, number> {
  const bands = fineScale(rate).bands.count;
  return {
    ...{ floorDb: bands, noiseDb: bands, doubtDb: bands, odds: bands, meanDb: bands },
    ...{ gate: GATE_IDS.length, trimDb: BARK_BANDS, heard: 1 },
    ...{ swellDb: windowSteps * REGIONS, oddsShift: windowSteps * REGIONS },
    scenes: windowSteps * SCENE_PARTS.length,
  };
}

const windowLength = (segments: Segments): number =>
  Object.values(lengthsOf(segments)).reduce((sum, length) => sum + length);

export function emptyModel(segments: Segments): NoiseModel {
  const bytes = 4 * segments.windows * segments.groups.length * windowLength(segments);
  return { ...segments, table: new Float32Array(new SharedArrayBuffer(bytes)), programmes: [] };
}

/** Views into the table. */
export function windowOf(model: NoiseModel, window: number, group: number): Window {
  let at = (window * model.groups.length + group) * windowLength(model);
  const parts = Object.entries(lengthsOf(model));
  return Object.fromEntries(
    parts.map(([part, length]) => [part, model.table.subarray(at, (at += length))]),
  ) as Window;
}

interface Source {
  window: Window;
  /** The step's place in that window. */
  row: number;
  share: number;
}

/** Adds straight lines through a row of regions. */
function addRegions(sum: Float32Array, regions: Float32Array): void {
  for (let band = 0; band < REGION_PLACES.length; band++) {
    const place = REGION_PLACES[band];
    const below = Math.min(REGIONS - 2, place | 0);
    sum[band] += regions[below] + (place - below) * (regions[below + 1] - regions[below]);
  }
}

/** A part of some windows, each times its share. One window's own array serves as it is. */
function blended(sources: Source[], partOf: (source: Source) => Float32Array): Float32Array {
  if (sources.length === 1) return partOf(sources[0]);
  const sum = new Float32Array(partOf(sources[0]).length);
  for (const source of sources) addScaled(sum, partOf(source), source.share);
  return sum;
}

/** A spectrum as it is in one step. */
function inStep(sources: Source[], whole: keyof Window, shift: keyof Window): Float32Array {
  const spectrum = blended(sources, ({ window }) => window[whole]).slice();
  const regionsOf = ({ window, row }: Source): Float32Array =>
    window[shift].subarray(row * REGIONS, (row + 1) * REGIONS);
  addRegions(spectrum, blended(sources, regionsOf));
  return spectrum;
}

/** Reads one group's steps from a model. It is quickest in order. */
export class Estimates {
  readonly #model: NoiseModel;
  readonly #group: number;
  readonly #recent: { index: number; window: Window }[] = [];

  constructor(model: NoiseModel, group: number) {
    this.#model = model;
    this.#group = group;
  }

  #window(index: number): Window {
    const slot = index % 4;
    if (this.#recent[slot]?.index !== index) {
      this.#recent[slot] = { index, window: windowOf(this.#model, index, this.#group) };
    }
    return this.#recent[slot].window;
  }

  #sources(step: number): Source[] {
    const { steps, windows, windowSteps } = this.#model;
    const near = Math.floor((step * windows) / (steps || 1));
    const sources: Source[] = [];
    for (let index = Math.max(0, near - 1); index <= near + 1 && index < windows; index++) {
      const row = step - windowStart(this.#model, index);
      const share = Math.min(row + 1, windowSteps - row, FADE_STEPS);
      if (share > 0 && this.#window(index).heard[0]) {
        sources.push({ window: this.#window(index), row, share });
      }
    }
    const total = sources.reduce((sum, { share }) => sum + share, 0);
    for (const source of sources) source.share /= total;
    return sources;
  }

  sceneAt(step: number, sources = this.#sources(step)): Scene {
    const scene = {} as Scene;
    SCENE_PARTS.forEach((part, column) => {
      scene[part] = sources.length === 0 ? SILENT_SCENE[part] : 0;
      for (const { window, row, share } of sources) {
        scene[part] += share * window.scenes[row * SCENE_PARTS.length + column];
      }
    });
    return scene;
  }

  /** Undefined in digital silence, and in a sound that is too short. */
  at(step: number): Estimate | undefined {
    const sources = this.#sources(step);
    if (sources.length === 0) return undefined;
    return Object.assign(this.sceneAt(step, sources), {
      noiseDb: inStep(sources, 'noiseDb', 'swellDb'),
      odds: inStep(sources, 'odds', 'oddsShift'),
      doubtDb: blended(sources, ({ window }) => window.doubtDb),
      meanDb: blended(sources, ({ window }) => window.meanDb),
      gate: blended(sources, ({ window }) => window.gate),
      trimDb: blended(sources, ({ window }) => window.trimDb),
    });
  }
}
