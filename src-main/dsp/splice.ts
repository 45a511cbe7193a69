import type { FrameRange } from '../../src-shared/ranges.ts';
import { boundedSound, readFrames, slicePlanes, type Sound } from './sound.ts';

const FADE_SECONDS = 0.01;

/** `base`, with ranges taken from `other`. They are in order and apart, and hold their fades. */
function patchedSound(
  base: Sound,
  other: Sound,
  ranges: FrameRange[],
  fadeSeconds = FADE_SECONDS,
): Sound {
  const patches = ranges.map((range) => ({
    ...range,
    fade: Math.min(Math.round(fadeSeconds * base.rate), (range.end - range.start) / 2),
    // Where a range meets an end of the sound there is nothing to fade from.
    fadeIn: range.start > 0 ? range.start : -Infinity,
    fadeOut: range.end < base.frames ? range.end : Infinity,
  }));
  return boundedSound(base, async (start, into) => {
    const end = start + into[0].length;
    const near = patches.filter((patch) => patch.start < end && start < patch.end);
    if (near.some(({ fade, fadeIn, fadeOut }) => start >= fadeIn + fade && end <= fadeOut - fade)) {
      return other.read(start, into);
    }
    await base.read(start, into);
    if (near.length === 0) return;
    const first = Math.max(start, near[0].start);
    const taken = await readFrames(other, first, Math.min(end, near[near.length - 1].end));
    for (const { fade, fadeIn, fadeOut, ...range } of near) {
      const [from, to] = [Math.max(start, range.start), Math.min(end, range.end)];
      slicePlanes(into, from - start, to - start).forEach((plane, channel) => {
        for (let n = 0; n < plane.length; n++) {
          const depth = Math.min(from + n + 0.5 - fadeIn, fadeOut - from - n - 0.5) / fade;
          const share = depth >= 1 ? 1 : Math.sin((depth * Math.PI) / 2) ** 2;
          plane[n] = share * taken[channel][from - first + n] + (1 - share) * plane[n];
        }
      });
    }
  });
}

/** `original`, with a range taken from `changed`. The fades lie inside the range. */
export function splicedSound(original: Sound, changed: Sound, range: FrameRange): Sound {
  return patchedSound(original, changed, range.end > range.start ? [range] : []);
}

/** `changed`, with any ranges exactly as they are in `original`. The fades lie outside them. */
export function sparedSound(
  original: Sound,
  changed: Sound,
  ranges: FrameRange[],
  fadeSeconds = FADE_SECONDS,
): Sound {
  const fade = Math.round(fadeSeconds * original.rate);
  const widened: FrameRange[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = widened.at(-1);
    if (end <= start) continue;
    if (last && start - fade < last.end) last.end = Math.max(last.end, end + fade);
    else widened.push({ start: start - fade, end: end + fade });
  }
  if (widened.length === 0) return changed;
  return { ...changed, read: patchedSound(changed, original, widened, fadeSeconds).read };
}
