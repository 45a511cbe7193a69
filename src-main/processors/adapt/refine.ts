import { HIGHEST_GAIN_DB, LOWEST_GAIN_DB } from '../../../src-shared/adapt/parameters.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { withScratch } from '../../dsp/heap.ts';
import { Forecast } from './forecast.ts';
import type { ForecastError } from './forecast-error.ts';
import { adaptKernels } from './kernels.ts';
import { holdToNeed, neededGains } from './need.ts';
import type { Scene } from './scene.ts';
import { keptShare } from './smoothing.ts';

const STEPS = 40;
/** By then the gains have their shape, and there is time to make up for the forecast's error. */
const CHECKED_STEP = 21;
const RATE_DB = 0.35;
const MEAN_KEEP = 0.3;
const SQUARE_KEEP = 0.95;
/** Slopes well under this move a gain in proportion, so that what hardly matters stays put. */
const EPSILON = 0.003;
const FIRST_MULTIPLIER = 0.3;
const MULTIPLIER_RATE = 0.35;
/** The part of the multiplier that follows the violation at once, which damps the pair's swings. */
const DAMPING = 1.5;
/** About what scaling the gains back would cost in exposed noise, for each target overspent. */
const OVERSHOOT_COST_DB = 5;

/**
 * Gains that hide more than `firstDb` does, by descending the network's own loss on this one scene
 * while its multiplier ascends (Berger, Badeau and Essid, eq. 5). The real level change is held
 * near `targetDb` over the `counted` frames. Gains are taken and given before mask and smoothing.
 */
export function refinedGains(
  scene: Scene,
  firstDb: Float32Array,
  mask: Float32Array,
  targetDb: number,
  counted: FrameRange,
  errorOf: ForecastError,
): Promise<Float32Array> {
  return withScratch(async (scratch) => {
    const forecast = new Forecast(scene, scratch);
    const gainsDb = scratch.floats(firstDb);
    const [gains, allowed] = [gainsDb.byteOffset, scratch.floats(mask).byteOffset];
    const [means, squares] = [0, 1].map(() => scratch.floats(gainsDb.length).byteOffset);
    const neededDb = neededGains(scene);
    const keep = keptShare(scene.ear.hopSeconds);
    let [multiplier, violation, errorDb] = [FIRST_MULTIPLIER / Math.max(1, targetDb), 0, 0];
    const best = { gainsDb: gainsDb.slice(), score: Infinity };
    for (let step = 1; step <= STEPS; step++) {
      adaptKernels.smoothGains(gains, allowed, forecast.gainsDb.byteOffset, scene.frames, keep);
      const damped = multiplier * Math.exp(DAMPING * violation);
      forecast.predict({ multiplier: damped, budgetDb: targetDb });
      if (step === CHECKED_STEP) errorDb = await errorOf(forecast);
      const changeDb = Math.max(0, forecast.levelChangeDb(counted.start, counted.end) + errorDb);
      const ratio = changeDb / targetDb;
      // The pair swings about its goal, so the last step need not be the best.
      const score = forecast.meanExposedDb() + OVERSHOOT_COST_DB * Math.max(0, ratio - 1);
      if (step >= CHECKED_STEP && score < best.score) {
        best.gainsDb.set(gainsDb);
        best.score = score;
      }
      violation = Math.max(-0.7, Math.min(0.7, Math.log(ratio)));
      multiplier *= Math.exp(MULTIPLIER_RATE * violation);

      const slopes = forecast.slopes().byteOffset;
      adaptKernels.unsmoothSlopes(slopes, allowed, scene.frames, keep);
      const unbiased = Math.sqrt(1 - SQUARE_KEEP ** step) / (1 - MEAN_KEEP ** step);
      const rate = RATE_DB * unbiased * (1 - (step - 1) / STEPS);
      adaptKernels.adamStep(
        ...[gains, slopes, means, squares, gainsDb.length],
        ...[rate, MEAN_KEEP, SQUARE_KEEP, EPSILON, LOWEST_GAIN_DB, HIGHEST_GAIN_DB],
      );
      holdToNeed(gainsDb, neededDb);
    }
    return best.gainsDb;
  });
}
