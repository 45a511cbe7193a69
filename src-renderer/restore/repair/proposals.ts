import type { TrackFaults } from '../../../src-shared/repair/messages.ts';
import {
  clicksInWords,
  clippingInDetail,
  clippingInWords,
  humInDetail,
  humInWords,
} from '../../../src-shared/repair/wording.ts';
import type { NewStep } from '../../../src-shared/studio/edits.ts';
import { formatTime } from '../../../src-shared/typed-numbers.ts';

/** A step that the assistant offers, and the fault that it is for. */
export interface Proposal {
  engine: 'declip' | 'declick' | 'dehum' | 'denoise' | 'voice';
  words: string;
  detail: string;
  /** Whether it is chosen unless the user says otherwise. */
  advised: boolean;
  /** Where the step must depart from its defaults to mend this. */
  settings?: NewStep['settings'];
}

/** Noise this far under the sound is offered but not advised; further still, it is not named. */
const FAINT_NOISE_DB = 38;
const NO_NOISE_DB = 55;

/** In the order in which the steps are best applied. */
export function proposalsFor({
  clipping,
  suspectedClipping,
  clicks,
  suspectedClicks,
  hum,
  suspectedHum,
  noise,
  troubleForVoice,
}: TrackFaults): Proposal[] {
  const proposals: Proposal[] = [];
  const anyClipping = clipping ?? suspectedClipping;
  if (anyClipping) {
    proposals.push({
      engine: 'declip',
      words: clippingInWords(anyClipping),
      detail: `${clipping ? '' : 'may be meant, '}${clippingInDetail(anyClipping)}`,
      advised: clipping !== null,
    });
  }
  const anyClicks = clicks ?? suspectedClicks;
  if (anyClicks) {
    const { events } = anyClicks;
    const [first, last] = [events[0], events[events.length - 1]].map(({ startSeconds }) =>
      formatTime(startSeconds, 1),
    );
    const place = first === last ? `at ${first}` : `from ${first} to ${last}`;
    proposals.push({
      engine: 'declick',
      words: `${clicks ? '' : 'possibly '}${clicksInWords(anyClicks)}`,
      detail: clicks ? place : `may be music, ${place}`,
      advised: clicks !== null,
      ...(!clicks && { settings: { musical: true } }),
    });
  }
  const anyHum = hum ?? suspectedHum;
  if (anyHum) {
    const words = `${hum ? '' : 'possibly '}${humInWords(anyHum)}`;
    proposals.push({ engine: 'dehum', words, detail: humInDetail(anyHum), advised: hum !== null });
  }
  const underDb = Math.round(noise.signalLevelDb - noise.noiseLevelDb);
  if (underDb < NO_NOISE_DB && noise.noiseLevelDb > -200) {
    const detail = underDb > 0 ? `${underDb} dB under the sound` : 'as loud as the sound';
    proposals.push({
      engine: 'denoise',
      words: noise.description,
      detail,
      advised: underDb < FAINT_NOISE_DB && noise.doubtfulShare <= 0.5,
    });
  }
  if (troubleForVoice) {
    proposals.push({
      engine: 'voice',
      words: `speech in ${troubleForVoice}`,
      detail: 'Voice keeps only the speech',
      // It would also take music and effects, which only the user knows to be unwanted.
      advised: false,
    });
  }
  return proposals;
}
