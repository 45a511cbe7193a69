/** Frames from `start` up to but not including `end`. */
export interface FrameRange {
  start: number;
  end: number;
}

/** A stretch of time from `startSeconds` up to but not including `endSeconds`. */
export interface TimeRange {
  startSeconds: number;
  endSeconds: number;
}

/** The frames of a time range that lie inside a sound. */
export function framesOf(range: TimeRange, sound: { rate: number; frames: number }): FrameRange {
  const frameAt = (seconds: number): number =>
    Math.min(sound.frames, Math.max(0, Math.round(seconds * sound.rate)));
  return { start: frameAt(range.startSeconds), end: frameAt(range.endSeconds) };
}

export const lengthOf = ({ startSeconds, endSeconds }: TimeRange): number =>
  endSeconds - startSeconds;

export const secondsOf = ({ frames, rate }: { rate: number; frames: number }): number =>
  frames / rate;

/** In order. One that starts within `gapSeconds` of another's end lengthens that one. */
export function joined<Range extends TimeRange>(ranges: readonly Range[], gapSeconds = 0): Range[] {
  const found: Range[] = [];
  for (const range of ranges.toSorted((a, b) => a.startSeconds - b.startSeconds)) {
    const last = found.at(-1);
    if (last && range.startSeconds - last.endSeconds <= gapSeconds)
      last.endSeconds = Math.max(last.endSeconds, range.endSeconds);
    else found.push({ ...range });
  }
  return found;
}

/** The parts of the first `seconds` that no range covers. */
export function outside(ranges: readonly TimeRange[], seconds: number): TimeRange[] {
  const covered = joined(ranges);
  return [{ endSeconds: 0 }, ...covered]
    .map(({ endSeconds }, at) => ({
      startSeconds: endSeconds,
      endSeconds: covered[at]?.startSeconds ?? seconds,
    }))
    .filter((range) => lengthOf(range) > 0);
}

/** Up to `most` ranges of `length`, evenly spread over `total`. They cover it if they can. */
export function spreadOver(total: number, length: number, most: number): FrameRange[] {
  const count = Math.min(most, Math.ceil(total / length));
  const share = total / count;
  const spare = Math.max(0, share - length) / 2;
  return Array.from({ length: count }, (_, index) => ({
    start: Math.round(index * share + spare),
    end: Math.round((index + 1) * share - spare),
  }));
}

/** `count` stretches of `frames` spread over a range; all of it in one if it is no longer than they. */
export function excerptsOf(range: FrameRange, count: number, frames: number): FrameRange[] {
  const length = range.end - range.start;
  if (length <= count * frames) return [range];
  return spreadOver(length, frames, count).map(({ start, end }) => ({
    start: range.start + start,
    end: range.start + end,
  }));
}

/** The runs of values that pass a test. */
export function runsOf<Value>(
  values: ArrayLike<Value>,
  passes: (value: Value, at: number) => boolean,
): FrameRange[] {
  const runs: FrameRange[] = [];
  for (let at = 0; at < values.length; at++) {
    if (!passes(values[at], at)) continue;
    const last = runs.at(-1);
    if (last?.end === at) last.end++;
    else runs.push({ start: at, end: at + 1 });
  }
  return runs;
}
