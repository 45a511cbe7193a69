import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { placeByStamps } from '../../src-main/audio/ffmpeg/place-by-stamps.ts';
import { audioInfo } from '../../src-main/audio/open-audio.ts';
import { writeFloatWav } from '../support/float-wav.ts';
import { amplitudeAt, sdrDb, seeded, sine, whiteNoise } from '../support/signals.ts';
import { needsProgram, temporaryFolder } from '../support/surroundings.ts';
import { ffmpeg, isIdentical, load, planesOf, save, words } from './support.ts';

const RATE = 48_000;
const at = (name: string) => join(temporaryFolder(), name);

describe('placing by time stamps', () => {
  const BLOCK = 960;
  const clock = {
    rate: RATE,
    blockFrames: BLOCK,
    othersStartSeconds: Infinity,
    longestHoleSeconds: 60,
    mayCut: false,
  };
  /** How far each piece of 10 s is moved, when each block is stamped so many frames late. */
  function shifts(lagOf: (block: number) => number, changes = {}) {
    const runs = Array.from({ length: 500 }, (_, n) => ({
      from: n * BLOCK,
      frames: BLOCK,
      stamp: n * BLOCK + lagOf(n),
    }));
    const pieces = placeByStamps(runs, { ...clock, ...changes });
    return pieces.map(({ from, at }) => [from / BLOCK, at - from]);
  }

  it('breaks the sound for no jitter, drift or wild stamp', () => {
    const random = seeded(3);
    const lags = [
      () => Math.round(1500 * random()),
      (n: number) => 10 * n,
      (n: number) => (n === 200 ? 30 * RATE : 0),
      (n: number) => (n === 200 ? -RATE : 0),
    ];
    for (const lagOf of lags) expect(shifts(lagOf, { mayCut: true })).toEqual([[0, 0]]);
  });

  it('fills each lost block, however close they are', () => {
    expect(shifts((n) => BLOCK * (Number(n >= 100) + Number(n >= 103)))).toEqual([
      [0, 0],
      [100, BLOCK],
      [103, 2 * BLOCK],
    ]);
  });

  it('follows a clock that is set anew, and still finds a hole after it', () => {
    for (const jump of [-2 * RATE, 61 * RATE]) {
      expect(shifts((n) => (n >= 100 ? jump : 0) + (n >= 300 ? RATE : 0))).toEqual([
        [0, 0],
        [300, RATE],
      ]);
    }
  });

  it('cuts an overlap only to stay with a picture', () => {
    const lagOf = (n: number) => (n >= 100 ? -900 : 0);
    expect(shifts(lagOf)).toEqual([[0, 0]]);
    expect(shifts(lagOf, { mayCut: true })).toEqual([
      [0, 0],
      [100, -900],
    ]);
  });
});

describe('files made by ffmpeg', () => {
  beforeEach((context) => needsProgram(context, 'ffmpeg'));
  const PICTURE = ['-f', 'lavfi', '-i', 'color=s=16x16:r=10:d=4'];
  const noise = whiteNoise(2 * RATE, 0.1).map((x) => Math.round(x * 128) / 128);
  const noiseFile = () => writeFloatWav(at('noise.wav'), [noise], RATE);

  it.each(['pcm_s16le', 'pcm_u8'])(
    '%s that starts after its picture keeps its place',
    async (codec) => {
      const path = at('late.mkv');
      const sound = ['-itsoffset', 0.5, '-i', noiseFile(), '-c:a', codec];
      ffmpeg(...PICTURE, ...sound, '-output_ts_offset', 100, path);
      const wanted = new Float32Array(2.5 * RATE);
      wanted.set(noise, RATE / 2);
      const { planes, warnings } = await load(path);
      expect([isIdentical(planes, [wanted]), warnings]).toEqual([true, []]);
      expect((await audioInfo(path)).frames).toBe(wanted.length);
    },
  );

  it.each(['a.webm', 'a.mp4', 'a.ts', 'a.mkv'])('a hole in %s is silence', async (name) => {
    const path = at(name);
    const tone = writeFloatWav(at('tone.wav'), [sine(3 * RATE, RATE, 440)], RATE);
    ffmpeg(...PICTURE, '-itsoffset', 0.5, '-i', tone, '-af', 'asetpts=PTS+gte(T\\,2)/TB', path);
    const { planes, warnings } = await load(path);
    const heard = [0.4, 0.55, 1.9, 2.15, 2.9, 3.15, 4.42].map((seconds) => {
      const start = Math.round(seconds * RATE);
      return Math.round(2 * amplitudeAt(planes[0].subarray(start, start + 2400), RATE, 440));
    });
    expect(heard).toEqual([0, 1, 1, 0, 0, 1, 1]);
    expect(warnings).toEqual([expect.stringContaining('lacks 1.00 s of sound in one place')]);
  });

  describe('a damaged stream with no time stamps', () => {
    // Noise that swells, so that a variable bit rate is a poor guide to time.
    const sound = whiteNoise(3 * RATE, 0.1).map((x, n) => (n % RATE < RATE / 2 ? x : x / 300));
    const overwrite = (bytes: Buffer, from: number) => bytes.fill(0x55, from, from + 4096);
    const cutOut = (bytes: Buffer, from: number) =>
      Buffer.concat([bytes.subarray(0, from), bytes.subarray(from + 3000)]);
    async function damaged(
      name: string,
      options: string,
      damage: (bytes: Buffer, from: number) => Buffer,
    ) {
      const path = at(name);
      ffmpeg('-i', writeFloatWav(at('a.wav'), [sound], RATE), ...options.split(' '), path);
      const [clean] = planesOf(ffmpeg('-i', path, '-f', 'f32le', '-'), 1);
      const bytes = readFileSync(path);
      writeFileSync(path, damage(bytes, Math.round(bytes.length / 4)));
      const { planes, warnings } = await load(path);
      const [wanted, got] = [clean, planes[0]].map((each) => each.subarray(2 * RATE, 2.4 * RATE));
      return { sdr: sdrDb(wanted, got), extra: planes[0].length - clean.length, warnings };
    }

    it.each([
      ['a constant bit rate', '-b:a 96k -write_xing 0', overwrite],
      ['a count of frames', '-q:a 2', cutOut],
    ])('keeps its time by %s', async (_, options, damage) => {
      const { sdr, warnings } = await damaged('a.mp3', options, damage);
      expect(sdr).toBeGreaterThan(60);
      expect(warnings).toEqual([expect.stringContaining('silence keeps the rest in time')]);
    });

    it('says so where the time can only be reckoned', async () => {
      const { extra, warnings } = await damaged('a.aac', '-b:a 96k', overwrite);
      expect(Math.abs(extra)).toBeLessThanOrEqual(3 * 1024);
      expect(warnings).toEqual([expect.stringContaining('may be early or late')]);
    });

    it('says so where the bytes that are gone leave no room for silence', async () => {
      // Four blocks of 768 bytes, less 72: what is left of two of them passes for one.
      const { extra, warnings } = await damaged('a.ac3', '-b:a 192k', cutOut);
      expect(extra).toBe(-4 * 1536);
      expect(warnings).toEqual([expect.stringContaining('later sound may be early')]);
    });

    // At 96 kbit/s an MP3 frame has 288 bytes, and at 192 an AC-3 frame 768.
    const without = (length: number, start: number) => (bytes: Buffer) =>
      Buffer.concat([bytes.subarray(0, start), bytes.subarray(start + length)]);
    const MP3 = '-b:a 96k -id3v2_version 0';
    it.each([
      ['a count of frames', 'a.mp3', MP3, without(10 * 288, 30 * 288), 'is 0.24 s shorter'],
      ['that count, at the end', 'a.mp3', MP3, without(1e6, 100 * 288 + 50), 'is 0.65 s shorter'],
      [
        'the reservoir',
        'a.mp3',
        `${MP3} -write_xing 0`,
        without(20 * 288, 15 * 288),
        'may be early',
      ],
      ['a checksum', 'a.ac3', '-b:a 192k', without(4 * 768, 31 * 768 - 20), 'CRC mismatch'],
    ])('knows that whole frames are gone by %s', async (_, name, options, damage, warning) => {
      const { warnings } = await damaged(name, options, damage);
      expect(warnings).toEqual([expect.stringContaining(warning)]);
    });

    it.each(['a.ac3', 'a.eac3'])('takes no tag at the end of %s for damage', async (name) => {
      const tag = Buffer.from('TAGa title'.padEnd(128, '\0'));
      const { extra, warnings } = await damaged(name, '-b:a 192k', (bytes) =>
        Buffer.concat([bytes, tag]),
      );
      expect([extra, warnings]).toEqual([0, []]);
    });

    it("takes no tag between a broadcast's frames for lost sound", async () => {
      const tag = Buffer.concat([Buffer.from('ID3\x04\0\0\0\0\x10\0'), Buffer.alloc(2048)]);
      const { extra, warnings } = await damaged('a.aac', '-b:a 96k', (bytes) =>
        Buffer.concat([bytes, tag, bytes]),
      );
      expect([extra, warnings]).toEqual([1024 * Math.ceil(sound.length / 1024 + 1), []]);
    });
  });

  it('a Matroska header that claims 30 hours is not believed', async () => {
    const path = at('streamed.webm');
    ffmpeg('-i', noiseFile(), path);
    const bytes = readFileSync(path);
    bytes.writeDoubleBE(30 * 3.6e6, bytes.indexOf('448988', 0, 'hex') + 3);
    writeFileSync(path, bytes);
    expect(await audioInfo(path)).toMatchObject({ frames: 2 * RATE, warnings: [] });
  });

  it('sound that does lie past 24 hours is refused', async () => {
    const path = at('long.mka');
    ffmpeg('-i', noiseFile(), '-af', 'asetpts=PTS+gte(T\\,1)*90000/TB', '-c:a', 'flac', path);
    await expect(audioInfo(path)).rejects.toThrow('is longer than 24 hours');
  });

  /** A second of 500 Hz in mono at 32 kHz, and one of 700 Hz left and 19 kHz right at 48 kHz. */
  function halves(extension: string, ...options: (string | number)[]) {
    const sounds = [
      [sine(32_000, 32_000, 500, 0.25)],
      [700, 19_000].map((hz) => sine(RATE, RATE, hz, 0.25)),
    ];
    return sounds.map((planes) => {
      const path = at(`half.${extension}`);
      ffmpeg('-i', writeFloatWav(at('half.wav'), planes, planes[0].length), ...options, path);
      return readFileSync(path);
    });
  }

  it.each([
    ['ogg', 0, ['-q', 8]],
    ['opus', 0, ['-b:a', '192k']],
    ['wav', 0, []],
    ['oga', 0, []],
    ['flac', 0, []],
    ['webm', 0, ['-b:a', '192k']],
    ['mp3', 0, ['-b:a', '320k', '-write_id3v1', 1, '-metadata', 'title=A']],
    ['mp3', 0.15, ['-b:a', '320k', '-write_xing', 0, '-write_id3v1', 1, '-metadata', 'title=A']],
    ['aac', 0.15, ['-b:a', '192k', '-cutoff', 20_000]],
    ['ts', 0.15, ['-c:a', 'aac', '-b:a', '192k', '-cutoff', 20_000]],
  ])('joined %s files keep their best rate and channels', async (extension, slack, options) => {
    const path = at(`joined.${extension}`);
    writeFileSync(path, Buffer.concat(halves(extension, ...options)));
    const { info, planes, warnings } = await load(path);
    expect({ ...info, warnings }).toMatchObject({ rate: RATE, channels: 2, warnings: [] });
    expect(Math.abs(info.frames / RATE - 2)).toBeLessThanOrEqual(slack);
    const level = (side: number, seconds: number, hz: number) =>
      amplitudeAt(planes[side].subarray(seconds * RATE, (seconds + 0.5) * RATE), RATE, hz);
    for (const found of [
      level(0, 0.25, 500),
      level(1, 0.25, 500),
      level(0, 1.25, 700),
      level(1, 1.25, 19_000),
    ]) {
      expect(found).toBeCloseTo(0.25, 1.6);
    }
    expect(level(1, 1.25, 700)).toBeLessThan(0.01);
    expect((await audioInfo(path)).frames).toBe(info.frames);
  });

  it('MP3s that were joined under one count of frames lack nothing', async () => {
    const [half, path] = [at('one.mp3'), at('both.mp3')];
    ffmpeg('-i', noiseFile(), half);
    ffmpeg('-i', `concat:${half}|${half}`, '-c', 'copy', path);
    expect((await load(path)).warnings).toEqual([]);
  });

  it('padding between a tag and an MP3 is no link', async () => {
    const [, bytes] = halves('mp3');
    const [path, sound] = [at('padded.mp3'), bytes.indexOf(0xff)];
    for (const padding of [Buffer.alloc(3000), Buffer.from('old lyrics '.repeat(99))]) {
      writeFileSync(
        path,
        Buffer.concat([bytes.subarray(0, sound), padding, bytes.subarray(sound)]),
      );
      expect(await audioInfo(path)).toMatchObject({ frames: RATE, warnings: [] });
    }
  });

  it('a chain whose last link is cut off in its header keeps the rest, and says so', async () => {
    const [first, second] = halves('ogg');
    const path = at('rip.ogg');
    writeFileSync(path, Buffer.concat([first, second.subarray(0, 80)]));
    const { frames, warnings } = await audioInfo(path);
    expect([frames, warnings]).toEqual([32_000, [expect.stringContaining('cut short')]]);
  });
});

describe('a header that is wrong about the length', () => {
  const noise = whiteNoise(2 * RATE, 0.1).map((x) => Math.round(x * 2 ** 15) / 2 ** 15);
  const setFlacLength = (frames: number) => (bytes: Buffer) =>
    bytes.writeUIntBE((bytes[21] & 0xf0) * 2 ** 32 + frames, 21, 5);
  const setAiffLength = (frames: number) => (bytes: Buffer) => {
    const sound = bytes.indexOf('SSND');
    words(sound + 8 + 2 * frames)
      .swap32()
      .copy(bytes, 4);
    bytes.writeUInt32BE(frames, bytes.indexOf('COMM') + 10);
    bytes.writeUInt32BE(8 + 2 * frames, sound + 4);
  };
  const setCafLength = (frames: number) => (bytes: Buffer) =>
    bytes.writeBigUInt64BE(BigInt(4 + 2 * frames), bytes.indexOf('data') + 4);

  it.each([
    ['long.flac', setFlacLength(30 * 3600 * RATE)],
    ['short.flac', setFlacLength(1000)],
    ['unclosed.aiff', setAiffLength(0)],
    ['short.aiff', setAiffLength(1000)],
    ['unclosed.caf', setCafLength(0)],
    ['short.caf', setCafLength(1000)],
  ])('loses nothing of %s', async (name, spoil) => {
    const path = at(name);
    await save(path, [noise], { bits: '16' });
    const bytes = readFileSync(path);
    spoil(bytes);
    writeFileSync(path, bytes);
    const { planes } = await load(path);
    expect([planes[0].length, (await audioInfo(path)).frames]).toEqual([
      noise.length,
      noise.length,
    ]);
    expect(sdrDb(planes[0], noise)).toBeGreaterThan(200);
  });

  it.each(['a.aiff', 'a.caf'])('takes no tag that was stuck on %s for sound', async (name) => {
    const path = at(name);
    await save(path, [noise], { bits: '16' });
    appendFileSync(path, 'APETAGEX'.padEnd(9000));
    expect((await audioInfo(path)).frames).toBe(noise.length);
  });
});
