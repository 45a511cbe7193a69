import { powerToDb } from '../../../dsp/decibels.ts';
import { GATE_IDS } from '../estimate/noise-model.ts';
import type { Guide } from '../policy.ts';
import { barkScale, fineScale } from '../scales.ts';

const OFFSET = GATE_IDS.indexOf('thresholdOffsetDb');

/**
 * Turns guides into the gate's controls: its parameters in the order of GATE_IDS, then each Bark
 * band's threshold, then its floor, in dB.
 */
export function gateControls(rate: number): (guide: Guide) => Float32Array {
  const [{ centresHz, count }, fine] = [barkScale(rate).bands, fineScale(rate).bands];
  const places = fine.centresHz
    .filter((hz) => hz <= rate / 2 && hz < centresHz[count - 1])
    .map((hz) => {
      const below = centresHz.findLastIndex((centre) => centre <= hz);
      return below + (hz - centresHz[below]) / (centresHz[below + 1] - centresHz[below]);
    });
  return ({ noiseDb, floorDb, trimDb, gate }) => {
    const [widths, noises, floors] = [0, 0, 0].map(() => new Float64Array(count));
    for (let band = 0; band < places.length; band++) {
      const noise = Math.exp(noiseDb[band] * (Math.LN10 / 10));
      for (let below = Math.floor(places[band]), bark = below; bark <= below + 1; bark++) {
        const width = (1 - Math.abs(places[band] - bark)) * fine.widthsHz[band];
        widths[bark] += width;
        noises[bark] += width * noise;
        floors[bark] += width * floorDb[band];
      }
    }
    const controls = new Float32Array(gate.length + 2 * count);
    controls.set(gate);
    widths.forEach((width, bark) => {
      const thresholdDb = powerToDb(noises[bark] / (width || 1)) + (trimDb[bark] ?? 0);
      controls[gate.length + bark] = thresholdDb + gate[OFFSET];
      controls[gate.length + count + bark] = floors[bark] / (width || 1);
    });
    return controls;
  };
}
