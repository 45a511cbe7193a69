import { wantsBroadcast } from '../audio/wav/broadcast.ts';
import type { PlacedClip } from '../dsp/clips.ts';
import { gainToDb } from '../dsp/decibels.ts';
import { nodesUnder, type SoundNode, type Step } from './node.ts';
import type { Output } from './output.ts';

/** Its numbers, switches and single words. Paths and tables are no part of a file's history. */
function stepText({ engine, settings }: Step): string {
  const told = Object.entries(Object(settings) as Record<string, unknown>).flatMap(
    ([name, value]) => {
      if (typeof value === 'number') return `${name} ${Number(value.toFixed(3))}`;
      if (value === true) return name;
      return typeof value === 'string' && /^[a-z][\w-]{0,23}$/i.test(value)
        ? `${name} ${value}`
        : [];
    },
  );
  return told.length > 0 ? `${engine} (${told.join(' / ')})` : engine;
}

export const gainText = (gainDb: number): string =>
  `gain ${gainDb > 0 ? '+' : ''}${gainDb.toFixed(1)} dB`;

/** Clips also make up a mix, in which each is a whole track. */
function clipsText(clips: PlacedClip[], inputs: readonly SoundNode[]): string | undefined {
  const isWhole = ({ start, end, input, fadeIn, fadeOut }: PlacedClip): boolean =>
    end - start === inputs[input].frames && !fadeIn && !fadeOut;
  if (!clips.every(isWhole)) return 'edited';
  if (clips.length !== 1) return 'mixed';
  const [first, ...others] = clips[0].gains;
  if (others.some((gain) => gain !== first)) return 'panned';
  return Math.abs(gainToDb(first)) < 0.05 ? undefined : gainText(gainToDb(first));
}

function makingText({ making, inputs, channels }: SoundNode): string | undefined {
  switch (making.kind) {
    case 'step':
      return stepText(making.step);
    case 'resampled':
      return making.pace
        ? "resampled to the picture's clock"
        : `resampled from ${inputs[0].rate} Hz`;
    case 'clips':
      return clipsText(making.clips, inputs);
    case 'automated':
      return 'automated';
    case 'sum':
      return inputs.length > 1 ? 'mixed' : undefined;
    case 'difference':
      return 'only what was removed';
    case 'folded':
    case 'matrix':
      return channels === inputs[0].channels
        ? undefined
        : `channels ${inputs[0].channels} to ${channels}`;
    case 'amplified':
      return gainText(making.gainDb);
    case 'limited':
      return `limited at ${making.ceilingDbtp.toFixed(1)} dBTP`;
  }
}

/** What was done to make a sound, in order, and each thing once. In ASCII, with no commas. */
function historyOf(node: SoundNode): string[] {
  const texts = nodesUnder([node])
    .reverse()
    // A patchwork has the key of the sound that it is made from, which is therefore not listed.
    .flatMap((each) =>
      each.making.kind === 'patchwork' ? historyOf(each.inputs[0]) : (makingText(each) ?? []),
    );
  return [...new Set(texts)];
}

/** An output's history so far and then its node's. Only a Broadcast Wave file has one. */
export function historyFor({ path, node, options }: Output): string[] {
  return wantsBroadcast(path, { bwf: options?.bwf })
    ? [...(options?.history ?? []), ...historyOf(node)]
    : [];
}
