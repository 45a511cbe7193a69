// Plosives, then the room's echo by prediction, then all that is not speech.
import { withDenoiseDefaults } from '../../../src-shared/denoise/defaults.ts';
import type { DenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import { stageOf } from '../../../src-shared/job.ts';
import { resolveValues } from '../../../src-shared/parameters.ts';
import { framesOf, type TimeRange } from '../../../src-shared/ranges.ts';
import { DEPLOSIVE_PARAMETERS } from '../../../src-shared/room/parameters.ts';
import type { Room } from '../../../src-shared/room/findings.ts';
import type { Passage } from '../../../src-shared/room/passages.ts';
import { roomAmount, type VoiceFindings } from '../../../src-shared/voice/findings.ts';
import type { VoiceSettings } from '../../../src-shared/voice/parameters.ts';
import { dbToGain } from '../../dsp/decibels.ts';
import { sparedSound } from '../../dsp/splice.ts';
import type { Sound } from '../../dsp/sound.ts';
import type { AnalysingProcessor, Processor } from '../../graph/processor.ts';
import { analyseNoise } from '../../noise/estimate/analyse-noise.ts';
import type { NoiseModel } from '../../noise/estimate/noise-model.ts';
import { passagesIn } from '../../noise/estimate/passages.ts';
import { type Speech, speechIn } from '../../noise/estimate/speech.ts';
import { arranged, restored } from '../../noise/segment/arranged.ts';
import { withoutEcho } from '../../room/echo.ts';
import { HAND_OVER_SECONDS, surveyRoom } from '../../room/estimate-room.ts';
import { withoutTail } from '../../room/tail.ts';
import { needModel } from '../../store/first-need.ts';
import { SPEECH_MODEL } from '../../store/known-models.ts';
import { withoutBackground } from './background.ts';
import { withLoneSounds } from './lone-sounds.ts';
import { talkersOf } from './talkers.ts';

export interface VoiceAnalysis {
  noise: NoiseModel;
  speech: Speech;
  kept: Passage[];
  room: Room;
}

export type VoiceProcessor = AnalysingProcessor<VoiceSettings, VoiceAnalysis, VoiceFindings>;

const DENOISING = withDenoiseDefaults({});
export const SOFTENING = resolveValues(DEPLOSIVE_PARAMETERS, { sparesDrums: false });

const needsModel = ({ backgroundDb }: VoiceSettings): boolean => backgroundDb !== 0;

/** The model of a sound that has been `arranged` already. */
const asArranged = (noise: NoiseModel): NoiseModel => ({
  ...noise,
  order: noise.order.map((_, channel) => channel),
  offsets: noise.offsets.map(() => 0),
});

/** The catalogue hands it the two processors that it builds on. */
export function voiceProcessor(
  denoiser: Processor<DenoiseSettings, NoiseModel>,
  deplosive: Processor<typeof SOFTENING>,
): VoiceProcessor {
  function cleanedSound(
    input: Sound,
    settings: VoiceSettings,
    { noise, room }: VoiceAnalysis,
    drying: number,
  ): Sound {
    const softened = settings.softensPlosives ? deplosive.render(input, SOFTENING, []) : input;
    const dried = withoutEcho(softened, drying);
    if (!needsModel(settings)) return withoutTail(dried, room, drying);
    const share = 1 - dbToGain(-(settings.backgroundDb ?? Infinity));
    const cleaned = withoutBackground(arranged(dried, noise), {
      denoise: (sound) => denoiser.render(sound, DENOISING, asArranged(noise)),
      talkers: talkersOf(noise),
      drying,
      share,
    });
    return restored(cleaned, input, noise);
  }

  return {
    analysisKey: (settings) => `${settings.force} ${needsModel(settings)}`,

    async analyse(input, settings, job) {
      const noise = await analyseNoise(input, DENOISING, stageOf(job, 0, 0.2));
      const speech = speechIn(noise);
      const usesModel = (speech.isFound || settings.force) && needsModel(settings);
      if (usesModel) await needModel(SPEECH_MODEL);
      let kept = settings.force ? [] : await passagesIn(input, noise, stageOf(job, 0.2, 0.25));
      const room = await surveyRoom(input, kept, stageOf(job, 0.25, 0.3));
      if (usesModel && !settings.force)
        kept = await withLoneSounds(kept, input, noise, stageOf(job, 0.3, 1));
      return { noise, speech, kept, room };
    },

    findings: (_settings, { speech, kept, room }) => ({
      hasSpeech: speech.isFound,
      speechSeconds: speech.seconds,
      kept,
      noiseUnderDb: speech.noiseUnderDb,
      room,
    }),

    render(input, settings, analysis) {
      const { speech, kept, room } = analysis;
      if (!speech.isFound && !settings.force) return input;
      const spared = (ranges: TimeRange[], there: Sound, elsewhere: Sound): Sound =>
        sparedSound(
          there,
          elsewhere,
          ranges.map((range) => framesOf(range, input)),
          HAND_OVER_SECONDS,
        );
      let cleaned = cleanedSound(input, settings, analysis, roomAmount(settings, room));
      if (settings.roomPercent === null && room.dry.length > 0)
        cleaned = spared(room.dry, cleanedSound(input, settings, analysis, 0), cleaned);
      return spared(kept, input, cleaned);
    },
  };
}
