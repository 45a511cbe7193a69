// Nothing that is written clips unless asked, and files that belong together keep their balance.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  convert,
  decompose,
  denoise,
  render,
  unmask,
} from '../../../../src-main/hosts/library/index.ts';
import { chunk, chunksOf, fmt, load, riff, save } from '../../../audio/support.ts';
import { readFloatWav, writeFloatWav } from '../../../support/float-wav.ts';
import { melody } from '../../../support/melody.ts';
import {
  amplitudeAt,
  peakDifferenceDb,
  scaled,
  sdrDb,
  sine,
  sum,
  whiteNoise,
} from '../../../support/signals.ts';
import { plantedStems } from '../../../support/stems.ts';
import { temporaryFolder } from '../../../support/surroundings.ts';
import { trial, WRITERS } from './uses.ts';

const RATE = 16_000;
/** Dither and rounding move a 16-bit sample by up to a step and a half, which is -86.8 dB. */
const DITHER_DB = -86;

const peakOf = (sound: Float32Array) => sound.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
const peaking = (sound: Float32Array, peak: number) => scaled(sound, peak / peakOf(sound));
const lowered = (sound: Float32Array, gainDb: number) => scaled(sound, 10 ** (gainDb / 20));
const samplesOf = async (path: string) => (await load(path)).planes[0];
const total = ([first, ...more]: Float32Array[]) => sum(first, ...more);

const hot = peaking(sum(melody(1, RATE), whiteNoise(RATE, 0.003)), 2);

function inFolder() {
  const folder = temporaryFolder();
  const at = (name: string) => join(folder, name);
  const float = (name: string, sound: Float32Array, rate = RATE) =>
    writeFloatWav(at(name), [sound], rate);
  return { at, float };
}

test.each(WRITERS)(
  '$name keeps overs in float, lowers integers, and clips if asked',
  async (use) => {
    const { write, runIdle, results } = trial(use);
    write(hot);
    expect(runIdle().stderr).toMatch(/over full scale, by up to 6\.0 dB \(kept\)/);
    expect(peakDifferenceDb(readFloatWav(results()[0])[0], hot)).toBeLessThan(-90);

    const { stdout, stderr } = runIdle('--overwrite', '--bits', '16', '--json');
    const printed = JSON.parse(stdout);
    expect((printed.files?.[0] ?? printed).gainDb).toBe(-6.1);
    expect(stderr).toMatch(/take[^\n]*\.wav: would have clipped, so it was lowered by 6\.1 dB/);
    expect(peakDifferenceDb(await samplesOf(results()[0]), lowered(hot, -6.1))).toBeLessThan(
      DITHER_DB,
    );

    const asked = runIdle('--overwrite', '--bits', '16', '--allow-clipping');
    expect(asked.stderr).toMatch(/over full scale, by up to 6\.0 dB \(clipped/);
    const clipped = hot.map((x) => Math.max(-1, Math.min(1, x)));
    expect(peakDifferenceDb(await samplesOf(results()[0]), clipped)).toBeLessThan(DITHER_DB);
  },
);

describe('convert', () => {
  test('makes room for the peaks that resampling finds between samples', async () => {
    const { at } = inFolder();
    // A quarter of the rate, sampled 45° from its crests, which are 3.01 dB higher.
    const tone = Float32Array.from({ length: RATE }, (_, n) => {
      const fade = Math.min(1, n / 2000, (RATE - n) / 2000);
      return fade * 0.99 * Math.SQRT2 * Math.sin((Math.PI / 2) * (n + 0.5));
    });
    await save(at('in.wav'), [tone], { rate: RATE, bits: '16' });
    const { gainDb, overs } = await convert(at('in.wav'), at('out.wav'), { rate: 2 * RATE });
    expect([gainDb, overs]).toEqual([-3, 0]);
    const middle = (await samplesOf(at('out.wav'))).subarray(8000, 24_000);
    expect(amplitudeAt(middle, 2 * RATE, RATE / 4)).toBeCloseTo(1.4 * 10 ** (-3 / 20), 3);
  });

  test('leaves out a stated loudness that lowering has made untrue', async () => {
    const { at } = inFolder();
    const stated = '<BWFXML><LOUDNESS><LOUDNESS_VALUE>-3</LOUDNESS_VALUE></LOUDNESS></BWFXML>';
    const samples = chunk('data', Buffer.from(hot.buffer));
    writeFileSync(at('in.wav'), riff(chunk('iXML', stated), fmt({ tag: 3, bits: 32 }), samples));
    for (const [bits, kept] of [
      ['32f', stated],
      ['24', '<BWFXML></BWFXML>'],
    ] as const) {
      const { output } = await convert(at('in.wav'), at(`${bits}.wav`), { bits });
      expect(chunksOf(readFileSync(output)).iXML.toString()).toBe(kept);
    }
  });

  test.each(['aiff', 'caf'])('keeps overs in a float %s', async (format) => {
    const { at, float } = inFolder();
    const { output, gainDb } = await convert(float('in.wav', hot), at(`out.${format}`));
    expect([gainDb, await samplesOf(output)]).toEqual([0, hot]);
  });

  test.each(['mp3', 'm4a', 'ogg', 'opus'])(
    'gives %s that does not clip as decoded',
    async (format) => {
      const { at, float } = inFolder();
      // Its samples fit, but a codec rounds off the corners, which raises the peaks.
      const square = sine(24_000, 48_000, 220, 1).map((x) => 0.94 * Math.sign(x));
      for (const [name, sound] of Object.entries({ square, over: sine(24_000, 48_000, 440, 4) })) {
        const input = float(`${name}.wav`, sound, 48_000);
        const { output, gainDb } = await convert(input, at(`${name}.${format}`));
        const decoded = await samplesOf(output);
        expect(gainDb).toBeLessThan(0);
        expect(peakOf(decoded)).toSatisfy((peak: number) => peak > 0.7 && peak <= 1);
        expect(sdrDb(decoded.subarray(0, 24_000), lowered(sound, gainDb))).toBeGreaterThan(15);
      }
    },
  );
});

describe('one gain lowers', () => {
  test('a result and its residual, even if only the residual would clip', async () => {
    const { at, float } = inFolder();
    const noise = peaking(whiteNoise(RATE, 1), 2);
    const input = float('in.wav', noise);
    const options = { noise: input, residual: at('rest.wav'), bits: '16' } as const;
    const { gainDb, warnings } = await denoise(input, at('out.wav'), options);
    expect(warnings).toEqual([expect.stringMatching(/rest\.wav: .* both files were lowered/)]);
    const parts = await Promise.all([at('out.wav'), at('rest.wav')].map(samplesOf));
    expect(peakDifferenceDb(total(parts), lowered(noise, gainDb))).toBeLessThan(DITHER_DB + 6);
  });

  test('all components', async () => {
    const { at, float } = inFolder();
    const options = { components: 3, cost: 'kl', bits: '16' } as const;
    const { components, gainDb } = await decompose(float('in.wav', hot), at('out'), options);
    const parts = await Promise.all(components.map(({ output }) => samplesOf(output)));
    expect(Math.max(...parts.map(peakOf))).toSatisfy((peak: number) => peak > 0.9 && peak < 0.999);
    expect(peakDifferenceDb(total(parts), lowered(hot, gainDb))).toBeLessThan(DITHER_DB);
  });

  test("unmask's stems and their sum, but not a mix that has its own loudness", async () => {
    const { at } = inFolder();
    const stems = Object.entries(plantedStems());
    const paths = stems.map(([name]) => at(`${name}.wav`));
    for (const [index, [, sound]] of stems.entries()) {
      await save(paths[index], [peaking(sound, 0.99)], { rate: RATE, bits: '16' });
    }
    const free = await unmask(paths, at('float'), { bits: '32f' });
    const wanted = free.tracks.map(({ output }) => readFloatWav(output)[0]);
    expect(Math.max(...wanted.map(peakOf))).toBeGreaterThan(1);

    const { tracks, gainDb } = await unmask(paths, at('out'), { mix: at('mix.flac') });
    for (const [index, { output }] of tracks.entries()) {
      const stem = await samplesOf(output);
      expect(peakDifferenceDb(stem, lowered(wanted[index], gainDb))).toBeLessThan(DITHER_DB);
    }
    const mix = await samplesOf(at('mix.flac'));
    expect(peakDifferenceDb(mix, lowered(total(wanted), gainDb))).toBeLessThan(DITHER_DB + 10);
    expect(peakOf(mix)).toBeGreaterThan(0.97);

    const mastered = await unmask(paths, at('loud'), { mix: at('loud.flac'), loudnessLufs: -16 });
    expect(mastered.gainDb).toSatisfy((db: number) => db < 0 && db > gainDb);
    expect(mastered.mix?.integratedLufs).toBeCloseTo(-16, 1);
  });

  test("a project's stems and mix, while each of its tracks stands alone", async () => {
    const { at, float } = inFolder();
    const tracks = Object.entries({ loud: 1.2, soft: 0.8 }).map(([id, peak]) => {
      return { id, name: id, file: { $file: float(`${id}.wav`, sine(RATE, RATE, 1000, peak)) } };
    });
    const project = at('song.stillroom');
    writeFileSync(project, JSON.stringify({ format: 'stillroom-project', version: 1, tracks }));
    const { files } = await render(project, at('out'), { mix: true, stems: true, bits: '16' });
    expect(files.map(({ gainDb }) => gainDb)).toEqual([-6.1, -6.1, -6.1]);
    const [mix, ...stems] = await Promise.all(files.map(({ output }) => samplesOf(output)));
    expect(peakDifferenceDb(mix, total(stems))).toBeLessThan(DITHER_DB + 10);
    const own = await render(project, at('own'), { tracks: true, bits: '16' });
    expect(own.files.map(({ gainDb }) => gainDb)).toEqual([-1.7, 0]);
  });
});
