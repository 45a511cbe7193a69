import type { DenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { openAudio } from '../../../src-main/audio/open-audio.ts';
import { memorySound, readFrames } from '../../../src-main/dsp/sound.ts';
import { denoiseEngine } from '../../../src-main/engines/denoise/engine.ts';
import { withRecipe } from '../../../src-main/engines/pipeline/open-recipe.ts';
import { workOnThisThread } from '../../../src-main/engines/pipeline/threads.ts';

process.env.STILLROOM_THREADS = '1';
workOnThisThread();

export const METHODS = ['detail', 'gate'] as const;

export async function firstChannel(path: string) {
  const file = await openAudio(path);
  try {
    return (await withRecipe({ source: file.pcm, steps: [] }, readFrames))[0];
  } finally {
    await file.close();
  }
}

export async function prepare(
  planes: Float32Array[],
  rate: number,
  given: Partial<DenoiseSettings>,
) {
  const settings = denoiseEngine.resolve(given);
  const analysis = await denoiseEngine.analyse(
    { source: { rate, planes }, steps: [] },
    settings,
    {},
  );
  const open = () => denoiseEngine.render(memorySound(planes, rate), settings, analysis);
  const findings = (range?: FrameRange) => denoiseEngine.findings(settings, analysis, range);
  return { settings, analysis, open, findings };
}

export async function denoised(
  planes: Float32Array[],
  rate: number,
  given: Partial<DenoiseSettings>,
) {
  return readFrames((await prepare(planes, rate, given)).open());
}
