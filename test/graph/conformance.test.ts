// What every processor owes: its input's length, and the same samples however it is read.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { makePlanes, memorySound, readFrames, slicePlanes } from '../../src-main/dsp/sound.ts';
import { loadProcessor } from '../../src-main/graph/catalogue.ts';
import { memoryNode, stepsNode } from '../../src-main/graph/node.ts';
import { openNode } from '../../src-main/graph/open-node.ts';
import { knownKindOf, PROCESSOR_IDS } from '../../src-shared/catalogue.ts';
import type { Parameter } from '../../src-shared/parameters.ts';
import { resolveSettings } from '../../src-shared/step-settings.ts';
import { writeFloatWav } from '../support/float-wav.ts';
import { melody } from '../support/melody.ts';
import { peakDifferenceDb, scaled, sine, sum, whiteNoise } from '../support/signals.ts';
import { needsSpeechModel } from '../support/speech-model.ts';

/** The denoiser's, which is the longest. */
const TILE_FRAMES = 2 ** 18;
const CASES = [
  { rate: 16_000, frames: 80_001, seam: 2 ** 16, blocks: [128, 2400] },
  { rate: 44_100, frames: TILE_FRAMES + 20_001, seam: TILE_FRAMES, blocks: [4097] },
];
/** `bleed` acts only on a conversation, and has these checks among its own tests. */
const ENGINES = PROCESSOR_IDS.filter((id) => id !== 'bleed');
const folder = mkdtempSync(join(tmpdir(), 'stillroom-test-'));
afterAll(() => rmSync(folder, { recursive: true }));
const noise = writeFloatWav(join(folder, 'noise.wav'), [whiteNoise(16_000, 0.03)], 16_000);

/** Something for every processor to do: notes, noise, hum, a thump, clicks and clipping. */
function troubled(channel: number, rate: number, frames: number) {
  const notes = scaled(melody(frames / rate + 1, rate).subarray(0, frames), 1 - channel / 8);
  const sound = sum(notes, whiteNoise(frames, 0.001, channel + 1), sine(frames, rate, 50, 0.02));
  sine(rate / 20, rate, 40, 0.4).forEach((x, n) => (sound[rate + n] += x));
  return sound.map((x, n) => Math.max(-0.2, Math.min(0.2, n % 24_000 === 6800 ? 0.15 : x)));
}

function movedValue(parameter: Parameter) {
  if (parameter.kind === 'switch') return !parameter.default;
  if (parameter.kind === 'choice') return parameter.choices.at(-1);
  const value = parameter.min + (parameter.max - parameter.min) / 3;
  return parameter.integer ? Math.round(value) : value;
}

/** Settings that change the sound. One that is not named here has every control moved. */
function settingsFor(id: string, seamSeconds: number): object {
  const [startSeconds, endSeconds] = [seamSeconds - 0.15, seamSeconds + 0.15];
  const shape = { kind: 'box', startSeconds, endSeconds, lowHz: 30, highHz: 900 };
  const chosen: Record<string, object> = {
    adapt: { noise: { $file: noise } },
    decompose: { components: 3, muted: [0], gainsDb: [0, 0, -6], cost: 'kl' },
    voice: { force: true, roomPercent: 0 },
    declick: { musical: true },
    deplosive: { sensitivity: 10, sparesDrums: false },
    gate: { thresholdDb: -12, holdMs: 10 },
    deesser: { frequencyHz: 2000, thresholdDb: -40 },
    floor: { levelDb: -40 },
    limiter: { gainDb: 18 },
    eq: { bands: [{ frequencyHz: 200, gainDb: -6, q: 4 }] },
    soundfield: { yawDeg: 40, output: 'binaural' },
    spectralRepair: { patches: [{ shape, mode: 'replace' }] },
    spectralSolo: { shape },
  };
  const table = Object.entries(knownKindOf(id)?.parameters ?? {});
  return chosen[id] ?? Object.fromEntries(table.map(([name, each]) => [name, movedValue(each)]));
}

describe.each(CASES)('at $rate Hz', ({ rate, frames, seam, blocks }) => {
  const field = [0, 1, 2, 3].map((channel) => troubled(channel, rate, frames));

  test.for(ENGINES)('%s is the same whole, in blocks and out of order', async (engine, context) => {
    if (engine === 'voice') needsSpeechModel(context);
    const planes = field.slice(0, ['ambisonics', 'soundfield'].includes(engine) ? 4 : 2);
    const input = memoryNode(planes, rate);
    const processor = await loadProcessor(engine);
    const settings = resolveSettings(engine, settingsFor(engine, seam / rate));
    const analysis = await processor.analyse?.(input, settings, {});
    const shape = processor.channelsAfter?.(input, settings);
    const made = processor.render(memorySound(planes, rate), settings, analysis);
    expect(made).toMatchObject({ rate, frames });
    const inputs = knownKindOf(engine)?.key === 'required' ? { key: input } : undefined;
    const node = stepsNode(input, [{ engine, settings, analysis, shape, inputs }]);
    const whole = await readFrames(await openNode(node));
    expect(peakDifferenceDb(whole[0], planes[0])).toBeGreaterThan(-60);
    expect(resolveSettings(engine, JSON.parse(JSON.stringify(settings)))).toEqual(settings);

    for (const length of blocks) {
      const [sound, joined] = [await openNode(node), makePlanes(whole.length, frames)];
      for (let at = 0; at < frames; at += length)
        await sound.read(at, slicePlanes(joined, at, at + length));
      joined.forEach((plane, at) => expect(peakDifferenceDb(plane, whole[at])).toBeLessThan(-90));
    }
    const sound = await openNode(node);
    for (const start of [frames - 3000, seam - 1500, 7]) {
      const [part] = await readFrames(sound, start, start + 3000);
      expect(peakDifferenceDb(part, whole[0].subarray(start, start + 3000))).toBeLessThan(-90);
    }
    expect((await readFrames(sound, frames, frames + 64))[0]).toEqual(new Float32Array(64));
  });
});
