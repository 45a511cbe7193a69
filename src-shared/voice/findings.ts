import type { TimeRange } from '../ranges.ts';
import { automaticAmount, type Room } from '../room/findings.ts';
import { formatTime } from '../typed-numbers.ts';
import { counted, listed } from '../wording.ts';
import type { VoiceSettings } from './parameters.ts';

/** Something that stands alone in the foreground. Singing is music, and a crowd's laughter applause. */
export interface Passage extends TimeRange {
  kind: 'music' | 'applause';
}

/** What the voice step found in a sound, for people to see. It is plain JSON. */
export interface VoiceFindings {
  /** If false, and the step is not forced, it changes nothing. */
  hasSpeech: boolean;
  /** For about how long somebody speaks. */
  speechSeconds: number;
  /** These stay as they are. There are none if the step is forced. */
  kept: Passage[];
  /** How far the lasting noise lies under the voice. Null without speech. Passing sounds are not counted. */
  noiseUnderDb: number | null;
  room: Room;
}

/** What speech can be in that the denoiser does little about. */
export type VoiceTrouble = 'changing noise' | 'an echoing room';

/** How much of the reverberation goes, from 0 to 1. */
export const roomAmount = ({ roomPercent }: VoiceSettings, room: Room): number =>
  roomPercent === null ? automaticAmount(room) : roomPercent / 100;

/** Noise further under the voice is not worth a figure. */
const NEGLIGIBLE_DB = 45;

/** More are only counted. */
const MOST_NAMED = 4;

/** Such as "music at 0:00–0:12 and applause at 3:40–3:48". */
export function describePassages(passages: readonly Passage[]): string {
  const named = passages.slice(0, MOST_NAMED).map(({ kind, startSeconds, endSeconds }) => {
    return `${kind} at ${formatTime(startSeconds)}–${formatTime(endSeconds)}`;
  });
  const more = passages.length - named.length;
  return listed([...named, ...(more > 0 ? [counted(more, 'more passage')] : [])]);
}

export function describeSpeech({ speechSeconds, noiseUnderDb }: VoiceFindings): string {
  if (noiseUnderDb === null) return speechSeconds < 2 ? 'no speech' : 'too little speech';
  if (noiseUnderDb > NEGLIGIBLE_DB) return 'speech with almost no lasting noise';
  const underDb = Math.round(noiseUnderDb);
  return `speech with noise ${underDb > 0 ? `${underDb} dB under it` : 'as loud as itself'}`;
}
