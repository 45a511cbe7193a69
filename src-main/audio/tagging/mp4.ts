import { isDeepStrictEqual } from 'node:util';
import type { Job } from '../../../src-shared/job.ts';
import { withByteSource, writeFully, type ByteSource } from '../byte-ranges.ts';
import { isOfLoudness } from './loudness-tags.ts';
import { editInPlace, readSpan, replaceSpan, sourceOf, type Span } from './tag-bytes.ts';
import { fieldsWhere, isTechnical, type TagSet } from './tag-set.ts';
import { editStandIn, readStandIn } from './taglib.ts';

// A box is a size, a name and its content. The tags are the box moov/udta/meta/ilst.

const PATH_OF_TAGS = ['moov', 'udta', 'meta', 'ilst'];
const MOST_BOXES = 4096;
/** Items that hold only a number. TagLib would write 0 for a record's track "A1". */
const NUMBERS = /^(TRACKNUMBER|DISCNUMBER|BPM|COMPILATION)$/;

function sizeBytes(size: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(size);
  return bytes;
}

function box(name: string, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts);
  return Buffer.concat([sizeBytes(8 + content.length), Buffer.from(name), content]);
}

function* boxesIn(source: ByteSource, within: Span): Generator<Span & { name: string }> {
  for (let start = within.start, count = 0; count < MOST_BOXES; count++) {
    const header = source.read(start, Math.max(0, Math.min(16, within.end - start)));
    if (header.length < 8) return;
    let size = header.readUInt32BE(0) || within.end - start;
    if (size === 1 && header.length === 16) size = Number(header.readBigUInt64BE(8));
    if (size < 8) return;
    yield { name: header.toString('latin1', 4, 8), start, end: (start += size) };
  }
}

/** The boxes inside a box, by name. */
function childrenOf(parent: Buffer): [string, Buffer][] {
  const boxes = [...boxesIn(sourceOf(parent), { start: 8, end: parent.length })];
  return boxes
    .filter(({ end }) => end <= parent.length)
    .map(({ name, start, end }) => [name, parent.subarray(start, end)]);
}

/** The item list and the boxes around it, from the outermost; none if the file has no list. */
function boxesOfTags(source: ByteSource): Span[] {
  const boxes: Span[] = [];
  let within = { start: 0, end: source.size };
  for (const name of PATH_OF_TAGS) {
    const found = [...boxesIn(source, within)].find((each) => each.name === name);
    if (!found) return [];
    boxes.push(found);
    // `meta` starts with a version and flags.
    const start = found.start + (name === 'meta' ? 12 : 8);
    within = { start, end: Math.min(found.end, source.size) };
  }
  return boxes;
}

export function itemList(source: ByteSource): Buffer | undefined {
  const list = boxesOfTags(source).at(-1);
  return list && readSpan(source, list);
}

function standIn(list: Buffer = box('ilst')): Buffer {
  // The filler keeps users' text out of the first kilobyte, by which TagLib knows a format.
  const start = [box('ftyp', Buffer.from('M4A \0\0\0\0')), box('free', Buffer.alloc(1024))];
  return Buffer.concat([...start, box('moov', box('udta', box('meta', Buffer.alloc(4), list)))]);
}

/** Undefined for a list of QuickTime's numbered items, which only FFmpeg reads. */
export async function readMp4Tags(stored: Buffer): Promise<TagSet | undefined> {
  if (childrenOf(stored).some(([name]) => name.startsWith('\0'))) return undefined;
  return { ...(await readStandIn(standIn(stored))), kind: 'mp4', stored };
}

/** The encoder's name, and free-form items such as its padding, or a loudness that the set has lost. */
function isOfOldStream([name, item]: [string, Buffer], { fields }: TagSet): boolean {
  const own = name === '----' && childrenOf(item).find(([part]) => part === 'name');
  if (!own) return name === '©too';
  const field = own[1].toString('utf8', 12).toUpperCase();
  return isTechnical(field) || (isOfLoudness(field) && !fields[field]);
}

async function itemsFor(set: TagSet): Promise<Buffer[]> {
  const fits = (name: string): boolean => !NUMBERS.test(name) || /^\s*\d/.test(set.fields[name][0]);
  const fields = fieldsWhere(set.fields, fits);
  const list = itemList(sourceOf(await editStandIn(standIn(), { ...set, fields })));
  return list ? [list.subarray(8)] : [];
}

/** Stored items that still hold are copied, since TagLib would spell their names anew. */
async function itemListFor(set: TagSet): Promise<Buffer> {
  const kept = set.kind === 'mp4' && set.stored ? childrenOf(set.stored) : [];
  const items = kept.filter((item) => !isOfOldStream(item, set)).map(([, item]) => item);
  const old = await readStandIn(standIn(box('ilst', ...items)));
  const holds = Object.keys(old.fields).every((name) =>
    isDeepStrictEqual(old.fields[name], set.fields[name]),
  );
  const [cover] = old.pictures;
  const isCoverKept =
    !cover || (set.pictures[0] && !Buffer.compare(cover.data, set.pictures[0].data));
  if (!holds || !isCoverKept) return box('ilst', ...(await itemsFor(set)));
  const fields = fieldsWhere(set.fields, (name) => !Object.hasOwn(old.fields, name));
  const pictures = old.pictures.length > 0 ? [] : set.pictures;
  return box('ilst', ...items, ...(await itemsFor({ fields, pictures })));
}

/** For a file from FFmpeg, which has an item list, and has it after the sound, so no offset moves. */
export async function writeMp4Tags(path: string, set: TagSet, job: Job): Promise<void> {
  const list = await itemListFor(set);
  const boxes = withByteSource(path, boxesOfTags);
  const old = boxes.pop();
  if (!old) throw new Error('the file has no place for them');
  const growth = list.length - (old.end - old.start);
  await editInPlace(path, async (fd) => {
    await replaceSpan(fd, old, list, job);
    for (const { start, end } of boxes) writeFully(fd, sizeBytes(end - start + growth), 4, start);
  });
}
