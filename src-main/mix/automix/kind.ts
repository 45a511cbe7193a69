// What a stem is. Its sound gives each kind a score up to 1, and its name adds less than half of that.
import { isDrum, STEM_KINDS, type StemKind } from '../../../src-shared/automix/kinds.ts';
import { ramp } from '../../dsp/ramp.ts';
import type { Traits } from './traits.ts';

const NAME_SCORE = 0.45;

const words = (list: string): RegExp => new RegExp(`\\b(${list})s?\\b`);

/** The first that matches counts, so "bass drum" is a kick and "synth bass" a bass. */
const NAMES: [StemKind, RegExp][] = [
  ['kick', words('kick|kik|bd|bass ?drum')],
  ['snare', words('snare|snr|sd|clap|rim|tom|conga|bongo|perc|percussion')],
  ['cymbals', words('hat|hihat|hh|cymbal|ride|crash|shaker|tambourine|tamb')],
  ['drums', words('drum|kit|beat|break|overhead|oh')],
  ['bass', words('bass|sub|808')],
  ['voice', words('\\w*vox|vocal|voc|voice|singer|choir|rap|bv|bgv|lv')],
  [
    'instrument',
    words(
      'guitar|gtr|piano|key|organ|rhodes|synth|pad|arp|string|violin|viola|cello|brass|horn|sax|trumpet|flute',
    ),
  ],
];
const LEAD_NAME = words('lead|ld|lv|solo|melody');
const BACKING_NAME = words('backing|back|bv|bgv|bgvox|bg|harmony|choir|double|dbl|ad ?lib');

/** "LeadVox_02" as "lead vox 02". */
const wordsOf = (name: string): string =>
  name
    .replace(/(?<=[a-z])(?=[A-Z\d])|(?<=\d)(?=[A-Za-z])|[^\p{L}\d]+/gu, ' ')
    .toLowerCase()
    .trim();

function scoresOf(traits: Traits): Record<StemKind, number> {
  const { low, deep, high, struck, single, gliding, hissing, pitchHz } = traits;
  const singable = ramp(single, 0.2, 0.45) * ramp(pitchHz, 70, 90) * ramp(pitchHz, 1100, 900);
  // A tuned voice no longer slides, but still has its consonants.
  const human = Math.max(ramp(gliding, 0.15, 0.4), 0.9 * ramp(hissing, 0.002, 0.01));
  const sung = singable * human * ramp(low, 0.42, 0.28) * ramp(struck, 0.7, 0.5);
  const held = Math.max(
    ramp(single * (1 - gliding), 0.35, 0.55),
    0.7 * ramp(single, 0.25, 0.4) * ramp(pitchHz, 220, 300),
  );
  const hit = ramp(struck, 0.15, 0.3) * (1 - held) * (1 - sung);
  const drum = (fit: number): number => hit * (0.3 + 0.7 * fit);
  return {
    kick: drum(ramp(low, 0.52, 0.68)),
    drums: drum(ramp(deep, 0.25, 0.5) * ramp(high, 0.03, 0.1) * ramp(low, 0.68, 0.52)),
    snare: drum(0.45),
    cymbals: Math.max(
      drum(0),
      ramp(high, 0.25, 0.38) * ramp(low, 0.1, 0.03) * ramp(single, 0.3, 0.1),
    ),
    bass:
      (1 - hit) * Math.max(ramp(deep, 0.4, 0.62), ramp(low, 0.55, 0.7), 0.3 * ramp(low, 0.1, 0.25)),
    voice: Math.max(sung, 0.25 * ramp(low, 0.5, 0.35) * ramp(single, 0, 0.1)),
    instrument: 0.5 - 0.25 * hit,
  };
}

export interface Recognition {
  kind: StemKind;
  /** Whether the sound alone would have been taken for something else. */
  isByName: boolean;
  /** How well it would do as the lead; 0 or less if it is not one. */
  leadScore: number;
}

/** `activeShare` is how much of the song it sounds in. */
export function recognise(name: string, traits: Traits, activeShare: number): Recognition {
  const [scores, said] = [scoresOf(traits), wordsOf(name)];
  const [named] = NAMES.find(([, pattern]) => pattern.test(said)) ?? [];
  const best = (bonus: number): StemKind => {
    const scoreOf = (kind: StemKind): number => scores[kind] + (kind === named ? bonus : 0);
    return STEM_KINDS.reduce((a, b) => (scoreOf(b) > scoreOf(a) ? b : a));
  };
  const kind = best(NAME_SCORE);
  const bySound = kind === 'voice' ? 1 + scores.voice * activeShare * (1 - traits.width) : 0;
  const isCalledLead = LEAD_NAME.test(said) && !isDrum(kind) && kind !== 'bass';
  const leadScore = BACKING_NAME.test(said) ? 0 : bySound + Number(isCalledLead);
  return { kind, isByName: kind !== best(0), leadScore };
}

/** -1 or 1 if the first of two names is the left or the right of a pair, as "OH L" and "OH R" are. */
export function stereoPairSide(name: string, other: string): number {
  const [own, others] = [wordsOf(name), wordsOf(other)];
  const asRight = (said: string): string => said.replace(/\bl\b/, 'r').replace(/\bleft\b/, 'right');
  if (own === others) return 0;
  return Number(asRight(others) === own) - Number(asRight(own) === others);
}
