import type { DenoiseSettings } from '../../../../src-shared/denoise/settings.ts';
import type { FrameRange } from '../../../../src-shared/ranges.ts';
import { dbToGain } from '../../../dsp/decibels.ts';
import { type Scratch, withScratch } from '../../../dsp/heap.ts';
import { addScaled } from '../../../dsp/mixing.ts';
import type { Sound } from '../../../dsp/sound.ts';
import { spectralFilter } from '../../../dsp/spectral-filter.ts';
import type { Spectra } from '../../../dsp/stft.ts';
import type { NoiseModel } from '../../../noise/estimate/noise-model.ts';
import { denoiseKernels } from './kernels.ts';
import { guides, reductionAt } from '../policy.ts';
import { densityFactor, fineScale } from '../../../noise/scales.ts';
import { mixTones, tonalStretches } from '../tones/mix-tones.ts';
import { type Passage, TonePassages } from '../tones/passages.ts';
import { Course } from './course.ts';
import { CONTEXT_FRAMES, detailGains, TILE_FRAMES } from './detail-gains.ts';

/** Denoises one channel group's `wanted` frames in place. */
function groupDenoiser(model: NoiseModel, group: number, settings: DenoiseSettings) {
  const { stft, bands } = fineScale(model.rate);
  const channels = model.groups[group];
  const guideAt = guides(model, group, settings);
  const toneGainAt = (place: number): number =>
    dbToGain(-reductionAt(settings, (place * model.rate) / stft.size));

  return async (
    spectra: Spectra,
    wanted: FrameRange,
    passages: Passage[],
    scratch: Scratch,
  ): Promise<void> => {
    const { start, end } = spectra.range;
    const course = new Course(model, spectra.range, stft.hop, guideAt);
    const stretches = tonalStretches(passages, group, spectra.range);
    const isSpared = course.steps.every(({ floorDb }) => !floorDb.some(Boolean));
    if (isSpared && stretches.length === 0) return;
    const [noiseDb, doubtDb, meanDb, odds, speech, floorDb] = (
      ['noiseDb', 'doubtDb', 'meanDb', 'odds', 'speech', 'floorDb'] as const
    ).map((part) => course.rows((guide) => guide[part], scratch));
    for (const stretch of stretches) {
      mixTones(spectra, channels, stretch, () => -1);
      for (let row = stretch.start - start; row < stretch.end - start; row++) {
        addScaled(
          noiseDb.subarray(row * bands.count, (row + 1) * bands.count),
          stretch.noiseDropDb,
          -1,
        );
      }
    }
    const [power, gains] = [0, 0].map(() => scratch.floats((end - start) * bands.count));
    const scale = densityFactor(model.rate, stft.windowPower, channels.count);
    const mapper = bands.mapper(scratch, scale);
    mapper.measure(spectra, channels, power);
    await detailGains({ power, noiseDb, doubtDb, meanDb, odds }, bands.count, speech, gains);
    denoiseKernels.holdGains(gains.byteOffset, floorDb.byteOffset, gains.length);
    mapper.filter(spectra, channels, gains, wanted);
    for (const stretch of tonalStretches(passages, group, wanted)) {
      mixTones(spectra, channels, stretch, toneGainAt);
    }
  };
}

/** A sound less its noise's steady tones, under the detail network's gains, which only attenuate. */
export function detailedSound(input: Sound, settings: DenoiseSettings, model: NoiseModel): Sound {
  const denoisers = model.groups.map((_, group) => groupDenoiser(model, group, settings));
  const tones = new TonePassages(input, settings, model);
  return spectralFilter(input, fineScale(input.rate).stft, {
    framesPerTile: TILE_FRAMES,
    context: () => ({ before: CONTEXT_FRAMES, after: CONTEXT_FRAMES }),
    async process(spectra, wanted) {
      const passages = await tones.over(spectra);
      for (const denoise of denoisers) {
        await withScratch((scratch) => denoise(spectra, wanted, passages, scratch));
      }
    },
  });
}
