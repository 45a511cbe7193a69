import { dbToPower } from '../../../dsp/decibels.ts';
import { type Scratch, withScratch } from '../../../dsp/heap.ts';
import { vectorKernels } from '../../../dsp/vector-kernels.ts';
import type { GroupBins } from './group-bins.ts';
import { toneKernels } from './kernels.ts';
import { dot, ROW, type Series } from './series.ts';
import { smoothTone } from './smoother.ts';
import { binsAround, toneShare, toneWidth } from './tone-shape.ts';

/** A tone is seen in the bins so near it. Neighbouring bins and frames share their errors this many times over. */
const SIGHT_REACH = 2;
const SHARED_ERRORS = 2.5;
/** A motor that wanders, and mains hum: about 0.5 s and 5 s. */
const MEMORIES = [0.95, 0.995];
/** A tone's frames foretell each other: the mean natural log of the power that this saves is at least this. */
const LEAST_SAVING = 0.09;
/** A note rests, and a machine hardly does. A tone that the controller missed must be the steadier. */
const MOST_REST_SHARE = 0.1;
const REST_DB = { agreed: 10, missed: 2 };
/** Sound can partly cancel a tone, but a frame with this much less than the tone does not hold it. */
const MOST_OVER_FRAME = 2;

/** The weighted least-squares amplitude in each frame by itself. */
function sightsOf(place: number, bins: GroupBins, scratch: Scratch) {
  const seen = bins.seriesAt(Math.round(place)).blank(scratch);
  const precisions = scratch.floats(ROW);
  const sums = precisions.byteOffset;
  for (const bin of binsAround(place, SIGHT_REACH)) {
    const [weights, share] = [scratch.floats(bins.weightsAt(bin)), toneShare(place, bin)];
    vectorKernels.scale(weights.byteOffset, share, ROW);
    vectorKernels.addMultiple(sums, share, weights.byteOffset, sums, ROW);
    seen.addWeighted(weights, bins.seriesAt(bin));
  }
  for (let row = 0; row < 2 * seen.channels; row++) {
    vectorKernels.divide(seen.addressOf(0) + 4 * ROW * row, sums, ROW);
  }
  vectorKernels.scale(sums, 1 / SHARED_ERRORS, ROW);
  return { seen, precisions };
}

/** The smoothed amplitudes at the memory that foretells the sights best, unless it does so poorly. */
function bestFit(
  place: number,
  most: number,
  bins: GroupBins,
  scratch: Scratch,
): Series | undefined {
  const { seen, precisions } = sightsOf(place, bins, scratch);
  const power = Math.min(seen.meanPower(precisions), most);
  if (!(power > 0.5)) return undefined;
  const quietVariance = dot(precisions, scratch.floats(ROW).fill(1)) / dot(precisions, precisions);
  const before = seen.addPowers(scratch.floats(ROW)).byteOffset;
  let [best, bestSaving]: [Series | undefined, number] = [undefined, LEAST_SAVING];
  for (const memory of MEMORIES) {
    const { missed, smoothed } = smoothTone({ place, power, memory }, seen, precisions, scratch);
    const after = missed.addPowers(scratch.floats(ROW)).byteOffset;
    const saving = toneKernels.sumLogRatios(before, after, quietVariance, ROW) / seen.frames;
    if (saving > bestSaving) [best, bestSaving] = [smoothed, saving];
  }
  return best;
}

/** Where the tone has stopped, or the sound is muted, taking it away would put it there. */
function holdToFrames(place: number, amplitudes: Series, bins: GroupBins): void {
  withScratch((scratch) => {
    const [own, most] = [amplitudes.addPowers(scratch.floats(ROW)), scratch.floats(ROW)];
    for (const bin of binsAround(place, SIGHT_REACH)) bins.seriesAt(bin).addPowers(most);
    vectorKernels.scale(most.byteOffset, MOST_OVER_FRAME / toneWidth(), ROW);
    toneKernels.holdUnder(
      amplitudes.addressOf(0),
      amplitudes.channels,
      ROW,
      own.byteOffset,
      most.byteOffset,
    );
  });
}

/** A tone's amplitudes, followed through the sound that hides it. Undefined if it is none of the noise's. */
export function followTone(place: number, bins: GroupBins, scratch: Scratch): Series | undefined {
  const [nearest, { mostAt, agreedAt }] = [Math.round(place), bins.suspicion];
  const share = toneShare(place, nearest) ** 2;
  const amplitudes = bestFit(place, mostAt(nearest) / share, bins, scratch);
  if (!amplitudes) return undefined;
  const mean = amplitudes.meanPower();
  if (!(mean > 1 && mean * share < mostAt(nearest))) return undefined;
  const underDb = mean * share < agreedAt(nearest) ? REST_DB.agreed : REST_DB.missed;
  const powers = amplitudes.addPowers(scratch.floats(ROW)).byteOffset;
  const rests = toneKernels.countUnder(powers, amplitudes.frames, mean * dbToPower(-underDb));
  if (rests > MOST_REST_SHARE * amplitudes.frames) return undefined;
  holdToFrames(place, amplitudes, bins);
  return amplitudes;
}
