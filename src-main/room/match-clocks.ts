// Two recordings of one event: their onsets say roughly how they lie, and their waveforms exactly.
import type { Job } from '../../src-shared/job.ts';
import { secondsOf } from '../../src-shared/ranges.ts';
import type { Sound } from '../dsp/sound.ts';
import type { SoundNode } from '../graph/node.ts';
import { withNodes } from '../graph/open-node.ts';
import { checkpoint } from '../runtime/checkpoint.ts';
import { type Clock, paceOf, SAME_CLOCK, timeOn } from './clock.ts';
import { findGap, type Gap } from './find-gap.ts';
import { fitClock, type Sighting } from './fit-clock.ts';
import { glimpseOf, LAG_WINDOW_SECONDS, lagBetween } from './lag.ts';
import { matchOnsets } from './match-onsets.ts';

const REACH_SECONDS = 0.25;
const MOST_LOOKS = 48;
/** Of the looks. Fewer may be chance, or a jingle that both recordings hold. */
const [LEAST_AGREEING, LEAST_AGREEING_SHARE] = [3, 0.12];
/** Sound that repeats fits in many places, so a move must fit this many times better than none. */
const FAVOUR = 1.5;
/** Sound crosses 10 m in this time. Recordings that are this close were in step already. */
const IN_STEP_SECONDS = 0.03;
/** Less drift cannot be measured, or is someone leaning back from a recorder's two inputs. */
const [LEAST_DRIFT_PPM, LEAST_SLIP_SECONDS, ONE_RECORDER_SLIP_SECONDS] = [0.3, 1e-4, 2e-3];

/** The guesses that the waveforms bear out, made exact. */
async function confirmed([a, b]: Sound[], guesses: Sighting[], job: Job): Promise<Sighting[]> {
  const sightings: Sighting[] = [];
  for (const { seconds, lagSeconds: guess } of guesses) {
    const own = await glimpseOf(a, seconds);
    const lagSeconds = lagBetween(own, await glimpseOf(b, seconds + guess), REACH_SECONDS);
    if (lagSeconds !== null) sightings.push({ seconds, lagSeconds });
    await checkpoint({ signal: job.signal }, 0);
  }
  return sightings;
}

/** Looks spread over the time that both recordings cover, if the clock is right. */
function looksAlong([a, b]: Sound[], clock: Clock): Sighting[] {
  const start = Math.max(0, clock.offsetSeconds);
  const span = Math.min(secondsOf(a), clock.offsetSeconds + secondsOf(b) / paceOf(clock)) - start;
  const count = Math.max(0, Math.min(MOST_LOOKS, Math.ceil((3 * span) / LAG_WINDOW_SECONDS)));
  return Array.from({ length: count }, (_, index) => {
    const seconds = start + ((index + 0.5) * span) / count;
    return { seconds, lagSeconds: timeOn(clock, seconds) - seconds };
  });
}

function tidied([a, b]: Sound[], clock: Clock, agreeing: Sighting[]): Clock {
  const [first, last] = [agreeing[0].seconds, agreeing[agreeing.length - 1].seconds];
  const slip = Math.abs(clock.driftPpm / 1e6) * (last - first);
  const middle = (first + last) / 2;
  const offsetSeconds = middle - timeOn(clock, middle);
  const isInStep = Math.abs(offsetSeconds) < IN_STEP_SECONDS;
  const isOneRecorder = isInStep && a.rate === b.rate && a.frames === b.frames;
  const leastSlip = isOneRecorder ? ONE_RECORDER_SLIP_SECONDS : LEAST_SLIP_SECONDS;
  if (slip > leastSlip && Math.abs(clock.driftPpm) > LEAST_DRIFT_PPM) return clock;
  return isInStep ? SAME_CLOCK : { offsetSeconds, driftPpm: 0 };
}

/** The second mono sound's clock in the time of the first. Null if neither hears the other. */
export function matchClocks(
  { nodes, envelopes }: { nodes: SoundNode[]; envelopes: Float32Array[] },
  job: Job,
): Promise<{ clock: Clock; gap?: Gap } | null> {
  return withNodes(nodes, async (sounds) => {
    if (envelopes.some(({ length }) => length === 0)) return null;
    const guesses = matchOnsets(envelopes[0], envelopes[1]).flatMap(({ seconds, lagSeconds }) =>
      [-1, 0, 1].map((step) => ({ seconds: seconds + step * LAG_WINDOW_SECONDS, lagSeconds })),
    );
    const seeds = await confirmed(sounds, guesses, job);
    const starts = [SAME_CLOCK, ...(seeds.length > 0 ? [fitClock(seeds).clock] : [])];
    let best: ReturnType<typeof fitClock> | undefined;
    for (const start of starts) {
      const looks = looksAlong(sounds, start);
      const sightings = await confirmed(sounds, looks, job);
      const least = Math.max(LEAST_AGREEING, LEAST_AGREEING_SHARE * looks.length);
      if (sightings.length < least) continue;
      const fit = fitClock(sightings);
      if (fit.agreeing.length >= Math.max(least, FAVOUR * (best?.agreeing.length ?? 0))) best = fit;
    }
    if (!best) return null;
    const { clock, agreeing } = best;
    return { clock: tidied(sounds, clock, agreeing), gap: findGap(clock, agreeing, seeds) };
  });
}
