import { powerToDb } from '../../../dsp/decibels.ts';
import { GATE_IDS } from '../../../noise/estimate/noise-model.ts';
import type { Guide } from '../policy.ts';
import { barkScale, fineScale } from '../../../noise/scales.ts';

const OFFSET = GATE_IDS.indexOf('thresholdOffsetDb');

/** How the fine bands under the highest Bark band share out among those. */
interface BarkShares {
  /** Each one's place among the Bark bands' centres. */
  places: Float64Array;
  widthsHz: Float64Array;
  /** For each Bark band. */
  totalsHz: Float64Array;
}

function barkSums({ places, widthsHz, totalsHz }: BarkShares, values: Float32Array): Float64Array {
  const sums = new Float64Array(totalsHz.length);
  for (let band = 0; band < places.length; band++) {
    const below = places[band] | 0;
    const part = widthsHz[band] * values[band];
    sums[below] += (below + 1 - places[band]) * part;
    sums[below + 1] += (places[band] - below) * part;
  }
  return sums;
}

function barkShares(rate: number): BarkShares {
  const [{ centresHz, count }, fine] = [barkScale(rate).bands, fineScale(rate).bands];
  const places = Float64Array.from(
    fine.centresHz.filter((hz) => hz <= rate / 2 && hz < centresHz[count - 1]),
    (hz) => {
      const below = centresHz.findLastIndex((centre) => centre <= hz);
      return below + (hz - centresHz[below]) / (centresHz[below + 1] - centresHz[below]);
    },
  );
  const shares = { places, widthsHz: fine.widthsHz, totalsHz: new Float64Array(count) };
  return { ...shares, totalsHz: barkSums(shares, new Float32Array(places.length).fill(1)) };
}

function powersOf(levelsDb: Float32Array): Float32Array {
  const powers = new Float32Array(levelsDb.length);
  for (let band = 0; band < powers.length; band++) {
    powers[band] = Math.exp(levelsDb[band] * (Math.LN10 / 10));
  }
  return powers;
}

const sharesByRate = new Map<number, BarkShares>();

/**
 * The gate's controls for a guide: its parameters in the order of GATE_IDS, then each Bark band's
 * threshold, then its floor, in dB.
 */
export function gateControls(
  rate: number,
  { noiseDb, floorDb, trimDb, gate }: Guide,
): Float32Array {
  const shares = sharesByRate.get(rate) ?? barkShares(rate);
  sharesByRate.set(rate, shares);
  const count = shares.totalsHz.length;
  const noise = barkSums(shares, powersOf(noiseDb));
  const floor = barkSums(shares, floorDb);
  const controls = new Float32Array(gate.length + 2 * count);
  controls.set(gate);
  for (let bark = 0; bark < count; bark++) {
    const totalHz = shares.totalsHz[bark] || 1;
    controls[gate.length + bark] =
      powerToDb(noise[bark] / totalHz) + (trimDb[bark] ?? 0) + gate[OFFSET];
    controls[gate.length + count + bark] = floor[bark] / totalHz;
  }
  return controls;
}
