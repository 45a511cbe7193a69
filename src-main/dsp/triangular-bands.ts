import type { FrameRange } from '../../src-shared/ranges.ts';
import { binKernels, type FrameRun } from './bin-kernels.ts';
import type { Scratch } from './heap.ts';
import type { ChannelGroup } from './sound.ts';
import type { Spectra } from './stft.ts';

/** A band with less weight than this lies above Nyquist. */
const LEAST_WEIGHT = 1e-6;

/** Moves between bins and bands. Every array comes from a Scratch. */
export interface BandMapper {
  /** Writes each band's weighted mean of the bins, times the mapper's scale, from `into[offset]`. */
  gather(bins: Float32Array, into: Float32Array, offset?: number): void;
  /** Draws straight lines through the bands' values, from `bands[offset]`; level past the last. */
  spread(bands: Float32Array, into: Float32Array, offset?: number): void;
  /** Gathers a group's summed powers, into a row for each frame of the spectra. */
  measure(spectra: Spectra, group: ChannelGroup, rows: Float32Array): void;
  /** Spreads such rows as gains on a group's spectra, over a range of the frames. */
  filter(spectra: Spectra, group: ChannelGroup, rows: Float32Array, range: FrameRange): void;
}

/** Overlapping triangles over an FFT's bins, each reaching from one neighbour's centre to the other's. */
export class TriangularBands {
  /** Rising from 0 Hz. */
  readonly centresHz: readonly number[];
  readonly count: number;
  /** Each band's share of the spectrum, in Hz; 0 above Nyquist. */
  readonly widthsHz: Float64Array;
  readonly #starts: Int32Array;
  readonly #shares: Float32Array;
  readonly #spans: Int32Array;
  readonly #weights: Float32Array;

  constructor(centresHz: readonly number[], rate: number, size: number) {
    const count = centresHz.length;
    const bins = size / 2 + 1;
    const binHz = rate / size;
    const starts = Int32Array.from([...centresHz, Infinity], (hz) =>
      Math.min(bins, Math.ceil(hz / binHz)),
    );
    const shares = new Float32Array(bins);
    for (let band = 0; band + 1 < count; band++) {
      for (let bin = starts[band]; bin < starts[band + 1]; bin++) {
        shares[bin] = (bin * binHz - centresHz[band]) / (centresHz[band + 1] - centresHz[band]);
      }
    }
    const weights: number[] = [];
    this.#spans = new Int32Array(2 * count);
    this.widthsHz = new Float64Array(count);
    for (let band = 0; band < count; band++) {
      const first = starts[Math.max(0, band - 1)];
      const own: number[] = [];
      for (let bin = first; bin < starts[Math.min(band + 1, count - 1)]; bin++) {
        own.push(bin < starts[band] ? shares[bin] : 1 - shares[bin]);
      }
      const total = own.reduce((sum, weight) => sum + weight, 0);
      if (total < LEAST_WEIGHT) continue;
      while (own.length % 4 !== 0) own.push(0);
      for (const weight of own) weights.push(weight / total);
      this.#spans.set([first, own.length], 2 * band);
      this.widthsHz[band] = total * binHz;
    }
    this.centresHz = centresHz;
    this.count = count;
    this.#starts = starts;
    this.#shares = shares;
    this.#weights = Float32Array.from(weights);
  }

  /** The whole power of a spectrum that is given as each band's power per hertz. */
  total(density: Float32Array): number {
    return density.reduce((sum, power, band) => sum + power * this.widthsHz[band], 0);
  }

  /** A mapper that lives as long as `scratch`. */
  mapper(scratch: Scratch, scale = 1): BandMapper {
    const { count } = this;
    const spans = scratch.integers(this.#spans).byteOffset;
    const starts = scratch.integers(this.#starts).byteOffset;
    const shares = scratch.floats(this.#shares).byteOffset;
    const weights = scratch.floats(this.#weights).byteOffset;
    const work = scratch.floats(this.#shares.length).byteOffset;
    const run = (spectra: Spectra, group: ChannelGroup, { start, end }: FrameRange): FrameRun => {
      const first = spectra.addressOf(start, group.first);
      return [first, spectra.stride, end - start, group.count, spectra.size, work];
    };
    return {
      measure(spectra, group, rows) {
        const frames = run(spectra, group, spectra.range);
        binKernels.gatherFrames(...frames, spans, weights, scale, count, rows.byteOffset);
      },
      filter(spectra, group, rows, range) {
        const gains = rows.byteOffset + 4 * count * (range.start - spectra.range.start);
        binKernels.filterFrames(...run(spectra, group, range), starts, shares, count, gains);
      },
      gather: (bins, into, offset = 0) =>
        binKernels.gatherBands(
          bins.byteOffset,
          spans,
          weights,
          scale,
          count,
          into.byteOffset + 4 * offset,
        ),
      spread: (bands, into, offset = 0) =>
        binKernels.spreadBands(
          bands.byteOffset + 4 * offset,
          starts,
          shares,
          count,
          into.byteOffset,
        ),
    };
  }
}
