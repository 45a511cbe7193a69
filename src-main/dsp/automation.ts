import { type Point, pointsUpTo } from '../../src-shared/studio/envelopes.ts';
import { sideGain } from '../../src-shared/unmask/pan.ts';
import { dbToGain } from './decibels.ts';
import { boundedSound, type Sound } from './sound.ts';

/** Lines in a timeline's seconds, for a sound whose first frame lies at `offsetFrames` of it. */
export interface Lines {
  offsetFrames: number;
  gainDb: readonly Point[];
  /** If it has points, they add to `centre`, and the sound, mono or stereo, becomes stereo. */
  pan: readonly Point[];
  centre: number;
  /** A stereo sound then keeps its power as it moves, as a mono one does. */
  pansAsMono?: boolean;
}

/** Frames over which a line is straight. */
interface Segment {
  from: number;
  to: number;
  /** At `from`. */
  value: number;
  /** From one frame to the next. */
  slope: number;
}

/** A line over `length` frames from `first`, counted from there. */
function* segmentsOf(
  points: readonly Point[],
  rate: number,
  first: number,
  length: number,
): Generator<Segment> {
  if (points.length === 0) return;
  // A frame early, so that rounding cannot put a point on the other side of the first frame.
  for (let next = pointsUpTo(points, (first - 1) / rate), from = 0; from < length; next++) {
    const [before = points[0], after = before] = [points[next - 1], points[next]];
    const end = next < points.length ? Math.round(after.seconds * rate) - first : length;
    const to = Math.min(length, end);
    if (to <= from) continue;
    const frames = (after.seconds - before.seconds) * rate;
    const slope = frames >= 1 ? (after.value - before.value) / frames : 0;
    const value = before.value + slope * Math.max(0, first + from - before.seconds * rate);
    yield { from, to, value, slope };
    from = to;
  }
}

function rampGain(samples: Float32Array, { from, to, value, slope }: Segment): void {
  const ratio = dbToGain(slope);
  for (let n = from, gain = dbToGain(value); n < to; n++, gain *= ratio) samples[n] *= gain;
}

/** `side` is -1 for the left and 1 for the right. */
function rampPan(samples: Float32Array, segment: Segment, side: number, channels: number): void {
  const { from, to, value, slope } = segment;
  for (let n = from, gain = 0; n < to; n++) {
    if (n === from || slope !== 0) {
      const pan = Math.max(-1, Math.min(1, value + slope * (n - from)));
      gain = sideGain(side * pan, channels);
    }
    samples[n] *= gain;
  }
}

/** A sound whose gain runs straight in dB, and whose pan runs straight, from point to point. */
export function automatedSound(input: Sound, lines: Lines): Sound {
  const { offsetFrames, gainDb, pan, centre, pansAsMono } = lines;
  const { rate, channels } = input;
  const shape = { ...input, channels: pan.length > 0 ? 2 : channels };
  return boundedSound(shape, async (start, into) => {
    const [first, { length }] = [start + offsetFrames, into[0]];
    const own = into.slice(0, channels);
    await input.read(start, own);
    for (const segment of segmentsOf(gainDb, rate, first, length)) {
      for (const plane of own) rampGain(plane, segment);
    }
    if (into.length > channels) into[1].set(into[0]);
    for (const segment of segmentsOf(pan, rate, first, length)) {
      const moved = { ...segment, value: segment.value + centre };
      into.forEach((plane, side) => rampPan(plane, moved, 2 * side - 1, pansAsMono ? 1 : channels));
    }
  });
}
