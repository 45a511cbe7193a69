import { type Job, stageOf } from '../../../src-shared/job.ts';
import { excerptsOf } from '../../../src-shared/ranges.ts';
import {
  resolveDeclickSettings,
  resolveDeclipSettings,
  resolveDehumSettings,
} from '../../../src-shared/repair/settings.ts';
import { clicksInWords, clippingInWords, humInWords } from '../../../src-shared/repair/wording.ts';
import { diagnose, type Examination } from '../../commands/repair/diagnose.ts';
import type { SoundNode } from '../../graph/node.ts';
import { spanOf } from '../../mix/clips.ts';
import { declipProcessor, mayBeMeant } from '../../processors/repair/clipping/processor.ts';
import type { Recording } from './recording.ts';
import type { Worktable } from './worktable.ts';

/** A longer recording is searched whole only for the faults that these excerpts of it show. */
const EXCERPTS = { count: 10, seconds: 18 };
/** Most speech has a few. */
const MOUTH_CLICKS_A_MINUTE = 10;
const FADE = { seconds: 0.05, shape: 'equal-power' } as const;

/** The analysis of each step that leads to a node, by its engine. */
export function analysesIn({ making, inputs }: SoundNode): Partial<Record<string, unknown>> {
  if (making.kind === 'placed') return analysesIn(inputs[0]);
  if (making.kind !== 'step') return {};
  return { ...analysesIn(inputs[0]), [making.step.engine]: making.step.analysis };
}

function sampleOf(source: SoundNode): SoundNode {
  const { count, seconds } = EXCERPTS;
  const excerpts = excerptsOf({ start: 0, end: source.frames }, count, seconds * source.rate);
  const clips = excerpts.map(({ start }, index) => ({
    ...{ source, gainDb: 0, fadeIn: FADE, fadeOut: FADE, lengthSeconds: seconds },
    atSeconds: index * (seconds - FADE.seconds),
    fromSeconds: start / source.rate,
  }));
  return spanOf(clips).node;
}

async function examinationOf(node: SoundNode, job: Job): Promise<Examination> {
  const all: Examination = {
    clipping: null,
    clicks: resolveDeclickSettings(),
    hum: resolveDehumSettings(),
    leastHum: 'strong',
  };
  if (node.frames / node.rate < 2 * EXCERPTS.count * EXCERPTS.seconds) return all;
  const { clicks, hum } = (await diagnose(sampleOf(node), all, job)).findings;
  const minutes = (EXCERPTS.count * EXCERPTS.seconds) / 60;
  const crackles =
    clicks && (clicks.dropouts > 0 || clicks.clicks > MOUTH_CLICKS_A_MINUTE * minutes);
  return { ...all, clicks: crackles ? all.clicks : null, hum: hum && all.hum };
}

/** It comes before all else, which would blur the ceiling. Gives whether any peak was rebuilt. */
export async function mendClipping(
  table: Worktable,
  { id, deeds }: Recording,
  job: Job,
): Promise<boolean> {
  const settings = resolveDeclipSettings();
  const source = await table.source(id);
  const analysis = await declipProcessor.analyse(source, settings, stageOf(job, 0, 0.9));
  const found = declipProcessor.findings(settings, analysis);
  if (found.peaks === 0) return false;
  if (await mayBeMeant(source, analysis, stageOf(job, 0.9, 1))) {
    deeds.push(
      `left ${clippingInWords(found)}, which may be meant; repair --clipping rebuilds them`,
    );
    return false;
  }
  await table.addStep(id, { engine: 'declip' }, {}, analysis);
  deeds.push(`rebuilt ${clippingInWords(found)}`);
  return true;
}

export async function mendClicksAndHum(
  table: Worktable,
  { id, deeds }: Recording,
  job: Job,
): Promise<void> {
  const input = await table.source(id);
  const examination = await examinationOf(input, stageOf(job, 0, 0.2));
  const { findings, node } = await diagnose(input, examination, stageOf(job, 0.2, 1));
  const analyses = analysesIn(node);
  if (findings.clicks) {
    await table.addStep(id, { engine: 'declick' }, {}, analyses.declick);
    deeds.push(`mended ${clicksInWords(findings.clicks)}`);
  }
  if (findings.hum) {
    await table.addStep(id, { engine: 'dehum' }, {}, analyses.dehum);
    deeds.push(`removed ${humInWords(findings.hum)}`);
  }
}
