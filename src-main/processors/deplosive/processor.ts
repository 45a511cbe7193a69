import { withDenoiseDefaults } from '../../../src-shared/denoise/defaults.ts';
import type { ValuesOf } from '../../../src-shared/parameters.ts';
import { framesOf, type TimeRange } from '../../../src-shared/ranges.ts';
import type { DEPLOSIVE_PARAMETERS } from '../../../src-shared/room/parameters.ts';
import { dbToGain } from '../../dsp/decibels.ts';
import { type Scratch, withScratch } from '../../dsp/heap.ts';
import { addScaled, placedSound, reusedPlanes } from '../../dsp/mixing.ts';
import { memorySound, type Sound } from '../../dsp/sound.ts';
import { sparedSound } from '../../dsp/splice.ts';
import type { Spectra } from '../../dsp/stft.ts';
import { tiledSound } from '../../dsp/tiled-sound.ts';
import type { AnalysingProcessor } from '../../graph/processor.ts';
import { analyseNoise } from '../../noise/estimate/analyse-noise.ts';
import { unspokenIn } from '../../noise/estimate/speech.ts';
import { stftOf } from '../../room/fitted-filter.ts';
import { AROUND_SECONDS, findThumps, type Powers, REACH_SECONDS, type Search } from './thumps.ts';

const WINDOW_SECONDS = 0.0427;
/** Where the bands of `Powers` end. */
const [UNDER_HZ, PITCH_HZ, VOICE_HZ] = [82, 300, 3000];
/** Nothing above this is changed. */
const TOP_HZ = 400;
const [WITHIN_DB, DB_PER_SENSITIVITY] = [-6, 2.5];
const TILE_FRAMES = 2 ** 18;

function sumOf(powers: Float32Array, from: number, to: number): number {
  let sum = 0;
  for (let bin = from; bin < to; bin++) sum += powers[bin];
  return sum;
}

function powersOf(spectra: Spectra, binHz: number, bins: Float32Array): Powers {
  const { start, end } = spectra.range;
  const [under, pitch, voice] = [0, 1, 2].map(() => new Float32Array(end - start));
  const [first, second, third] = [UNDER_HZ, PITCH_HZ, VOICE_HZ].map((hz) =>
    Math.min(bins.length, Math.ceil(hz / binHz)),
  );
  for (let frame = 0; frame < end - start; frame++) {
    spectra.sumPowers(start + frame, bins);
    under[frame] = sumOf(bins, 0, first);
    pitch[frame] = sumOf(bins, first, second);
    voice[frame] = pitch[frame] + sumOf(bins, second, third);
  }
  return { under, pitch, voice };
}

/**
 * Leaves in the spectra only what is to be taken away. A thump's spectrum falls by about 12 dB an
 * octave, so a harmonic of the vowel that follows stands above it, and stays.
 */
function keepThumps(
  spectra: Spectra,
  rate: number,
  search: Search,
  most: number,
  scratch: Scratch,
): boolean {
  const { size, range } = spectra;
  const binHz = rate / size;
  const [bins, shares] = [scratch.floats(size / 2 + 1), scratch.floats(size / 2 + 1)];
  const powers = powersOf(spectra, binHz, bins);
  const thumps = findThumps(powers, size / 4 / rate, search);
  if (thumps.length === 0) return false;
  powers.under.forEach((under, frame) => {
    shares.fill(0);
    if (thumps.some(({ start, end }) => start <= frame && frame < end)) {
      spectra.sumPowers(range.start + frame, bins);
      for (let bin = 0; bin * binHz < TOP_HZ; bin++) {
        const thump = under * Math.min(1, (UNDER_HZ / (bin * binHz)) ** 4);
        shares[bin] = most * Math.min(1, thump / bins[bin]);
      }
    }
    spectra.applyGains(range.start + frame, shares);
  });
  return true;
}

type Settings = ValuesOf<typeof DEPLOSIVE_PARAMETERS>;

function softened(input: Sound, { sensitivity, depthDb, sparesDrums }: Settings): Sound {
  const { rate, channels } = input;
  const stft = stftOf(rate, WINDOW_SECONDS);
  const whole = stft.framesOver(0, input.frames);
  const margin = Math.ceil((AROUND_SECONDS + REACH_SECONDS) * rate) + stft.size;
  const search = { withinDb: WITHIN_DB + DB_PER_SENSITIVITY * sensitivity, sparesDrums };
  const borrow = reusedPlanes(channels);
  return tiledSound(input, TILE_FRAMES, (start, into) =>
    withScratch(async (scratch) => {
      const { length } = into[0];
      const planes = borrow(length + 2 * margin);
      await input.read(start - margin, planes);
      const near = stft.framesOver(start - margin + stft.size, start + length + margin - stft.size);
      const range = {
        start: Math.max(whole.start, near.start),
        end: Math.min(whole.end, near.end),
      };
      const heard = placedSound(memorySound(planes, rate), start - margin);
      const spectra = await stft.analyse(heard, range, scratch);
      await heard.read(start, into);
      if (!keepThumps(spectra, rate, search, 1 - dbToGain(-depthDb), scratch)) return;
      const thumps = borrow(length);
      stft.synthesise(spectra, start, thumps);
      into.forEach((plane, channel) => addScaled(plane, thumps[channel], -1));
    }),
  );
}

/** Softens the thumps of breath on a microphone. All other samples stay identical. Its analysis is what it spares. */
export const deplosiveProcessor: AnalysingProcessor<Settings, TimeRange[], TimeRange[]> = {
  analysisKey: ({ sparesDrums }) => `${sparesDrums}`,

  analyse: async (node, { sparesDrums }, job) =>
    sparesDrums ? unspokenIn(await analyseNoise(node, withDenoiseDefaults({}), job)) : [],

  findings: (_settings, spared) => spared,

  render: (input, settings, spared) =>
    sparedSound(
      input,
      softened(input, settings),
      spared.map((range) => framesOf(range, input)),
    ),
};
