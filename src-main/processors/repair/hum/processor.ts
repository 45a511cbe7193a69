import { stageOf } from '../../../../src-shared/job.ts';
import { type FrameRange, framesOf } from '../../../../src-shared/ranges.ts';
import type { DehumFindings } from '../../../../src-shared/repair/findings.ts';
import { DEHUM_PARAMETERS } from '../../../../src-shared/repair/parameters.ts';
import type { DehumSettings } from '../../../../src-shared/repair/settings.ts';
import { dbToGain } from '../../../dsp/decibels.ts';
import { withScratch } from '../../../dsp/heap.ts';
import { tiledSound } from '../../../dsp/tiled-sound.ts';
import { vectorKernels } from '../../../dsp/vector-kernels.ts';
import type { AnalysingProcessor } from '../../../graph/processor.ts';
import { type DehumAnalysis, findHum, followHum } from './analyse-hum.ts';
import { OVERLAP_FRAMES } from './blocks.ts';
import { breakMarginAt, muteInBreaks } from './breaks.ts';
import { humFindings } from './hum-findings.ts';
import { addHum } from './synthesis.ts';
import { hopAt } from './tone-spectra.ts';

const TILE_FRAMES = 2 ** 16;
const FADE_SECONDS = 0.02;

/** A block's weight at one of its frames: blocks cross-fade in the middle half of their overlap. */
function shareOf(blocks: FrameRange[], index: number, frame: number): number {
  const ramp = (frames: number): number =>
    Math.min(1, Math.max(0, (2 * frames) / OVERLAP_FRAMES - 0.5));
  const { start, end } = blocks[index];
  return (
    (index > 0 ? ramp(frame) : 1) * (index < blocks.length - 1 ? ramp(end - start - frame) : 1)
  );
}

/** Silences the hum in a range, with a fade outside each end. `hum` starts at frame `start`. */
function spare(hum: Float32Array, start: number, range: FrameRange, fade: number): void {
  const end = Math.min(start + hum.length, range.end + fade);
  for (let at = Math.max(start, range.start - fade); at < end; at++) {
    hum[at - start] *= Math.max(0, range.start - at, at + 1 - range.end) / fade;
  }
}

/** Tracks the hum's phase and each harmonic's amplitude, and subtracts the hum itself. */
export const dehumProcessor: AnalysingProcessor<DehumSettings, DehumAnalysis, DehumFindings> = {
  analysisKey: ({ fundamentalHz, highestHz }) => `${fundamentalHz} ${highestHz}`,

  async analyse(node, { fundamentalHz, highestHz }, job) {
    const hz = fundamentalHz ?? (await findHum(node, stageOf(job, 0, 0.3)))?.fundamentalHz;
    return followHum(node, hz, highestHz, stageOf(job, 0.3, 1));
  },

  findings: (_settings, analysis, range) => humFindings(analysis, range),

  render(input, { reductionDb, excluded }, { rate, blocks, tracks }) {
    if (blocks.length === 0) return input;
    const hop = hopAt(rate);
    const depth = reductionDb === DEHUM_PARAMETERS.reductionDb.max ? 1 : 1 - dbToGain(-reductionDb);
    const spared = excluded.map((range) => framesOf(range, input));
    const margin = breakMarginAt(rate);
    const length = TILE_FRAMES + 2 * margin;
    return tiledSound(input, TILE_FRAMES, (tile, into) =>
      withScratch(async (scratch) => {
        const [hum, planes] = [scratch.floats(length), into.map(() => scratch.floats(length))];
        const start = tile - margin;
        await input.read(start, planes);
        planes.forEach((plane, channel) => {
          hum.fill(0);
          blocks.forEach((block, index) => {
            const track = tracks[index][channel];
            if (!track || block.end * hop < start || block.start * hop > start + hum.length) return;
            const share = (frame: number): number => shareOf(blocks, index, frame);
            addHum(track, rate, start - block.start * hop, hum, share, scratch);
          });
          muteInBreaks(hum, plane, rate);
          for (const range of spared) spare(hum, start, range, Math.round(FADE_SECONDS * rate));
          vectorKernels.addMultiple(
            plane.byteOffset,
            -depth,
            hum.byteOffset,
            plane.byteOffset,
            length,
          );
          into[channel].set(plane.subarray(margin, margin + into[channel].length));
        });
      }),
    );
  },
};
