import type { ParameterTable } from '../parameters.ts';

export const UNMASK_PARAMETERS = {
  method: {
    kind: 'choice',
    flag: 'method',
    label: 'Method',
    choices: ['dynamic', 'static'],
    default: 'dynamic',
    help: 'dynamic cuts a band only while it buries something; static gives fixed, editable bands',
  },
  depthDb: {
    kind: 'number',
    flag: 'depth',
    label: 'Depth',
    unit: 'dB',
    min: 0,
    max: 18,
    step: 0.5,
    default: 6,
    help: 'The deepest cut',
  },
  phase: {
    kind: 'choice',
    flag: 'phase',
    label: 'Phase',
    choices: ['minimum', 'linear'],
    default: 'minimum',
    help: 'Of static bands: minimum acts like an analogue EQ; linear keeps microphones in phase',
  },
  makeup: {
    kind: 'switch',
    flag: 'makeup',
    label: 'Makeup gain',
    default: true,
    help: 'Bring each track back to the loudness that it had',
  },
} as const satisfies ParameterTable;

/** How one track takes part in auto-EQ. */
export const ROLE_PARAMETERS = {
  priority: {
    kind: 'choice',
    flag: 'priority',
    label: 'Priority',
    choices: ['low', 'normal', 'high', 'lead'],
    default: 'normal',
    help: 'How much it matters that this track is heard',
  },
  depthDb: { ...UNMASK_PARAMETERS.depthDb, default: null, help: 'The deepest cut in this track' },
  locked: {
    kind: 'switch',
    flag: 'lock',
    label: 'Lock',
    default: false,
    help: 'Auto-EQ leaves this track as it is, and still makes room for it',
  },
} as const satisfies ParameterTable;

export type Priority = (typeof ROLE_PARAMETERS.priority.choices)[number];
export type Phase = (typeof UNMASK_PARAMETERS.phase.choices)[number];
export type UnmaskMethod = (typeof UNMASK_PARAMETERS.method.choices)[number];
