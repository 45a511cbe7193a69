import type { DenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { dbToGain, powerToDb } from '../../dsp/decibels.ts';
import { type Scratch, withScratch } from '../../dsp/heap.ts';
import type { Sound } from '../../dsp/sound.ts';
import { spectralFilter } from '../../dsp/spectral-filter.ts';
import type { Spectra } from '../../dsp/stft.ts';
import { type DenoiseAnalysis, type Estimate, wasHeard } from './analysis.ts';
import { Course } from './course.ts';
import { CONTEXT_FRAMES, detailGains, TILE_FRAMES } from './detail-gains.ts';
import { floorsDb, guidance } from './guidance.ts';
import { denoiseKernels } from './kernels.ts';
import { recentWindows } from './recent-windows.ts';
import { densityFactor, fineScale } from './scales.ts';
import { capTaughtTones } from './taught-tones.ts';
import { lowerRows, mixTones, tonalStretches } from './tones/mix-tones.ts';
import { type Passage, TonePassages } from './tones/passages.ts';

/** How far sound usually stands over its noise. */
const USUAL_LEAD_DB = 20;

/** Where too little was heard to take a mean, the network is not told that all is noise. */
function meanLevelsDb(estimate: Estimate): Float32Array {
  return wasHeard(estimate)
    ? estimate.signal.map(powerToDb)
    : estimate.noiseDb.map((db) => db + USUAL_LEAD_DB);
}

/** Denoises one channel group's `wanted` frames in place. */
function groupDenoiser(analysis: DenoiseAnalysis, group: number, settings: DenoiseSettings) {
  const { stft, bands } = fineScale(analysis.rate);
  const channels = analysis.groups[group];
  const estimateAt = recentWindows(guidance(analysis, group, settings));
  const courseOf = (valuesOf: (estimate: Estimate) => Float32Array): Course =>
    new Course(analysis, group, (window) => valuesOf(estimateAt(window)));
  const noiseCourse = courseOf(({ noiseDb }) => noiseDb);
  const doubtCourse = courseOf(({ doubtDb }) => doubtDb);
  const meanCourse = courseOf(meanLevelsDb);
  const speechCourse = courseOf(({ speechShare }) => speechShare);
  const oddsCourse = courseOf(({ caution }) => caution.map(Math.exp));
  const floorGains = floorsDb(settings, bands.centresHz).map(dbToGain);

  const floorAt = (place: number): number =>
    dbToGain(floorsDb(settings, [(place * analysis.rate) / stft.size])[0]);

  return async (
    spectra: Spectra,
    wanted: FrameRange,
    passages: Passage[],
    scratch: Scratch,
  ): Promise<void> => {
    const { start, end } = spectra.range;
    const matrix = (): Float32Array => scratch.floats((end - start) * bands.count);
    const [noiseDb, doubtDb, meanDb] = [noiseCourse, doubtCourse, meanCourse].map((course) =>
      course.rows(spectra.range, stft.hop, scratch),
    );
    for (const stretch of tonalStretches(passages, group, spectra.range)) {
      const rows = { start: stretch.start - start, end: stretch.end - start };
      mixTones(spectra, channels, stretch, () => -1);
      lowerRows(noiseDb, rows, stretch.noiseDropDb);
      lowerRows(meanDb, rows, stretch.meanDropDb);
    }
    const input = { power: matrix(), noiseDb, doubtDb, meanDb };
    const scale = densityFactor(analysis.rate, stft.windowPower, channels.count);
    const mapper = bands.mapper(scratch, scale);
    mapper.measure(spectra, channels, input.power);
    if (input.power.every((power) => power === 0)) return;

    const gains = matrix();
    const floors = scratch.floats(floorGains);
    const shares = speechCourse.rows(spectra.range, stft.hop, scratch);
    await detailGains(input, bands.count, shares, gains);
    const odds = oddsCourse.rows(spectra.range, stft.hop, scratch);
    denoiseKernels.weighGains(gains.byteOffset, odds.byteOffset, gains.length);
    if (settings.profile) capTaughtTones(input, bands.count, gains);
    for (let frame = wanted.start; frame < wanted.end; frame++) {
      const row = (frame - start) * bands.count;
      denoiseKernels.holdGains(gains.byteOffset + 4 * row, floors.byteOffset, bands.count);
    }
    mapper.filter(spectra, channels, gains, wanted);
    for (const stretch of tonalStretches(passages, group, wanted)) {
      mixTones(spectra, channels, stretch, floorAt);
    }
  };
}

/** A sound less its noise's steady tones, under the detail networks' gains, which only attenuate. */
export function detailedSound(
  input: Sound,
  settings: DenoiseSettings,
  analysis: DenoiseAnalysis,
): Sound {
  const denoisers = analysis.groups.map((_, group) => groupDenoiser(analysis, group, settings));
  const tones = new TonePassages(input, settings, analysis);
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
