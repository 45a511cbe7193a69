import type { Scratch } from '../../dsp/heap.ts';
import type { DenoiseAnalysis } from './analysis.ts';
import { BandProbe } from './band-probe.ts';
import type { Powers } from './controller.ts';
import type { Excerpt } from './excerpt.ts';
import { type LevelTracks, recordFrame } from './level-track.ts';
import type { Scale } from './scales.ts';

/** Measures frames spread evenly over a sound, a block at a time, and keeps the last two blocks. */
export class WindowProbe {
  readonly #analysis: DenoiseAnalysis;
  readonly #probe: BandProbe;
  readonly #perBlock: number;
  /** For each group, the older block and the newer. */
  readonly #pairs: Powers[][];
  readonly #joined: Powers;
  /** Counted over the whole sound: the next frame to measure, and the first of the next block. */
  #frame = 0;
  #blockEnd = 0;

  /** It lives as long as `scratch`. */
  constructor(
    excerpt: Excerpt,
    analysis: DenoiseAnalysis,
    scale: Scale,
    perBlock: number,
    scratch: Scratch,
  ) {
    const bands = scale.bands.count;
    const room = (frames: number): Powers => ({
      values: scratch.floats(frames * bands),
      frames: 0,
      bands,
    });
    this.#analysis = analysis;
    this.#probe = new BandProbe(excerpt, scale, analysis.groups[0].count, scratch);
    this.#perBlock = perBlock;
    this.#pairs = analysis.groups.map(() => [room(perBlock), room(perBlock)]);
    this.#joined = room(2 * perBlock);
  }

  /** Makes room for a block in place of the older one. Gives the sample after its last frame. */
  begin(block: number): number {
    for (const pair of this.#pairs) pair.reverse()[1].frames = 0;
    this.#frame = block * this.#perBlock;
    this.#blockEnd = this.#frame + this.#perBlock;
    return this.#startOf(this.#blockEnd - 1) + this.#probe.size;
  }

  /** The first sample of the block's next frame; Infinity once the block is whole. */
  get nextStart(): number {
    return this.#frame < this.#blockEnd ? this.#startOf(this.#frame) : Infinity;
  }

  /** Takes in the block's frames that end by a sample, without those that touch digital silence. */
  measureUpTo(end: number, tracks?: LevelTracks): void {
    const { groups } = this.#analysis;
    for (let start; (start = this.nextStart) + this.#probe.size <= end; this.#frame++) {
      for (let group = 0; group < groups.length; group++) {
        if (this.#probe.touchesSilence(start, groups[group])) continue;
        const newer = this.#pairs[group][1];
        const offset = newer.frames++ * newer.bands;
        this.#probe.measure(start, groups[group], newer.values, offset);
        if (tracks) recordFrame(tracks[group], this.#frame, newer.values, offset);
      }
    }
  }

  /** A group's last two blocks, in order. The next call overwrites them. */
  window(group: number): Powers {
    const joined = this.#joined;
    joined.frames = 0;
    for (const { values, frames, bands } of this.#pairs[group]) {
      joined.values.set(values.subarray(0, frames * bands), joined.frames * bands);
      joined.frames += frames;
    }
    return joined;
  }

  #startOf(frame: number): number {
    const { frames, windows } = this.#analysis;
    return Math.round(frame * ((frames - this.#probe.size) / ((windows + 1) * this.#perBlock - 1)));
  }
}
