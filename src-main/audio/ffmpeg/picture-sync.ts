import { countPassing } from '../../../src-shared/bisect.ts';
import { quantileOf } from '../../dsp/mean.ts';
import type { PictureSync } from '../audio-file.ts';
import type { Run } from './frame-log.ts';
import type { Piece } from './place-by-stamps.ts';

/** About a frame of film. */
export const LEAST_SEEN_SLIP_SECONDS = 0.04;
/** Film that was slowed for NTSC is out by a thousandth, and a bad clock by less. */
const MOST_DRIFT = 0.005;
const POINTS = 100;

/** How sound that was placed by its stamps lies against them. */
export function syncOf(runs: Run[], pieces: Piece[], rate: number): PictureSync {
  if (runs.length === 0) return { originSeconds: 0, pace: 1, slipSeconds: 0 };
  const holding = <Part extends Run | Piece>(parts: Part[], frame: number): Part =>
    parts[countPassing(parts.length, (at) => parts[at].from <= frame) - 1];
  const last = pieces[pieces.length - 1];
  const points = Array.from({ length: POINTS + 1 }, (_, point) => {
    const frame = (point / POINTS) * (last.from + last.frames - 1);
    const [run, piece] = [holding(runs, frame), holding(pieces, frame)];
    const seconds = (frame + piece.at - piece.from) / rate;
    return { seconds, lateSeconds: (frame + run.stamp - run.from) / rate - seconds };
  });
  const [originSeconds, end] = [points[0].lateSeconds, points[POINTS]];
  const slipSeconds = end.lateSeconds - originSeconds;
  const drift = slipSeconds / end.seconds;
  const strays = points.map(({ seconds, lateSeconds }) =>
    Math.abs(lateSeconds - originSeconds - drift * seconds),
  );
  const drifts =
    Math.abs(slipSeconds) >= LEAST_SEEN_SLIP_SECONDS &&
    Math.abs(drift) <= MOST_DRIFT &&
    quantileOf(strays, 0.9) < LEAST_SEEN_SLIP_SECONDS;
  return drifts
    ? { originSeconds, pace: 1 + drift, slipSeconds: 0 }
    : { originSeconds, pace: 1, slipSeconds };
}
