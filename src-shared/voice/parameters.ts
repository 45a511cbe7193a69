import type { ParameterTable, ValuesOf } from '../parameters.ts';

export const VOICE_PARAMETERS = {
  backgroundDb: {
    kind: 'number',
    flag: 'background',
    label: 'Background',
    unit: 'dB',
    min: 0,
    max: 60,
    step: 1,
    default: null,
    help: 'The most that anything but speech is turned down; automatic takes all that it can',
  },
  roomPercent: {
    kind: 'number',
    flag: 'room',
    label: 'Room',
    unit: '%',
    min: 0,
    max: 100,
    step: 5,
    default: null,
    help: "How much of the room's reverberation is removed; automatic leaves a dry recording alone",
  },
  softensPlosives: {
    kind: 'switch',
    flag: 'plosives',
    label: 'Soften plosives',
    default: true,
    help: 'Soften the thumps of p and b on the microphone',
  },
  force: {
    kind: 'switch',
    flag: 'force',
    label: 'Treat as speech',
    default: false,
    help: 'Work even where no speech is found, and take loud sounds that stand alone too',
  },
} as const satisfies ParameterTable;

export type VoiceSettings = ValuesOf<typeof VOICE_PARAMETERS>;
