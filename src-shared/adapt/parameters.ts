import type { ParameterTable } from '../parameters.ts';

/** The limits of the filter (Berger, Badeau and Essid, eq. 1). */
export const LOWEST_GAIN_DB = -5;
export const HIGHEST_GAIN_DB = 10;
/** The level cannot move by more than the highest gain, so this budget is no limit at all. */
export const NO_BUDGET_DB = HIGHEST_GAIN_DB;

export const ADAPT_PARAMETERS = {
  method: {
    kind: 'choice',
    flag: 'method',
    label: 'Method',
    choices: ['neural', 'baseline'],
    default: 'neural',
    help: 'neural keeps to the budget; baseline boosts each band by as much as its noise is exposed',
  },
  budgetDb: {
    kind: 'number',
    flag: 'budget',
    label: 'Level budget',
    unit: 'dB',
    min: 0.5,
    max: NO_BUDGET_DB,
    step: 0.1,
    default: 1,
    help: "How far the music's A-weighted level may move on average; 10 is no limit",
  },
  refine: {
    kind: 'switch',
    flag: 'refine',
    label: 'Refine',
    default: true,
    help: "Improve the network's gains by looking ahead: slower, and hides more",
  },
  headphones: {
    kind: 'choice',
    flag: 'headphones',
    label: 'Headphones',
    choices: ['none', 'over-ear', 'earbuds'],
    default: 'none',
    help: 'What the noise passes through on its way to the ear',
  },
  musicLevelDba: {
    kind: 'number',
    flag: 'music-level',
    label: 'Music level',
    unit: 'dBA',
    min: 30,
    max: 110,
    step: 1,
    default: null,
    optional: true,
    help: "How loud the music is played, in place of the file's own level",
  },
  noiseLevelDba: {
    kind: 'number',
    flag: 'noise-level',
    label: 'Noise level',
    unit: 'dBA',
    min: 20,
    max: 110,
    step: 1,
    default: null,
    optional: true,
    help: "How loud the place is, outside any headphones, in place of the file's own level",
  },
  noiseGainDb: {
    kind: 'number',
    flag: 'noise-gain',
    label: 'Noise gain',
    unit: 'dB',
    min: -40,
    max: 40,
    step: 0.5,
    default: 0,
    help: 'Takes the noise to be so much louder or quieter against the music',
  },
  headroomDb: {
    kind: 'number',
    flag: 'headroom',
    label: 'Headroom',
    unit: 'dB',
    min: 0,
    max: 12,
    step: 0.5,
    default: 0,
    help: 'Lowers the result by a fixed amount, to make room for its peaks; play it as much louder',
  },
} as const satisfies ParameterTable;
