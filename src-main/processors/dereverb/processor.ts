import { withDenoiseDefaults } from '../../../src-shared/denoise/defaults.ts';
import { stageOf } from '../../../src-shared/job.ts';
import { framesOf } from '../../../src-shared/ranges.ts';
import { amountOf, type Reverberation, sparedBy } from '../../../src-shared/room/findings.ts';
import type { DereverbSettings } from '../../../src-shared/room/parameters.ts';
import { sparedSound } from '../../dsp/splice.ts';
import type { AnalysingProcessor } from '../../graph/processor.ts';
import { analyseNoise } from '../../noise/estimate/analyse-noise.ts';
import { passagesIn } from '../../noise/estimate/passages.ts';
import { speechIn } from '../../noise/estimate/speech.ts';
import { withoutEcho } from '../../room/echo.ts';
import { HAND_OVER_SECONDS, surveyRoom } from '../../room/estimate-room.ts';
import { withoutTail } from '../../room/tail.ts';

/** Cancels the reflections that can be predicted, and lowers the tails that remain. */
export const dereverbProcessor: AnalysingProcessor<DereverbSettings, Reverberation, Reverberation> =
  {
    analysisKey: () => '',

    async analyse(node, _settings, job) {
      const noise = await analyseNoise(node, withDenoiseDefaults({}), stageOf(job, 0, 0.5));
      const { isFound } = speechIn(noise);
      const kept = isFound ? await passagesIn(node, noise, stageOf(job, 0.5, 0.6)) : [];
      const room = await surveyRoom(node, kept, stageOf(job, 0.6, 1));
      // Words stop, and notes need not: without speech, nothing tells a room from an instrument's ring.
      return { ...room, kept, mayBeSustain: !isFound && !room.isDry };
    },

    findings: (_settings, found) => found,

    render(input, settings, found) {
      const room = { ...found, reverbSeconds: settings.reverbSeconds ?? found.reverbSeconds };
      const amount = amountOf(settings, found);
      const drier = withoutTail(withoutEcho(input, amount), room, amount, settings.depthDb);
      const spared = sparedBy(settings, found).map((range) => framesOf(range, input));
      return sparedSound(input, drier, spared, HAND_OVER_SECONDS);
    },
  };
