import type { DenoiseAnalysis } from './analysis.ts';

/** The fine band that starts each wide band, and the one after the last: 47 Hz to 15 kHz. */
const EDGES = [2, 7, 13, 22, 34, 48, 66, 88, 112, 138, 164, 192, 218];
export const WIDE_BANDS = EDGES.length - 1;

/** The survey measures at most so many frames of each block: the controller was trained on up to 150 in two. */
export const BLOCK_FRAMES = 64;

/**
 * For each channel group, the power per hertz of every frame of the survey, in wide bands. A frame
 * that touches digital silence stays at Infinity, so that it is never the quietest.
 */
export type LevelTracks = Float32Array[];

/** Threads share them. */
export function emptyTracks({ groups, windows }: DenoiseAnalysis): LevelTracks {
  const bytes = 4 * (windows + 1) * BLOCK_FRAMES * WIDE_BANDS;
  return groups.map(() => new Float32Array(new SharedArrayBuffer(bytes)).fill(Infinity));
}

/** The mean over one wide band of the spectrum at `offset`, which has so many values to a fine band. */
export function wideMean(power: Float32Array, band: number, offset = 0, perBand = 1): number {
  const start = offset + perBand * EDGES[band];
  const end = offset + perBand * EDGES[band + 1];
  let sum = 0;
  for (let at = start; at < end; at++) sum += power[at];
  return sum / (end - start);
}

export function recordFrame(
  track: Float32Array,
  frame: number,
  fine: Float32Array,
  offset: number,
): void {
  for (let band = 0; band < WIDE_BANDS; band++) {
    track[frame * WIDE_BANDS + band] = wideMean(fine, band, offset);
  }
}
