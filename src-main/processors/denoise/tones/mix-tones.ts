import type { FrameRange } from '../../../../src-shared/ranges.ts';
import { withScratch } from '../../../dsp/heap.ts';
import type { ChannelGroup } from '../../../dsp/sound.ts';
import type { Spectra } from '../../../dsp/stft.ts';
import type { FoundTones } from './find-tones.ts';
import { toneKernels } from '../../../noise/tones/kernels.ts';
import type { Passage } from './passages.ts';
import { binsAround, TONE_REACH, toneShare } from './tone-shape.ts';

/** One group's tones over the part of a passage that lies in a range of frames. */
interface TonalStretch extends FoundTones, FrameRange {
  origin: number;
}

export function tonalStretches(
  passages: Passage[],
  group: number,
  range: FrameRange,
): TonalStretch[] {
  return passages.flatMap(({ start, end, origin, found }) => {
    const shared = { start: Math.max(start, range.start), end: Math.min(end, range.end) };
    return found[group] && shared.start < shared.end
      ? [{ ...found[group], ...shared, origin }]
      : [];
  });
}

/** Adds a stretch's tones to a group's spectra, each times a gain that depends on its place in bins. */
export function mixTones(
  spectra: Spectra,
  { first, count }: ChannelGroup,
  { tones, unit, start, end, origin }: TonalStretch,
  gainAt: (place: number) => number,
): void {
  for (const { place, amplitudes } of tones) {
    withScratch((scratch) => {
      const [bins, gain] = [binsAround(place, TONE_REACH), unit * gainAt(place)];
      const shares = scratch.floats(bins.map((bin) => gain * toneShare(place, bin))).byteOffset;
      const from = scratch.floats(amplitudes).byteOffset + 4 * (start - origin);
      const row = amplitudes.length / (2 * count);
      for (let channel = 0; channel < count; channel++) {
        const into = spectra.addressOf(start, first + channel) + 8 * bins[0];
        toneKernels.addTone(
          from + 8 * row * channel,
          row,
          shares,
          bins.length,
          into,
          spectra.stride,
          end - start,
        );
      }
    });
  }
}
