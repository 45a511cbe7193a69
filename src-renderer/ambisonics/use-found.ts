import { computed, type ComputedRef } from 'vue';
import {
  degreesBetween,
  type Direction,
  vectorOf,
} from '../../src-shared/ambisonics/directions.ts';
import type { AmbisonicsFindings } from '../../src-shared/ambisonics/findings.ts';
import { statusOf, useFindings } from '../restore/use-step.ts';
import type { ShownTrack } from '../stores/shown-track.ts';
import type { Mark, Take } from './use-take.ts';

/** What was found this near a mark is taken to be marked. */
const SAME_DEG = 10;

export interface Found {
  what: 'Sound' | 'Sound, unsure' | 'Noise';
  direction: Direction;
}

/** What the take's step found. Nothing once it has failed, since that was found with other settings. */
export function useFieldFindings(
  track: () => ShownTrack,
  take: Take,
): ComputedRef<AmbisonicsFindings | undefined> {
  const at = computed(() => take.step && { track: track(), step: take.step });
  const answer = useFindings<AmbisonicsFindings>(() => at.value);
  return computed(() =>
    at.value && !('message' in statusOf(at.value)) ? answer.value : undefined,
  );
}

/** The directions that were found, and are not yet kept or removed. */
export function unmarkedIn(findings: AmbisonicsFindings | undefined, marks: Mark[]): Found[] {
  const isMarked = (direction: Direction): boolean =>
    marks.some((mark) => degreesBetween(vectorOf(mark), vectorOf(direction)) < SAME_DEG);
  return [
    ...(findings?.sources ?? []).map((direction): Found => ({
      what: direction.sure ? 'Sound' : 'Sound, unsure',
      direction,
    })),
    ...(findings?.noises ?? []).map((direction): Found => ({ what: 'Noise', direction })),
  ].filter(({ direction }) => !isMarked(direction));
}
