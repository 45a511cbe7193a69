// A recorder that was paused fits the other by one clock before the pause, and by another after it.
import { type Clock, timeOn } from './clock.ts';
import { APART_SECONDS, fitClock, type Sighting } from './fit-clock.ts';

/** Fewer may be chance. */
const LEAST_AGREEING = 3;

/** Time that is missing from one of two recordings, somewhere between two of its own times. */
export interface Gap {
  /** 0 for the first, and 1 for the second. */
  side: number;
  missingSeconds: number;
  fromSeconds: number;
  toSeconds: number;
}

const timesOf = ({ seconds, lagSeconds }: Sighting): number[] => [seconds, seconds + lagSeconds];

/** Sound that is only repeated does not come first in both recordings. */
const precedes = (a: Sighting, b: Sighting): boolean =>
  timesOf(a).every((time, side) => time < timesOf(b)[side]);

/** `agreeing` bear the clock out, and are in order. `all` have been confirmed too, whatever they say. */
export function findGap(clock: Clock, agreeing: Sighting[], all: Sighting[]): Gap | undefined {
  const errorOf = ({ seconds, lagSeconds }: Sighting): number =>
    seconds + lagSeconds - timeOn(clock, seconds);
  const strays = all.filter((each) => Math.abs(errorOf(each)) > APART_SECONDS);
  const [first, last] = [agreeing[0], agreeing[agreeing.length - 1]];
  const before = strays.filter((stray) => precedes(stray, first));
  const after = strays.filter((stray) => precedes(last, stray));
  for (const beyond of [before, after]) {
    const others = beyond.length > 0 ? fitClock(beyond).agreeing : [];
    if (others.length < LEAST_AGREEING) continue;
    others.sort((a, b) => a.seconds - b.seconds);
    const [from, to] = beyond === after ? [last, others[0]] : [others[others.length - 1], first];
    const jumpSeconds = errorOf(to) - errorOf(from);
    const side = jumpSeconds < 0 ? 1 : 0;
    const [fromSeconds, toSeconds] = [from, to].map((each) => timesOf(each)[side]);
    return { side, missingSeconds: Math.abs(jumpSeconds), fromSeconds, toSeconds };
  }
  return undefined;
}
