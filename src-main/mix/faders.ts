// From the steps of tracks and buses, through their faders and pans, to a sum.
import { dbToGain } from '../dsp/decibels.ts';
import type { SoundShape } from '../dsp/sound.ts';
import { type ClipOfNode, clipsNode } from '../graph/clips-node.ts';
import { automatedNode, foldedNode, resampledNode, type SoundNode } from '../graph/node.ts';
import { panGains } from '../../src-shared/unmask/pan.ts';
import type { Point } from '../../src-shared/studio/envelopes.ts';
import { frameAt, type Span } from './clips.ts';
import type { MixBus } from './mix.ts';
import { isWidened } from './pan-law.ts';

/** A track or a bus after its steps. */
export interface Strip extends Span {
  controls: MixBus;
  /** What its steps are fed. */
  input: SoundNode;
  /** What that is made of, for a bus. */
  sum?: Sum;
}

/** A way from a strip to a bus or the master. */
export interface Feed {
  from: Strip;
  /** A send's, or the master's fader. */
  gainDb: number;
}

export interface Sum {
  feeds: Feed[];
  shape: SoundShape;
  /** The automation of the master's fader. */
  gainDb: readonly Point[];
}

/** What no fader, pan, automation or move of the whole strip changes. */
export function beforeFader({ node }: Span, { rate, channels }: SoundShape): SoundNode {
  return resampledNode(channels === 2 ? foldedNode(node) : node, rate);
}

/** What a feed adds to a sum. Only a stereo one has pans. */
export function shareOf({ from, gainDb }: Feed, shape: SoundShape): ClipOfNode {
  const { automation, pan, gainDb: faderDb } = from.controls;
  const start = frameAt(from.startSeconds, shape.rate);
  const isStereo = shape.channels === 2;
  const isMoved = isStereo && automation.pan.length > 0;
  const pansAsMono = isWidened(from.node);
  const input = automatedNode(beforeFader(from, shape), {
    offsetFrames: start,
    gainDb: automation.gainDb,
    ...(isMoved ? { pan: automation.pan, centre: pan, pansAsMono } : { pan: [], centre: 0 }),
  });
  const sides =
    isStereo && !isMoved
      ? panGains(pan, pansAsMono ? 1 : input.channels)
      : Array<number>(shape.channels).fill(1);
  const gains = sides.map((side) => side * dbToGain(faderDb + gainDb));
  return { input, start, end: start + input.frames, shift: start, gains };
}

/** One pass pans, fades and adds each feed, which keeps a moving fader cheap in playback. */
export function sumNodeOf({ feeds, shape, gainDb }: Sum): SoundNode {
  const shares = feeds.map((feed) => shareOf(feed, shape));
  return automatedNode(clipsNode(shares, shape), { offsetFrames: 0, gainDb, pan: [], centre: 0 });
}

/** The nodes from a strip's first step to its last, with those that widen or lengthen for one. */
export function chainOf({ input, node }: Pick<Strip, 'input' | 'node'>): SoundNode[] {
  return node.key === input.key ? [] : [...chainOf({ input, node: node.inputs[0] }), node];
}
