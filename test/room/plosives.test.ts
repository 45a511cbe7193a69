import { expect, test } from 'vitest';
import { memorySound, readFrames } from '../../src-main/dsp/sound.ts';
import { memoryNode } from '../../src-main/graph/node.ts';
import { deplosiveProcessor } from '../../src-main/processors/deplosive/processor.ts';
import { workOnThisThread } from '../../src-main/runtime/threads.ts';
import type { TimeRange } from '../../src-shared/ranges.ts';
import { resolveSettings } from '../../src-shared/step-settings.ts';
import { melody } from '../support/melody.ts';
import { atLevel, talk } from '../support/rooms.ts';
import { scaled, sdrDb, sine, sum } from '../support/signals.ts';
import { noisySpeech } from '../support/speech-model.ts';

workOnThisThread();

/** Without `spared`, it listens for speech first. */
async function softened(samples: Float32Array, rate: number, given = {}, spared?: TimeRange[]) {
  const settings = resolveSettings('deplosive', given);
  spared ??= await deplosiveProcessor.analyse(memoryNode([samples], rate), settings, {});
  return (
    await readFrames(deplosiveProcessor.render(memorySound([samples], rate), settings, spared))
  )[0];
}

const thumpAt = (start: number, frames: number, rate: number) =>
  Float32Array.from({ length: frames }, (_, n) => {
    const seconds = n / rate - start;
    return seconds < 0 || seconds > 0.2
      ? 0
      : Math.sin(2 * Math.PI * 40 * seconds) * Math.exp(-seconds / 0.025);
  });

test.each([
  [8000, 1],
  [48_000, 0.01],
])(
  'at %i Hz and a gain of %f a thump falls by 12 dB, and the rest is identical',
  async (rate, gain) => {
    const speech = scaled(talk(3, rate), gain);
    const heard = sum(speech, scaled(thumpAt(1.5, speech.length, rate), 0.6 * gain));
    const result = await softened(heard, rate, {}, []);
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
  expect(sdrDb(await softened(kicks, 8000, {}, []), kicks)).toBe(Infinity);
  expect(sdrDb(await softened(kicks, 8000, { sparesDrums: false }), kicks)).toBeLessThan(6);
});

test('a kick in a tune is identical, and the same thump in a sentence is not', async () => {
  const thumped = (sound: Float32Array) =>
    sum(atLevel(sound, -26), scaled(thumpAt(1.44, sound.length, 16_000), 0.6));
  const [tune, speech] = [melody(4, 16_000), await noisySpeech(16_000, 4)].map(thumped);
  expect(sdrDb(await softened(tune, 16_000, {}, []), tune)).toBeLessThan(20);
  expect(sdrDb(await softened(tune, 16_000), tune)).toBe(Infinity);
  expect(sdrDb(await softened(speech, 16_000), speech)).toBeLessThan(20);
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
    expect((await softened(samples, 16_000, {}, [])).every((x, n) => x === samples[n])).toBe(true);
  }
});
