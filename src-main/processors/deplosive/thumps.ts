import type { FrameRange } from '../../../src-shared/ranges.ts';
import { dbToPower } from '../../dsp/decibels.ts';
import { quantileOf } from '../../dsp/mean.ts';

/** A thump is judged against the sound within this time, and reaches no further than this. */
export const [AROUND_SECONDS, REACH_SECONDS] = [1.2, 0.15];
/** Rumble, wind, a bass line and a deep voice are there much of the time. A thump is not. */
const [USUAL_SHARE, OVER_USUAL_DB, END_OVER_USUAL_DB] = [0.7, 14, 6];
const END_UNDER_PEAK_DB = 25;
/** A vowel fills this share of the time around a thump, and lies no further under the thump or its strike. */
const VOWEL = { seconds: 0.3, share: 0.25, underThumpDb: 35, underStrikeDb: 6 };
/** A window's length. */
const STRIKE_FRAMES = 4;

/** Each frame's power under a voice's pitch, around its pitch, and from there on up. */
export interface Powers {
  under: Float32Array;
  pitch: Float32Array;
  voice: Float32Array;
}

export interface Search {
  withinDb: number;
  sparesDrums: boolean;
}

/** A drum is loudest in the middle of the spectrum as it is struck. A voice is so in the vowel beside its p. */
function isBesideVowel({ under, pitch, voice }: Powers, frame: number, frames: number): boolean {
  const middle = (from: number, to: number): Float32Array =>
    voice.slice(Math.max(0, from), to).map((power, at) => power - pitch[Math.max(0, from) + at]);
  const vowel = quantileOf(middle(frame - frames, frame + frames), 1 - VOWEL.share);
  const strike = Math.max(...middle(frame - STRIKE_FRAMES, frame + 1));
  return (
    vowel >
    Math.max(
      under[frame] * dbToPower(-VOWEL.underThumpDb),
      strike * dbToPower(-VOWEL.underStrikeDb),
    )
  );
}

/**
 * The frames of each burst that is mostly under the pitch of a voice, and peaks within `withinDb` of
 * the loudest speech near it.
 */
export function findThumps(
  powers: Powers,
  frameSeconds: number,
  { withinDb, sparesDrums }: Search,
): FrameRange[] {
  const { under, pitch, voice } = powers;
  const around = Math.round(AROUND_SECONDS / frameSeconds);
  const reach = Math.floor(REACH_SECONDS / frameSeconds);
  const thumps: FrameRange[] = [];
  for (let frame = 0; frame < under.length; frame++) {
    const peak = under[frame];
    if (peak <= pitch[frame] || peak < under[frame - 1] || peak < under[frame + 1]) continue;
    const near = (row: Float32Array) => row.subarray(Math.max(0, frame - around), frame + around);
    if (peak <= Math.max(...near(voice)) * dbToPower(-withinDb)) continue;
    const usual = quantileOf(near(under), USUAL_SHARE);
    if (peak <= usual * dbToPower(OVER_USUAL_DB)) continue;
    if (sparesDrums && !isBesideVowel(powers, frame, Math.round(VOWEL.seconds / frameSeconds)))
      continue;
    const least = Math.max(
      usual * dbToPower(END_OVER_USUAL_DB),
      peak * dbToPower(-END_UNDER_PEAK_DB),
    );
    let [start, end] = [frame, frame + 1];
    while (frame - start < reach && under[start - 1] > least) start--;
    while (end - frame < reach && under[end] > least) end++;
    thumps.push({ start, end });
  }
  return thumps;
}
