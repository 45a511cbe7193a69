// Five stages: segment, estimate, policy, tones, gains. The first two are the analysis.
import type { DenoiseFindings } from '../../../src-shared/denoise/findings.ts';
import type { DenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import type { AnalysingProcessor } from '../../graph/processor.ts';
import { analyseNoise } from '../../noise/estimate/analyse-noise.ts';
import type { NoiseModel } from '../../noise/estimate/noise-model.ts';
import { denoiseFindings } from './findings.ts';
import { detailedSound } from './gains/detail.ts';
import { gatedSound } from './gains/gate.ts';
import { arranged, restored } from '../../noise/segment/arranged.ts';

function changesNothing(settings: DenoiseSettings): boolean {
  const reduces = settings.reductionDb > 0 || settings.reductionCurve.some((point) => point.db > 0);
  return !reduces && (settings.method === 'detail' || !settings.makeupDb);
}

export const denoiseProcessor: AnalysingProcessor<DenoiseSettings, NoiseModel, DenoiseFindings> = {
  analysisKey: ({ channelMode }) => channelMode,
  analyse: analyseNoise,
  findings: denoiseFindings,
  render(input, settings, model) {
    if (changesNothing(settings)) return input;
    const method = settings.method === 'gate' ? gatedSound : detailedSound;
    return restored(method(arranged(input, model), settings, model), input, model);
  },
};
