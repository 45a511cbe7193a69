import { extname, join } from 'node:path';
import {
  formatOfExtension,
  OUTPUT_FORMATS,
  type OutputFormatId,
} from '../../../src-shared/audio-formats.ts';
import type { Cue } from '../../../src-shared/audio-info.ts';
import { bitrateOf, isConstant } from '../../../src-shared/bitrates.ts';
import { conventionOf, channelCountText } from '../../../src-shared/channel-layout.ts';
import { UsageError } from '../../../src-shared/failures.ts';
import { distinctFileNames, fileNameKey, safeFileName } from '../../../src-shared/file-names.ts';
import { framesOf, type TimeRange } from '../../../src-shared/ranges.ts';
import { filesIn } from '../../../src-shared/studio/file-refs.ts';
import type { Project } from '../../../src-shared/studio/project.ts';
import { cuesOfChapters } from '../../audio/chapters-file.ts';
import {
  checkFormatHolds,
  chooseEncoding,
  chooseFormat,
  outputExtension,
  videoFormatOf,
} from '../../audio/output-format.ts';
import type { OutputOptions } from '../../audio/output-options.ts';
import { isFloat, SAMPLE_BYTES } from '../../audio/pcm-file.ts';
import { moveSpan } from '../../audio/timeline.ts';
import { placedNode, type SoundNode } from '../../graph/node.ts';
import type { Output } from '../../graph/output.ts';
import { withChannels } from '../../graph/packaged.ts';
import { typedPath } from '../folders.ts';
import { formatAsked } from './delivery.ts';
import type { CheckedExport } from './export-request.ts';
import type { ExportedSound } from './subjects.ts';

export interface DescribedOutput extends Output, Pick<ExportedSound, 'ref'> {
  description: string;
}

export function selectionOf(node: SoundNode, range?: TimeRange | null): SoundNode {
  if (!range) return node;
  const { start, end } = framesOf(range, node);
  return placedNode(node, -start, end - start);
}

/** A name typed with the extension that it will get anyway loses it. */
function chosenName(sound: ExportedSound, count: number, { name, range }: CheckedExport): string {
  if (!name) return range ? `${sound.name} selection` : sound.name;
  const typed = formatOfExtension(extname(name)) ? name.slice(0, -extname(name).length) : name;
  return count === 1 ? typed : `${typed} ${sound.name}`;
}

async function extensionOf(
  { like, node, mixedAtSeconds }: ExportedSound,
  format?: OutputFormatId,
): Promise<string> {
  if (!like || mixedAtSeconds !== undefined) return OUTPUT_FORMATS[format ?? 'wav'].extensions[0];
  const kept = await outputExtension(like.path, format);
  return kept.toLowerCase() === '.amb' && conventionOf(node) !== 'fuma' ? '.wav' : kept;
}

/** A mix is in the format asked for, at its greatest depth, whatever its one track's file is. */
function mixOptions(
  { like, mixedAtSeconds }: ExportedSound,
  { range, bits }: CheckedExport,
  format: OutputFormatId = 'wav',
): Partial<OutputOptions> {
  if (!like || mixedAtSeconds === undefined) return {};
  const { lossy, bits: depths } = OUTPUT_FORMATS[format];
  return {
    format,
    bits: lossy ? undefined : (bits ?? depths.at(-1)),
    startFrame: Math.round(((range?.startSeconds ?? 0) - mixedAtSeconds) * like.info.rate),
  };
}

/** Undefined leaves a file the cues of its source. */
function cuesOf(
  { node, markers }: ExportedSound,
  { range, withoutMarkers }: CheckedExport,
): Cue[] | undefined {
  if (withoutMarkers) return [];
  if (!markers) return undefined;
  const { start, end } = range ? framesOf(range, node) : { start: 0, end: node.frames };
  const timeline = { startFrame: start, scale: 1, frames: end - start };
  return cuesOfChapters(markers, node).flatMap((cue) => moveSpan(cue, timeline) ?? []);
}

/** In a user's words. Throws if the format cannot hold the sound. */
function describe(path: string, options: OutputOptions): string {
  const { rate, channels } = options.shape;
  const id = chooseFormat(path, options);
  const encoding = chooseEncoding(path, id, options);
  checkFormatHolds(path, id, options.shape, encoding, options);
  const { label, lossy } = OUTPUT_FORMATS[id];
  const depth = `${8 * SAMPLE_BYTES[encoding]}-bit${isFloat(encoding) ? ' float' : ''}`;
  const layout = channelCountText(channels);
  const kbps = bitrateOf(id, options.shape, options);
  const bitrate = kbps
    ? [`${isConstant(id, options) ? '' : 'about '}${Math.round(kbps)} kbit/s`]
    : [];
  const name = videoFormatOf(path, options.format)
    ? `Video with ${id === 'wav' ? 'PCM' : label.replace(/ \(.*/, '')}`
    : options.bwf
      ? 'Broadcast Wave'
      : label;
  return [name, ...(lossy ? bitrate : [depth]), `${rate / 1000} kHz`, layout].join(', ');
}

/** Gives each sound its file. The names of the project's own files are never taken. */
export async function layOut(
  exported: ExportedSound[],
  request: CheckedExport,
  project: Project,
): Promise<DescribedOutput[]> {
  const { range, bitrateKbps, bitrateMode, bwf } = request;
  const inputs = filesIn(project);
  const folder = typedPath(request.folder);
  const inside = exported.filter(({ node }) => selectionOf(node, range).frames > 0);
  if (inside.length === 0)
    throw new UsageError(range ? 'The selection holds no sound.' : 'There is nothing to export.');
  const format = formatAsked(request);
  const taken = new Set(inputs.map(fileNameKey));
  const extensions = await Promise.all(inside.map((sound) => extensionOf(sound, format)));
  const names = inside.map((sound, index) => {
    const name = chosenName(sound, inside.length, request);
    return taken.has(fileNameKey(join(folder, safeFileName(name) + extensions[index])))
      ? `${name} edited`
      : name;
  });
  return distinctFileNames(names).map((stem, index) => {
    const { like, untouched, ref, tags } = inside[index];
    const path = join(folder, stem + extensions[index]);
    const node = selectionOf(inside[index].node, range);
    const atOwnLevel = (request.loudnessLufs ?? request.rmsDb) === undefined;
    const options = {
      like,
      keepsLoudness: untouched && atOwnLevel && node.frames === inside[index].node.frames,
      format,
      bits: format && OUTPUT_FORMATS[format].lossy ? undefined : request.bits,
      startFrame: like && range ? framesOf(range, like.info).start : undefined,
      ditherSeed: index,
      layout: node.layout,
      tags: { ...project.tags, ...tags },
      cues: cuesOf(inside[index], request),
      ...mixOptions(inside[index], request, format),
    };
    const shape = withChannels(node, { channels: request.channels });
    const packaged = { ...options, bitrateKbps, bitrateMode, bwf, shape, protect: inputs };
    return { path, node, ref, options, description: describe(path, packaged) };
  });
}
