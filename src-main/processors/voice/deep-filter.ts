import { withScratch } from '../../dsp/heap.ts';
import type { Spectra } from '../../dsp/stft.ts';
import { freeDeadBuffers } from '../../runtime/dead-buffers.ts';
import { type Features, featuresOf, type Means } from './features.ts';
import { BANDS, FILTERED_BINS } from './framing.ts';
import { GroupFrames } from './group-frames.ts';
import { voiceKernels } from './kernels.ts';
import { type Listener, startListener, type Verdict } from './speech-model.ts';

/** The model's word on a frame comes so many frames later, and its filter reaches as far each way. */
export const REACH_FRAMES = 2;
/** Few enough for the graphs to stay in the processor's cache. */
const CHUNK_FRAMES = 64;
/** Only the verdicts of an opening are kept. */
const MOST_KEPT_FRAMES = 256;
const TAP_FLOATS = 10 * FILTERED_BINS;

/** The model's run over the first frames of a pass, from which a longer pass of that start goes on. */
export interface Run {
  listen?: Listener;
  verdicts: Verdict[];
}

/** The model's verdict on `count` frames of some features, from `start` on. */
function verdictOn(
  { levels, real, imaginary }: Features,
  start: number,
  count: number,
  listen: Listener,
): Promise<Verdict> {
  const rows = (all: Float32Array, width: number): Float32Array =>
    all.subarray(start * width, (start + count) * width);
  const bins = new Float32Array(2 * count * FILTERED_BINS);
  bins.set(rows(real, FILTERED_BINS));
  bins.set(rows(imaginary, FILTERED_BINS), count * FILTERED_BINS);
  return listen(rows(levels, BANDS), bins);
}

/** Only DeepFilterNet3's estimate of each frame's SNR in dB, which is a third of its work. It comes REACH_FRAMES late. */
export function snrBySpeechModel(heard: Spectra, frames: GroupFrames): Promise<Float32Array> {
  return withScratch(async (scratch) => {
    const [features, listen] = [featuresOf(heard, frames, scratch), await startListener(false)];
    const snrDb = new Float32Array(frames.count);
    for (let start = 0; start < frames.count; start += CHUNK_FRAMES) {
      const count = Math.min(CHUNK_FRAMES, frames.count - start);
      snrDb.set((await verdictOn(features, start, count, listen)).snrDb, start);
      freeDeadBuffers();
    }
    return snrDb;
  });
}

/**
 * Adds to `removed`, which is zero there, what DeepFilterNet3 takes from some frames of `heard`,
 * and gives its estimate of each one's SNR in dB. `heard` must hold REACH_FRAMES more on each side.
 * Every channel gets the same filter, so their differences in level and time stay.
 */
export function removeBySpeechModel(
  heard: Spectra,
  removed: Spectra,
  { talker, range, count }: GroupFrames,
  means?: Means,
  run: Run = { verdicts: [] },
): Promise<Float32Array> {
  return withScratch(async (scratch) => {
    const shifted = (start: number, end: number): GroupFrames =>
      new GroupFrames(talker, { start: range.start + start, end: range.start + end }, scratch);
    const ahead = shifted(REACH_FRAMES, count + REACH_FRAMES);
    const features = featuresOf(heard, ahead, scratch, means);
    const listen = (run.listen ??= await startListener());
    const known = run.verdicts.splice(0);
    const snrDb = new Float32Array(count);
    const [shares, taps] = [BANDS, TAP_FLOATS].map((width) => scratch.floats(CHUNK_FRAMES * width));
    for (let start = 0; start < count;) {
      const frames = known[0]?.snrDb.length ?? Math.min(CHUNK_FRAMES, count - start);
      const chunk = shifted(start, start + frames);
      const verdict = known.shift() ?? (await verdictOn(features, start, frames, listen));
      if (count <= MOST_KEPT_FRAMES) run.verdicts.push(verdict);
      snrDb.set(verdict.snrDb, start);
      start += frames;
      shares.set(verdict.gains.map((gain) => 1 - gain));
      chunk.add(heard, removed, shares);
      taps.set(verdict.taps);
      voiceKernels.deepFilterRest(
        ...chunk.runs(heard, removed),
        Math.min(FILTERED_BINS, heard.size / 2),
        taps.byteOffset,
        4 * TAP_FLOATS,
      );
      freeDeadBuffers();
    }
    return snrDb;
  });
}
