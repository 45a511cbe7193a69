import type { ParameterTable, ValuesOf } from '../parameters.ts';

export const DEREVERB_PARAMETERS = {
  amountPercent: {
    kind: 'number',
    flag: 'amount',
    label: 'Amount',
    unit: '%',
    min: 0,
    max: 100,
    step: 5,
    default: null,
    help: 'How much of the room is removed. Automatic is none for a dry sound, or one with no speech',
  },
  depthDb: {
    kind: 'number',
    flag: 'depth',
    label: 'Tails',
    unit: 'dB',
    min: 0,
    max: 30,
    step: 1,
    default: 8,
    help: 'How far tails are lowered once the echoes are cancelled. More is drier, and thins held notes',
  },
  reverbSeconds: {
    kind: 'number',
    flag: 'decay',
    label: 'Decay',
    unit: 's',
    min: 0.1,
    max: 8,
    step: 0.05,
    default: null,
    help: 'The time that the room takes to fall by 60 dB, if you know better than the estimate',
  },
} as const satisfies ParameterTable;

export type DereverbSettings = ValuesOf<typeof DEREVERB_PARAMETERS>;

export const DEPLOSIVE_PARAMETERS = {
  sensitivity: {
    kind: 'number',
    flag: 'sensitivity',
    label: 'Sensitivity',
    unit: '',
    min: 0,
    max: 10,
    step: 0.5,
    default: 5,
    help: 'Higher also finds weaker thumps',
  },
  depthDb: {
    kind: 'number',
    flag: 'depth',
    label: 'Reduction',
    unit: 'dB',
    min: 0,
    max: 40,
    step: 1,
    default: 24,
    help: 'How far a thump is lowered',
  },
  sparesDrums: {
    kind: 'switch',
    flag: 'spare-drums',
    label: 'Spare drums',
    default: true,
    help: 'Leave music, and a thump that has no vowel beside it',
  },
} as const satisfies ParameterTable;

/** How many microphones one recording may have. */
export const MICROPHONES = { least: 2, most: 8 } as const;

export const BLEED_PARAMETERS = {
  depthDb: {
    kind: 'number',
    flag: 'depth',
    label: 'Reduction',
    unit: 'dB',
    min: 0,
    max: 60,
    step: 1,
    default: 30,
    help: 'How far what cannot be cancelled is lowered. Room tone stays',
  },
} as const satisfies ParameterTable;

export const DRIFT_PARAMETERS = {
  driftPpm: {
    kind: 'number',
    flag: 'drift',
    label: 'Drift',
    unit: 'ppm',
    min: -2000,
    max: 2000,
    step: 1,
    default: 0,
    help: 'At 100, an hour of this recording is 0.36 s too long, and is shortened by that',
  },
} as const satisfies ParameterTable;
