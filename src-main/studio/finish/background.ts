import type { DeliveryTarget } from '../../../src-shared/delivery/targets.ts';
import { NO_NOISE } from '../../../src-shared/denoise/outcome.ts';
import { resolveDenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import type { FinishSettings } from '../../../src-shared/finish/parameters.ts';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import { ownerIn } from '../../../src-shared/studio/edits.ts';
import { describePassages } from '../../../src-shared/room/passages.ts';
import { listed } from '../../../src-shared/wording.ts';
import { TASKS } from '../../commands/check/tasks.ts';
import { passagesIn } from '../../noise/estimate/passages.ts';
import { speechIn } from '../../noise/estimate/speech.ts';
import { denoiseProcessor } from '../../processors/denoise/processor.ts';
import { withLoneSounds } from '../../processors/voice/lone-sounds.ts';
import type { VoiceAnalysis } from '../../processors/voice/processor.ts';
import { surveyRoom } from '../../room/estimate-room.ts';
import { runTask } from '../../runtime/threads.ts';
import { SPEECH_MODEL } from '../../store/known-models.ts';
import { statusOf } from '../../store/model-files.ts';
import { heldToFloor, type Holding, holdingOf, noisinessOf, reductionFor } from './content.ts';
import type { Recording } from './recording.ts';
import type { Worktable } from './worktable.ts';

/** A slighter echo belongs to a good recording. */
const LEAST_WETNESS = 0.5;
/** Steady noise this far under a voice needs no more than the denoiser, which is many times faster. */
const LIGHT_NOISE_DB = 32;

export interface Background extends Holding {
  /** Whether the speech model would have been used, and is not there. */
  lacksModel: boolean;
  /** How far under the sound its noise lies, if that was left as it is because no cleaning was wanted. */
  leftUnderDb?: number;
}

/** Finds what a recording holds, and gives it `voice`, `denoise` or neither. */
export async function removeBackground(
  table: Worktable,
  { id, deeds }: Recording,
  { cleaning, target }: Pick<FinishSettings, 'cleaning'> & { target: DeliveryTarget },
  job: Job,
): Promise<Background> {
  const [node, settings] = [await table.source(id), resolveDenoiseSettings()];
  const noise = await denoiseProcessor.analyse(node, settings, stageOf(job, 0, 0.25));
  const [speech, findings] = [speechIn(noise), denoiseProcessor.findings(settings, noise)];
  const { steps } = ownerIn(table.project, { sourceId: id });
  const holding = holdingOf(
    noise,
    speech,
    steps.some(({ engine }) => engine === 'bleed'),
  );
  const { content } = holding;
  const heard = noisinessOf(content, speech, findings);
  if (cleaning === 'none') return { ...holding, lacksModel: false, leftUnderDb: heard.underDb };

  const survey =
    target.floorDb && (await runTask(TASKS.surveySound, { node }, { signal: job.signal }));
  const noisiness = survey ? heldToFloor(heard, target, survey) : heard;
  const underDb = Math.round(noisiness.underDb);
  const name = findings.description.replace(NO_NOISE, 'faint noise');
  const noiseText = `${name} (${underDb > 0 ? `${underDb} dB under` : 'as loud as'} the sound)`;
  const isSpeech = content === 'speech' && cleaning === 'auto';
  const passages = isSpeech ? await passagesIn(node, noise, { signal: job.signal }) : [];
  // Voice must be forced on somebody who says little, and then it keeps nothing.
  const room =
    isSpeech &&
    (speech.isFound || passages.length === 0) &&
    (await surveyRoom(node, passages, stageOf(job, 0.25, 0.3)));
  const echoes = room && room.wetness >= LEAST_WETNESS;
  const troubles = [
    noisiness.isHeard && noiseText,
    speech.isDisturbed && 'passing sounds',
    echoes && 'the echo of the room',
  ].filter((trouble) => trouble !== false);
  const wantsVoice =
    room && (echoes || speech.isDisturbed || (noisiness.isHeard && underDb < LIGHT_NOISE_DB));

  if (wantsVoice && (await statusOf(SPEECH_MODEL)).state === 'ready') {
    const backgroundDb = reductionFor(noisiness, speech.isDisturbed || echoes);
    const kept = speech.isFound
      ? await withLoneSounds(passages, node, noise, stageOf(job, 0.3, 1))
      : [];
    const analysis: VoiceAnalysis = { noise, speech, kept, room };
    const own = { backgroundDb, ...(!speech.isFound && { force: true }) };
    await table.addStep(id, { engine: 'voice', settings: own }, {}, analysis);
    deeds.push(`removed ${listed(troubles)}`);
    if (kept.length > 0) deeds.push(`kept ${describePassages(kept)}`);
    return { ...holding, lacksModel: false };
  }
  if (noisiness.isHeard) {
    const own = content === 'speech' ? { reductionDb: reductionFor(noisiness, false) } : {};
    await table.addStep(id, { engine: 'denoise', settings: own }, {}, noise);
    deeds.push(`turned down ${noiseText}`);
  }
  return { ...holding, lacksModel: wantsVoice };
}
