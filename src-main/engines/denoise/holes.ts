// A muted breath, a closed noise gate or a dropout leaves a hole that dither or a codec keeps from
// being digital silence. The controller would take the hole's level for that of the noise.
import { powerToDb } from '../../dsp/decibels.ts';
import type { Powers } from './controller.ts';
import { wideMean } from './level-track.ts';

/** Levels are means in dB over these wide bands: 160 Hz to 3.7 kHz, which every rate has. */
const [FIRST_BAND, END_BAND] = [1, 8];
/** A floor is so many frames within so many dB. */
const [FLOOR_FRAMES, FLOOR_WIDTH_DB] = [6, 2.5];
/** A hole lies at least this far under a floor. */
const DEPTH_DB = 15;
/** A floor further under the loudest frame is too faint to matter, and may be sound inside the holes. */
const FAINT_DB = 50;
/** Frames at the rim of a hole fall between the two, but sound that dies away puts more there. */
const RIM_DB = [2, 10];
/** Of the number of frames on the floor. */
const MOST_RIM_SHARE = 0.5;

/** The level of the spectrum at `offset`, which has so many values to a fine band. */
export function middleLevelDb(power: Float32Array, offset = 0, perBand = 1): number {
  let sumDb = 0;
  for (let band = FIRST_BAND; band < END_BAND; band++) {
    sumDb += powerToDb(wideMean(power, band, offset, perBand));
  }
  return sumDb / (END_BAND - FIRST_BAND);
}

/** The level of the lowest floor that may have holes under it. Most windows have none. */
export function floorOverHolesDb({ values, frames, bands }: Powers): number | undefined {
  const levelsDb = new Float32Array(frames);
  for (let frame = 0; frame < frames; frame++)
    levelsDb[frame] = middleLevelDb(values, frame * bands);
  levelsDb.sort();
  const between = (lowDb: number, highDb: number): number =>
    levelsDb.reduce((count, db) => count + Number(db >= lowDb && db < highDb), 0);
  const lowestDb = Math.max(levelsDb[0] + DEPTH_DB, levelsDb[frames - 1] - FAINT_DB);
  for (let first = 1; first + FLOOR_FRAMES <= frames; first++) {
    const floorDb = levelsDb[first];
    const isFloor = levelsDb[first + FLOOR_FRAMES - 1] < floorDb + FLOOR_WIDTH_DB;
    if (!isFloor || floorDb < lowestDb) continue;
    const rim = between(floorDb - RIM_DB[1], floorDb - RIM_DB[0]);
    if (rim <= MOST_RIM_SHARE * between(floorDb, floorDb + FLOOR_WIDTH_DB)) return floorDb;
  }
  return undefined;
}

/** Copies into `room` the frames that are not under a floor. */
export function withoutHoles(
  { values, frames, bands }: Powers,
  perBand: number,
  floorDb: number,
  room: Float32Array,
): Powers {
  let kept = 0;
  for (let row = 0; row < frames * bands; row += bands) {
    if (middleLevelDb(values, row, perBand) < floorDb - RIM_DB[0]) continue;
    room.set(values.subarray(row, row + bands), kept++ * bands);
  }
  return { values: room, frames: kept, bands };
}
