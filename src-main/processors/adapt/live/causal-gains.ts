import type { AdaptValues } from '../../../../src-shared/adapt/settings.ts';
import { withScratch } from '../../../dsp/heap.ts';
import { JUDGED_BANDS } from '../../../hearing/johnston.ts';
import { baselineGains } from '../baseline.ts';
import { Forecast } from '../forecast.ts';
import { GainMask } from '../gain-mask.ts';
import { holdToNeed, neededGains } from '../need.ts';
import { MaskingNetwork } from '../network.ts';
import type { Scene } from '../scene.ts';
import { smoothedGains } from '../smoothing.ts';

/** Spending twice the budget for this long would take the gains to nothing. */
const GOVERNOR_SECONDS = 4;
/** The forecast runs a little under what is measured. */
const AIM = 0.92;

/** Gains from the past alone. A slow governor scales them back while they overspend the budget. */
export class CausalGains {
  readonly #network = new MaskingNetwork();
  readonly #mask = new GainMask();
  #previous = new Float32Array(JUDGED_BANDS);
  #share = 1;

  /** Smoothed gains in dB, as [frame][band], for frames that follow those of the call before. */
  async next(scene: Scene, { method, budgetDb }: AdaptValues): Promise<Float32Array> {
    const neural = method === 'neural';
    const firstDb = neural
      ? holdToNeed(await this.#network.next(scene, budgetDb), neededGains(scene))
      : baselineGains(scene);
    const mask = this.#mask.next(scene).map((open) => open * (neural ? this.#share : 1));
    const gainsDb = smoothedGains(firstDb, mask, scene.ear.hopSeconds, this.#previous);
    this.#previous = gainsDb.slice(-JUDGED_BANDS);
    if (neural) this.#govern(scene, gainsDb, AIM * budgetDb);
    return gainsDb;
  }

  #govern(scene: Scene, gainsDb: Float32Array, targetDb: number): void {
    const changeDb = withScratch((scratch) => {
      const forecast = new Forecast(scene, scratch);
      forecast.gainsDb.set(gainsDb);
      forecast.predict();
      return forecast.levelChangeDb();
    });
    const step = (scene.frames * scene.ear.hopSeconds) / GOVERNOR_SECONDS;
    this.#share = Math.min(1, Math.max(0, this.#share + step * (1 - changeDb / targetDb)));
  }
}
