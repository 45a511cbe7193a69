import type { ParameterTable } from '../parameters.ts';
import { CONVENTIONS } from './conventions.ts';

const CONVENTION = {
  kind: 'choice',
  flag: 'from',
  label: 'Convention',
  choices: CONVENTIONS,
  default: 'ambix',
  help: "The input's channel order and scaling; a file that states its own is taken at its word",
} as const;

export const AMBISONICS_PARAMETERS = {
  method: {
    kind: 'choice',
    flag: 'method',
    label: 'Method',
    choices: ['wiener', 'planewave', 'harmonic', 'beam'],
    default: 'wiener',
    help: 'A multichannel Wiener filter, or a mask on plane waves, on harmonics or on one beam',
  },
  reductionDb: {
    kind: 'number',
    flag: 'reduction',
    label: 'Reduction',
    unit: 'dB',
    min: 0,
    max: 60,
    step: 1,
    default: 24,
    help: 'How far noise is turned down. Less keeps what remains of it more surely in its place',
  },
  tones: {
    kind: 'choice',
    flag: 'tones',
    label: 'Steady tones',
    choices: ['auto', 'keep', 'remove'],
    default: 'auto',
    help: 'Whether a tone that never stops is a drone to keep or a hum to remove; auto removes only mains hum and faint ones',
  },
  widthDeg: {
    kind: 'number',
    flag: 'width',
    label: 'Width',
    unit: '°',
    min: 20,
    max: 180,
    step: 5,
    default: 60,
    help: 'How wide a direction that is kept or removed is, from edge to edge',
  },
  depthDb: {
    kind: 'number',
    flag: 'depth',
    label: 'Depth',
    unit: 'dB',
    min: 0,
    max: 60,
    step: 1,
    default: 30,
    help: 'How far a removed direction, or everything but the kept ones, is turned down',
  },
  windowMs: {
    kind: 'number',
    flag: 'window',
    label: 'Window',
    unit: 'ms',
    min: 20,
    max: 400,
    step: 10,
    default: 180,
    help: 'Longer removes more noise in a room; shorter keeps sharp attacks cleaner',
  },
  convention: CONVENTION,
} as const satisfies ParameterTable;

const ANGLE = { kind: 'number', unit: '°', min: -180, max: 180, step: 5, default: 0 } as const;

export const ROTATION_PARAMETERS = {
  yawDeg: { ...ANGLE, flag: 'yaw', label: 'Yaw', help: 'Turns the scene: the front moves left' },
  pitchDeg: { ...ANGLE, flag: 'pitch', label: 'Pitch', help: 'Tilts it: the front moves up' },
  rollDeg: { ...ANGLE, flag: 'roll', label: 'Roll', help: 'Rolls it: the left moves up' },
} as const satisfies ParameterTable;

export const SOUNDFIELD_PARAMETERS = {
  ...ROTATION_PARAMETERS,
  convention: CONVENTION,
  output: {
    kind: 'choice',
    flag: 'to',
    label: 'Output',
    choices: ['same', ...CONVENTIONS, 'binaural'],
    default: 'same',
    help: "The result's convention, or two channels for headphones",
  },
} as const satisfies ParameterTable;
