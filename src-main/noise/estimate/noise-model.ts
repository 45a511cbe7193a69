// What the second stage gives: the networks' word on every window, which nothing changes afterwards.
import { SILENCE_DB } from '../../dsp/decibels.ts';
import { BARK_BANDS, fineScale, REGION_PLACES, REGIONS } from '../scales.ts';
import { type Segments, windowAt, windowStart } from '../segment/segment.ts';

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

/** A window's spectrum as it is in one step: plus straight lines through that step's row of regions. */
function inStep(whole: Float32Array, regions: Float32Array, row: number): Float32Array {
  const spectrum = whole.slice();
  for (let band = 0; band < REGION_PLACES.length; band++) {
    const below = Math.min(REGIONS - 2, REGION_PLACES[band] | 0);
    const at = row * REGIONS + below;
    spectrum[band] += regions[at] + (REGION_PLACES[band] - below) * (regions[at + 1] - regions[at]);
  }
  return spectrum;
}

/** Reads one group's steps from a model, each from the window in which it is most central. */
export class Estimates {
  readonly #model: NoiseModel;
  readonly #group: number;
  #last?: { index: number; window: Window };

  constructor(model: NoiseModel, group: number) {
    this.#model = model;
    this.#group = group;
  }

  #place(step: number): { window: Window; row: number } | undefined {
    if (this.#model.windows === 0) return undefined;
    const index = windowAt(this.#model, step);
    if (this.#last?.index !== index) {
      this.#last = { index, window: windowOf(this.#model, index, this.#group) };
    }
    const { window } = this.#last;
    return window.heard[0] ? { window, row: step - windowStart(this.#model, index) } : undefined;
  }

  sceneAt(step: number): Scene {
    const place = this.#place(step);
    if (!place) return SILENT_SCENE;
    const [{ scenes }, at] = [place.window, SCENE_PARTS.length * place.row];
    const scene = { ...SILENT_SCENE };
    SCENE_PARTS.forEach((part, column) => (scene[part] = scenes[at + column]));
    return scene;
  }

  /** Undefined in digital silence, and in a sound that is too short. */
  at(step: number): Estimate | undefined {
    const place = this.#place(step);
    if (!place) return undefined;
    const { noiseDb, swellDb, odds, oddsShift, doubtDb, meanDb, gate, trimDb } = place.window;
    return Object.assign(
      this.sceneAt(step),
      { doubtDb, meanDb, gate, trimDb },
      {
        noiseDb: inStep(noiseDb, swellDb, place.row),
        odds: inStep(odds, oddsShift, place.row),
      },
    );
  }
}
