import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, type TestContext } from 'vitest';
import type { OutputOptions } from '../../src-main/audio/create-output.ts';
import { audioInfo } from '../../src-main/audio/open-audio.ts';
import { tagSetOf } from '../../src-main/audio/tagging/tag-set.ts';
import { sine } from '../support/signals.ts';
import { needsProgram, temporaryFolder } from '../support/surroundings.ts';
import { chunk, fmt, isIdentical, load, riff, save, words } from './support.ts';

const PYTHON = ['.cache/python/bin/python', 'python3'].find(
  (name) => spawnSync(name, ['-c', 'import mutagen']).status === 0,
);
const SOUND = [sine(24000, 48000, 440, 0.1)];
const ARTISTS = ['AC/DC', 'Björk; 第2'];
const [COMMENT, LYRICS, ISRC, DATE] = [
  'take 3; the best',
  'one\ntwo',
  'USRC17607839',
  '2020-03-14',
];

const AS_ID3 = {
  TPE1: ARTISTS,
  TPE2: ['Band'],
  TSRC: [ISRC],
  TRCK: ['3/12'],
  TDRC: [DATE],
  'COMM::XXX': [COMMENT],
  'USLT::XXX': [LYRICS],
  'TXXX:TAPE': ['7'],
};
const AS_XIPH = {
  artist: ARTISTS,
  albumartist: ['Band'],
  isrc: [ISRC],
  tracknumber: ['3'],
  tracktotal: ['12'],
  date: [DATE],
  comment: [COMMENT],
  lyrics: [LYRICS],
  tape: ['7'],
};
const AS_MP4 = {
  '©ART': ARTISTS,
  aART: ['Band'],
  '----:com.apple.iTunes:ISRC': [ISRC],
  trkn: [[3, 12]],
  '©day': [DATE],
  '©cmt': [COMMENT],
  '©lyr': [LYRICS],
  '----:com.apple.iTunes:TAPE': ['7'],
};

function mutagen(context: TestContext, action: 'read' | 'write' | 'write3' | 'loud', path: string) {
  if (!PYTHON) return context.skip('needs mutagen for python3: pip install mutagen');
  const printed = execFileSync(PYTHON, ['test/audio/tag_peer.py', action, path]);
  return JSON.parse(printed.toString()) as Record<string, unknown[]>;
}

/** A file that mutagen has tagged, and its result. */
async function convert(
  context: TestContext,
  from: string,
  to: string,
  options: Partial<OutputOptions> = {},
  action: 'write' | 'write3' = 'write',
) {
  const [input, path] = [`in.${from}`, `out.${to}`].map((name) => join(temporaryFolder(), name));
  await save(input, SOUND);
  const before = mutagen(context, action, input);
  const like = await load(input);
  const planes = like.planes.map((plane) => plane.subarray(options.startFrame));
  const { warnings } = await save(path, planes, { like, ...options });
  expect([...like.warnings, ...warnings]).toEqual([]);
  return { like, path, before, after: mutagen(context, 'read', path) };
}

async function resultWith(name: string, tags: ReturnType<typeof tagSetOf>, cueCount = 0) {
  const [input, path] = ['in.wav', name].map((each) => join(temporaryFolder(), each));
  await save(input, SOUND);
  const file = await load(input);
  const cues = Array.from({ length: cueCount }, (_, at) => ({
    frame: 48 * at,
    frames: 0,
    label: `№ ${at}`,
  }));
  const like = { ...file, info: { ...file.info, cues }, metadata: { chunks: [], tags } };
  return { path, cues, ...(await save(path, SOUND, { like })) };
}

describe('tags, as mutagen reads them', () => {
  it.for(['mp3', 'wav', 'flac', 'm4a'])(
    'lose only their loudness when the sound of %s changes',
    async (format, context) => {
      const at = (name: string) => join(temporaryFolder(), `${name}.${format}`);
      const [input, copy, changed] = ['in', 'copy', 'changed'].map(at);
      await save(input, SOUND);
      const loud = Object.keys(mutagen(context, 'loud', input)).filter((name) =>
        /replaygain|r128|iTunNORM|RVA2/.test(name),
      );
      const like = await load(input);
      await save(copy, SOUND, { like, keepsLoudness: true });
      const { warnings } = await save(changed, SOUND, { like });
      const [kept, left] = [copy, changed].map((path) =>
        Object.keys(mutagen(context, 'read', path)),
      );
      const lost = kept.filter((name) => !left.includes(name) && !/TLEN|iTunSMPB/.test(name));
      const plain = (names: string[]) => names.map((name) => name.toLowerCase()).sort();
      expect(loud.length).toBeGreaterThan(1);
      expect(plain(lost)).toEqual(plain(loud));
      expect(left.join()).not.toMatch(/replaygain|r128|iTunNORM|RVA2/i);
      expect(warnings).toEqual([expect.stringContaining('loudness tags')]);
    },
  );

  it.for(['mp3', 'flac', 'm4a', 'opus'])(
    'are all kept from %s to the same',
    async (format, context) => {
      const { before, after } = await convert(context, format, format);
      const stillTrue = Object.entries(before).filter(
        ([name]) => !/TLEN|iTunSMPB|TSSE|©too|encoder/.test(name),
      );
      expect(after).toEqual(Object.fromEntries(stillTrue));
    },
  );

  it.for([
    ['mp3', 'flac', AS_XIPH],
    ['m4a', 'ogg', AS_XIPH],
    ['wav', 'oga', AS_XIPH],
    ['flac', 'mp3', AS_ID3],
    ['ogg', 'aiff', AS_ID3],
    ['oga', 'wav', AS_ID3],
    ['aiff', 'm4a', AS_MP4],
  ] as const)(
    'go from %s to the fields that %s has for them',
    async ([from, to, fields], context) => {
      const { like, path, after } = await convert(context, from, to);
      const pictures = ['3 front', [from, to].includes('m4a') ? '3 back' : '4 back'];
      const others = Object.entries(after).filter(([name]) => !/^(chap|ctoc)/i.test(name));
      expect(Object.fromEntries(others)).toEqual({ ...fields, pictures });
      const got = await load(path);
      expect(got.warnings).toEqual([]);
      expect(got.info.tags).toMatchObject({
        artist: ARTISTS.join(';'),
        album_artist: 'Band',
        isrc: ISRC,
        lyrics: LYRICS,
      });
      if (from !== 'm4a') {
        const cues = got.info.cues.map(({ frame, label }) => `${frame} ${label}`);
        expect(cues).toEqual(['0 Intro', '9600 Zoë']);
      }
      if (!got.info.lossy && !like.info.lossy && to !== 'oga')
        expect(isIdentical(got.planes, like.planes)).toBe(true);
    },
  );

  it.for(['mp3', 'wav'])(
    'lose timed lyrics in a selection of %s, where chapters move',
    async (format, context) => {
      const { after } = await convert(context, format, format, { startFrame: 4800 });
      expect(after.CHAP).toEqual(['100 Zoë']);
      const names = Object.keys(after).filter((name) => /SYLT|POPM|CTOC/.test(name));
      expect(names.sort()).toEqual(['CTOC:toc', 'POPM:me']);
    },
  );

  it.for(['mp3', 'aiff'])(
    'stay ID3v2.3 in %s, with all that a podcast has',
    async (to, context) => {
      const { like, path, before, after } = await convert(context, 'mp3', to, {}, 'write3');
      const stillTrue = (tags: object) =>
        Object.entries(tags)
          .filter(([name]) => !/TLEN|iTunSMPB/.test(name))
          .filter(([name]) => to === 'mp3' || !/CHAP|CTOC/.test(name));
      expect(Object.fromEntries(stillTrue(after))).toEqual(Object.fromEntries(stillTrue(before)));
      expect(after).toHaveProperty('PCST');
      expect(like.info.tags.podcasturl).toBe('https://example.org/feed');
      const text = readFileSync(path, 'latin1');
      expect(text).toContain('ID3\x03');
      expect(text).toMatch(/TYER[^]{7}2020TDAT[^]{7}1403TIME[^]{7}1030/);
      expect(text).not.toMatch(/TDRC|TDOR|TIPL|TMCL/);
    },
  );

  it.for(['2020', '2020-03', '2020-03-14'])(
    'that are new and not repeated are ID3v2.3, as in %s',
    async (date, context) => {
      const words = 'Zoë 第 🎙';
      const tags = { title: words, artist: 'Al', date, comment: words, lyrics: 'la', größe: words };
      const data = Buffer.from('ffd8ff', 'hex');
      const set = tagSetOf(tags, { mimeType: 'image/jpeg', data });
      set.pictures[0].description = words;
      const { path, cues, warnings } = await resultWith('out.mp3', set, 2);
      expect([readFileSync(path)[3], warnings]).toEqual([3, []]);
      expect(mutagen(context, 'read', path)).toEqual({
        TIT2: [words],
        TPE1: ['Al'],
        TDRC: [date],
        'COMM::XXX': [words],
        'USLT::XXX': ['la'],
        'TXXX:GRÖSSE': [words],
        CHAP: ['0 № 0', '1 № 1'],
        'CTOC:toc': ['ch0', 'ch1'],
        pictures: ['3 None'],
      });
      const { info, metadata } = await load(path);
      expect(info.cues).toEqual(cues);
      expect(metadata.tags.pictures).toMatchObject([{ description: words }]);
      expect(data.equals(metadata.tags.pictures[0].data)).toBe(true);
    },
  );

  it('are replaced by those that are given', async (context) => {
    const tags = { artist: 'New', comment: 'again' };
    const mp3 = (await convert(context, 'mp3', 'mp3', { tags })).after;
    expect(mp3).toMatchObject({ TPE1: ['New'], 'COMM::XXX': ['again'], 'USLT::deu': [LYRICS] });
    const mp4 = (await convert(context, 'm4a', 'm4a', { tags })).after;
    expect(mp4).toMatchObject({ '©ART': ['New'], '©cmt': ['again'], '©lyr': [LYRICS] });
  });

  it("take FFmpeg's and foobar2000's names in FLAC, and repeated comments", async (context) => {
    const fields = { DESCRIPTION: ['a', 'b'], UNSYNCEDLYRICS: ['la'], ORGANIZATION: ['EMI'] };
    const { path } = await resultWith('out.mp3', { fields, pictures: [], kind: 'xiph' });
    expect(mutagen(context, 'read', path)).toEqual({
      'COMM::XXX': ['a\nb'],
      'USLT::XXX': ['la'],
      TPUB: ['EMI'],
      pictures: [],
    });
  });
});

describe('tags', () => {
  it.each(['mp3', 'flac', 'm4a'])('keep the names of 300 chapters in %s', async (format) => {
    const { path, cues, warnings } = await resultWith(`out.${format}`, tagSetOf({}), 300);
    expect([(await audioInfo(path)).cues, warnings]).toEqual([cues, []]);
  });

  it('leave the pages of an Ogg file numbered and summed rightly', async (context) => {
    needsProgram(context, 'ffmpeg');
    const { path } = await resultWith('out.opus', tagSetOf({ lyrics: 'la'.repeat(100_000) }));
    const bytes = readFileSync(path);
    const starts = [...bytes.toString('latin1').matchAll(/OggS\0/g)].map(({ index }) => index);
    expect(starts.length).toBeGreaterThan(5);
    expect(starts.map((at) => bytes.readUInt32LE(at + 18))).toEqual([...starts.keys()]);
    const peer = spawnSync('ffmpeg', ['-v', 'warning', '-i', path, '-f', 's16le', '-']);
    expect([peer.stderr.toString(), peer.stdout.length]).toEqual(['', 2 * 24000]);
  });

  it('that a format cannot hold are named, and cost nothing else', async () => {
    const data = Buffer.alloc(13e6);
    const set = tagSetOf({ title: 'Kept', größe: 'x' }, { mimeType: 'image/png', data });
    const { path, warnings } = await resultWith('out.oga', set);
    expect(warnings).toEqual([
      expect.stringMatching(/does not keep the tags gr.*; the cover art$/),
    ]);
    expect(await audioInfo(path)).toMatchObject({ frames: 24000, tags: { title: 'Kept' } });
  });

  it("name a record's track that M4A cannot number", async () => {
    const { path, warnings } = await resultWith('out.m4a', tagSetOf({ track: 'A1', disc: '2' }));
    expect(warnings).toEqual([expect.stringMatching(/does not keep the tags track$/)]);
    expect((await audioInfo(path)).tags).toEqual({ disc: '2' });
  });

  it('in ID3v1 keep their accents', async () => {
    const { path } = await resultWith('old.mp3', tagSetOf({}));
    appendFileSync(path, 'TAGCafé'.padEnd(128, '\0'), 'latin1');
    expect((await audioInfo(path)).tags.title).toBe('Café');
  });

  it('that are damaged leave the sound readable, with a warning', async () => {
    const path = join(temporaryFolder(), 'in.wav');
    const list = chunk('LIST', 'INFO', chunk('INAM', 'Take\0'));
    writeFileSync(
      path,
      riff(fmt(), chunk('data', words(0)), list, chunk('id3 ', 'ID3\x04\0\0\0\0\x7f\x7fTIT2')),
    );
    expect(await audioInfo(path)).toMatchObject({
      frames: 2,
      tags: { title: 'Take' },
      warnings: [expect.stringContaining(`${path}: some of its tags may be missing`)],
    });
  });
});
