import type { TimeRange } from '../ranges.ts';
import { formatTime } from '../typed-numbers.ts';
import { counted, listed } from '../wording.ts';

/** A stretch that a step leaves as it is. Singing is music, and a crowd's laughter applause. */
export interface Passage extends TimeRange {
  kind: 'music' | 'applause' | 'loud sound' | 'dry sound';
}

/** More are only counted. */
const MOST_NAMED = 4;

/** Such as "music at 0:00–0:12 and applause at 3:40–3:48". */
export function describePassages(passages: readonly Passage[]): string {
  const named = passages.slice(0, MOST_NAMED).map(({ kind, startSeconds, endSeconds }) => {
    return `${kind} at ${formatTime(startSeconds)}–${formatTime(endSeconds)}`;
  });
  const more = passages.length - named.length;
  return listed([...named, ...(more > 0 ? [counted(more, 'more passage')] : [])]);
}
