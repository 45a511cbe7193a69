import type { ParameterTable } from '../parameters.ts';

export const DECLIP_PARAMETERS = {
  ceilingDb: {
    kind: 'number',
    flag: 'clip-level',
    label: 'Ceiling',
    unit: 'dB',
    min: -60,
    max: 12,
    step: 0.1,
    default: null,
    help: 'Rebuild every peak that reaches this level, relative to full scale',
  },
  quality: {
    kind: 'choice',
    flag: 'clip-quality',
    label: 'Quality',
    choices: ['normal', 'best'],
    default: 'normal',
    help: 'How long to refine the rebuilt peaks; best takes four times as long',
  },
} as const satisfies ParameterTable;

export const DECLICK_PARAMETERS = {
  sensitivity: {
    kind: 'number',
    flag: 'click-sensitivity',
    label: 'Sensitivity',
    unit: '',
    min: 0,
    max: 10,
    step: 0.5,
    default: 5,
    help: 'Higher mends fainter crackle and mouth clicks, and may soften attacks',
  },
  dropouts: {
    kind: 'switch',
    flag: 'dropouts',
    label: 'Fill dropouts',
    default: true,
    help: 'Fill gaps of digital silence up to 25 ms long',
  },
  musical: {
    kind: 'switch',
    flag: 'musical-clicks',
    label: 'Even if musical',
    default: false,
    help: 'Also mend clicks and gaps that keep time, and hard edges like those of a synth',
  },
} as const satisfies ParameterTable;

export const DEHUM_PARAMETERS = {
  fundamentalHz: {
    kind: 'number',
    flag: 'hum-frequency',
    label: 'Frequency',
    unit: 'Hz',
    min: 40,
    max: 150,
    step: 0.1,
    default: null,
    help: "The hum's fundamental, to within 1%",
  },
  highestHz: {
    kind: 'number',
    flag: 'hum-up-to',
    label: 'Buzz up to',
    unit: 'Hz',
    min: 500,
    max: 16_000,
    step: 100,
    default: 8000,
    help: 'The highest harmonic that may be removed',
  },
  reductionDb: {
    kind: 'number',
    flag: 'hum-reduction',
    label: 'Reduction',
    unit: 'dB',
    min: 0,
    max: 60,
    step: 1,
    default: 60,
    help: 'The most that the hum is turned down',
  },
} as const satisfies ParameterTable;

/** The settings of one selection on the spectrogram. */
export const PATCH_PARAMETERS = {
  mode: {
    kind: 'choice',
    flag: 'mode',
    label: 'Mode',
    choices: ['attenuate', 'replace'],
    default: 'attenuate',
    help: 'Turn the selection down to its surroundings, or make it anew from them',
  },
  surroundings: {
    kind: 'choice',
    flag: 'surroundings',
    label: 'Take from',
    choices: ['auto', 'time', 'frequency'],
    default: 'auto',
    help: 'The sound before and after the selection, or that above and below it',
  },
  strength: {
    kind: 'number',
    flag: 'strength',
    label: 'Strength',
    unit: '%',
    min: 0,
    max: 100,
    step: 5,
    default: 100,
    help: 'How far the selection goes toward its surroundings',
  },
} as const satisfies ParameterTable;
