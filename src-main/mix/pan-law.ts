import type { SoundNode } from '../graph/node.ts';

const KEEP_THE_LAW = ['step', 'placed', 'matrix', 'resampled'];

/** Whether a sound was mono before a step, such as a reverb, gave it a second channel. It still pans as mono. */
export function isWidened({ making, inputs, channels }: SoundNode): boolean {
  const keepsLaw =
    making.kind === 'automated'
      ? making.lines.pan.length === 0
      : KEEP_THE_LAW.includes(making.kind);
  if (channels !== 2 || !keepsLaw) return false;
  return inputs[0].channels === 1 || isWidened(inputs[0]);
}
