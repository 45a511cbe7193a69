import { extname } from 'node:path';
import type { Convention } from '../../src-shared/ambisonics/conventions.ts';
import type { Cue } from '../../src-shared/audio-info.ts';
import { conventionOf } from '../../src-shared/channel-layout.ts';
import { FileError } from '../../src-shared/failures.ts';
import type { OutputOptions } from './output-options.ts';
import { isOfLoudness, statesLoudness } from './tagging/loudness-tags.ts';
import { fieldsWhere, tagSetOf, withCover, withTags, type TagSet } from './tagging/tag-set.ts';
import { moveSpan, moveTimeStamp, type Timeline } from './timeline.ts';

/** What a result says about its sound, whatever its format. */
export interface OutputLabels {
  channelMask: number | null;
  ambisonics: Convention | null;
  timeReference: number | null;
  cues: Cue[];
  tags: TagSet;
  /** Whether the result starts where its input does, so that timed lyrics stay true. */
  keepsTimes: boolean;
  /** Whether the input's tags state a loudness that the result no longer has. */
  dropsLoudness: boolean;
}

/** Undefined where the result has its input's rate, start and length, so that no place moves. */
export function timelineOf({ like, shape, startFrame = 0 }: OutputOptions): Timeline | undefined {
  if (!like) return undefined;
  const scale = shape.rate / like.info.rate;
  const moves = scale !== 1 || startFrame !== 0 || shape.frames !== like.info.frames;
  return moves ? { startFrame, scale, frames: shape.frames } : undefined;
}

type ChannelLabels = Pick<OutputLabels, 'channelMask' | 'ambisonics'>;

function statedChannels({ like, shape, layout }: OutputOptions): ChannelLabels {
  const own = like?.info.channels === shape.channels ? like.info : undefined;
  if (!layout)
    return { channelMask: own?.channelMask ?? null, ambisonics: own?.ambisonics ?? null };
  const channelMask = layout.kind === 'speakers' ? layout.mask : 0;
  // A file that has no mask, such as an ADM master, is not given one for saying nothing more.
  const staysBare = layout.kind === 'tracks' && own?.channelMask === null;
  return {
    channelMask: staysBare ? null : channelMask,
    ambisonics: conventionOf({ layout }) ?? null,
  };
}

function channelLabels(path: string, options: OutputOptions, warnings: string[]): ChannelLabels {
  const stated = statedChannels(options);
  if (stated.ambisonics === 'fuma' || extname(path).toLowerCase() !== '.amb') return stated;
  if (stated.ambisonics) {
    throw new FileError(path, 'an .amb file holds FuMa B-format, and this is not; use .wav');
  }
  warnings.push(`${path}: is marked as FuMa B-format; its channels were not converted`);
  return { channelMask: 0, ambisonics: 'fuma' };
}

/** The input's labels, moved to the result's time and overridden by the options. */
export function outputLabels(
  path: string,
  options: OutputOptions,
  warnings: string[],
): OutputLabels {
  const { like, shape } = options;
  const timeline = timelineOf(options);
  const ownCues = like?.info.cues ?? [];
  let stamp = like?.info.timeReference ?? null;
  if (stamp !== null && timeline) stamp = moveTimeStamp(stamp, timeline, shape.rate);
  const own = like?.metadata.tags ?? tagSetOf({});
  const dropsLoudness = !options.keepsLoudness && statesLoudness(own);
  if (dropsLoudness)
    warnings.push(
      `${path}: its ReplayGain or other loudness tags would no longer be true, and were left out`,
    );
  const fields = fieldsWhere(own.fields, (name) => !dropsLoudness || !isOfLoudness(name));
  return {
    ...channelLabels(path, options, warnings),
    timeReference:
      options.timeReference === undefined ? stamp : Math.max(0, Math.round(options.timeReference)),
    cues:
      options.cues ??
      (timeline ? ownCues.flatMap((cue) => moveSpan(cue, timeline) ?? []) : ownCues),
    tags: withCover(withTags({ ...own, fields }, options.tags), options.cover),
    keepsTimes: !options.startFrame,
    dropsLoudness,
  };
}
