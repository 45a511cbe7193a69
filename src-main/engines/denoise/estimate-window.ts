import { withScratch } from '../../dsp/heap.ts';
import type { DenoiseAnalysis, Estimate } from './analysis.ts';
import { type Powers, runController } from './controller.ts';
import { floorOverHolesDb, middleLevelDb, withoutHoles } from './holes.ts';
import { denoiseKernels } from './kernels.ts';
import { CLOSE_PER_BAND } from './scales.ts';
import { sureNoise } from './sure-noise.ts';

/** The controller was trained on no fewer. */
const LEAST_FRAMES = 8;
/** The floor over holes is noise if the controller is sure of it to within this. */
const UNDER_FLOOR_DB = 4;

async function estimateFrames(fine: Powers, close: Powers, into: Estimate): Promise<void> {
  withScratch((scratch) => {
    const means = scratch.floats(fine.bands);
    denoiseKernels.meanColumns(fine.values.byteOffset, fine.frames, fine.bands, means.byteOffset);
    into.signal.set(means);
  });
  await runController(fine, close, into);
}

/** Estimates without the frames under a floor, and tells whether that floor is noise. */
function estimateOverHoles(
  fine: Powers,
  close: Powers,
  floorDb: number,
  rate: number,
  into: Estimate,
): Promise<boolean> {
  return withScratch(async (scratch) => {
    const [keptFine, keptClose] = [
      withoutHoles(fine, 1, floorDb, scratch.floats(fine.values.length)),
      withoutHoles(close, CLOSE_PER_BAND, floorDb, scratch.floats(close.values.length)),
    ];
    if (keptFine.frames < LEAST_FRAMES) return false;
    await estimateFrames(keptFine, keptClose, into);
    const sure = sureNoise(into, rate);
    return sure !== undefined && middleLevelDb(sure) > floorDb - UNDER_FLOOR_DB;
  });
}

/** Fills in an estimate from a window's fine and close powers, unless they are too few. It may reorder them. */
export async function estimateWindow(
  fine: Powers,
  close: Powers,
  { rate, thorough }: DenoiseAnalysis,
  into: Estimate,
): Promise<void> {
  if (fine.frames < LEAST_FRAMES) return;
  const floorDb = thorough ? floorOverHolesDb(fine) : undefined;
  if (floorDb !== undefined && (await estimateOverHoles(fine, close, floorDb, rate, into))) return;
  await estimateFrames(fine, close, into);
}
