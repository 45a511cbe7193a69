import { openPcm, type PcmSound } from '../audio/pcm-sound.ts';
import { automatedSound } from '../dsp/automation.ts';
import { clipsSound } from '../dsp/clips.ts';
import { limitedSound } from '../dsp/limiter.ts';
import {
  addScaled,
  amplifiedSound,
  matrixSound,
  placedSound,
  stereoSound,
  summedSound,
} from '../dsp/mixing.ts';
import { resampledSound, respacedSound } from '../dsp/resample.ts';
import {
  boundedSound,
  laidOutSound,
  memorySound,
  readFrames,
  slicePlanes,
  type Sound,
} from '../dsp/sound.ts';
import { splicedSound } from '../dsp/splice.ts';
import type { PcmFile } from '../audio/pcm-file.ts';
import { loadProcessor } from './catalogue.ts';
import type { Making, SoundNode, Step } from './node.ts';
import { type Share, sharingByTiles } from './sharing.ts';

export interface OpenSound extends Sound, Pick<OpenGraph, 'parts' | 'close'> {}

/** Nodes opened together on this thread. It holds their files open until closed. */
export interface OpenGraph {
  sounds: Sound[];
  /** The sound of every node that was opened or given, by key. */
  parts: ReadonlyMap<string, Sound>;
  /** The sources in which NaN or infinity has been read so far, as silence, by their shown paths. */
  repaired(): string[];
  close(): void;
}

/** After these, an input's tiles no longer lie on their grid. */
const SHIFTING: readonly Making['kind'][] = ['placed', 'clips', 'resampled'];

function differenceSound(whole: Sound, part: Sound): Sound {
  return boundedSound(whole, async (start, into) => {
    await whole.read(start, into);
    const planes = await readFrames(part, start, start + into[0].length);
    into.forEach((plane, channel) => addScaled(plane, planes[channel], -1));
  });
}

function patchworkSound(file: Sound, standIn: Sound, pieceFrames: number, done: Uint8Array): Sound {
  return boundedSound(file, async (start, into) => {
    const end = start + into[0].length;
    for (let at = start; at < end;) {
      const piece = Math.floor(at / pieceFrames);
      const upTo = Math.min(end, (piece + 1) * pieceFrames);
      await (done[piece] ? file : standIn).read(at, slicePlanes(into, at - start, upTo - start));
      at = upTo;
    }
  });
}

async function stepSound([input, ...others]: Sound[], step: Step): Promise<Sound> {
  const { engine, settings, analysis, range, output } = step;
  const processor = await loadProcessor(engine);
  const render = output === undefined ? processor.render : processor.outputs?.[output];
  if (!render) throw new RangeError(`${engine} has no output called "${output}"`);
  const named = Object.keys(step.inputs ?? {}).map((name, at) => [name, others[at]]);
  const changed = render(input, settings, analysis, Object.fromEntries(named));
  if (!range) return changed;
  const { tileFrames, reductionDb } = changed;
  const inRange: Sound['reductionDb'] = async (start, end) =>
    reductionDb && start < range.end && end > range.start ? reductionDb(start, end) : 0;
  return { ...splicedSound(input, changed, range), tileFrames, reductionDb: inRange };
}

function soundOf(
  node: SoundNode,
  inputs: Sound[],
  openFile: (pcm: PcmFile) => Sound,
): Sound | Promise<Sound> {
  const [input] = inputs;
  const { making } = node;
  switch (making.kind) {
    case 'file':
      return openFile(making.pcm);
    case 'memory':
      return memorySound(making.planes, node.rate);
    case 'silence':
    case 'sum':
      return summedSound(inputs, node);
    case 'step':
      return stepSound(inputs, making.step);
    case 'resampled':
      return making.pace
        ? respacedSound(input, node.rate, 1 / making.pace, 'fine')
        : resampledSound(input, node.rate);
    case 'placed':
      return placedSound(input, making.offsetFrames, node.frames);
    case 'clips':
      return clipsSound(inputs, making.clips, node);
    case 'automated':
      return automatedSound(input, making.lines);
    case 'matrix':
      return matrixSound(input, making.rows);
    case 'amplified':
      return amplifiedSound(input, making.gainDb);
    case 'folded':
      return stereoSound(input);
    case 'limited':
      return limitedSound(input, making.ceilingDbtp, inputs[1]);
    case 'difference':
      return differenceSound(input, inputs[1]);
    case 'patchwork':
      return patchworkSound(openFile(making.pcm), input, making.pieceFrames, making.done);
  }
}

/**
 * Opens several nodes, and each that they share only once. Read one sound at a time. A node whose
 * key is in `given` is not opened: that sound is used.
 */
export async function openNodes(
  roots: readonly SoundNode[],
  given?: ReadonlyMap<string, Sound>,
  share: Share = sharingByTiles(roots),
): Promise<OpenGraph> {
  const opened = new Map<string, Sound>();
  const files = new Map<PcmSound, string>();
  const repairedBefore: string[] = [];

  function openFile(pcm: PcmFile): Sound {
    const file = openPcm(pcm);
    files.set(file, pcm.shownPath ?? pcm.path);
    return file;
  }

  async function make(node: SoundNode): Promise<Sound> {
    const { making, rate, channels, frames } = node;
    if (making.kind === 'file') repairedBefore.push(...(making.repaired ?? []));
    const inputs = await openAll(node.inputs);
    const made = await soundOf(node, inputs, openFile);
    if (made.channels !== channels) {
      throw new RangeError(`a node of ${channels} channels gave ${made.channels}`);
    }
    const inherited = SHIFTING.includes(making.kind) ? [] : inputs;
    const tileFrames =
      made.tileFrames ??
      (Math.max(0, ...inherited.map((input) => input.tileFrames ?? 0)) || undefined);
    const read: Sound['read'] = (start, into) => made.read(start, into);
    const sound = { rate, channels, frames, tileFrames, read };
    return { ...share(sound, node), reductionDb: made.reductionDb };
  }

  async function openAll(nodes: readonly SoundNode[]): Promise<Sound[]> {
    const sounds: Sound[] = [];
    for (const node of nodes) {
      const sound = opened.get(node.key) ?? given?.get(node.key) ?? (await make(node));
      opened.set(node.key, sound);
      sounds.push(laidOutSound(sound, node.layout));
    }
    return sounds;
  }

  function repaired(): string[] {
    const read = [...files].filter(([file]) => file.repairedSamples > 0).map(([, path]) => path);
    return [...new Set([...repairedBefore, ...read])];
  }

  const close = (): void => files.forEach((_, file) => file.close());
  try {
    return { sounds: await openAll(roots), parts: opened, repaired, close };
  } catch (error) {
    close();
    throw error;
  }
}

/** A node's sound on this thread. It holds its files open until closed. */
export async function openNode(node: SoundNode): Promise<OpenSound> {
  const { sounds, parts, close } = await openNodes([node]);
  return { ...sounds[0], parts, close };
}

/** Lends `work` the sounds of several nodes, opened together. */
export async function withNodes<Result>(
  nodes: readonly SoundNode[],
  work: (sounds: Sound[], graph: OpenGraph) => Promise<Result>,
): Promise<Result> {
  const graph = await openNodes(nodes);
  try {
    return await work(graph.sounds, graph);
  } finally {
    graph.close();
  }
}

/** Lends `work` a node's sound. */
export function withNode<Result>(
  node: SoundNode,
  work: (sound: Sound) => Promise<Result>,
): Promise<Result> {
  return withNodes([node], ([sound]) => work(sound));
}
