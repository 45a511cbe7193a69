// Taking time out or putting it in, as the stretches that stay and how far each moves.
import type { TimeRange } from '../ranges.ts';
import { later } from '../studio/clips.ts';
import type { Edit, MixOwner } from '../studio/edits.ts';
import type { Point } from '../studio/envelopes.ts';
import type { Automation, ChainStep, Marker, Project } from '../studio/project.ts';
import { partsAfter } from '../unmask/cut-parts.ts';
import { storedEqSchema } from '../unmask/mix-eq.ts';
import { joinedLine, type LinePart } from './automation.ts';
import { recut } from './joins.ts';
import { lastAtEachCut } from './markers.ts';
import { moved, partsOf, type Piece, type Scope, tracksIn } from './pieces.ts';

/** In order and apart. The first may start, and the last end, at infinity. */
export interface Stretch extends TimeRange {
  by: number;
}

/** What comes into the time that was made for a track, at its place there. */
export interface Filling extends TimeRange {
  pieces: Piece[];
  automation: Partial<Automation>;
}

/** What stays when ranges, which are in order and apart, are deleted and their gaps closed. */
export function stretchesAround(ranges: TimeRange[]): Stretch[] {
  const stretches = [{ startSeconds: -Infinity, endSeconds: Infinity, by: 0 }];
  for (const { startSeconds, endSeconds } of ranges) {
    const last = stretches[stretches.length - 1];
    last.endSeconds = startSeconds;
    const by = later(last.by, startSeconds - endSeconds);
    stretches.push({ startSeconds: endSeconds, endSeconds: Infinity, by });
  }
  return stretches;
}

/** From where the first of a range that stays goes to where the last does. Undefined if none does. */
function rangeAfter(stretches: Stretch[], range: TimeRange): TimeRange | undefined {
  const first = stretches.find(({ endSeconds }) => endSeconds > range.startSeconds);
  const last = stretches.findLast(({ startSeconds }) => startSeconds < range.endSeconds);
  if (!first || !last) return;
  const startSeconds = Math.max(
    0,
    later(Math.max(range.startSeconds, first.startSeconds), first.by),
  );
  const endSeconds = later(Math.min(range.endSeconds, last.endSeconds), last.by);
  return endSeconds > startSeconds ? { startSeconds, endSeconds } : undefined;
}

function markersAfter(stretches: Stretch[], markers: Marker[]): Marker[] {
  const placed = markers.flatMap((marker) => {
    const { startSeconds: was, endSeconds } = marker;
    if (endSeconds !== null) {
      const range = rangeAfter(stretches, { startSeconds: was, endSeconds });
      return range ? { marker: { ...marker, ...range } } : [];
    }
    const next = stretches.find((stretch) => stretch.endSeconds > was);
    if (!next) return [];
    const startSeconds = Math.max(0, later(Math.max(was, next.startSeconds), next.by));
    return {
      marker: { ...marker, startSeconds },
      cutFrom: was < next.startSeconds ? was : undefined,
    };
  });
  return lastAtEachCut(placed);
}

type StoredCuts = NonNullable<ReturnType<typeof storedEqSchema.shape.cuts.parse>>;

/** Undefined unless it is an EQ with dynamic cuts. */
export const cutsOf = ({ engine, settings }: ChainStep): StoredCuts | undefined =>
  (engine === 'eq' && storedEqSchema.shape.cuts.safeParse(settings.cuts).data) || undefined;

/** A step that was limited to sound which has gone goes with it. */
function stepsAfter(stretches: Stretch[], steps: ChainStep[]): ChainStep[] {
  return steps.flatMap((step) => {
    const range = step.range && rangeAfter(stretches, step.range);
    if (range === undefined) return [];
    const cuts = cutsOf(step);
    const followed = cuts && { cuts: { ...cuts, parts: partsAfter(cuts, stretches) } };
    return { ...step, range, settings: { ...step.settings, ...followed } };
  });
}

function followers(
  owner: MixOwner,
  { automation, steps }: { automation: Partial<Automation>; steps: ChainStep[] },
  stretches: Stretch[],
  filling?: Filling,
): Edit[] {
  const lines = (Object.entries(automation) as [keyof Automation, Point[]][]).flatMap(
    ([name, points]) => {
      const parts: LinePart[] = stretches.map((stretch) => ({ ...stretch, points }));
      const added = filling?.automation[name];
      if (filling && added?.length) parts.push({ ...filling, by: 0, points: added });
      return points.length > 0 || added?.length ? [[name, joinedLine(parts)]] : [];
    },
  );
  const edits: Edit[] = [];
  if (lines.length > 0)
    edits.push({ type: 'setAutomation', ...owner, automation: Object.fromEntries(lines) });
  if (steps.some((step) => step.range ?? cutsOf(step)))
    edits.push({ type: 'setSteps', ...owner, steps: stepsAfter(stretches, steps) });
  return edits;
}

/** Whether no track is left out, so that the project's own time changes. */
export const holdsAll = ({ project, trackIds }: Pick<Scope, 'project' | 'trackIds'>): boolean =>
  project.tracks.every(({ id, clips }) => clips.length === 0 || trackIds.includes(id));

function projectFollowers(project: Project, stretches: Stretch[], added: Marker[]): Edit[] {
  const markers = [...markersAfter(stretches, project.markers), ...added];
  return [
    ...project.buses.flatMap((bus) => followers({ busId: bus.id }, bus, stretches)),
    ...followers({ master: true }, project.master, stretches),
    ...(markers.length + project.markers.length > 0
      ? [{ type: 'setMarkers', markers } as const]
      : []),
  ];
}

/**
 * Keeps only the stretches of some tracks, and moves them. Their automation, their steps' ranges and
 * Auto-EQ's cuts follow; so do those of the buses and the master, and the project's markers, if all tracks move.
 */
export function rearrange(
  scope: Scope,
  stretches: Stretch[],
  added: { fillings?: Map<string, Filling>; markers?: Marker[] } = {},
): Edit[] {
  const ofTracks = tracksIn(scope).flatMap((track) => {
    const filling = added.fillings?.get(track.id);
    const clips = recut(track, scope.secondsOf, (pieces) => [
      ...stretches.flatMap((stretch) =>
        partsOf(pieces, stretch).map((part) => moved(part, stretch.by)),
      ),
      ...(filling?.pieces ?? []),
    ]);
    return [...clips, ...followers({ trackId: track.id }, track, stretches, filling)];
  });
  if (!holdsAll(scope)) return ofTracks;
  return [...ofTracks, ...projectFollowers(scope.project, stretches, added.markers ?? [])];
}
