import * as z from 'zod';
import { UsageError } from '../../../src-shared/failures.ts';
import { FREQUENCY_AXES } from '../../../src-shared/frequency-axis.ts';
import { type FrameRange, framesOf } from '../../../src-shared/ranges.ts';
import { checked } from '../../../src-shared/studio/checked.ts';
import type { Handlers } from '../../../src-shared/studio/messages.ts';
import { PICTURE_LIMITS, type PictureCalls } from '../../../src-shared/studio/picture-messages.ts';
import { timeRangeSchema } from '../../../src-shared/studio/project.ts';
import type { ColumnGrid } from '../../dsp/peaks.ts';
import type { SoundNode } from '../../graph/node.ts';
import type { RenderCache } from '../sounds/render-cache.ts';
import type { SoundThread } from '../sounds/sound-thread.ts';
import type { Sounds } from '../sounds/sounds.ts';
import { bucketFramesOf } from './peak-table.ts';
import type { PeakTables } from './peak-tables.ts';

/** A view of up to so many frames is rendered on the spot; a wider one waits for the cache. */
const LIVE_FRAMES = 2 ** 19;
/** Up to so many samples are read for peaks, without a table. */
const DIRECT_SAMPLES = 2 ** 22;
const BUCKETS_PER_COLUMN = 2;
const MOST_SAMPLES = 2 ** 22;

const frame = z
  .number()
  .min(-(2 ** 40))
  .max(2 ** 40);
const gridSchema = z.object({
  startFrame: frame,
  framesPerColumn: frame.positive(),
  columns: z.int().min(1).max(PICTURE_LIMITS.columns),
});
const viewSchema = z
  .object({
    ...gridSchema.shape,
    rows: z.int().min(1).max(PICTURE_LIMITS.rows),
    scale: z.enum(FREQUENCY_AXES),
    lowHz: z.number().min(0),
    highHz: z.number(),
    channel: z.int().min(0).optional(),
    windowMs: z.number().positive().optional(),
  })
  .refine((view) => view.rows * view.columns <= PICTURE_LIMITS.cells, 'the tile is too large')
  .refine((view) => view.highHz > view.lowHz, 'highHz must lie above lowHz')
  .refine((view) => view.scale !== 'log' || view.lowHz > 0, 'a log scale cannot start at 0 Hz');
const blockSchema = z.object({
  start: frame.int(),
  frames: z.int().min(1).max(PICTURE_LIMITS.frames),
});

function rangeOf(
  { startFrame, framesPerColumn, columns }: ColumnGrid,
  node: SoundNode,
): FrameRange {
  const inside = (at: number): number => Math.min(node.frames, Math.max(0, Math.round(at)));
  return { start: inside(startFrame), end: inside(startFrame + columns * framesPerColumn) };
}

/** Answers what the page draws. Nothing here reads sound on the studio's own thread. */
export function pictureCalls(
  sounds: Sounds,
  cache: RenderCache,
  tables: PeakTables,
  thread: SoundThread,
): Handlers<PictureCalls> {
  const readable = (node: SoundNode, range: FrameRange): { node: SoundNode; exact: boolean } =>
    range.end - range.start <= LIVE_FRAMES
      ? { node: cache.exact(node), exact: true }
      : cache.estimate(node, range);

  return {
    async describe(sound) {
      const { rate, channels, frames, key } = await sounds.nodeOf(sound);
      return { rate, channels, frames, key };
    },

    async peaks(request) {
      const grid = checked(gridSchema, request);
      const whole = await sounds.nodeOf(request.sound);
      const { key } = whole;
      const range = rangeOf(grid, whole);
      const isWide = grid.framesPerColumn >= BUCKETS_PER_COLUMN * bucketFramesOf(whole);
      const known = isWide && tables.has(key) ? tables.tableOf(whole) : undefined;
      if (known) return { key, exact: true, ...known.read(grid) };
      const { node, exact } = readable(whole, range);
      const direct = Math.max(LIVE_FRAMES, DIRECT_SAMPLES / node.channels);
      if (!isWide || range.end - range.start <= direct) {
        return { key, exact, ...(await thread.run(node, 'peaks', grid)) };
      }
      if (cache.holds(whole)) tables.tableOf(cache.exact(whole));
      const mostFrames = Math.ceil(DIRECT_SAMPLES / 4 / node.channels / grid.columns);
      return { key, exact: false, ...(await thread.run(node, 'peaks', grid, mostFrames)) };
    },

    async spectrogram(request) {
      const view = checked(viewSchema, request);
      const whole = await sounds.nodeOf(request.sound);
      // A result that a step made mono is drawn in each of its file's lanes.
      if (whole.channels === 1) view.channel &&= 0;
      if ((view.channel ?? 0) >= whole.channels) {
        throw new UsageError(`the sound has only ${whole.channels} channels`);
      }
      const { node, exact } = readable(whole, rangeOf(view, whole));
      return { key: whole.key, exact, levels: await thread.run(node, 'spectrogram', view) };
    },

    async samples(sound, start, frames) {
      checked(blockSchema, { start, frames });
      const node = cache.exact(await sounds.nodeOf(sound));
      if (frames * node.channels > MOST_SAMPLES)
        throw new UsageError('ask for fewer frames at a time');
      return thread.run(node, 'read', start, start + frames);
    },

    async spectrum(sound, range) {
      const node = cache.exact(await sounds.nodeOf(sound));
      const frames = range
        ? framesOf(checked(timeRangeSchema, range), node)
        : { start: 0, end: node.frames };
      return { key: node.key, ...(await thread.run(node, 'spectrum', frames)) };
    },
  };
}
