// What a strip goes through between its steps and the master: its fader and pan, then its buses'.
import type { Project } from '../../../src-shared/studio/project.ts';
import { busesAfter, type Strip, stripStart } from '../../../src-shared/studio/strips.ts';
import { automatedNode, foldedNode, type SoundNode } from '../../graph/node.ts';
import type { Stem } from '../../mix/masking/stem.ts';
import { isWidened } from '../../mix/pan-law.ts';

const STILL = [{ seconds: 0, value: 0 }];

const wayOf = (strip: Strip, project: Project): Strip[] => [strip, ...busesAfter(strip, project)];

/** Whether the strip's own pan says all about its sides. */
export const hasPlainPan = (strip: Strip, project: Project): boolean =>
  wayOf(strip, project).every(
    ({ pan, automation }, at) => automation.pan.length === 0 && (at === 0 || pan === 0),
  );

/** The part that only scales spectra, so that a fader needs no new analysis. */
export function placementOf(strip: Strip, project: Project): Pick<Stem, 'gainDb' | 'pan'> {
  const way = wayOf(strip, project);
  const gainDb = way.reduce((total, each) => total + each.gainDb, 0);
  return { gainDb, pan: hasPlainPan(strip, project) ? strip.pan : 0 };
}

/** The strip's sound after the rest: automation, and pans that one number cannot stand for. */
export function withMoves(node: SoundNode, strip: Strip, project: Project): SoundNode {
  const way = wayOf(strip, project);
  const offsetFrames = Math.round(stripStart(strip) * node.rate);
  const isPanned = !hasPlainPan(strip, project);
  return way.reduce(
    (input, { automation: { gainDb, pan }, pan: centre }) => {
      const sides = isPanned
        ? { pan: pan.length > 0 ? pan : STILL, centre, pansAsMono: isWidened(input) }
        : { pan: [], centre: 0 };
      return automatedNode(input, { offsetFrames, gainDb, ...sides });
    },
    isPanned ? foldedNode(node) : node,
  );
}
