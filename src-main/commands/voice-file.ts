import type { Job } from '../../src-shared/job.ts';
import { resolveValues } from '../../src-shared/parameters.ts';
import type { VoiceFindings } from '../../src-shared/voice/findings.ts';
import { VOICE_PARAMETERS, type VoiceSettings } from '../../src-shared/voice/parameters.ts';
import { SILENCE_DB } from '../dsp/decibels.ts';
import { loadProcessor } from '../graph/catalogue.ts';
import type { FileOptions, FileResult } from '../graph/file-options.ts';
import { type SoundNode, stepsNode } from '../graph/node.ts';
import { rounded } from '../noise/rounded.ts';
import type { VoiceProcessor } from '../processors/voice/processor.ts';
import { processFile } from './process-file.ts';

export interface VoiceOptions extends FileOptions, Partial<VoiceSettings> {
  /** Also write what was removed, the input minus the result, to this path. */
  residual?: string;
}

export interface VoiceResult extends FileResult {
  settings: VoiceSettings;
  findings: VoiceFindings;
  /** The RMS level of what was removed, the input minus the result, in dB of full scale. */
  removedLevelDb: number;
}

/** Of the time that a file takes. */
export const VOICE_ANALYSIS_SHARE = 0.2;

/** A sound after the voice step, or the same node if it holds no speech. */
export async function afterVoice(
  input: SoundNode,
  settings: VoiceSettings,
  job: Job,
): Promise<{ node: SoundNode; findings: VoiceFindings }> {
  const processor = (await loadProcessor('voice')) as VoiceProcessor;
  const analysis = await processor.analyse(input, settings, job);
  const findings = processor.findings(settings, analysis);
  const works = findings.hasSpeech || settings.force;
  return {
    node: stepsNode(input, works ? [{ engine: 'voice', settings, analysis }] : []),
    findings,
  };
}

/** Leaves only the speech of the file `input` in the file `output`. Rejects with a FileError or a UsageError. */
export function voice(
  input: string,
  output: string,
  options: VoiceOptions = {},
): Promise<VoiceResult> {
  const settings = resolveValues(VOICE_PARAMETERS, options);
  const paced = { ...options, analysisShare: VOICE_ANALYSIS_SHARE };
  return processFile(input, output, paced, async (source, _file, job) => {
    const { node, findings } = await afterVoice(source, settings, job);
    const report = { settings, findings, removedLevelDb: SILENCE_DB };
    return {
      node,
      report,
      onRemoved: (levelDb) => (report.removedLevelDb = rounded(levelDb)),
    };
  });
}
