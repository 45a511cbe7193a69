import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { createOutput } from '../../src-main/audio/create-output.ts';
import { decodeInParts } from '../../src-main/audio/ffmpeg/decode-parts.ts';
import { decodedPeak } from '../../src-main/audio/ffmpeg/decoded-peak.ts';
import { framesOf } from '../../src-main/audio/mp3-frames.ts';
import { framesUpToSeam } from '../../src-main/audio/mp3-seam.ts';
import { Mp3Summary } from '../../src-main/audio/mp3-summary.ts';
import { openPcmWriter } from '../../src-main/audio/pcm-writer.ts';
import { slicePlanes } from '../../src-main/dsp/sound.ts';
import { peakDifferenceDb, sdrDb, sine, sum, whiteNoise } from '../support/signals.ts';
import { needsProgram, temporaryFolder } from '../support/surroundings.ts';
import { ffmpeg, isIdentical, load, planesOf, save } from './support.ts';

vi.mock('../../src-main/audio/ffmpeg/decode-parts.ts', { spy: true });

/** A tone with bursts of noise, which call for short windows and for the bit reservoir. */
const bursts = (frames: number, rate: number, seed = 1) =>
  sum(
    sine(frames, rate, 440, 0.2),
    whiteNoise(frames, 0.1, seed).map((x, n) => x * Math.exp(-(n % 5003) / 400)),
  );

describe('an encoder that follows the writers', () => {
  const planes = [1, 2].map((seed) =>
    whiteNoise(400_000, 0.1, seed).map((x) => Math.round(x * 2 ** 23) / 2 ** 23),
  );
  const shape = { rate: 48000, channels: 2, frames: 400_000 };

  it('waits for samples that come late, and out of order', async () => {
    const path = join(temporaryFolder(), 'out.flac');
    const output = await createOutput(path, { shape, protect: [] });
    const writer = openPcmWriter(output.pcm);
    output.encodeAhead?.();
    for (const start of [300_000, 0, 200_000, 100_000]) {
      writer.write(start, slicePlanes(planes, start, start + 100_000));
      await sleep(200);
    }
    writer.close();
    await output.commit();
    expect(isIdentical((await load(path)).planes, planes)).toBe(true);
  });

  it('is given up while it waits, and leaves nothing', async () => {
    const folder = temporaryFolder();
    const output = await createOutput(join(folder, 'out.flac'), { shape, protect: [] });
    output.encodeAhead?.();
    await sleep(200);
    await output.discard();
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('MP3 in pieces', () => {
  const decoded = (path: string, channels: number) =>
    planesOf(ffmpeg('-xerror', '-i', path, '-f', 'f32le', '-'), channels);

  it.for([undefined, 128])('can be joined at most frames, at %s kbit/s', async (kbps, context) => {
    needsProgram(context, 'ffmpeg');
    const path = join(temporaryFolder(), 'joined.mp3');
    const planes = [1, 2].map((seed) => bursts(70 * 1152, 44100, seed));
    const encodedFrom = async (frame: number) => {
      const options = { rate: 44100, bitrateKbps: kbps, overwrite: true };
      await save(path, slicePlanes(planes, 1152 * frame), options);
      return framesOf(readFileSync(path), 44100).slice(1);
    };
    const [earlier, later] = [await encodedFrom(0), await encodedFrom(20)];
    const coding = { rate: 44100, isConstant: kbps !== undefined };
    const joined = Array.from({ length: 36 }, (_, at) => at + 6).flatMap((start) => {
      const copies = earlier.map((frame) => Buffer.from(frame));
      const lead = framesUpToSeam(copies.slice(20), later, { start, end: start + 1 }, coding);
      return lead ? [[...copies.slice(0, 20), ...lead, ...later.slice(start)]] : [];
    });
    expect(joined.length).toBeGreaterThan(8);
    expect(new Set(joined.flat().map((frame) => frame[2] >> 4)).size === 1).toBe(coding.isConstant);

    writeFileSync(path, Buffer.concat([...earlier, ...joined.flat()]));
    const [left] = decoded(path, 2);
    const worstDb = (file: number) =>
      Math.min(
        ...Array.from({ length: 44 }, (_, at) => {
          // The encoder and the decoder together delay the sound by 1105 samples.
          const [start, shift] = [1152 * (22 + at), 1152 * earlier.length * file + 1105];
          const heard = left.subarray(shift + start, shift + start + 1152);
          return sdrDb(heard, planes[0].subarray(start, start + 1152));
        }),
      );
    joined.forEach((_, at) => expect(worstDb(at + 1)).toBeGreaterThan(worstDb(0) - 2));
  });

  it('makes a long file as true as one encoder does, and knows its exact length and peak', async (context) => {
    needsProgram(context, 'ffmpeg');
    const [source, ours, peer] = ['in.wav', 'ours.mp3', 'peer.mp3'].map((name) =>
      join(temporaryFolder(), name),
    );
    const sound = bursts(2400 * 576 + 77, 8000);
    sound.fill(0.9, 86 * 8000 + 9, 86 * 8000 + 12);
    for (const path of [source, ours]) await save(path, [sound], { rate: 8000 });
    ffmpeg('-i', source, '-q:a', 0, peer);
    const [[pieced], [whole]] = [ours, peer].map((path) => decoded(path, 1));
    expect(pieced.length).toBe(sound.length);
    for (let start = 1190 * 576; start < 1260 * 576; start += 576) {
      const [a, b, truth] = slicePlanes([pieced, whole, sound], start, start + 576);
      expect(sdrDb(a, truth)).toBeGreaterThan(sdrDb(b, truth) - 2);
    }
    expect(sdrDb(pieced, sound)).toBeCloseTo(sdrDb(whole, sound), 0);
    const peak = pieced.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    expect(await decodedPeak(ours, ours, {}, sound.length / 8000)).toBeCloseTo(peak, 5);
  });

  it('sums up its frames as FFmpeg does', async () => {
    const path = join(temporaryFolder(), 'out.mp3');
    await save(path, [bursts(800 * 576, 8000)], { rate: 8000 });
    const [theirs, ...frames] = framesOf(readFileSync(path), 8000);
    const [ours, summary] = [Buffer.from(theirs), new Mp3Summary()];
    const tag = theirs.indexOf('Xing');
    ours.fill(0, tag + 8, tag + 116).fill(0, tag + 148, tag + 156);
    for (const frame of frames) summary.add(frame);
    summary.writeTo(ours);
    // The tables for seeking are rounded differently, and the tag's own checksum covers them.
    for (let at = 0; at < tag + 154; at++) {
      const isInTable = at >= tag + 16 && at < tag + 116;
      expect(Math.abs(ours[at] - theirs[at])).toBeLessThanOrEqual(isInTable ? 2 : 0);
    }
  });
});

describe.each(['flac', 'mp3'])('a long %s file', (format) => {
  it('is decoded in parts to what one pass gives, and in one pass if it is damaged', async (context) => {
    needsProgram(context, 'ffmpeg');
    const path = join(temporaryFolder(), `long.${format}`);
    const sources = ['anoisesrc=d=61:r=8000:a=0.2:seed=1', 'color=s=16x16:d=0.04'];
    const cover = ['-map', 0, '-map', 1, '-c:v', 'png', '-disposition:v', 'attached_pic'];
    ffmpeg(...sources.flatMap((each) => ['-f', 'lavfi', '-i', each]), ...cover, path);
    const lastResult = () => vi.mocked(decodeInParts).mock.settledResults.at(-1)?.value;

    const { planes, warnings } = await load(path);
    const [whole] = planesOf(ffmpeg('-i', path, '-f', 'f32le', '-'), 1);
    expect(lastResult().returned.cover.length).toBeGreaterThan(0);
    expect([planes[0].length, warnings]).toEqual([whole.length, []]);
    expect(peakDifferenceDb(planes[0], whole)).toBeLessThan(-100);

    const bytes = readFileSync(path);
    writeFileSync(path, bytes.fill(0, bytes.length >> 2, (bytes.length >> 2) + 500));
    expect((await load(path)).warnings.join()).toContain('damaged');
    expect(lastResult()).toBeUndefined();
  });
});
