import type { DenoiseFindings } from '../../../src-shared/denoise/findings.ts';
import {
  type DenoiseSettings,
  resolveDenoiseSettings,
} from '../../../src-shared/denoise/settings.ts';
import type { Engine } from '../pipeline/engine.ts';
import { analyseNoise } from './analyse-noise.ts';
import type { DenoiseAnalysis } from './analysis.ts';
import { detailedSound } from './detail.ts';
import { denoiseFindings } from './findings.ts';
import { gatedSound } from './gate.ts';

function changesNothing({
  method,
  reductionDb,
  reductionCurve,
  makeupDb,
}: DenoiseSettings): boolean {
  const reduces = reductionDb > 0 || reductionCurve.some((point) => point.db > 0);
  return !reduces && (method === 'detail' || !makeupDb);
}

export const denoiseEngine: Engine<DenoiseSettings, DenoiseAnalysis, DenoiseFindings> = {
  resolve: resolveDenoiseSettings,
  analysisKey: ({ method, channelMode }) => `${method} ${channelMode}`,
  analyse: analyseNoise,
  findings: denoiseFindings,
  render(input, settings, analysis) {
    if (changesNothing(settings)) return input;
    return (settings.method === 'gate' ? gatedSound : detailedSound)(input, settings, analysis);
  },
};
