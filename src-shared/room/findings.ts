import type { TimeRange } from '../ranges.ts';
import type { DereverbSettings } from './parameters.ts';
import type { Passage } from './passages.ts';

/** The reverberation of a recording, as estimated from the recording alone. */
export interface Room {
  /** The time that sound takes to fall by 60 dB. Null if it is dry, or noise hides the decay. */
  reverbSeconds: number | null;
  /** How far the direct sound is above the reverberation. Null with `reverbSeconds`. */
  directDb: number | null;
  /** From 0, for a sound that stops as abruptly as dry speech, to 1, for a plain echo. */
  wetness: number;
  isDry: boolean;
  /** Stretches that were recorded somewhere dry. An automatic amount leaves their reverberation alone. */
  dry: TimeRange[];
}

/** How much of the reverberation is removed unless the user says, from 0 to 1. */
export const automaticAmount = ({ wetness }: Room): number => wetness;

/** What de-reverb finds. */
export interface Reverberation extends Room {
  /** Music and applause among speech, which need not have been in its room. */
  kept: Passage[];
  /** Whether the decay could be that of the notes themselves. */
  mayBeSustain: boolean;
}

export function amountOf(
  { amountPercent, reverbSeconds }: DereverbSettings,
  found: Reverberation,
): number {
  if (amountPercent !== null) return amountPercent / 100;
  return found.mayBeSustain && reverbSeconds === null ? 0 : automaticAmount(found);
}

/** What de-reverb leaves as it is, in order. */
export function sparedBy(
  { amountPercent }: DereverbSettings,
  { dry, kept }: Reverberation,
): Passage[] {
  if (amountPercent !== null) return [];
  const passages = [...kept, ...dry.map((range): Passage => ({ kind: 'dry sound', ...range }))];
  return passages.sort((a, b) => a.startSeconds - b.startSeconds);
}

/** For a sound that shows no room, when the user asks for one to be removed all the same. */
const SMALL_ROOM = { reverbSeconds: 0.4, directDb: 8 };

/** The room's figures, with a stand-in for those that it does not show. */
export function roomToRemove({ reverbSeconds, directDb }: Room): typeof SMALL_ROOM {
  return {
    reverbSeconds: reverbSeconds ?? SMALL_ROOM.reverbSeconds,
    directDb: Math.min(directDb ?? Infinity, SMALL_ROOM.directDb),
  };
}

export function describeRoom({ reverbSeconds, wetness, isDry }: Room): string {
  if (isDry || reverbSeconds === null) return 'No reverberation to remove';
  const kind = wetness < 1 ? 'Slight reverberation' : 'Reverberation';
  return `${kind} of about ${reverbSeconds.toFixed(1)} s`;
}

export interface BleedFindings {
  /**
   * For each of the other microphones, how loud its speaker is on this one, against this one's own.
   * Null if not heard here, or if the two hear the same voice.
   */
  bleedDb: (number | null)[];
  /** For each, whether it hears what this one does and neither has a voice of its own. */
  alike: boolean[];
}

/** What was found of one microphone among several. */
export interface MicrophoneReport {
  /** When it starts, after the first to do so. */
  atSeconds: number;
  /** How fast its clock ran against a video's, or else the slowest. */
  driftPpm: number;
  /** The loudest other voice on it, against its own. Null if it has no bleed. */
  bleedDb: number | null;
}

export const describeBleed = (bleedDb: number): string =>
  `${Math.abs(bleedDb)} dB ${bleedDb > 0 ? 'over' : 'under'} its own voice`;

export function describeMicrophone({ atSeconds, driftPpm, bleedDb }: MicrophoneReport): string {
  return [
    bleedDb === null ? 'no bleed' : `bleed removed, ${describeBleed(bleedDb)}`,
    ...(atSeconds > 0 ? [`starts ${atSeconds.toFixed(3)} s later`] : []),
    ...(driftPpm === 0
      ? []
      : [`clock ${Math.abs(driftPpm).toFixed(1)} ppm ${driftPpm > 0 ? 'fast' : 'slow'}`]),
  ].join('; ');
}
