import { automaticAmount, type Room } from '../room/findings.ts';
import type { Passage } from '../room/passages.ts';
import type { VoiceSettings } from './parameters.ts';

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

export function describeSpeech({ speechSeconds, noiseUnderDb }: VoiceFindings): string {
  if (noiseUnderDb === null) return speechSeconds < 2 ? 'no speech' : 'too little speech';
  if (noiseUnderDb > NEGLIGIBLE_DB) return 'speech with almost no lasting noise';
  const underDb = Math.round(noiseUnderDb);
  return `speech with noise ${underDb > 0 ? `${underDb} dB under it` : 'as loud as itself'}`;
}
