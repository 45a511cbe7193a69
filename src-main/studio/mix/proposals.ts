// The edits that an engineer might try on a conflict. Locked tracks get none.
import type { Remedy } from '../../../src-shared/automix/messages.ts';
import { sideText } from '../../../src-shared/automix/words.ts';
import { DYNAMICS_PARAMETERS } from '../../../src-shared/dynamics/parameters.ts';
import { GAIN_RANGE_DB, newId, type Project } from '../../../src-shared/studio/project.ts';
import { upstreamOf } from '../../../src-shared/studio/routing.ts';
import { ownerOf, stripEdit } from '../../../src-shared/studio/strips.ts';
import { MOST_BANDS, qOfOctaves } from '../../../src-shared/unmask/eq-band.ts';
import type { Conflict } from '../../../src-shared/unmask/findings.ts';
import { BAND_EDGES_HZ } from '../../../src-shared/unmask/grids.ts';
import {
  eqEdits,
  mixEqOf,
  placeBeforeLimiters,
  roleOf,
  songSettingsOf,
} from '../../../src-shared/unmask/mix-eq.ts';
import { hertzText } from '../../../src-shared/unmask/words.ts';
import { powerToDb } from '../../dsp/decibels.ts';
import { gatedPower, powersOf, summed } from '../../mix/automix/levels.ts';
import { HARD_DB } from '../../mix/automix/part.ts';
import { panForDb } from '../../mix/automix/sides.ts';
import { deepShareOf } from '../../mix/automix/traits.ts';
import { panLawOf, stepCount } from '../../mix/masking/stem.ts';
import { hasPlainPan } from './placement.ts';
import type { AnalysedTrack } from './track-spectra.ts';

const LEVEL_DB = 3;
const PANS_DB = [-10, 10, -HARD_DB, HARD_DB];
/** A stereo track loses its far side, so it goes no further than this. */
const STEREO_PAN_DB = 10;
/** A track with this share of its power under 120 Hz stays in the centre. */
const LOW_END_SHARE = 0.4;
const BELL = { gainDb: -4, leastOctaves: 0.7, mostOctaves: 2.5 };
const DUCKER = { depthDb: 4, attackMs: 20, holdMs: 60, releaseMs: 200 };
/** The key ducks while it is no further than this under its usual level. */
const KEY_UNDER_DB = -6;

export interface Proposal extends Pick<Remedy, 'kind' | 'text' | 'edits'> {
  /** Those whose sound it changes. */
  stripIds: string[];
}

const isFree = ({ track }: AnalysedTrack): boolean => !roleOf(track).locked;
const isLead = ({ track }: AnalysedTrack): boolean => roleOf(track).priority === 'lead';

function faded(one: AnalysedTrack, byDb: number): Proposal[] {
  const { track } = one;
  const gainDb = Number((track.gainDb + byDb).toFixed(2));
  if (!isFree(one) || gainDb > GAIN_RANGE_DB.max || gainDb < GAIN_RANGE_DB.min) return [];
  const text = `${byDb > 0 ? 'Raise' : 'Lower'} ${track.name} by ${Math.abs(byDb)} dB`;
  return [{ kind: 'level', text, edits: [stripEdit(track, { gainDb })], stripIds: [track.id] }];
}

function mayPan(one: AnalysedTrack, project: Project): boolean {
  const isLow = deepShareOf(one.spectra) > LOW_END_SHARE;
  return isFree(one) && !isLead(one) && !isLow && hasPlainPan(one.track, project);
}

/** The first goes to one side and the second to the other, as far as each may and is not there. */
function parted(pair: AnalysedTrack[], db: number, project: Project): Proposal[] {
  const moves = pair.flatMap((one, at) => {
    const [left, right = left] = one.spectra.loudness;
    const mostDb = Math.min(Math.abs(db), left === right ? HARD_DB : STEREO_PAN_DB);
    const pan = panForDb(Math.sign(at === 0 ? db : -db) * mostDb, panLawOf(one.spectra));
    const isThere = one.track.pan / pan > 0.9;
    return mayPan(one, project) && !isThere ? { track: one.track, pan } : [];
  });
  if (moves.length === 0) return [];
  const text = `Pan ${moves.map(({ track, pan }) => `${track.name} ${sideText(pan)}`).join(', ')}`;
  const edits = moves.map(({ track, pan }) => stripEdit(track, { pan }));
  return [{ kind: 'pan', text, edits, stripIds: moves.map(({ track }) => track.id) }];
}

function cut({ track }: AnalysedTrack, conflict: Conflict<string>, project: Project): Proposal[] {
  const eq = mixEqOf(track);
  if (eq.bypassed || eq.bands.length >= MOST_BANDS) return [];
  const { gainDb, leastOctaves, mostOctaves } = BELL;
  const wide = Math.log2(conflict.highHz / conflict.lowHz);
  const q = Number(qOfOctaves(Math.min(mostOctaves, Math.max(leastOctaves, wide))).toFixed(2));
  const frequencyHz = Math.min(BAND_EDGES_HZ.at(-1) as number, Math.max(20, conflict.frequencyHz));
  const bands = [...eq.bands, { shape: 'bell' as const, frequencyHz, gainDb, q, enabled: true }];
  const text = `Cut ${track.name} by ${-gainDb} dB at ${hertzText(frequencyHz)}`;
  const edits = eqEdits(track, { ...eq, bands }, songSettingsOf(project));
  return [{ kind: 'eq', text, edits, stripIds: [track.id] }];
}

function ducked({ track }: AnalysedTrack, key: AnalysedTrack, project: Project): Proposal[] {
  const { id, name } = key.track;
  const isCircle = upstreamOf(project, [id]).has(track.id);
  if (isCircle || track.steps.some((step) => step.key === id)) return [];
  const powers = summed(powersOf(key.spectra, 2 * stepCount([key]), 'flat'));
  const { min, max } = DYNAMICS_PARAMETERS.ducker.thresholdDb;
  const usualDb = Math.round(powerToDb(gatedPower(powers) / 2));
  const thresholdDb = Math.min(max, Math.max(min, usualDb + KEY_UNDER_DB));
  const step = { id: newId(), engine: 'ducker', key: id, settings: { ...DUCKER, thresholdDb } };
  const index = placeBeforeLimiters(track.steps);
  return [
    {
      kind: 'ducking',
      text: `Duck ${track.name} by ${DUCKER.depthDb} dB under ${name}`,
      edits: [{ type: 'addStep', ...ownerOf(track), step, index }],
      stripIds: [track.id],
    },
  ];
}

/** The lead is never turned down or ducked. */
export function proposalsFor(
  conflict: Conflict<string>,
  masker: AnalysedTrack,
  maskee: AnalysedTrack,
  project: Project,
): Proposal[] {
  const givesWay = isFree(masker) && !isLead(masker);
  return [
    ...(givesWay ? faded(masker, -LEVEL_DB) : []),
    ...faded(maskee, LEVEL_DB),
    ...PANS_DB.flatMap((db) => parted([masker, maskee], db, project)),
    ...(isFree(masker) ? cut(masker, conflict, project) : []),
    ...(givesWay ? ducked(masker, maskee, project) : []),
  ];
}
