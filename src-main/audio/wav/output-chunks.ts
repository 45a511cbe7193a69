import type { AudioFile } from '../audio-file.ts';
import { timelineOf, type OutputLabels } from '../output-labels.ts';
import type { OutputOptions } from '../output-options.ts';
import { SAMPLE_BYTES, type PcmEncoding } from '../pcm-file.ts';
import { fieldsFor } from '../tagging/conventions.ts';
import { cuesOfId3, id3Chapters, id3Tag, type Id3Timing } from '../tagging/id3.ts';
import { fieldsWhere, plainName, plainTags, type TagSet, type Tags } from '../tagging/tag-set.ts';
import { lowerCaseTags, tagsWhere } from '../tags.ts';
import { isExcerpt, moveSpan } from '../timeline.ts';
import { AMBISONIC_MARK, withAmbisonicMark } from './ambisonic-mark.ts';
import {
  bextData,
  isBextTag,
  overlongBextTags,
  withBextTags,
  withTimeReference,
  withCodingRow,
  withoutLoudness,
} from './bext.ts';
import { withOrigin } from './broadcast.ts';
import { moveCartTimers } from './cart-timers.ts';
import { chunkName, W64_MARKERS, type Chunk } from './container.ts';
import { cueChunks, moveCues, withCues } from './cues.ts';
import { infoListData, isInfoTag } from './info-tags.ts';
import {
  ixmlWithBits,
  ixmlWithoutTracks,
  ixmlWithTimeReference,
  moveIxml,
  ixmlWithoutLoudness,
} from './ixml.ts';
import { isList } from './list-chunk.ts';
import { isId3 } from './read-metadata.ts';
import { moveSamplerLoops } from './sampler-loops.ts';

/** Peak envelopes, checksums and the layout of MPEG frames, which describe the old samples. */
const OF_THE_SAMPLES = ['levl', 'PEAK', 'MD5 ', 'mext'];
const PRO_TOOLS = ['regn', 'minf', 'elm1', 'elmo', 'ovwf', 'DGDA'];
/** These hold frame counts in layouts that we cannot rewrite. */
const OF_THE_TIMELINE = [...PRO_TOOLS, 'plst', 'r64m', W64_MARKERS];
/** The Audio Definition Model and Dolby's metadata, which say what each channel is. */
const OF_THE_CHANNELS = ['chna', 'axml', 'bxml', 'sxml', 'dbmd'];

/** ADM times its objects' moves from the start of the file, in seconds; `bxml` and `sxml` are packed. */
function timesTheChannels({ id, data }: Chunk): boolean {
  if (id !== 'axml') return id === 'bxml' || id === 'sxml';
  return /\s(start|end|rtime|duration)\s*=/.test(data.toString('latin1'));
}

function edit(chunks: Chunk[], id: string, change: (data: Buffer) => Buffer): Chunk[] {
  return chunks.map((chunk) => (chunk.id === id ? { ...chunk, data: change(chunk.data) } : chunk));
}

const isRecoded = ({ info, pcm }: AudioFile, encoding: PcmEncoding): boolean =>
  info.codec !== 'pcm' || encoding !== pcm.encoding;

/** The input's chunks, made true of the result. What cannot be made true is named in `lost`. */
function inherited(
  like: AudioFile,
  options: OutputOptions,
  encoding: PcmEncoding,
  lost: string[],
): Chunk[] {
  const { rate, channels } = options.shape;
  const timeline = timelineOf(options);
  const untrue: string[] = [];
  let chunks = like.metadata.chunks.filter(({ id }) => !OF_THE_SAMPLES.includes(id));
  if (timeline) {
    untrue.push(...OF_THE_TIMELINE);
    chunks = edit(moveCues(chunks, timeline), 'iXML', (data) => moveIxml(data, timeline, rate));
    chunks = edit(chunks, 'smpl', (data) => moveSamplerLoops(data, timeline, rate));
    chunks = edit(chunks, 'cart', (data) => moveCartTimers(data, timeline));
  }
  if (timeline && isExcerpt(timeline, like.info.frames) && chunks.some(timesTheChannels)) {
    untrue.push(...OF_THE_CHANNELS);
  }
  if (channels !== like.info.channels) {
    untrue.push(...OF_THE_CHANNELS);
    chunks = edit(chunks, 'iXML', ixmlWithoutTracks);
  }
  const bits = 8 * SAMPLE_BYTES[encoding];
  if (isRecoded(like, encoding)) chunks = edit(chunks, 'iXML', (data) => ixmlWithBits(data, bits));
  if (!options.keepsLoudness) {
    const rest = edit(edit(chunks, 'bext', withoutLoudness), 'iXML', ixmlWithoutLoudness);
    const isUnset = rest.some(({ data }, index) => !data.equals(chunks[index].data));
    if (isUnset && !options.bwf) lost.push('loudness');
    chunks = rest;
  }
  lost.push(...chunks.filter(({ id }) => untrue.includes(id)).map(chunkName));
  return chunks.filter(({ id }) => !untrue.includes(id));
}

function stamped(chunks: Chunk[], tags: Tags, timeReference: number, rate: number): Chunk[] {
  const rest = edit(chunks, 'iXML', (data) => ixmlWithTimeReference(data, timeReference, rate));
  if (rest.some(({ id }) => id === 'bext')) {
    return edit(rest, 'bext', (data) => withTimeReference(data, timeReference));
  }
  return [{ id: 'bext', data: bextData(tags, timeReference), afterSound: false }, ...rest];
}

/** `bext` with the user's texts, and a row of coding history if there is anything to tell. */
function described(
  chunks: Chunk[],
  options: OutputOptions,
  labels: OutputLabels,
  encoding: PcmEncoding,
): Chunk[] {
  const { like, shape, tags = {}, bwf, history } = options;
  const bits = 8 * SAMPLE_BYTES[encoding];
  const named = edit(chunks, 'bext', (data) => withBextTags(data, tags));
  if (bwf) {
    const title = labels.tags.fields.TITLE?.[0];
    const whole = (data: Buffer): Buffer =>
      withCodingRow(withOrigin(data, title), shape, bits, history);
    return edit(named, 'bext', whole).map((chunk) =>
      chunk.id === 'bext' ? { ...chunk, afterSound: false } : chunk,
    );
  }
  const isNewCoding =
    like?.metadata.chunks.some(({ id }) => id === 'bext') &&
    (isRecoded(like, encoding) ||
      shape.rate !== like.info.rate ||
      shape.channels !== like.info.channels);
  return isNewCoding ? edit(named, 'bext', (data) => withCodingRow(data, shape, bits)) : named;
}

/** Tags go in LIST INFO, which most programs read, and in ID3 too if that alone can hold them. */
async function tagged(
  chunks: Chunk[],
  set: TagSet,
  timing: Id3Timing,
  given: Tags,
): Promise<Chunk[]> {
  const oldList = chunks.find((chunk) => isList(chunk, 'INFO'));
  const oldId3 = chunks.find(isId3);
  const result = chunks.filter((chunk) => chunk !== oldList && chunk !== oldId3);
  const list = infoListData({ ...lowerCaseTags(given), ...plainTags(set.fields) }, oldList?.data);
  if (list.length > 4) result.push({ id: 'LIST', data: list, afterSound: true });
  const needsId3 = ([name, values]: [string, string[]]): boolean =>
    !isInfoTag(plainName(name)) || values.length > 1 || /\P{ASCII}/u.test(values[0]);
  if (oldId3 || set.pictures.length > 0 || Object.entries(set.fields).some(needsId3)) {
    const data = await id3Tag(set, timing);
    result.push({ id: 'id3 ', data, afterSound: true });
  }
  return result;
}

/** The metadata of a WAV result: a WAV input's own chunks, or new ones that say the same. */
export async function outputChunks(
  options: OutputOptions,
  labels: OutputLabels,
  encoding: PcmEncoding,
): Promise<{ chunks: Chunk[]; lost: string[]; cut: string[] }> {
  const { like, shape, tags: given = {} } = options;
  // A description also has a place in ID3, and so does not call for `bext`.
  const ofBext = tagsWhere(given, (name) => isBextTag(name) && name !== 'description');
  const needsBext = options.bwf || Object.values(ofBext).some(Boolean);
  const timeReference = labels.timeReference ?? (needsBext ? 0 : null);
  const lost: string[] = [];
  const hasChunks = like !== undefined && like.metadata.chunks.length > 0;
  let chunks = hasChunks ? inherited(like, options, encoding, lost) : cueChunks(labels.cues);
  if (hasChunks && options.cues) chunks = withCues(chunks, labels.cues);
  const stampStands =
    hasChunks && timeReference === like.info.timeReference && shape.rate === like.info.rate;
  if (timeReference !== null && !stampStands)
    chunks = stamped(chunks, plainTags(labels.tags.fields), timeReference, shape.rate);
  chunks = described(chunks, options, labels, encoding);
  const timeline = timelineOf(options);
  const chapters = hasChunks ? cuesOfId3(labels.tags, like.info.rate) : [];
  const chaptersMove =
    chapters.length > 0 && like && timeline && isExcerpt(timeline, like.info.frames);
  const isRelabelled = labels.dropsLoudness || options.cover || Object.keys(given).length > 0;
  if (!hasChunks || chaptersMove || isRelabelled) {
    const moved = timeline ? chapters.flatMap((cue) => moveSpan(cue, timeline) ?? []) : chapters;
    const timing = { ...labels, chapters: id3Chapters(moved, shape) };
    const inBext = (name: string): boolean => timeReference !== null && isBextTag(plainName(name));
    const fields = fieldsWhere(fieldsFor('id3', labels.tags), (name) => !inBext(name));
    chunks = await tagged(chunks, { ...labels.tags, fields }, timing, given);
  }
  const cut = timeReference === null ? [] : overlongBextTags(plainTags(labels.tags.fields));
  return { chunks: withAmbisonicMark(chunks, labels.ambisonics), lost, cut };
}

/** The names of the chunks whose content no other format has a place for. */
export function wavOnlyChunks(chunks: Chunk[]): string[] {
  const carried = [
    'bext',
    'cue ',
    'LIST',
    'list',
    'id3 ',
    'ID3 ',
    AMBISONIC_MARK,
    ...OF_THE_SAMPLES,
  ];
  return [...new Set(chunks.filter(({ id }) => !carried.includes(id)).map(chunkName))];
}
