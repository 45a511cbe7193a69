import { expect, test } from 'vitest';
import { memorySound, readFrames } from '../../src-main/dsp/sound.ts';
import { deplosiveProcessor } from '../../src-main/processors/deplosive/processor.ts';
import { resolveSettings } from '../../src-shared/step-settings.ts';
import { talk } from '../support/rooms.ts';
import { scaled, sdrDb, sine, sum } from '../support/signals.ts';

async function softened(samples: Float32Array, rate: number, settings = {}) {
  const sound = memorySound([samples], rate);
  return (
    await readFrames(deplosiveProcessor.render(sound, resolveSettings('deplosive', settings), null))
  )[0];
}

test.each([
  [8000, 1],
  [48_000, 0.01],
])(
  'at %i Hz and a gain of %f a thump falls by 12 dB, and the rest is identical',
  async (rate, gain) => {
    const speech = scaled(talk(3, rate), gain);
    const thump = speech.map((_, n) => {
      const seconds = n / rate - 1.5;
      return seconds < 0 || seconds > 0.2
        ? 0
        : gain * Math.sin(2 * Math.PI * 40 * seconds) * Math.exp(-seconds / 0.025);
    });
    const heard = sum(speech, scaled(thump, 0.6));
    const result = await softened(heard, rate);
    expect(sdrDb(result, speech) - sdrDb(heard, speech)).toBeGreaterThan(12);
    expect(sdrDb(result.slice(0, 1.3 * rate), heard.slice(0, 1.3 * rate))).toBe(Infinity);
    expect(sdrDb(result.slice(1.8 * rate), heard.slice(1.8 * rate))).toBe(Infinity);
  },
);

test('a lone kick drum is identical, unless drums are not spared', async () => {
  const kicks = Float32Array.from({ length: 4 * 8000 }, (_, n) => {
    const seconds = (n / 8000) % 1.3;
    const turns = 50 * seconds + 1.5 * (1 - Math.exp(-seconds / 0.01));
    return 0.8 * Math.sin(2 * Math.PI * turns) * Math.exp(-seconds / 0.06);
  });
  expect(sdrDb(await softened(kicks, 8000), kicks)).toBe(Infinity);
  expect(sdrDb(await softened(kicks, 8000, { sparesDrums: false }), kicks)).toBeLessThan(6);
});

test('a deep voice, a rumble, an offset and silence are identical', async () => {
  const speech = talk(4, 16_000, 2, 75);
  const rumble = sine(speech.length, 16_000, 35, 0.3);
  for (const samples of [
    speech,
    sum(speech, rumble),
    speech.map((x) => x + 0.2),
    scaled(speech, 0),
  ]) {
    expect((await softened(samples, 16_000)).every((x, n) => x === samples[n])).toBe(true);
  }
});
