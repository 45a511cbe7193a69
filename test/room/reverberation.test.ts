import { describe, expect, test } from 'vitest';
import { crossfadedTiles } from '../../src-main/dsp/crossfaded-tiles.ts';
import { withScratch } from '../../src-main/dsp/heap.ts';
import { memorySound, readFrames } from '../../src-main/dsp/sound.ts';
import { Spectra } from '../../src-main/dsp/stft.ts';
import { memoryNode } from '../../src-main/graph/node.ts';
import { dereverbProcessor } from '../../src-main/processors/dereverb/processor.ts';
import { BinRegression, Series } from '../../src-main/room/bin-regression.ts';
import { estimateRoom, surveyRoom } from '../../src-main/room/estimate-room.ts';
import { resolveSettings } from '../../src-shared/step-settings.ts';
import { roomResponse, talk, through } from '../support/rooms.ts';
import { amplitudeAt, rmsDb, scaled, sdrDb, sine, sum, whiteNoise } from '../support/signals.ts';

const RATE = 16_000;
const dry = talk(10, RATE);
const roomOf = (samples: Float32Array, rate = RATE) => estimateRoom(memoryNode([samples], rate));
const inRoom = (seconds: number, seed = 1) =>
  through(dry, roomResponse(seconds, 2, RATE, seed), RATE);

async function dereverberated(planes: Float32Array[], settings = {}) {
  const resolved = resolveSettings('dereverb', settings);
  const found = await dereverbProcessor.analyse(memoryNode(planes, RATE), resolved, {});
  return readFrames(dereverbProcessor.render(memorySound(planes, RATE), resolved, found));
}

describe('the estimate', () => {
  test.each([0.4, 0.8, 1.6])(
    'of a room of %s s is within a third, at any level',
    async (seconds) => {
      const wet = await inRoom(seconds);
      const room = await roomOf(wet);
      expect(room.isDry).toBe(false);
      expect(Math.abs(Number(room.reverbSeconds) / seconds - 1)).toBeLessThan(1 / 3);
      expect(await roomOf(scaled(wet, 1 / 64))).toEqual(room);
    },
  );

  test('is dry for dry speech, in noise too, and for noise, silence and a few frames', async () => {
    const noise = whiteNoise(dry.length, 0.02);
    for (const samples of [dry, sum(dry, noise), noise, new Float32Array(RATE), dry.slice(0, 3)]) {
      expect(await roomOf(samples)).toMatchObject({ isDry: true, wetness: 0 });
    }
  });
});

describe('de-reverb', () => {
  test('leaves dry speech identical', async () => {
    expect((await dereverberated([dry]))[0]).toEqual(dry);
  });

  test('brings speech nearer to the dry, and more so from two channels', async () => {
    const [left, right] = [await inRoom(0.6), await inRoom(0.6, 2)];
    const [[alone], [paired]] = [await dereverberated([left]), await dereverberated([left, right])];
    expect(sdrDb(alone, dry) - sdrDb(left, dry)).toBeGreaterThan(3);
    expect(sdrDb(paired, dry)).toBeGreaterThan(sdrDb(alone, dry));
  });

  test('treats the half that was in a room, and leaves the dry half identical', async () => {
    const wet = await inRoom(0.6);
    const [result] = await dereverberated([Float32Array.from([...dry, ...wet])]);
    expect(sdrDb(result.subarray(0, dry.length), dry)).toBe(Infinity);
    const [after, before, direct] = [result, wet, dry].map((each) => each.subarray(-8 * RATE));
    expect(sdrDb(after, direct) - sdrDb(before, direct)).toBeGreaterThan(3);
  });

  test('names no time after the end of the sound', async () => {
    const samples = Float32Array.from([...(await inRoom(0.6)), ...dry.subarray(0, 6.2 * RATE)]);
    const { dry: stretches } = await surveyRoom(memoryNode([samples], RATE), [], {});
    expect(stretches.at(-1)?.endSeconds).toBe(samples.length / RATE);
  });

  test.each([0.5, 2.5])(
    'leaves notes that ring for %s s, unless it is told the decay',
    async (seconds) => {
      const ringing = (hz: number, start: number) =>
        sum(
          scaled(dry, 0),
          ...[1, 2, 3, 4, 5, 6].map((at) => sine(dry.length, RATE, at * hz, 0.1 / at)),
        ).map((x, n) => (n < start * RATE ? 0 : x * 10 ** ((-3 / seconds) * (n / RATE - start))));
      const notes = sum(
        scaled(dry, 0),
        ...[262, 330, 392, 294, 349].map((hz, at) => ringing(hz, 2 * at)),
      );
      expect(Number((await roomOf(notes)).reverbSeconds)).toBeGreaterThan(0.6 * seconds);
      expect(sdrDb((await dereverberated([notes]))[0], notes)).toBe(Infinity);
      expect(sdrDb((await dereverberated([notes], { reverbSeconds: 0.5 }))[0], notes)).toBeLessThan(
        40,
      );
    },
  );

  test('keeps the place of a voice, and a silent channel silent', async () => {
    const wet = (await inRoom(0.6)).slice(0, 3 * RATE);
    const [left, right, silent] = await dereverberated([wet, scaled(wet, 0.5), scaled(wet, 0)]);
    expect(sdrDb(right, scaled(left, 0.5))).toBeGreaterThan(40);
    expect(rmsDb(silent)).toBe(-Infinity);
  });

  test('lowers a held note by little, though it is wholly predictable', async () => {
    const [held] = await dereverberated([sine(3 * RATE, RATE, 440)], { amountPercent: 100 });
    expect(20 * Math.log10(amplitudeAt(held, RATE, 440) / 0.5)).toBeGreaterThan(-4);
  });
});

test('the regression kernel removes a known complex filter from every bin', () => {
  withScratch((scratch) => {
    const frames = 101;
    const spectra = new Spectra({ start: 0, end: frames }, 2, 32, scratch);
    for (let frame = 0; frame < frames; frame++) {
      spectra.at(frame, 0).set(whiteNoise(32, 1, 977 * frame + 1));
      if (frame < 3) continue;
      const [now, old] = [spectra.at(frame, 0), spectra.at(frame - 3, 0)];
      // (bin + 2i) times the frame of 3 ago, plus this one.
      for (let at = 2; at < 32; at += 2) {
        const real = (at / 2) * old[at] - 2 * old[at + 1] + now[at];
        spectra.at(frame, 1).set([real, (at / 2) * old[at + 1] + 2 * old[at] + now[at + 1]], at);
      }
    }
    const [from, to, rest] = [0, 1, 2].map(() => new Series(frames, scratch));
    from.load(spectra, 0, 1);
    to.load(spectra, 1, 1);
    const taps = [0, 1, 2, 3, 4].map((delay) => ({ series: from, delay }));
    const picks = Array.from({ length: 90 }, (_, index) => index + 5);
    const regression = new BinRegression(taps, [to], picks, scratch);
    regression.weighAgainst([to], 1);
    regression.subtract([rest]);
    rest.store(spectra, 1, 1);
    for (const frame of [3, 50, 100])
      expect(rmsDb(spectra.at(frame, 1).slice(2, 10))).toBeLessThan(-55);
  });
});

test('tiles that disagree are joined without a step, wherever reading starts', async () => {
  const shape = { rate: RATE, channels: 1, frames: 1000 };
  const open = () =>
    crossfadedTiles(shape, 256, 64, async (start, [plane]) => void plane.fill(start / 256));
  const [whole] = await readFrames(open());
  expect([whole[255], whole[320], whole[999]]).toEqual([0, 1, 3]);
  expect(Math.max(...whole.slice(1).map((x, n) => Math.abs(x - whole[n])))).toBeLessThan(0.025);
  expect((await readFrames(open(), 520, 800))[0]).toEqual(whole.slice(520, 800));
});
