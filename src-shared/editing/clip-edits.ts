// What can be done to one clip.
import { later } from '../studio/clips.ts';
import { type Edit, ownerIn } from '../studio/edits.ts';
import { type Fade, GAIN_RANGE_DB, newId, type Track } from '../studio/project.ts';
import { partsAfter } from '../unmask/cut-parts.ts';
import { movedWith } from './automation.ts';
import { recut } from './joins.ts';
import {
  coincide,
  CROSSFADE_SECONDS,
  endOf,
  INSTANT_SECONDS,
  type Piece,
  type Scope,
  shiftOf,
  withEdges,
} from './pieces.ts';
import { cutsOf } from './stretches.ts';

const SHORTEST_SECONDS = CROSSFADE_SECONDS;

const within = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

/** With its start elsewhere, as far as its file reaches. */
export function trimmedStart(piece: Piece, seconds: number): Piece {
  const earliest = later(piece.atSeconds, -piece.fromSeconds);
  return withEdges(piece, within(seconds, earliest, endOf(piece) - SHORTEST_SECONDS), endOf(piece));
}

export function trimmedEnd(piece: Piece, seconds: number, fileSeconds: number): Piece {
  const latest = later(piece.atSeconds, fileSeconds - piece.fromSeconds);
  const end = Math.min(latest, Math.max(seconds, piece.atSeconds + SHORTEST_SECONDS));
  return withEdges(piece, piece.atSeconds, end);
}

/** With another part of its file between the same edges. */
export function slipped(piece: Piece, fromSeconds: number, fileSeconds: number): Piece {
  return { ...piece, fromSeconds: within(fromSeconds, 0, fileSeconds - piece.lengthSeconds) };
}

export const withGain = (piece: Piece, gainDb: number): Piece => ({
  ...piece,
  gainDb: within(gainDb, GAIN_RANGE_DB.min, GAIN_RANGE_DB.max),
});

/** A fade that grows out of a cut's short one starts afresh, with a gentle shape. */
export function withFade(piece: Piece, side: 'fadeIn' | 'fadeOut', seconds: number): Piece {
  const old = piece[side];
  const shape = old && old.seconds > CROSSFADE_SECONDS + INSTANT_SECONDS ? old.shape : 's-curve';
  const fade = seconds > 0 ? { seconds: Math.min(seconds, piece.lengthSeconds), shape } : undefined;
  return { ...piece, [side]: fade };
}

/** How far the end of one piece lies over the start of another. 0 unless each reaches past the other. */
function overlapOf(left: Piece, right: Piece): number {
  const overlaps = left.atSeconds < right.atSeconds && endOf(left) < endOf(right);
  const seconds = later(endOf(left), -right.atSeconds);
  return overlaps && seconds > INSTANT_SECONDS ? seconds : 0;
}

/** Gives each of a piece's overlaps the fade that `fadeOf` makes of it. Changes the pieces. */
function setCrossfades(
  piece: Piece,
  others: Piece[],
  fadeOf: (seconds: number, old: Fade | undefined) => Fade | undefined,
): void {
  for (const other of others) {
    const [left, right] = other.atSeconds < piece.atSeconds ? [other, piece] : [piece, other];
    const seconds = overlapOf(left, right);
    if (seconds === 0) continue;
    [left.fadeOut, right.fadeIn] = [fadeOf(seconds, left.fadeOut), fadeOf(seconds, right.fadeIn)];
  }
}

/** The pieces without one, and that one, rid of the crossfades between them. */
function lifted(pieces: Piece[], old: Piece): { rest: Piece[]; piece: Piece } {
  const rest = pieces.filter(({ id }) => id !== old.id).map((each) => ({ ...each }));
  const piece = { ...old };
  setCrossfades(piece, rest, (seconds, fade) =>
    fade && coincide(fade.seconds, seconds) ? undefined : fade,
  );
  return { rest, piece };
}

/** The pieces with one more, which fades over into any that it lies partly on. */
function dropped(pieces: Piece[], added: Piece): Piece[] {
  const [piece, others] = [{ ...added }, pieces.map((each) => ({ ...each }))];
  setCrossfades(piece, others, (seconds) => ({ seconds, shape: 'equal-power' }));
  return [...others, piece];
}

/** A piece of a track. */
export interface ClipPlace extends Omit<Scope, 'trackIds'> {
  trackId: string;
  piece: Piece;
}

const trackOf = ({ project }: ClipPlace, trackId: string): Track =>
  ownerIn(project, { trackId }) as Track;

export const removeClip = (at: ClipPlace): Edit[] =>
  recut(trackOf(at, at.trackId), at.secondsOf, (pieces) => lifted(pieces, at.piece).rest);

/** Moves Auto-EQ's cuts with the sound of a clip, in place of any where it lands. */
function cutsFollowing({ id: trackId, steps }: Track, old: Piece, next: Piece): Edit[] {
  const by = later(shiftOf(next), -shiftOf(old));
  if (by === 0) return [];
  const [first, second] = [old, next].sort((a, b) => a.atSeconds - b.atSeconds);
  const stretches = [
    { startSeconds: -Infinity, endSeconds: first.atSeconds, by: 0 },
    { startSeconds: endOf(first), endSeconds: second.atSeconds, by: 0 },
    { startSeconds: Math.max(endOf(first), endOf(second)), endSeconds: Infinity, by: 0 },
    {
      startSeconds: Math.max(old.atSeconds, later(next.atSeconds, -by)),
      endSeconds: Math.min(endOf(old), later(endOf(next), -by)),
      by,
    },
  ];
  return steps.flatMap((step) => {
    const cuts = cutsOf(step);
    if (!cuts) return [];
    const settings = { cuts: { ...cuts, parts: partsAfter(cuts, stretches) } };
    return { type: 'setSettings', trackId, stepId: step.id, settings };
  });
}

/**
 * Puts `next` in a clip's place, or on another track. Crossfades follow its edges. Along its own
 * track, the points of automation over it move with it, and Auto-EQ's cuts with its sound.
 */
export function changeClip(at: ClipPlace, next: Piece, toTrackId = at.trackId): Edit[] {
  const { piece: old, secondsOf } = at;
  const track = trackOf(at, at.trackId);
  const keepsLength = coincide(next.lengthSeconds, old.lengthSeconds);
  const by = later(next.atSeconds, -old.atSeconds);
  const cuts = cutsFollowing(track, old, next);
  if (toTrackId === track.id && keepsLength && by === 0) {
    const replaced = (pieces: Piece[]): Piece[] =>
      pieces.map((each) => (each.id === old.id ? next : each));
    return [...recut(track, secondsOf, replaced), ...cuts];
  }
  let piece = next;
  const edits = recut(track, secondsOf, (pieces) => {
    const { rest, piece: freed } = lifted(pieces, old);
    piece = {
      ...next,
      fadeIn: freed.fadeIn && next.fadeIn,
      fadeOut: freed.fadeOut && next.fadeOut,
    };
    return toTrackId === track.id ? dropped(rest, piece) : rest;
  });
  if (toTrackId !== track.id) {
    const isTaken = trackOf(at, toTrackId).clips.some(({ id }) => id === piece.id);
    const arrival = isTaken ? { ...piece, id: newId() } : piece;
    return [
      ...edits,
      ...recut(trackOf(at, toTrackId), secondsOf, (pieces) => dropped(pieces, arrival)),
    ];
  }
  if (!keepsLength) return [...edits, ...cuts];
  const range = { startSeconds: old.atSeconds, endSeconds: endOf(old) };
  const { gainDb, pan } = track.automation;
  const automation = { gainDb: movedWith(gainDb, range, by), pan: movedWith(pan, range, by) };
  return [...edits, ...cuts, { type: 'setAutomation', trackId: track.id, automation }];
}
