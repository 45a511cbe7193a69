import type { Convention } from '../../src-shared/ambisonics/conventions.ts';
import {
  type Channels,
  conventionOf,
  positionsOf,
  type Speaker,
} from '../../src-shared/channel-layout.ts';

type Shares = [left: number, right: number];

const H = Math.SQRT1_2;
const [NEAR, FAR] = [Math.cos(Math.PI / 8), Math.sin(Math.PI / 8)];

/** ITU-R BS.775 for 5.1. Any other loudspeaker behind or above is 3 dB down, as a surround is. */
const SPEAKER_SHARES: Record<Speaker, Shares> = {
  FL: [1, 0],
  FR: [0, 1],
  FC: [H, H],
  LFE: [0, 0],
  FLC: [NEAR, FAR],
  FRC: [FAR, NEAR],
  BL: [H, 0],
  BR: [0, H],
  BC: [0.5, 0.5],
  SL: [H, 0],
  SR: [0, H],
  TC: [0.5, 0.5],
  TFL: [H, 0],
  TFC: [0.5, 0.5],
  TFR: [0, H],
  TBL: [H, 0],
  TBC: [0.5, 0.5],
  TBR: [0, H],
};

/** The gains of the first channels for a cardioid that faces left (1) or right (-1). */
const CARDIOIDS: Record<Convention, (side: number) => number[]> = {
  ambix: (side) => [1 / 2, side / 2],
  n3d: (side) => [1 / 2, side / (2 * Math.sqrt(3))],
  fuma: (side) => [H, 0, side / 2],
};

/** Tracks go left and right in turn, which keeps stereo pairs. One left over is in the middle. */
function trackShares(channel: number, channels: number): Shares {
  if (channel % 2 === 1) return [0, 1];
  return channel === channels - 1 ? [H, H] : [1, 0];
}

/** Each channel's gain into the left side, and into the right. */
export function foldDown(sound: Channels): number[][] {
  const { channels } = sound;
  if (channels === 1) return [[1], [1]];
  const convention = conventionOf(sound);
  if (convention) return [1, -1].map(CARDIOIDS[convention]);
  const shares = positionsOf(sound).map((speaker, channel) =>
    speaker ? SPEAKER_SHARES[speaker] : trackShares(channel, channels),
  );
  return [0, 1].map((side) => shares.map((pair) => pair[side]));
}

export type Side = 'left' | 'right';

/** The ways from stereo to mono. */
export const MONO_GAINS = { both: [0.5, 0.5], left: [1, 0], right: [0, 1] };

/** A mean that lies this far under a side is a balanced microphone in a stereo socket. */
const CANCELLING_DB = 15;

export const louderSide = (leftDb: number, rightDb: number): Side =>
  leftDb >= rightDb ? 'left' : 'right';

/** The side to take alone, if the other cancels it in their mean. */
export function sideOfCancelling(
  leftDb: number,
  rightDb: number,
  meanDb: number,
): Side | undefined {
  if (meanDb < Math.max(leftDb, rightDb) - CANCELLING_DB) return louderSide(leftDb, rightDb);
}
