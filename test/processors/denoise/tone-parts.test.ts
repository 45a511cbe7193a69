import { describe, expect, test } from 'vitest';
import { Scratch } from '../../../src-main/dsp/heap.ts';
import { memorySound } from '../../../src-main/dsp/sound.ts';
import { fineScale } from '../../../src-main/noise/scales.ts';
import { paddedLength } from '../../../src-main/noise/tones/series.ts';
import { BinTone } from '../../../src-main/processors/denoise/tones/bin-tone.ts';
import {
  GroupBins,
  type Suspicion,
} from '../../../src-main/processors/denoise/tones/group-bins.ts';
import { steadyPeaks } from '../../../src-main/processors/denoise/tones/steady-peaks.ts';
import { binsAround, toneShare } from '../../../src-main/processors/denoise/tones/tone-shape.ts';
import { sine, sum, whiteNoise } from '../../support/signals.ts';

const RATE = 48_000;
const { stft } = fineScale(RATE);
const BIN_HZ = RATE / stft.size;

const scratch = new Scratch();

/** Some bins from frame 1 up to `end`. */
async function binsOf(
  samples: Float32Array,
  bins: number[],
  end: number,
  thought: Partial<Suspicion> = {},
) {
  const span = { start: 1, end };
  const suspicion = { bins, unit: 1, noiseAt: () => 1, ...thought } as Suspicion;
  const group = new GroupBins(suspicion, { first: 0, count: 1 }, span, scratch);
  group.take(await stft.analyse(memorySound([samples], RATE), span, scratch));
  return group;
}

const peaksAt = (bins: GroupBins, bin: number) =>
  steadyPeaks(bins.seriesAt(bin), bins.weightsAt(bin), bin);

test.each([20, 20.3, 41.5, 300.85])("a sine at bin %f has the tone's shape", async (place) => {
  const bins = await binsOf(sine(RATE, RATE, place * BIN_HZ, 1), [Math.round(place)], 3);
  const valueAt = (bin: number) => [0, paddedLength(2)].map((at) => bins.seriesAt(bin).values[at]);
  const [real, imaginary] = valueAt(Math.round(place));
  const peak = stft.window.reduce((total, weight) => total + weight) / 2;
  for (const bin of binsAround(place, 6)) {
    const [binReal, binImaginary] = valueAt(bin);
    const ratio = (binReal * real + binImaginary * imaginary) / (real ** 2 + imaginary ** 2);
    expect(ratio).toBeCloseTo(toneShare(place, bin) / toneShare(place, Math.round(place)), 3);
    expect(Math.hypot(binReal, binImaginary) / peak).toBeCloseTo(
      Math.abs(toneShare(place, bin)),
      3,
    );
  }
});

test.each([4.55, 5, 5.45, 5.5, 6, 6.25, 7.1])(
  'a tone at bin %f is found from the pauses of a noise 40 dB louder',
  async (place) => {
    const bursts = whiteNoise(10 * RATE, 1).map((value, n) => (n % RATE < 0.7 * RATE ? value : 0));
    const samples = sum(bursts, sine(bursts.length, RATE, place * BIN_HZ, 0.01 * Math.SQRT2));
    const bin = Math.round(place);
    const peaks = peaksAt(await binsOf(samples, [bin], 460), bin);
    const best = peaks.reduce((a, b) => (b.score > a.score ? b : a));
    expect(Math.abs(best.place - place) * BIN_HZ).toBeLessThan(0.05);
  },
);

test('noise alone has hardly any steady peaks', async () => {
  const bins = Array.from({ length: 100 }, (_, at) => at + 1);
  const read = await binsOf(whiteNoise(10 * RATE, 1), bins, 460, {
    noiseAt: () => stft.windowPower,
  });
  const peaks = bins.flatMap((bin) => peaksAt(read, bin));
  expect(peaks.length).toBeLessThan(20);
});

describe('following a tone', () => {
  const peak = stft.window.reduce((total, weight) => total + weight) / 2;
  const power = (0.1 * peak) ** 2;
  const hiss = whiteNoise(10 * RATE, 0.1);

  /** The power that is found of a tone with this envelope, over that of a steady one. */
  async function followed(envelope: (seconds: number) => number, most = 4) {
    const tone = sine(hiss.length, RATE, 20 * BIN_HZ, 0.1).map(
      (value, n) => value * envelope(n / RATE),
    );
    const bins = await binsOf(sum(tone, hiss), [20], 460, {
      noiseAt: () => 0.01 * stft.windowPower,
      mostAt: () => most * power,
    });
    const found = new BinTone(20, bins, scratch);
    if (!found.isNoise()) return undefined;
    found.take(bins.ones);
    found.refine(bins.ones);
    return found.amplitudes.meanPower() / power;
  }
  const swelling = (seconds: number) => 1 + 0.5 * Math.sin(2 * seconds);

  test('finds its power', async () => {
    expect(await followed(() => 1)).toBeCloseTo(1, 1);
    expect(await followed(swelling)).toBeCloseTo(1.125, 1);
  });

  test('gives nothing for noise, or for more than the noise can hold', async () => {
    expect(await followed(() => 0)).toBeUndefined();
    expect(await followed(() => 1, 0.5)).toBeUndefined();
  });
});
