import type { AdaptValues } from '../../../src-shared/adapt/settings.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { baselineGains } from './baseline.ts';
import { affordableGains } from './budget.ts';
import type { ForecastError } from './forecast-error.ts';
import { GainMask } from './gain-mask.ts';
import { holdToNeed, neededGains } from './need.ts';
import { MaskingNetwork } from './network.ts';
import { refinedGains } from './refine.ts';
import type { Scene } from './scene.ts';
import { smoothedGains } from './smoothing.ts';

/**
 * Makes a function that gives a scene's smoothed gains, as [frame][band], aimed at a level change
 * over the `counted` frames. The baseline has no such aim.
 */
export async function gainProposer(
  scene: Scene,
  { method, budgetDb, refine }: AdaptValues,
  counted: FrameRange,
  errorOf: ForecastError,
): Promise<(targetDb: number) => Float32Array | Promise<Float32Array>> {
  const mask = new GainMask().next(scene);
  const smoothed = (gainsDb: Float32Array): Float32Array =>
    smoothedGains(gainsDb, mask, scene.ear.hopSeconds);
  if (!mask.includes(1)) return () => new Float32Array(mask.length);
  if (method === 'baseline') return () => smoothed(baselineGains(scene));
  const firstDb = holdToNeed(await new MaskingNetwork().next(scene, budgetDb), neededGains(scene));
  return refine
    ? (targetDb) => refinedGains(scene, firstDb, mask, targetDb, counted, errorOf).then(smoothed)
    : (targetDb) => affordableGains(scene, smoothed(firstDb), targetDb, counted);
}
