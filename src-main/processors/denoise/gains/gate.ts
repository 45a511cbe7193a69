import type { DenoiseSettings } from '../../../../src-shared/denoise/settings.ts';
import type { FrameRange } from '../../../../src-shared/ranges.ts';
import { withScratch } from '../../../dsp/heap.ts';
import type { Sound } from '../../../dsp/sound.ts';
import { spectralFilter } from '../../../dsp/spectral-filter.ts';
import type { NoiseModel } from '../../../noise/estimate/noise-model.ts';
import { barkScale } from '../../../noise/scales.ts';
import { GroupGate } from './group-gate.ts';

/** Six rise times shrink an error of 100 dB in the gate's state to under 0.0002 dB. */
const PRE_ROLL_RISE_TIMES = 6;
const TILE_FRAMES = 256;

/** The Bark-band spectral gate of Steinmetz and others. */
export function gatedSound(input: Sound, settings: DenoiseSettings, model: NoiseModel): Sound {
  const { stft } = barkScale(input.rate);
  const gates = model.groups.map((_, group) => new GroupGate(model, group, settings));

  /** Brings the gates to the state that they would have reached from the sound's start. */
  async function preRoll(upTo: number, batch: number): Promise<void> {
    const slowestMs = Math.max(...gates.map((gate) => gate.slowestMsAt(upTo * stft.hop)));
    const frames = Math.ceil((PRE_ROLL_RISE_TIMES * slowestMs * input.rate) / 1000 / stft.hop);
    for (let start = Math.max(0, upTo - frames); start < upTo; start += batch) {
      const range: FrameRange = { start, end: Math.min(upTo, start + batch) };
      await withScratch(async (scratch) => {
        const spectra = await stft.analyse(input, range, scratch);
        for (const gate of gates) gate.run(spectra, scratch, false);
      });
    }
  }

  return spectralFilter(input, stft, {
    framesPerTile: TILE_FRAMES,
    async process(spectra, wanted, scratch) {
      if (!gates[0].canResumeAt(wanted.start)) {
        await preRoll(wanted.start, Math.max(4, Math.floor(TILE_FRAMES / input.channels)));
      }
      for (const gate of gates) gate.run(spectra, scratch, true);
    },
  });
}
