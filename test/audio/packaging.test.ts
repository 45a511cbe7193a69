import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openAudio } from '../../src-main/audio/open-audio.ts';
import { readFrames } from '../../src-main/dsp/sound.ts';
import { fileNode } from '../../src-main/graph/node.ts';
import { withNode } from '../../src-main/graph/open-node.ts';
import { monoProcessor } from '../../src-main/processors/mono/processor.ts';
import { MONO_PARAMETERS } from '../../src-shared/finish/step-parameters.ts';
import { readChapters } from '../../src-main/audio/chapters-file.ts';
import { audioInfo, convert, type ConvertOptions } from '../../src-main/hosts/library/index.ts';
import { stillroomHere } from '../support/command.ts';
import { ffprobe } from '../support/ffprobe.ts';
import { readFloatWav, writeFloatWav } from '../support/float-wav.ts';
import { writePng } from '../support/pictures.ts';
import { peakDifferenceDb, scaled, sine, whiteNoise } from '../support/signals.ts';
import { needsProgram, temporaryFolder } from '../support/surroundings.ts';
import { broadcastWav, chunksOf, load, words } from './support.ts';

const RATE = 48_000;
const AWKWARD = '-i Épisode; a=b \\ "x" <b> #1 第2';

function take(planes = [whiteNoise(RATE, 0.03)]) {
  const folder = temporaryFolder();
  const at = (name: string) => join(folder, name);
  const text = (name: string, content: string | Buffer) => (
    writeFileSync(at(name), content),
    at(name)
  );
  return { folder, at, text, input: writeFloatWav(at('in.wav'), planes, RATE) };
}

test.for(['mp3', 'm4a', 'flac', 'ogg'])(
  '%s takes tags, a cover and chapters',
  async (kind, context) => {
    needsProgram(context, 'ffprobe');
    const { at, text, input } = take();
    const chapters = text('chapters.txt', `0:00 Start\n0:00.5 ${AWKWARD}\n`);
    const labels = ['--tag', `title=${AWKWARD}`, '--tag', 'Artist=Me', '--chapters', chapters];
    await stillroomHere(
      'convert',
      input,
      '-o',
      at(`a.${kind}`),
      ...labels,
      '--cover',
      writePng(at('a.png')),
    );
    const found = ffprobe(at(`a.${kind}`));
    expect(found.tags).toMatchObject({ title: AWKWARD, artist: 'Me' });
    expect(found.chapters).toEqual(['0 Start', `0.5 ${AWKWARD}`]);

    const again = {
      format: kind as 'mp3',
      tags: { artist: '' },
      cover: writePng(at('b.png'), 200),
    };
    await convert(at(`a.${kind}`), at(`b.${kind}`), again);
    const { info, metadata } = await load(at(`b.${kind}`));
    expect([info.tags.title, info.tags.artist]).toEqual([AWKWARD, undefined]);
    expect(metadata.tags.pictures.map(({ data }) => Buffer.from(data))).toEqual([
      readFileSync(at('b.png')),
    ]);
  },
);

test.for([
  ['mp3', undefined, 24 * 8],
  ['mp3', 'variable', undefined],
  ['opus', 'constant', 80],
  ['ogg', undefined, undefined],
] as const)(
  '%s (%s) is written at the bit rate asked for',
  async ([kind, bitrateMode, bytes], context) => {
    needsProgram(context, 'ffprobe');
    const { at, input } = take();
    await convert(input, at(`a.${kind}`), { bitrateKbps: 64, bitrateMode });
    const sizes = ffprobe(at(`a.${kind}`)).packets.map(({ size }) => Number(size));
    const kbps = sizes.reduce((sum, size) => sum + size) / 125;
    expect(Math.abs(kbps / 64 - 1)).toBeLessThan(0.25);
    // 64 kbit/s is 8 bytes a millisecond; an MP3 frame lasts 24 and ours of Opus 10.
    if (bytes) expect(new Set(sizes)).toEqual(new Set([bytes]));
    else expect(new Set(sizes).size).toBeGreaterThan(1);
  },
);

test('sides that cancel give the louder one in mono, and that is said', async () => {
  const right = sine(1000, RATE, 440);
  const { at, input } = take([scaled(right, -0.9), right]);
  const { warnings } = await convert(input, at('1.wav'), { channels: 'mono' });
  expect(warnings).toEqual([expect.stringContaining('so it holds the right alone')]);
  expect(readFloatWav(at('1.wav'))).toEqual([right]);
});

test('so does a Mono step, though they sound only for a moment', async () => {
  const right = new Float32Array(40 * 8000);
  right.set(sine(800, 8000, 440), 5 * 8000);
  const path = writeFloatWav(join(temporaryFolder(), 'a.wav'), [scaled(right, -0.9), right], 8000);
  const file = await openAudio(path);
  const [node, settings] = [fileNode(file.pcm), { from: MONO_PARAMETERS.from.default }];
  const side = await monoProcessor.analyse?.(node, settings, {});
  const planes = await withNode(node, (sound) =>
    readFrames(monoProcessor.render(sound, settings, side ?? null)),
  );
  await file.close();
  expect(peakDifferenceDb(planes[0], right)).toBeLessThan(-130);
});

test('mono is the mean of the sides, and stereo has mono on both', async () => {
  const left = sine(1000, RATE, 440);
  const { at, input } = take([left, scaled(left, 0.5)]);
  expect(await convert(input, at('1.wav'), { channels: 'mono' })).toMatchObject({ channels: 1 });
  await convert(at('1.wav'), at('2.wav'), { channels: 'stereo' });
  const planes = [...readFloatWav(at('1.wav')), ...readFloatWav(at('2.wav'))];
  expect(planes.map((plane) => peakDifferenceDb(plane, scaled(left, 0.75)) < -130)).toEqual([
    true,
    true,
    true,
  ]);
});

test('a Broadcast Wave file states its origin, its loudness and what was done', async () => {
  // EBU Tech 3341: a stereo 1 kHz sine that peaks at -23 dBFS reads -23 LUFS on every meter.
  const tone = sine(3 * RATE, RATE, 1000, 10 ** (-23 / 20));
  const { at, input } = take([tone, tone]);
  const tags = [
    'description=Side A',
    'originator=Archive',
    'coding_history=A=ANALOGUE,M=stereo,T=Reel',
  ];
  const flags = ['--rate', '44100', '--bits', '24', '--time-reference', '10:00:00'];
  await stillroomHere(
    'convert',
    input,
    '-o',
    at('a.bwf'),
    ...flags,
    ...tags.flatMap((tag) => ['--tag', tag]),
  );
  const { bext } = chunksOf(readFileSync(at('a.bwf')));
  const text = (from: number, to?: number) => bext.toString('latin1', from, to).replace(/\0+$/, '');
  expect([text(0, 256), text(256, 288)]).toEqual(['Side A', 'Archive']);
  expect(text(320, 338)).toMatch(/^\d{4}-\d\d-\d\d\d\d:\d\d:\d\d$/);
  expect([bext.readBigUInt64LE(338), bext.readUInt16LE(346)]).toEqual([36_000n * 44_100n, 2]);
  const figures = [0, 1, 2, 3, 4].map((index) =>
    Math.round(bext.readInt16LE(412 + 2 * index) / 10),
  );
  expect(figures).toEqual([-230, 0, -230, -230, -230]);
  expect(text(602)).toBe(
    'A=ANALOGUE,M=stereo,T=Reel\r\nA=PCM,F=44100,W=24,M=stereo,T=Stillroom; resampled from 48000 Hz\r\n',
  );
});

test("a recorder's bext is copied as it is, until a field is set", async () => {
  const { at, text } = take();
  const input = text('take.bwf', broadcastWav(96_000));
  await convert(input, at('copy.bwf'));
  expect(chunksOf(readFileSync(at('copy.bwf'))).bext).toEqual(chunksOf(readFileSync(input)).bext);
  const { warnings } = await convert(input, at('a.wav'), {
    tags: { originator: 'é'.repeat(17), title: '' },
  });
  expect(warnings).toEqual([expect.stringContaining('originator (32 bytes)')]);
  const { tags, timeReference } = await audioInfo(at('a.wav'));
  expect([tags.description, tags.originator, tags.title]).toEqual([
    'Scene 4',
    'é'.repeat(16),
    undefined,
  ]);
  expect(timeReference).toBe(96_000);
});

test("an MP3's APE tag is kept, under its ID3v2 tag", async () => {
  const { at, input } = take();
  await convert(input, at('a.mp3'), { tags: { title: 'ID3' } });
  const picture = readFileSync(writePng(at('a.png')));
  const item = (name: string, value: Buffer, flags = 0) =>
    Buffer.concat([words(value.length, flags), Buffer.from(`${name}\0`), value]);
  const texts = { Title: 'APE', Artist: 'Björk\0Two', Year: '1997', MP3GAIN_UNDO: '+1,+1,N' };
  const items = Buffer.concat([
    ...Object.entries(texts).map(([name, text]) => item(name, Buffer.from(text))),
    item('Cover Art (Front)', Buffer.concat([Buffer.from('a.png\0'), picture]), 2),
    item('Owner', Buffer.of(1, 2, 3), 2),
  ]);
  const edge = (flags: number) =>
    Buffer.concat([Buffer.from('APETAGEX'), words(2000, items.length + 32, 6, flags, 0, 0)]);
  appendFileSync(at('a.mp3'), Buffer.concat([edge(0xa000_0000), items, edge(0x8000_0000)]));
  const { warnings } = await convert(at('a.mp3'), at('a.flac'));
  expect(warnings).toEqual([expect.stringMatching(/APE tag: Owner$/)]);
  const { fields, pictures } = (await load(at('a.flac'))).metadata.tags;
  expect(fields).toEqual({ TITLE: ['ID3'], ARTIST: ['Björk', 'Two'], DATE: ['1997'] });
  expect(Buffer.from(pictures[0].data)).toEqual(picture);
});

test('chapters are read as show notes and as Audacity writes them', async () => {
  const { text } = take();
  const lines = [
    '\ufeff00:00:01.500 One',
    '',
    '(1:02) - 2 of 3',
    '70.5\t80,25\tThree',
    '\\\t100\t200',
    '1:30',
  ];
  expect(await readChapters(text('a.txt', lines.join('\r\n')))).toEqual([
    { name: 'One', startSeconds: 1.5, endSeconds: null },
    { name: '2 of 3', startSeconds: 62, endSeconds: null },
    { name: 'Three', startSeconds: 70.5, endSeconds: 80.25 },
    { name: '', startSeconds: 90, endSeconds: null },
  ]);
});

test('a choice that cannot be met is named, and nothing is written', async () => {
  const { folder, at, text, input } = take();
  const notes = text('notes.txt', '0:00 One\nTwo');
  const refusals: [string, ConvertOptions, string][] = [
    ['a.flac', { bitrateKbps: 128 }, 'FLAC has no bit rate'],
    ['a.mp3', { bitrateKbps: 100 }, '96, 112, .* not 100'],
    ['a.m4a', { bitrateMode: 'variable' }, 'constant bit rate only'],
    ['a.opus', { bitrateKbps: 300 }, '6 to 256 kbit/s'],
    ['a.ogg', { bitrateKbps: 8 }, 'cannot code this sound at 8 kbit/s'],
    ['a.mp3', { bwf: true }, 'only WAV'],
    ['a.mp3', { cover: notes }, 'notes.txt: is not a JPEG or PNG'],
    ['a.mp3', { chapters: notes }, 'notes.txt: line 2 must be a time'],
    ['a.mp3', { tags: { 'a=b': 'c' } }, "tag's name"],
    ['notes.txt', { format: 'wav', chapters: notes, overwrite: true }, 'is an input'],
  ];
  for (const [name, options, cause] of refusals)
    await expect(convert(input, at(name), options)).rejects.toThrow(new RegExp(cause));
  expect(readdirSync(folder)).toEqual(['in.wav', 'notes.txt']);
});
