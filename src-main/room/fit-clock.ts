import { quantileOf } from '../dsp/mean.ts';
import type { Clock } from './clock.ts';

/** At `seconds` of one recording, the other's clock is `lagSeconds` ahead. */
export interface Sighting {
  seconds: number;
  lagSeconds: number;
}

/** Real clocks are within 200 ppm of each other. Film's pull-down is 1000. */
const MOST_DRIFT = 1.1e-3;
/** Lags this close are one. */
const SAME_SECONDS = 5e-5;
/** Lags this far apart are more than a room can explain. */
export const APART_SECONDS = 0.04;

const restsOf = (sightings: Sighting[], drift: number): number[] =>
  sightings.map(({ seconds, lagSeconds }) => lagSeconds - drift * seconds);

/** Low when the values gather in clusters, however many and however tight. */
function scatterOf(values: number[]): number {
  let scatter = 0;
  for (let a = 0; a < values.length; a++) {
    for (let b = 0; b < a; b++) {
      scatter += Math.log(SAME_SECONDS + Math.min(APART_SECONDS, Math.abs(values[a] - values[b])));
    }
  }
  return scatter;
}

/**
 * Each speaker's sound takes its own time to cross the room, so the sightings lie on parallel lines.
 * This is the clock half-way between them, with the sightings that agree. There must be at least one.
 */
export function fitClock(sightings: Sighting[]): { clock: Clock; agreeing: Sighting[] } {
  const drifts = sightings
    .flatMap((a, index) =>
      sightings.slice(0, index).map((b) => (a.lagSeconds - b.lagSeconds) / (a.seconds - b.seconds)),
    )
    .filter((drift) => Math.abs(drift) <= MOST_DRIFT);
  const scatters = [0, ...drifts].map((drift) => scatterOf(restsOf(sightings, drift)));
  const drift = [0, ...drifts][scatters.indexOf(Math.min(...scatters))];
  const rests = restsOf(sightings, drift);
  const agreeing = rests
    .map((rest) => sightings.filter((_, at) => Math.abs(rests[at] - rest) < APART_SECONDS))
    .reduce((most, each) => (each.length > most.length ? each : most));
  const [first, ...others] = restsOf(agreeing, drift);
  const spread = [0, ...others.map((rest) => rest - first)];
  const lag = first + (quantileOf(spread, 0.1) + quantileOf(spread, 0.9)) / 2;
  return { clock: { offsetSeconds: -lag / (1 + drift), driftPpm: 1e6 * drift }, agreeing };
}
