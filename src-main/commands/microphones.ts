// The microphones of one recording, put in step and each left with its own speaker.
import { basename } from 'node:path';
import { UsageError } from '../../src-shared/failures.ts';
import { type Job, stageOf } from '../../src-shared/job.ts';
import { secondsOf } from '../../src-shared/ranges.ts';
import type { MicrophoneSteps } from '../../src-shared/room/messages.ts';
import { BLEED_PARAMETERS, MICROPHONES } from '../../src-shared/room/parameters.ts';
import type { BleedSettings } from '../../src-shared/room/settings.ts';
import type { StepSpec } from '../../src-shared/studio/project.ts';
import { listed } from '../../src-shared/wording.ts';
import { placedNode, type SoundNode, type Step, stepsNode } from '../graph/node.ts';
import { bleedProcessor } from '../processors/bleed/processor.ts';
import { driftProcessor } from '../processors/drift/processor.ts';
import { alignRecordings, type Group } from '../room/align.ts';
import { type Clock, paceOf, seenFrom } from '../room/clock.ts';

/** Recordings whose lengths differ by less were probably started together. */
const LIKE_LENGTH_SECONDS = 0.1;

export interface Microphone {
  /** Absolute, if the steps are to be stored. */
  path: string;
  node: SoundNode;
  /** A video's sound keeps its clock, so that it stays with the picture. */
  hasPicture?: boolean;
}

export interface Separated extends MicrophoneSteps {
  /** The file after its steps. */
  node: SoundNode;
  /** Where it starts, on one of its own frames. */
  atSeconds: number;
}

export interface Separation {
  microphones: Separated[];
  /** Until the last one ends. */
  seconds: number;
  /** The pairs that hear the same voice. The last warnings are theirs, one each. */
  alike: [number, number][];
  warnings: string[];
}

function rounded({ offsetSeconds, driftPpm }: Clock): Clock {
  return { offsetSeconds: Number(offsetSeconds.toFixed(6)), driftPpm: Number(driftPpm.toFixed(2)) };
}

export function checkMicrophoneCount(count: number): void {
  const { least, most } = MICROPHONES;
  if (count < least || count > most) {
    throw new UsageError(`one recording may have ${least} to ${most} microphones, not ${count}`);
  }
}

/** A recording with its drift taken out, and all of its end. */
export function withoutDrift(node: SoundNode, driftPpm: number): SoundNode {
  if (driftPpm === 0) return node;
  const frames = driftProcessor.framesNeeded?.(node.frames, { driftPpm }) ?? node.frames;
  const step = { engine: 'drift', settings: { driftPpm }, analysis: null };
  return stepsNode(placedNode(node, 0, frames), [step]);
}

/** One microphone among those that it hears, and which of them hear only what it does. */
async function separated(
  microphones: Microphone[],
  index: number,
  group: Group,
  job: Job,
): Promise<Separated & { alike: number[] }> {
  const { node } = microphones[index];
  const own = group.get(index) as Clock;
  const around = [...group].filter(([other]) => other !== index);
  const settings: BleedSettings = {
    depthDb: BLEED_PARAMETERS.depthDb.default,
    others: around.map(([other, clock]) => ({
      file: { $file: microphones[other].path },
      ...rounded(seenFrom(clock, own)),
    })),
  };
  const open = async (path: string) =>
    (microphones.find((each) => each.path === path) as Microphone).node;
  const inputs = await bleedProcessor.inputsOf?.(settings, open);
  const analysis =
    around.length > 0 ? await bleedProcessor.analyse(node, settings, job, inputs) : undefined;
  const heardDb = analysis?.findings.bleedDb.filter((db) => db !== null) ?? [];
  const { driftPpm } = rounded(own);
  const [specs, steps]: [StepSpec[], Step[]] = [[], []];
  if (heardDb.length > 0) {
    specs.push({ engine: 'bleed', settings: { others: settings.others } });
    steps.push({ engine: 'bleed', settings, analysis, inputs });
  }
  if (driftPpm !== 0) specs.push({ engine: 'drift', settings: { driftPpm } });
  const atSeconds = Math.round(own.offsetSeconds * node.rate) / node.rate;
  return {
    steps: specs,
    node: withoutDrift(stepsNode(node, steps), driftPpm),
    atSeconds,
    group: Math.min(...group.keys()),
    report: { atSeconds, driftPpm, bleedDb: heardDb.length > 0 ? Math.max(...heardDb) : null },
    alike: around.flatMap(([other], at) => (analysis?.findings.alike[at] ? other : [])),
  };
}

function unplaced(microphones: Microphone[], groups: Group[]): string[] {
  const lengths = microphones.map(({ node }) => secondsOf(node));
  if (groups.length === 1 || Math.max(...lengths) - Math.min(...lengths) < LIKE_LENGTH_SECONDS)
    return [];
  const [, ...strays] = groups.toSorted((a, b) => b.size - a.size);
  const names = strays.flatMap((group) =>
    [...group.keys()].map((at) => basename(microphones[at].path)),
  );
  return [`${listed(names)} could not be aligned, having no sound in common with the rest`];
}

export async function separateMicrophones(
  microphones: Microphone[],
  job: Job = {},
): Promise<Separation> {
  checkMicrophoneCount(microphones.length);
  const groups = await alignRecordings(
    microphones.map(({ path, node, hasPicture = false }) => ({ path, node, isFixed: hasPicture })),
    stageOf(job, 0, 0.6),
  );
  const warnings = unplaced(microphones, groups);
  const results: Separated[] = [];
  const pairs: Separation['alike'] = [];
  for (const [index, { path }] of microphones.entries()) {
    const group = groups.find((each) => each.has(index)) as Group;
    const [from, to] = [index, index + 1].map((done) => 0.6 + (0.4 * done) / microphones.length);
    const { alike, ...result } = await separated(microphones, index, group, stageOf(job, from, to));
    results.push(result);
    for (const other of alike.filter((each) => each > index)) {
      pairs.push([index, other]);
      const names = listed([path, microphones[other].path].map((each) => basename(each)));
      warnings.push(`${names} hear the same voice, so neither was taken out of the other`);
    }
  }
  const ends = results.map(
    ({ atSeconds, report }, at) => atSeconds + secondsOf(microphones[at].node) / paceOf(report),
  );
  return { microphones: results, seconds: Math.max(...ends), alike: pairs, warnings };
}

/** A microphone with silence before and after it, so that all of a recording start and end together. */
export function onTimeline(node: SoundNode, atSeconds: number, seconds: number): SoundNode {
  return placedNode(node, Math.round(atSeconds * node.rate), Math.round(seconds * node.rate));
}
