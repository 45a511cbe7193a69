// Keeps Auto-EQ's dynamic cuts on their sound when time is taken out of a track, or put in.
import { countPassing } from '../bisect.ts';
import type { TimeRange } from '../ranges.ts';
import { later } from '../studio/clips.ts';
import type { CutPart, DynamicCuts } from './eq-settings.ts';
import { KNOT_SECONDS } from './grids.ts';

type Placed = Pick<DynamicCuts, 'startSeconds' | 'knots' | 'parts'>;

/** A time at which no knot has any effect. */
const NOWHERE_SECONDS = -1;

/** How long after the first knot a moment of the sound lay when the cuts were planned. */
export function plannedSecondsAt({ startSeconds, parts }: Placed, seconds: number): number {
  const since = seconds - startSeconds;
  if (!parts) return since;
  const part = parts[countPassing(parts.length, (at) => parts[at].atSeconds <= since) - 1];
  return part && since < part.atSeconds + part.lengthSeconds
    ? part.fromSeconds + since - part.atSeconds
    : NOWHERE_SECONDS;
}

/** The parts once only some stretches of the sound are kept, each moved `by` seconds and clear of the rest. */
export function partsAfter(cuts: Placed, stretches: (TimeRange & { by: number })[]): CutPart[] {
  const whole = { atSeconds: 0, fromSeconds: 0, lengthSeconds: cuts.knots * KNOT_SECONDS };
  const parts = (cuts.parts ?? [whole]).flatMap(({ atSeconds, fromSeconds, lengthSeconds }) => {
    const start = cuts.startSeconds + atSeconds;
    return stretches.flatMap(({ startSeconds, endSeconds, by }) => {
      const from = Math.max(start, startSeconds);
      const to = Math.min(start + lengthSeconds, endSeconds);
      if (to <= from) return [];
      return {
        atSeconds: later(atSeconds, from - start + by),
        fromSeconds: later(fromSeconds, from - start),
        lengthSeconds: later(to, -from),
      };
    });
  });
  return parts.sort((a, b) => a.atSeconds - b.atSeconds);
}
