/** The description of noise that is beneath notice. It does not matter how much of that is left. */
export const NO_NOISE = 'almost no noise';

/** Less than this far under all that the reduction allows, the noise counts as turned down. */
const LITTLE_DB = 12;

/** Whether what was removed falls far short of what a reduction would take of the noise. */
export function leftMostNoise(levels: {
  noiseLevelDb: number;
  removedLevelDb: number;
  reductionDb: number;
}): boolean {
  const reachDb = levels.noiseLevelDb + 20 * Math.log10(1 - 10 ** (-levels.reductionDb / 20));
  return levels.removedLevelDb < reachDb - LITTLE_DB;
}
