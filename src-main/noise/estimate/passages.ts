// Music and applause that stand alone in the foreground of a recording of speech.
import { withDenoiseDefaults } from '../../../src-shared/denoise/defaults.ts';
import type { Job } from '../../../src-shared/job.ts';
import { type FrameRange, joined, secondsOf, spreadOver } from '../../../src-shared/ranges.ts';
import type { Passage } from '../../../src-shared/room/passages.ts';
import { medianOf } from '../../dsp/mean.ts';
import { placedNode, type SoundNode } from '../../graph/node.ts';
import { rounded } from '../rounded.ts';
import { analyseNoise } from './analyse-noise.ts';
import { Estimates, type NoiseModel, type Scene } from './noise-model.ts';

const SURE = 0.9;
/** Chances of speech that end a break. The first gives the cleaner edges; a tune or a sung line can pass it. */
const SPOKEN = [0.5, SURE];
/** Notes stand further over their floor than the tones of a machine do. */
const LEAST_LEAD_DB = 12;
/** What lies further under the programme is background. */
const FOREGROUND_DB = 15;
/** About a second. */
const LEAST_STEPS = 3;
/** A break is judged in pieces of about six seconds, and up to three more at each end may be a fade. */
const [PIECE_STEPS, FADE_STEPS] = [16, 8];
/** A passage goes on through a shorter doubt, and the judge's edges are no finer than the margin. */
const [DOUBT_SECONDS, MARGIN_SECONDS] = [4, 0.5];

interface Break extends FrameRange {
  /** Its steps in the foreground. */
  loud: number[];
}

/** The steps in which nobody speaks, and something else is in the foreground. */
function breaksIn(model: NoiseModel, groups: Estimates[], spoken: number): Break[] {
  const leastDb = Math.max(...model.programmes.map((each) => each.loudnessDb)) - FOREGROUND_DB;
  const breaks: Break[] = [];
  for (let step = 0; step < model.steps; step++) {
    const scenes = groups.map((estimates) => estimates.sceneAt(step));
    if (scenes.some(({ speech }) => speech > spoken)) continue;
    if (breaks.at(-1)?.end !== step) breaks.push({ start: step, end: step, loud: [] });
    const last = breaks[breaks.length - 1];
    last.end++;
    if (scenes.some(({ soundLoudnessDb }) => soundLoudnessDb > leastDb)) last.loud.push(step);
  }
  return breaks.filter(({ loud }) => loud.length >= LEAST_STEPS);
}

const estimatesOf = (model: NoiseModel): Estimates[] =>
  model.groups.map((_, group) => new Estimates(model, group));

/** The median of one part of the scenes over some steps. */
function usual(estimates: Estimates, { start, end }: FrameRange, part: keyof Scene): number {
  return medianOf(
    Array.from({ length: end - start }, (_, at) => estimates.sceneAt(start + at)[part]),
  );
}

/**
 * Beside speech, the judge's floor is that of the pauses, and a motor's tones stand over it as notes
 * do. So it hears the piece again by itself, from the middle of its first step to that of its last.
 */
async function isMusic(node: SoundNode, { steps }: NoiseModel, piece: FrameRange, job: Job) {
  const [start, end] = [piece.start + 0.5, piece.end - 0.5].map((step) =>
    Math.round((node.frames * step) / steps),
  );
  const excerpt = placedNode(node, -start, end - start);
  const model = await analyseNoise(excerpt, withDenoiseDefaults({}), job);
  const all = { start: 0, end: model.steps };
  return estimatesOf(model).some(
    (each) => usual(each, all, 'music') > SURE && usual(each, all, 'leadDb') > LEAST_LEAD_DB,
  );
}

/** In order. `model` is that of `node`. */
export async function passagesIn(node: SoundNode, model: NoiseModel, job: Job): Promise<Passage[]> {
  const groups = estimatesOf(model);
  const timeOf = (step: number): number => (secondsOf(model) * step) / model.steps;
  // Both chances of speech often give the same pieces, which the judge need hear only once.
  const heard = new Map<string, boolean>();
  async function kindOf(piece: FrameRange): Promise<Passage['kind'] | undefined> {
    if (groups.some((each) => usual(each, piece, 'applause') > SURE)) return 'applause';
    const key = `${piece.start} ${piece.end}`;
    heard.set(key, heard.get(key) ?? (await isMusic(node, model, piece, { signal: job.signal })));
    return heard.get(key) ? 'music' : undefined;
  }
  const found: Passage[] = [];
  const breaks = SPOKEN.flatMap((spoken) => breaksIn(model, groups, spoken));
  for (const [at, { start, end, loud }] of breaks.entries()) {
    const pieces = spreadOver(loud[loud.length - 1] + 1 - loud[0], PIECE_STEPS, Infinity).map(
      (own) => ({ start: loud[0] + own.start, end: loud[0] + own.end }),
    );
    // What lies between two wanted pieces is kept with them, so that a quiet bar leaves no hole.
    let kind: Passage['kind'] | undefined;
    while (pieces.length > 0 && !(kind = await kindOf(pieces[0]))) pieces.shift();
    while (pieces.length > 1 && !(await kindOf(pieces[pieces.length - 1]))) pieces.pop();
    job.onProgress?.((at + 1) / breaks.length);
    if (!kind) continue;
    const from = Math.max(start, pieces[0].start - FADE_STEPS);
    const to = Math.min(end, pieces[pieces.length - 1].end + FADE_STEPS);
    found.push({
      kind,
      startSeconds: rounded(Math.max(0, timeOf(from) - MARGIN_SECONDS)),
      endSeconds: rounded(Math.min(secondsOf(model), timeOf(to) + MARGIN_SECONDS)),
    });
  }
  return joined(found, DOUBT_SECONDS);
}
