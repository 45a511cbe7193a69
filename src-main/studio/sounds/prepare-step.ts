import * as z from 'zod';
import { knownKindOf, lacksKey } from '../../../src-shared/catalogue.ts';
import { FileError, UsageError } from '../../../src-shared/failures.ts';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import { framesOf } from '../../../src-shared/ranges.ts';
import { Recent } from '../../../src-shared/recent.ts';
import { resolveSettings } from '../../../src-shared/step-settings.ts';
import { checked } from '../../../src-shared/studio/checked.ts';
import { movedInTime } from '../../../src-shared/studio/clips.ts';
import { filesIn } from '../../../src-shared/studio/file-refs.ts';
import {
  type ChainStep,
  type Project,
  stepSpecSchema,
} from '../../../src-shared/studio/project.ts';
import { withTables } from '../../../src-shared/studio/tables.ts';
import { cachedOnDisk } from '../../graph/disk-cache.ts';
import {
  keyOf,
  matrixNode,
  originOf,
  placedNode,
  type SoundNode,
  type Step,
  stepsNode,
} from '../../graph/node.ts';
import { alignedTo, type Span } from '../../mix/clips.ts';
import type { StepsPlace } from '../../mix/mix.ts';
import type { Sources } from './sources.ts';
import { loadProcessor } from '../../graph/catalogue.ts';

type Spec = Omit<ChainStep, 'id'> & { id?: string };

export interface StepSurroundings {
  sources: Sources;
  tables(): Project['tables'];
}

/** The sound that a step analyses. Its key is known before any work is done. */
interface Subject {
  key: string;
  obtain(job: Job, isKept: boolean): Promise<SoundNode>;
}

/** A step whose settings have been checked, and which lacks only its analysis. */
export interface PreparedStep {
  /** Stands for what the analysis is asked, whatever the step is fed. */
  question: string;
  analysisId: string;
  /** False if its settings say it all, and `apply` takes null. */
  needsAnalysis: boolean;
  /** Takes it from the disk, or keeps it there, unless the sound is not going to be seen again. */
  analyse(job: Job, isKept?: boolean): Promise<unknown>;
  /** The step, and its input after it. `analysisId` names the analysis if it is another's. */
  apply(analysis: unknown, analysisId?: string): { step: Step; output: SoundNode };
}

const LONG_TEXT = 1000;
const KEPT_DIGESTS = 256;
const digests = new Recent<string, string>(KEPT_DIGESTS);

/** A track's steps are prepared at every move of a fader, so each table is digested only once. */
function shortened(_key: string, value: unknown): unknown {
  if (typeof value !== 'string' || value.length < LONG_TEXT) return value;
  if (!digests.has(value)) digests.set(value, keyOf(value));
  return digests.get(value);
}

/** A file's sound after other steps than the chain's own. As in a chain, one that fails is left out. */
async function soundAfter(
  origin: SoundNode,
  specs: Spec[],
  around: StepSurroundings,
): Promise<Subject> {
  let unanalysed = origin;
  for (const spec of specs) {
    const prepared = await prepareStep(unanalysed, spec, around).catch(() => undefined);
    unanalysed = prepared?.apply(null).output ?? unanalysed;
  }
  async function obtain(job: Job, isKept: boolean): Promise<SoundNode> {
    let node = origin;
    for (const [at, spec] of specs.entries()) {
      const prepared = await prepareStep(node, spec, around).catch(() => undefined);
      const stage = stageOf(job, at / specs.length, (at + 1) / specs.length);
      try {
        node = prepared?.apply(await prepared.analyse(stage, isKept)).output ?? node;
      } catch (error) {
        // A failure that may pass, such as a full disk, would put another sound under this key.
        if (!(error instanceof UsageError)) throw error;
      }
    }
    return node;
  }
  return { key: unanalysed.key, obtain };
}

/** In a mix, a step is given the room that it asks for: a second channel, and time to ring on. */
function withRoom(input: SoundNode, engine: string, tailSeconds = 0): SoundNode {
  const widens = input.channels === 1 && knownKindOf(engine)?.widens;
  const wide = widens ? matrixNode(input, [[1], [1]]) : input;
  return placedNode(wide, 0, input.frames + Math.ceil(tailSeconds * input.rate));
}

/** The named input that a step's `key` stands for. */
function keyInput(spec: Spec, input: Span, keys?: StepsPlace['keys']): Step['inputs'] {
  const { engine, key } = spec;
  if (key && !knownKindOf(engine)?.key) throw new UsageError('it takes no key');
  if (lacksKey(spec)) throw new UsageError('it has no key; choose the track or bus that drives it');
  return key ? { key: alignedTo(keys?.get(key), input) } : {};
}

/**
 * A step of a track, a bus or the master has a `place`. Throws if the processor is unknown, a setting
 * is bad or a file that it names is missing.
 */
export async function prepareStep(
  given: SoundNode,
  spec: Spec,
  around: StepSurroundings,
  place?: StepsPlace,
): Promise<PreparedStep> {
  const startSeconds = place?.startSeconds ?? 0;
  const { engine: id } = spec;
  const { foundAfter, ...own } = spec.settings;
  const settings = movedInTime(
    resolveSettings(id, withTables(own, around.tables())),
    -startSeconds,
  );
  const processor = await loadProcessor(id);
  const stamps = filesIn(own).map((path) => {
    const identity = around.sources.identityOf(path);
    if (identity === null)
      throw new FileError(path, 'is missing; find it again, or choose another');
    return [path, identity];
  });
  const open = async (path: string): Promise<SoundNode> => (await around.sources.open(path)).node;
  const files = await processor.inputsOf?.(settings, open);
  const tailSeconds = spec.range ? 0 : processor.tailSeconds?.(settings, files);
  const whole = placedNode(
    given,
    0,
    processor.framesNeeded?.(given.frames, settings) ?? given.frames,
  );
  const input = place ? withRoom(whole, id, tailSeconds) : whole;
  const inputs = { ...files, ...keyInput(spec, { node: input, startSeconds }, place?.keys) };
  const range = spec.range ? framesOf(movedInTime(spec.range, -startSeconds), input) : undefined;
  const question = keyOf(id, processor.analysisKey?.(settings), stamps);
  const subject =
    foundAfter === undefined
      ? undefined
      : await soundAfter(originOf(input), checked(z.array(stepSpecSchema), foundAfter), around);
  const ownId = keyOf(subject?.key ?? input.key, question);
  const shape = processor.channelsAfter?.(input, settings);
  if (range && shape && shape.channels !== input.channels) {
    throw new UsageError('a step that changes the channels cannot be limited to a selection');
  }
  const settingsKey = JSON.stringify(settings, shortened);
  const apply: PreparedStep['apply'] = (analysis, analysisId = ownId) => {
    const step = {
      engine: id,
      settings,
      analysis,
      range,
      shape,
      inputs,
      id: spec.id,
      reach: processor.reachSeconds?.(settings, files),
      splits: processor.splits,
      key: keyOf(analysisId, settingsKey),
    };
    return { step, output: stepsNode(input, [step]) };
  };
  return {
    question,
    analysisId: ownId,
    needsAnalysis: processor.analyse !== undefined,
    async analyse(job, isKept = true) {
      const { analyse } = processor;
      if (!analyse) return null;
      const node = subject ? await subject.obtain(stageOf(job, 0, 0.3), isKept) : input;
      const work = () => analyse(node, settings, stageOf(job, subject ? 0.3 : 0, 1), files);
      return isKept ? cachedOnDisk(keyOf(node.key, question), work) : work();
    },
    apply,
  };
}
