import { dbToPower } from '../../../dsp/decibels.ts';
import { loadModel } from '../../../runtime/model.ts';
import { knownBands, MODEL_BANDS } from '../../../noise/scales.ts';

/** A frame's gain depends on this many frames each side, and no more. */
export const CONTEXT_FRAMES = 24;
/** The networks are run on about so many frames at a time. */
export const TILE_FRAMES = 512;

/** Above the network's range a band is closed until it stands this far over its noise. */
const ULTRASONIC_MARGIN = 2;

/** Matrices of frames by fine bands. */
export interface DetailInput {
  power: Float32Array;
  noiseDb: Float32Array;
  doubtDb: Float32Array;
  /** The mean level of the sound over the seconds around. */
  meanDb: Float32Array;
  /** That the floor is noise, as natural logarithms. */
  odds: Float32Array;
}

/** Power subtraction over three frames, which is steady enough where bands span many bins. */
function ultrasonicGain({ power, noiseDb }: DetailInput, cell: number, bands: number): number {
  const around = (power[cell - bands] ?? power[cell]) + (power[cell + bands] ?? power[cell]);
  const mean = (power[cell] + around) / 3;
  return mean > 0 ? 1 - (ULTRASONIC_MARGIN * dbToPower(noiseDb[cell])) / mean : 0;
}

/** Runs a network only if some frame has a share in it. */
async function networkGains(
  input: DetailInput,
  bands: number,
  speechShares: Float32Array,
): Promise<Float32Array> {
  const feeds = Object.fromEntries(
    Object.entries(input).map(([name, rows]) => [name, knownBands(rows, bands)]),
  );
  const run = async (name: string) => (await (await loadModel(name))(feeds)).gain;
  if (speechShares.every((share) => share === 0)) return run('detail');
  if (speechShares.every((share) => share === 1)) return run('speech');
  const [general, speech] = [await run('detail'), await run('speech')];
  speechShares.forEach((share, frame) => {
    for (let cell = frame * MODEL_BANDS; cell < (frame + 1) * MODEL_BANDS; cell++) {
      general[cell] = (1 - share) * general[cell] + share * speech[cell];
    }
  });
  return general;
}

/**
 * Writes a gain for every frame and band: the networks' where they reach. `speechShares` gives each
 * frame's share of the speech network, and the rest is the general one's.
 */
export async function detailGains(
  input: DetailInput,
  bands: number,
  speechShares: Float32Array,
  gains: Float32Array,
): Promise<void> {
  const gain = await networkGains(input, bands, speechShares);
  if (bands === MODEL_BANDS) return gains.set(gain);
  for (let frame = 0; frame < speechShares.length; frame++) {
    gains.set(gain.subarray(frame * MODEL_BANDS, (frame + 1) * MODEL_BANDS), frame * bands);
    for (let cell = frame * bands + MODEL_BANDS; cell < (frame + 1) * bands; cell++) {
      gains[cell] = ultrasonicGain(input, cell, bands);
    }
  }
}
