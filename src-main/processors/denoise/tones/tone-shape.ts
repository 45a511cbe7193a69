import { FINE_SINE_POWER } from '../../../noise/scales.ts';

/** Past so many bins from a tone, the window leaves it more than 55 dB down. */
export const TONE_REACH = 6;
const STEPS_PER_BIN = 64;
const WINDOW_POINTS = 64;

let response: Float64Array | undefined;

/** The transform of the fine window, from its middle outward, with a peak of 1. */
function windowResponse(): Float64Array {
  const sums = new Float64Array((TONE_REACH + 1) * STEPS_PER_BIN);
  for (let point = 0; point < WINDOW_POINTS; point++) {
    const angle = (Math.PI / 2) * ((point + 0.5) / WINDOW_POINTS);
    const weight = Math.cos(angle) ** FINE_SINE_POWER;
    for (let step = 0; step < sums.length; step++) {
      sums[step] += weight * Math.cos((2 * angle * step) / STEPS_PER_BIN);
    }
  }
  return sums.map((sum) => sum / sums[0]);
}

/** What a tone of amplitude 1 at a fractional bin puts in another bin, within reach of it. */
export function toneShare(place: number, bin: number): number {
  response ??= windowResponse();
  const at = Math.abs(bin - place) * STEPS_PER_BIN;
  const [low, high] = [response[Math.floor(at)], response[Math.floor(at) + 1]];
  // Phases count from a frame's start, which lies half a turn per bin from its middle.
  return (low + (at % 1) * (high - low)) * (bin % 2 ? -1 : 1);
}

/** The bins within `reach` of a fractional one, without that at 0 Hz. */
export function binsAround(place: number, reach: number): number[] {
  const first = Math.max(1, Math.round(place) - reach);
  return Array.from({ length: Math.round(place) + reach + 1 - first }, (_, at) => first + at);
}

/** The power that a tone of amplitude 1 puts in all bins together. */
export const toneWidth = (): number =>
  binsAround(10, TONE_REACH).reduce((sum, bin) => sum + toneShare(10, bin) ** 2, 0);
