import { powerToDb } from '../../../dsp/decibels.ts';
import type { Scratch } from '../../../dsp/heap.ts';
import { TriangularBands } from '../../../dsp/triangular-bands.ts';
import { GATE_IDS } from '../../../noise/estimate/noise-model.ts';
import { barkScale, fineScale } from '../../../noise/scales.ts';
import type { Guide } from '../policy.ts';

const OFFSET = GATE_IDS.indexOf('thresholdOffsetDb');

/** The Bark bands over the bins of the fine ones. */
export const barkOverFine = (rate: number): TriangularBands =>
  new TriangularBands(barkScale(rate).bands.centresHz, rate, fineScale(rate).stft.size);

/**
 * Turns guides into the gate's controls: its parameters in the order of GATE_IDS, then each Bark
 * band's threshold, then its floor, in dB. They live as long as `scratch`.
 */
export function gateControls(
  rate: number,
  bark: TriangularBands,
  scratch: Scratch,
): (guide: Guide) => Float32Array {
  const { stft, bands } = fineScale(rate);
  const [from, to] = [bands.mapper(scratch), bark.mapper(scratch)];
  const [fine, bins] = [scratch.floats(bands.count), scratch.floats(stft.bins)];
  return ({ noiseDb, floorDb, trimDb, gate }) => {
    const controls = scratch.floats(gate.length + 2 * bark.count);
    controls.set(gate);
    for (let at = 0; at < fine.length; at++) fine[at] = Math.exp(noiseDb[at] * (Math.LN10 / 10));
    from.spread(fine, bins);
    to.gather(bins, controls, gate.length);
    for (let band = 0, at = gate.length; band < bark.count; band++, at++) {
      controls[at] = powerToDb(controls[at]) + (trimDb[band] ?? 0) + gate[OFFSET];
    }
    fine.set(floorDb);
    from.spread(fine, bins);
    to.gather(bins, controls, gate.length + bark.count);
    return controls;
  };
}
