import fc from 'fast-check';
import { expect, test } from 'vitest';
import { powerOf } from '../../src-main/dsp/fft.ts';
import { withScratch } from '../../src-main/dsp/heap.ts';
import { memorySound, readFrames } from '../../src-main/dsp/sound.ts';
import { spectralFilter } from '../../src-main/dsp/spectral-filter.ts';
import { Stft } from '../../src-main/dsp/stft.ts';
import { TriangularBands } from '../../src-main/dsp/triangular-bands.ts';
import { hannWindow, sineWindow } from '../../src-main/dsp/windows.ts';
import { amplitudeAt, peakDifferenceDb, sine, sum, whiteNoise } from '../support/signals.ts';

test('a filter that changes nothing gives back any range of any sound', async () => {
  const shapes = fc.constantFrom(
    [sineWindow(256), 128],
    [hannWindow(480), 120],
    [hannWindow(96), 35],
  );
  const frames = fc.integer({ min: 1, max: 90_000 });
  await fc.assert(
    fc.asyncProperty(shapes, frames, fc.nat(), async ([window, hop], length, place) => {
      const sound = memorySound([whiteNoise(length, 0.2, 1), whiteNoise(length, 0.2, 2)], 48_000);
      const work = { framesPerTile: 300, process() {} };
      const filtered = spectralFilter(sound, new Stft(window, hop), work);
      const start = (place % length) - 50;
      const got = await readFrames(filtered, start, length + 50);
      const wanted = await readFrames(sound, start, length + 50);
      for (const side of [0, 1])
        expect(peakDifferenceDb(got[side], wanted[side])).toBeLessThan(-120);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('gains act on their own bins', async () => {
  const sound = memorySound(
    [sum(sine(9600, 48_000, 1500, 0.4), sine(9600, 48_000, 9000, 0.4))],
    48_000,
  );
  const filtered = spectralFilter(sound, new Stft(sineWindow(512), 256), {
    framesPerTile: 8,
    process(spectra, wanted, scratch) {
      const gains = scratch.floats(257).fill(1, 0, 50).fill(0.25, 50);
      for (let frame = wanted.start; frame < wanted.end; frame++) spectra.applyGains(frame, gains);
    },
  });
  const [result] = await readFrames(filtered);
  expect(amplitudeAt(result, 48_000, 1500)).toBeCloseTo(0.4, 3);
  expect(amplitudeAt(result, 48_000, 9000)).toBeCloseTo(0.1, 3);
});

test('the SIMD power and gain loops equal the plain ones, at 0 Hz and Nyquist too', async () => {
  const sound = memorySound(
    [1, 2, 3].map((seed) => whiteNoise(400, 0.1, seed)),
    8000,
  );
  await withScratch(async (scratch) => {
    const spectra = await new Stft(sineWindow(96), 48).analyse(
      sound,
      { start: 2, end: 4 },
      scratch,
    );
    const [power, one] = [scratch.floats(49), new Float32Array(49)];
    const plain = new Float32Array(49);
    for (const channel of [0, 1, 2]) {
      powerOf(spectra.at(3, channel), one);
      one.forEach((value, bin) => (plain[bin] += value));
    }
    spectra.sumPowers(3, power);
    expect(peakDifferenceDb(power, plain)).toBeLessThan(-110);

    const gains = scratch.floats(whiteNoise(49, 1, 9));
    const wanted = [0, 1, 2].map((channel) =>
      spectra.at(3, channel).map((value, n) => value * gains[n === 1 ? 48 : n >> 1]),
    );
    const untouched = spectra.at(2, 2).slice();
    spectra.applyGains(3, gains);
    wanted.forEach((values, channel) => expect(spectra.at(3, channel)).toEqual(values));
    expect(spectra.at(2, 2)).toEqual(untouched);
  });
});

test('the SIMD band loops equal plain triangles, and bands above Nyquist are empty', () => {
  const centres = [0, 70, 180, 500, 1300, 3700, 4400, 9000];
  const triangle = (band: number, hz: number) => {
    const edge = centres[hz < centres[band] ? band - 1 : band + 1];
    return hz === centres[band] ? 1 : Math.max(0, (edge - hz) / (edge - centres[band]) || 0);
  };
  withScratch((scratch) => {
    const mapper = new TriangularBands(centres, 8000, 128).mapper(scratch, 2);
    const bins = scratch.floats(whiteNoise(65, 1).map(Math.abs));
    const bands = scratch.floats(8);
    mapper.gather(bins, bands);
    centres.forEach((_, band) => {
      const weights = bins.map((_, bin) => triangle(band, bin * 62.5));
      const mean =
        weights.reduce((t, w, bin) => t + w * bins[bin], 0) / weights.reduce((t, w) => t + w);
      expect(bands[band]).toBeCloseTo(band === 7 ? 0 : 2 * mean, 5);
    });
    mapper.spread(bands, bins);
    bins.forEach((value, bin) => {
      expect(value).toBeCloseTo(
        bands.reduce((t, v, band) => t + v * triangle(band, bin * 62.5), 0),
        5,
      );
    });
  });
});

test('whole runs of frames are measured and filtered as single frames are', async () => {
  const stft = new Stft(sineWindow(128), 64);
  const planes = [1, 2, 3].map((seed) => whiteNoise(900, 1, seed));
  const [range, wanted, group] = [
    { start: 2, end: 9 },
    { start: 4, end: 7 },
    { first: 1, count: 2 },
  ];
  await withScratch(async (scratch) => {
    const mapper = new TriangularBands([0, 300, 900, 2000, 4100], 8000, 128).mapper(scratch, 3);
    const together = await stft.analyse(memorySound(planes, 8000), range, scratch);
    const outside = await stft.analyse(memorySound(planes.slice(0, 1), 8000), range, scratch);
    const singly = await stft.analyse(memorySound(planes.slice(1), 8000), range, scratch);
    const [rows, bands, bins] = [35, 5, 65].map((length) => scratch.floats(length));
    mapper.measure(together, group, rows);
    mapper.filter(together, group, rows, wanted);
    for (let frame = range.start; frame < range.end; frame++) {
      singly.sumPowers(frame, bins);
      mapper.gather(bins, bands);
      expect(rows.slice(5 * (frame - 2), 5 * (frame - 1))).toEqual(bands.slice());
      mapper.spread(bands, bins);
      if (frame >= wanted.start && frame < wanted.end) singly.applyGains(frame, bins);
      [outside.at(frame, 0), singly.at(frame, 0), singly.at(frame, 1)].forEach((values, channel) =>
        expect(together.at(frame, channel).slice()).toEqual(values.slice()),
      );
    }
  });
});
