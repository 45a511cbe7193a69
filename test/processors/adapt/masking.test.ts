import { describe, expect, it } from 'vitest';
import { amplitudeAt, rmsDb, scaled, sine, sum, whiteNoise } from '../../support/signals.ts';
import { adapted, RATE, recording, rumble, sceneOf, tune } from './material.ts';

const music = tune(3);
const noise = rumble(3);
const hidden = ({ exposedDb }: { exposedDb: { before: number; after: number } }) =>
  exposedDb.before - exposedDb.after;
const meanOf = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

describe('hiding noise', () => {
  it('keeps to each budget, hides more with a larger one, and more when refined', async () => {
    const baseline = await adapted([music], recording(noise), { method: 'baseline' });
    let lastDb = 0.5 * hidden(baseline);
    for (const budgetDb of [0.5, 1, 2, 10]) {
      const refined = await adapted([music], recording(noise), { budgetDb });
      const alone = await adapted([music], recording(noise), { budgetDb, refine: false });
      expect(Math.max(refined.levelChangeDb, alone.levelChangeDb)).toBeLessThanOrEqual(budgetDb);
      expect(hidden(refined)).toBeGreaterThan(lastDb);
      expect(hidden(refined)).toBeGreaterThan(hidden(alone) - 0.05);
      expect(hidden(alone)).toBeGreaterThan(0.7 * hidden(refined));
      lastDb = hidden(refined);
    }
    expect(lastDb).toBeGreaterThan(hidden(baseline));
  });

  it('reports what a second look at the result finds, across the joins of a long file', async () => {
    const long = tune(26);
    const { result, exposedDb, analysis } = await adapted([long], recording(noise), {
      refine: false,
    });
    const frames = analysis.table.steps.length / 24;
    const { noiseDb, thresholdDb } = await sceneOf(result[0], noise, { start: 0, end: frames });
    const exposed = Array.from(noiseDb, (db, cell) => Math.max(0, db - thresholdDb[cell]));
    // The fades between stretches are made after each is measured.
    expect(Math.abs(exposedDb.after - meanOf(exposed))).toBeLessThan(0.01);
    const { steps } = analysis.table;
    const jump = (frame: number) =>
      meanOf(
        Array.from({ length: 24 }, (_, b) =>
          Math.abs(steps[24 * frame + b] - steps[24 * frame + b - 24]),
        ),
      );
    expect(jump(Math.round(frames / 2)) / 12).toBeLessThan(0.5);
  });

  it.each([true, false])('does not flutter on a held note (refine: %s)', async (refine) => {
    const hertz = [220, 440, 880, 1760, 3520];
    const note = sum(
      whiteNoise(3 * RATE, 1e-4),
      ...hertz.map((hz, index) => sine(3 * RATE, RATE, hz, 0.1 / (index + 1) ** 2)),
    );
    const { result } = await adapted([note], recording(rumble(3, 0.01)), { refine });
    for (const hz of hertz) {
      const levelsDb = Array.from({ length: 80 }, (_, index) => {
        const start = RATE / 2 + index * 1024;
        return 20 * Math.log10(amplitudeAt(result[0].subarray(start, start + 2048), RATE, hz));
      });
      const mean = meanOf(levelsDb);
      expect(Math.sqrt(meanOf(levelsDb.map((db) => (db - mean) ** 2)))).toBeLessThan(0.5);
    }
  });

  it.each([true, false])('lifts no treble whose noise is hidden (refine: %s)', async (refine) => {
    const probe = sine(3 * RATE, RATE, 4000, 0.003);
    const dull = sum(sine(3 * RATE, RATE, 220, 0.1), whiteNoise(3 * RATE, 1e-4), probe);
    const hum = sum(sine(3 * RATE, RATE, 700, 0.02), sine(3 * RATE, RATE, 2200, 0.002));
    const { result } = await adapted([dull], recording(hum), { refine });
    const liftDb = 20 * Math.log10(amplitudeAt(result[0].subarray(RATE), RATE, 4000) / 0.003);
    expect(liftDb).toBeLessThan(1);
  });

  it('stays within -5 and +10 dB, however loud the noise', async () => {
    const { findings } = await adapted([music], recording(rumble(3, 1)), { budgetDb: 0.5 });
    expect(Math.min(...findings.bands.gainDb)).toBeGreaterThanOrEqual(-5.05);
    expect(Math.max(...findings.bands.gainDb)).toBeLessThanOrEqual(10.05);
    expect(Math.max(...findings.bands.gainDb)).toBeGreaterThan(8);
  });

  it("raises a band by its noise's excess with the baseline", async () => {
    const hiss = whiteNoise(2 * RATE, 0.01);
    const hum = recording(sine(2 * RATE, RATE, 2900, 0.004));
    const { bands } = (await adapted([hiss], hum, { method: 'baseline' })).findings;
    const excessDb = bands.noiseDb[15] - bands.thresholdDb.before[15];
    expect(excessDb).toBeGreaterThan(4);
    expect(Math.abs(bands.gainDb[15] - Math.min(10, excessDb))).toBeLessThan(1);
    expect(bands.gainDb[10]).toBeCloseTo(0, 0);
  });

  it('does the same at any level of the pair', async () => {
    const usual = await adapted([music], recording(noise));
    const quiet = await adapted([scaled(music, 0.003)], recording(scaled(noise, 0.003)));
    expect(quiet.exposedDb.before).toBeCloseTo(usual.exposedDb.before, 2);
    expect(quiet.exposedDb.after).toBeCloseTo(usual.exposedDb.after, 1);
  });

  it.each([8000, 22_050, 48_000, 96_000])('hides noise in music at %i Hz', async (rate) => {
    const own = await adapted([tune(1.5, rate)], recording(noise), {}, rate);
    expect(hidden(own)).toBeGreaterThan(0.2 * own.exposedDb.before);
    expect(own.levelChangeDb).toBeLessThanOrEqual(1);
  });
});

describe('the noise', () => {
  const heard = async (
    ...given: Parameters<typeof adapted> extends [unknown, ...infer Rest] ? Rest : never
  ) => (await adapted([music], given[0], { method: 'baseline', ...given[1] })).findings;
  const expectBands = (got: number[], wanted: number[], withinDb: number) =>
    got
      .slice(2, 20)
      .forEach((db, band) => expect(Math.abs(db - wanted[band + 2])).toBeLessThan(withinDb));

  it('may be shorter, longer, at another rate or a profile', async () => {
    const white = (seconds: number, rate: number) =>
      recording(whiteNoise(seconds * rate, 0.02 * Math.sqrt(rate / RATE)), rate);
    const densityDb = 10 * Math.log10(0.02 ** 2 / (RATE / 2));
    const profile = { frequenciesHz: [0, 24_000], densityDb: [densityDb, densityDb] };
    const wanted = (await heard({ profile })).bands.noiseDb;
    for (const source of [white(3, RATE), white(1, RATE), white(8, 22_050), white(2, 96_000)]) {
      expectBands((await heard(source)).bands.noiseDb, wanted, 2);
    }
  });

  it("takes levels in dBA in place of the files' own", async () => {
    const levels = { musicLevelDba: 70, noiseLevelDba: 64 };
    const [tone, hum] = [sine(RATE, RATE, 1000, 0.5), sine(RATE, RATE, 100, 0.005)];
    const { findings } = await adapted([tone], recording(hum), { method: 'baseline', ...levels });
    expect(Math.abs(findings.noiseGainDb - (40 + 19.1 - 6))).toBeLessThan(0.7);
  });

  it('is turned down by headphones', async () => {
    const open = (await heard(recording(noise))).bands.noiseDb;
    const closed = (await heard(recording(noise), { headphones: 'over-ear' })).bands.noiseDb;
    expect(closed[8] - open[8]).toBeCloseTo(-20, 0);
    expect(closed[0] - open[0]).toBeCloseTo(0, 0);
  });

  it('is followed in time: the music is left alone until it comes', async () => {
    const late = noise.map((x, n) => (n < 2 * RATE ? 0 : x));
    const [result] = (await adapted([music], recording(late))).result;
    expect(result.subarray(0, 1.9 * RATE)).toEqual(music.subarray(0, 1.9 * RATE));
    expect(rmsDb(sum(result, scaled(music, -1)).subarray(2.2 * RATE))).toBeGreaterThan(-45);
  });
});
