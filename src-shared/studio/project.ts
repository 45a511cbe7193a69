import * as z from 'zod';
import { LIMITS } from '../limits.ts';
import { tagsSchema } from '../packaging-schema.ts';
import { brokenLinks } from './broken-links.ts';
import { FADE_SHAPES } from './envelopes.ts';
import { projectFeaturesSchema, sourceFeaturesSchema, trackFeaturesSchema } from './features.ts';
import { heardIn } from './routing.ts';

const LONGEST_SECONDS = LIMITS.hours * 3600;

export const TRACK_COLOURS = [
  '#4fb6c6',
  '#e8a04c',
  '#9d8cf0',
  '#6fc07a',
  '#e87b8c',
  '#d6c24f',
  '#5f9df0',
  '#c98ad1',
] as const;

export const GAIN_RANGE_DB = { min: -96, max: 24 } as const;

const id = z.string().regex(/^[\w-]{1,64}$/);
const name = z.string().max(1000);
const seconds = z.number().min(0).max(LONGEST_SECONDS);
const gainDb = z.number().min(GAIN_RANGE_DB.min).max(GAIN_RANGE_DB.max).default(0);
const jsonObject = z.record(z.string(), z.unknown());
/** A person's or another program's own JSON, which is only kept. */
const notes = jsonObject.optional();

export const timeRangeSchema = z
  .object({ startSeconds: seconds, endSeconds: seconds })
  .refine((range) => range.endSeconds > range.startSeconds, 'must end after it starts');

/**
 * An audio file that a project needs. It may also stand anywhere in a step's settings.
 * The path is absolute in memory and relative in a saved project.
 */
const fileRefSchema = z.object({ $file: z.string().min(1) });

export const stepSpecSchema = z.object({
  engine: z.string().min(1),
  /** Only what was set: the engine fills in its defaults. */
  settings: jsonObject.default({}),
  bypassed: z.boolean().default(false),
  /** In a source's own time, or else the project's. Null is the whole sound. */
  range: timeRangeSchema.nullable().default(null),
});

const chainStepSchema = z.object({
  id,
  ...stepSpecSchema.shape,
  /** The track or bus that drives it, after that one's steps and before its fader and mute. */
  key: id.nullish(),
});

/** A place in time, or a region if it has an end. */
const markerSchema = z.object({
  id,
  name: name.default(''),
  startSeconds: seconds,
  endSeconds: seconds.nullable().default(null),
});

function listOf<Item extends z.ZodType>(item: Item, most: number) {
  return z.array(item).max(most, `may hold at most ${most}`);
}

function listWithIds<Item extends z.ZodType<{ id: string }>>(item: Item, most: number) {
  return listOf(item, most)
    .refine((list) => new Set(list.map((each) => each.id)).size === list.length, 'repeats an id')
    .default([]);
}

export const stepsSchema = listWithIds(chainStepSchema, 64);

/** A file, restored by its steps once, however many clips are cut from it. */
export const sourceSchema = z.object({
  id,
  file: fileRefSchema,
  /** Which of the file's sound tracks, from 1, if not its default one. */
  soundTrack: z.int().min(1).optional(),
  steps: stepsSchema,
  markers: listWithIds(markerSchema, LIMITS.markers),
  features: sourceFeaturesSchema,
});

const fadeSchema = z.object({ seconds, shape: z.enum(FADE_SHAPES).default('linear') });

export const clipSchema = z.object({
  id,
  source: id,
  /** Where it starts in the project. What lies before zero is not heard in the mix. */
  atSeconds: z.number().min(-LONGEST_SECONDS).max(LONGEST_SECONDS),
  /** Where it starts in its source. */
  fromSeconds: seconds,
  /** Null is to the source's end. */
  lengthSeconds: seconds.nullable(),
  gainDb,
  /** It is silent, and still counts for its track's length. */
  mute: z.boolean().optional(),
  /** Both lie inside the clip, and multiply where they overlap. */
  fadeIn: fadeSchema.optional(),
  fadeOut: fadeSchema.optional(),
});

/** Points in the project's time, put in order. Two at one time make a jump. */
function pointsSchema(min: number, max: number) {
  return listOf(z.object({ seconds, value: z.number().min(min).max(max) }), LIMITS.points)
    .overwrite((points) => points.toSorted((a, b) => a.seconds - b.seconds))
    .default([]);
}

const gainPoints = pointsSchema(GAIN_RANGE_DB.min, GAIN_RANGE_DB.max);

/** What a track and a bus both have. Sound goes through its steps, then its fader and pan. */
const routedFields = {
  id,
  name,
  colour: z
    .string()
    .regex(/^#[\da-f]{6}$/i, 'must look like #4fb6c6')
    .default(TRACK_COLOURS[0]),
  steps: stepsSchema,
  gainDb,
  /** From -1, left, to 1, right. */
  pan: z.number().min(-1).max(1).default(0),
  /** Each adds to its control. */
  automation: z.object({ gainDb: gainPoints, pan: pointsSchema(-1, 1) }).prefault({}),
  mute: z.boolean().default(false),
  solo: z.boolean().default(false),
  /** The id of a bus. Null is the master. */
  output: id.nullable().default(null),
  /** They follow the fader and the pan. */
  sends: listOf(z.object({ bus: id, gainDb }), LIMITS.sends)
    .refine((sends) => new Set(sends.map(({ bus }) => bus)).size === sends.length, 'repeats a bus')
    .default([]),
  features: trackFeaturesSchema,
  notes,
};

export const busSchema = z.object(routedFields);
export const trackSchema = z.object({
  ...routedFields,
  clips: listWithIds(clipSchema, LIMITS.clips),
});

/** Its steps follow its fader. */
export const masterSchema = z.object({
  gainDb,
  automation: z.object({ gainDb: gainPoints }).prefault({}),
  steps: stepsSchema,
});

/** Its ids may name what is not there, as they do part-way through a list of edits. */
export const unlinkedSchema = z.object({
  name: name.default('Untitled'),
  /** The screen that was in view when it was saved. */
  screen: z.string().optional(),
  sources: listWithIds(sourceSchema, 1024),
  tracks: listWithIds(trackSchema, LIMITS.tracks),
  buses: listWithIds(busSchema, LIMITS.buses),
  master: masterSchema.prefault({}),
  /** In the project's time. */
  markers: listWithIds(markerSchema, LIMITS.markers),
  /** What every export is labelled with, over the tags of its source. */
  tags: tagsSchema.optional(),
  cover: fileRefSchema.nullish(),
  features: projectFeaturesSchema,
  /** Long texts, for which `{ $table: id }` stands in a step's settings. */
  tables: z.record(z.string(), z.string()).default({}),
  notes,
});

export const projectSchema = unlinkedSchema.superRefine((project, context) => {
  const [fault] = brokenLinks(project);
  if (fault) context.addIssue({ code: 'custom', ...fault });
});

export type FileRef = z.output<typeof fileRefSchema>;
/** An engine with settings. Only `engine` is required. */
export type StepSpec = z.input<typeof stepSpecSchema>;
export type ChainStep = z.output<typeof chainStepSchema>;
export type Marker = z.output<typeof markerSchema>;
export type Source = z.output<typeof sourceSchema>;
export type Clip = z.output<typeof clipSchema>;
export type Track = z.output<typeof trackSchema>;
export type Fade = z.output<typeof fadeSchema>;
export type Bus = z.output<typeof busSchema>;
export type Master = z.output<typeof masterSchema>;
export type Automation = Bus['automation'];
export type Send = Bus['sends'][number];
export type Project = z.output<typeof projectSchema>;

/** Stands for the master among the ids of tracks and buses, none of which can be spelt so. */
export const MASTER_ID = '(master)';

export const PROJECT_EXTENSION = '.stillroom';

export function emptyProject(): Project {
  return projectSchema.parse({});
}

/** An id for a new source, clip, track, step, marker or gesture. */
export function newId(): string {
  return crypto.randomUUID().replaceAll('-', '').slice(0, 12);
}

/** Whether a track or bus is heard in the mix. For many of them, ask `heardIn` once. */
export function isAudible({ id }: Track | Bus, project: Project): boolean {
  return heardIn(project).has(id);
}
