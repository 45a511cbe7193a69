import type { ParameterTable } from '../parameters.ts';

export const MONO_PARAMETERS = {
  from: {
    kind: 'choice',
    flag: 'from',
    label: 'From',
    choices: ['auto', 'both', 'left', 'right'],
    default: 'auto',
    help: 'The mean of the channels, or one side alone. Auto takes the mean unless the sides cancel in it',
  },
} as const satisfies ParameterTable;

export const FLOOR_PARAMETERS = {
  levelDb: {
    kind: 'number',
    flag: 'level',
    label: 'Level',
    unit: 'dB',
    min: -140,
    max: -20,
    step: 1,
    default: -74,
    help: 'The RMS level of the soft noise that is added throughout',
  },
} as const satisfies ParameterTable;
