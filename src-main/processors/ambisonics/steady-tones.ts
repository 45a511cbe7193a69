// A drone and a generator can be the same sound, from the same place. So whatever the network makes
// of a tone that never stops, it stays unless it is the mains' or too faint to be music.
import type { AmbisonicsSettings } from '../../../src-shared/ambisonics/settings.ts';
import { dbToPower } from '../../dsp/decibels.ts';
import { humAmong } from '../../dsp/mains.ts';
import { medianOf } from '../../dsp/mean.ts';
import type { MeasuredField } from './measure-field.ts';

export type Tones = AmbisonicsSettings['tones'];

/** A band holds a tone if it stands this many times over the median of so many on each side. */
const PEAK = { ratio: 2, reach: 16 };
/** A resonance of a room or a duct is a peak too, but its phase wanders. */
const LEAST_SURENESS = 0.6;
const LOWEST_NOTE_HZ = 30;
/** Tones that together lie further under the whole sound are no part of a mix. */
const FAINTEST_DRONE = dbToPower(-30);

/** The power in a bin of each band: in the whole sound, its quietest cells, and the network's noise. */
export type BandPowers = Record<'whole' | 'quiet' | 'noise', Float64Array>;

function ceilingsOf(powers: Float64Array): Float64Array {
  return powers.map((_, band) => {
    const around = powers.subarray(Math.max(0, band - PEAK.reach), band + PEAK.reach + 1);
    return PEAK.ratio * medianOf(around);
  });
}

/**
 * How far a bin turns from frame to frame, as its frequency, and how surely: 1 for a tone and about
 * 0.3 for noise. Every frame counts alike, so that words or notes over the tone count for little.
 */
function lineIn(
  { sample, sound, stft }: MeasuredField,
  bin: number,
): { hz: number; sureness: number } {
  const { data, lanes, channels } = sample.cells;
  let [x, y] = [0, 0];
  for (let lane = 0; lane < lanes - 1; lane++) {
    if (!sample.usable[lane]) continue;
    let [real, imaginary, power] = [0, 0, 1e-30];
    for (let row = 2 * bin * channels; row < 2 * (bin + 1) * channels; row += 2) {
      const [re, im] = [row * lanes + lane, (row + 1) * lanes + lane];
      real += data[re] * data[re + 1] + data[im] * data[im + 1];
      imaginary += data[re] * data[im + 1] - data[im] * data[re + 1];
      power += (data[re] ** 2 + data[im] ** 2 + data[re + 1] ** 2 + data[im + 1] ** 2) / 2;
    }
    x += real / power;
    y += imaginary / power;
  }
  // A hop is half a frame, in which an odd bin's own frequency turns by half a cycle.
  const side = bin % 2 ? -1 : 1;
  return {
    hz: ((bin + Math.atan2(side * y, side * x) / Math.PI) * sound.rate) / stft.size,
    sureness: Math.hypot(x, y) / sample.usableCount,
  };
}

/** For each band, whether it lies on the peak of a tone that could be a note. */
function couldBeNotes(field: MeasuredField, quiet: Float64Array, isPeak: boolean[]): boolean[] {
  const { edges } = field;
  const tops = isPeak.map((_, band) => {
    let top = band;
    while (quiet[top + 1] > quiet[top]) top++;
    while (quiet[top - 1] > quiet[top]) top--;
    return top;
  });
  const lines = [...new Set(tops.filter((_, band) => isPeak[band]))].flatMap((top) => {
    const length = edges[top + 1] - edges[top];
    const own = Array.from({ length }, (_, bin) => lineIn(field, edges[top] + bin));
    const { hz, sureness } = own.reduce((a, b) => (b.sureness > a.sureness ? b : a));
    return sureness > LEAST_SURENESS && hz > LOWEST_NOTE_HZ ? { top, hz } : [];
  });
  const hum = humAmong(lines.map(({ hz }) => hz));
  const notes = new Set(lines.filter(({ hz }) => !hum.includes(hz)).map(({ top }) => top));
  return tops.map((top) => notes.has(top));
}

/** Each band's noise, less the tones that stay or with all the tones of the quietest cells. */
export function withTones(
  tones: Tones,
  field: MeasuredField,
  { whole, quiet, noise }: BandPowers,
): Float64Array {
  if (tones === 'remove') {
    const ceilings = ceilingsOf(quiet);
    return noise.map((power, band) =>
      quiet[band] > ceilings[band] ? Math.max(power, quiet[band]) : power,
    );
  }
  const toneless = ceilingsOf(noise).map((ceiling, band) => Math.min(ceiling, noise[band]));
  if (tones === 'keep') return toneless;
  const isNote = couldBeNotes(
    field,
    quiet,
    Array.from(noise, (power, band) => power > toneless[band]),
  );
  const spared = toneless.map((power, band) => (isNote[band] ? power : noise[band]));
  const { edges } = field;
  const totalOf = (powers: Float64Array): number =>
    powers.reduce((sum, power, band) => sum + power * (edges[band + 1] - edges[band]), 0);
  return totalOf(noise) - totalOf(spared) > FAINTEST_DRONE * totalOf(whole) ? spared : noise;
}
