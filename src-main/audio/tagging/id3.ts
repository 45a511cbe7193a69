import { isDeepStrictEqual } from 'node:util';
import type { Cue } from '../../../src-shared/audio-info.ts';
import type { SoundShape } from '../../dsp/sound.ts';
import type { ByteSource } from '../byte-ranges.ts';
import {
  asVersion3,
  framesOf,
  HEADER_BYTES,
  type Id3Version,
  sizeIn,
  tagOf,
} from './id3-frames.ts';
import { isOfLoudness, LOUDNESS_FRAMES } from './loudness-tags.ts';
import { readSpan, sourceOf } from './tag-bytes.ts';
import { fieldsWhere, type Fields, type Id3Chapter, type TagSet } from './tag-set.ts';
import { editStandIn, picturesOf, withStandIn, type StandIn } from './taglib.ts';

export interface Id3Timing {
  chapters: Id3Chapter[];
  /** Whether times in the stored tag are true of the result. */
  keepsTimes: boolean;
  /** Whether what it says of loudness is not. */
  dropsLoudness: boolean;
}

const SILENT_FRAME = Buffer.concat([Buffer.of(0xff, 0xfb, 0x90)], 417);
/** Frames that point into the old stream's bytes. */
const OF_THE_STREAM = ['MLLT', 'SEEK', 'ASPI', 'RBUF', 'AENC'];
/** Timed lyrics, events and tempo. */
const OF_THE_TIMELINE = ['SYLT', 'ETCO', 'SYTC', 'POSS'];
/** Frames that TagLib drops or garbles: a podcast's mark and feed, and two that only 2.3 has. */
const COPIED = ['PCST', 'WFED', 'TRDA', 'RVAD'];
/** The frames that have a language and a description, and their fields' names. */
const WORDED = Object.entries({ COMM: /^COMMENT(:|$)/, USLT: /^LYRICS(:|$)/ });
const MOST_ENTRIES = 255;

/** A marker's chapter runs up to the next cue. */
export function id3Chapters(cues: Cue[], { rate, frames }: SoundShape): Id3Chapter[] {
  const inside = cues.filter(({ frame }) => frame < frames);
  const ms = (frame: number): number => Math.round((1000 * frame) / rate);
  return inside.map((cue, index) => ({
    startTimeMs: ms(cue.frame),
    endTimeMs: ms(cue.frames > 0 ? cue.frame + cue.frames : (inside[index + 1]?.frame ?? frames)),
    title: cue.label,
  }));
}

export function cuesOfId3({ chapters = [] }: TagSet, rate: number): Cue[] {
  return chapters.map(({ startTimeMs, title = '' }) => ({
    frame: Math.round((startTimeMs * rate) / 1000),
    frames: 0,
    label: title,
  }));
}

/** Where the ID3v2 tag at the start of these bytes ends; 0 if there is none. */
export function id3End(source: ByteSource): number {
  const header = source.read(0, HEADER_BYTES);
  if (header.length < HEADER_BYTES || header.toString('latin1', 0, 3) !== 'ID3') return 0;
  return sizeIn(header.subarray(6)) + HEADER_BYTES * (header[5] & 0x10 ? 2 : 1);
}

/** The ID3v2 tag at the start of these bytes; empty if there is none. */
export function id3In(source: ByteSource): Buffer {
  const end = id3End(source);
  if (end > source.size) throw new Error('they are cut short');
  return readSpan(source, { start: 0, end });
}

function standIn(tag: Buffer = Buffer.alloc(0)): Buffer {
  return Buffer.concat([tag, SILENT_FRAME, SILENT_FRAME, SILENT_FRAME]);
}

/** iTunes writes a feed's address as a text, which TagLib expects, and others as a bare link. */
function bareFeed(stored: Buffer): Fields {
  const feed = framesOf(stored).find(({ id, body }) => id === 'WFED' && body[0] > 3);
  return feed ? { PODCASTURL: [feed.body.toString('latin1').split('\0')[0]] } : {};
}

export async function readId3(stored: Buffer): Promise<TagSet | undefined> {
  if (stored.length === 0) return undefined;
  return withStandIn(standIn(stored), (file, fields) => ({
    fields: { ...fields, ...bareFeed(stored) },
    pictures: picturesOf(file),
    kind: 'id3',
    stored,
    chapters: file.getChapters(),
  }));
}

/** Without iTunes' comments that give the old stream's padding or loudness, in whichever encoding. */
function bodiesOf(file: StandIn, id: string, dropsLoudness: boolean): Uint8Array[] {
  const stale = dropsLoudness ? /iTunSMPB|iTunNORM/i : /iTunSMPB/;
  const isStale = (body: Uint8Array): boolean =>
    stale.test(Buffer.from(body.subarray(4, 24).filter(Boolean)).toString('latin1'));
  return file
    .getId3v2Frames(id)
    .map(({ data }) => data)
    .filter((body) => body.length > 0 && !isStale(body));
}

/**
 * The stored comments or lyrics, with their languages, if they say the same; or else new ones.
 * TagLib would make repeated ones into frames that no player shows.
 */
function wordedFrames(wanted: Fields, stored: Fields, bodies: Uint8Array[]): Uint8Array[] {
  if (bodies.length > 0 && isDeepStrictEqual(wanted, stored)) return bodies;
  return Object.entries(wanted).map(([name, values]) =>
    Buffer.from(`\x03XXX${name.replace(/^\w+:?/, '')}\0${values.join('\n')}`),
  );
}

/** The tables of contents, without which some players show no chapters. Each holds 255 entries. */
function contentsFrames(ids: string[]): Buffer[] {
  const table = (id: string, isTop: boolean, entries: string[]): Buffer =>
    Buffer.from(
      `${id}\0${String.fromCharCode(isTop ? 3 : 1, entries.length)}${entries.join('\0')}\0`,
      'latin1',
    );
  if (ids.length <= MOST_ENTRIES) return ids.length > 0 ? [table('toc', true, ids)] : [];
  const parts = Array.from({ length: Math.ceil(ids.length / MOST_ENTRIES) }, (_, at) => `toc${at}`);
  const entriesOf = (at: number): string[] => ids.slice(at * MOST_ENTRIES, (at + 1) * MOST_ENTRIES);
  return [table('toc', true, parts), ...parts.map((id, at) => table(id, false, entriesOf(at)))];
}

/** Stored chapters that are still right are left, with their links and pictures. */
function setChapters(file: StandIn, { chapters, keepsTimes }: Id3Timing): void {
  const outline = (list: Id3Chapter[]): string[] =>
    list.map(({ startTimeMs, title = '' }) => `${startTimeMs} ${title}`);
  if (keepsTimes && isDeepStrictEqual(outline(file.getChapters()), outline(chapters))) return;
  const named = chapters
    .slice(0, MOST_ENTRIES ** 2)
    .map((chapter, index) => ({ ...chapter, id: `ch${index}` }));
  file.setChapters(named);
  file.setId3v2Frames('CTOC', contentsFrames(named.map(({ id }) => id)));
}

/** That of the input's tag. A new one is 2.3, unless it repeats a field, which only 2.4 can. */
function versionFor(old: Buffer | undefined, fields: Fields): Id3Version {
  const needs4 = old ? old[3] === 4 : Object.values(fields).some(({ length }) => length > 1);
  return needs4 ? 4 : 3;
}

/** An ID3v2 tag. It keeps all that is still true of the ID3 tag that the set was read from. */
export async function id3Tag(set: TagSet, timing: Id3Timing): Promise<Buffer> {
  const old = set.kind === 'id3' ? set.stored : undefined;
  const bytes = standIn(old);
  const { keepsTimes, dropsLoudness } = timing;
  const untrue = [
    ...OF_THE_STREAM,
    ...(keepsTimes ? [] : OF_THE_TIMELINE),
    ...(dropsLoudness ? LOUDNESS_FRAMES : []),
  ];
  const worded = await withStandIn(bytes, (file, stored) =>
    WORDED.map(([id, pattern]) => {
      const of = (fields: Fields): Fields => fieldsWhere(fields, (name) => pattern.test(name));
      const held = fieldsWhere(of(stored), (name) => !dropsLoudness || !isOfLoudness(name));
      return [id, wordedFrames(of(set.fields), held, bodiesOf(file, id, dropsLoudness))] as const;
    }),
  );
  const fields = fieldsWhere(set.fields, (name) => !WORDED.some(([, each]) => each.test(name)));
  const edited = await editStandIn(bytes, { ...set, fields }, (file) => {
    file.setLyrics([]);
    setChapters(file, timing);
    for (const [id, bodies] of worded) file.setId3v2Frames(id, bodies);
    for (const id of untrue) file.removeId3v2Frames(id);
  });
  const copied = (old ? framesOf(old) : []).filter(
    ({ id }) => COPIED.includes(id) && !untrue.includes(id),
  );
  const made = framesOf(id3In(sourceOf(edited))).filter(
    ({ id }) => !copied.some((each) => each.id === id),
  );
  const version = versionFor(old, fields);
  return tagOf([...(version === 3 ? asVersion3(made) : made), ...copied], version);
}
