import { type Job, stageOf } from '../../src-shared/job.ts';
import { resolveValues } from '../../src-shared/parameters.ts';
import type { MicrophoneReport } from '../../src-shared/room/findings.ts';
import { VOICE_PARAMETERS, type VoiceSettings } from '../../src-shared/voice/parameters.ts';
import type { SoundNode } from '../graph/node.ts';
import { sideBySide } from '../runtime/side-by-side.ts';
import {
  checkMicrophoneCount,
  onTimeline,
  separateMicrophones,
  withoutDrift,
} from './microphones.ts';
import {
  type FilePaths,
  type OpenedFile,
  processTogether,
  type Treatment,
} from './process-file.ts';
import { afterVoice, type VoiceOptions, type VoiceResult } from './voice-file.ts';

export type VoiceTogetherOptions = Omit<VoiceOptions, 'residual'>;

export interface MicrophoneResult extends Omit<VoiceResult, 'removedLevelDb'> {
  microphone: MicrophoneReport;
}

type Report = Pick<MicrophoneResult, 'settings' | 'findings' | 'microphone'>;

const ANALYSIS_SHARE = 0.25;
/** Of the analysis. */
const SEPARATION_SHARE = 0.5;

async function treatments(
  opened: OpenedFile[],
  given: VoiceSettings,
  job: Job,
): Promise<Treatment<Report>[]> {
  const { microphones, seconds, warnings } = await separateMicrophones(
    opened.map(({ source, file }) => ({
      path: file.path,
      node: source,
      hasPicture: Boolean(file.picture),
    })),
    stageOf(job, 0, SEPARATION_SHARE),
  );
  const rest = stageOf(job, SEPARATION_SHARE, 1);
  const voices = await sideBySide(microphones, 1, rest, ({ node }, own) =>
    afterVoice(node, given, own),
  );
  const isTalk = voices.some(({ findings }) => findings.hasSpeech);
  const treated: Treatment<Report>[] = [];
  for (const [at, { node: apart, atSeconds, report: microphone }] of microphones.entries()) {
    const { source } = opened[at];
    const { hasSpeech, kept } = voices[at].findings;
    // Somebody who says little is a speaker all the same.
    const isGuest = isTalk && !hasSpeech && kept.length === 0 && !given.force;
    const settings = { ...given, force: given.force || isGuest };
    const { node, findings } = isGuest
      ? await afterVoice(apart, settings, { signal: job.signal })
      : voices[at];
    const placed = (sound: SoundNode): SoundNode => onTimeline(sound, atSeconds, seconds);
    treated.push({
      node: placed(node),
      untreated: placed(withoutDrift(source, microphone.driftPpm)),
      output: { startFrame: 0 - Math.round(atSeconds * source.rate) },
      report: { settings, findings, microphone },
      warnings: at === 0 ? warnings : [],
    });
  }
  return treated;
}

/** Writes each microphone of one recording with only its own speaker. All start and end together. */
export async function voiceTogether(
  microphones: readonly FilePaths[],
  options: VoiceTogetherOptions = {},
): Promise<MicrophoneResult[]> {
  checkMicrophoneCount(microphones.length);
  const settings = resolveValues(VOICE_PARAMETERS, options);
  return processTogether(
    microphones,
    { ...options, analysisShare: ANALYSIS_SHARE },
    (opened, job) => treatments(opened, settings, job),
  );
}
