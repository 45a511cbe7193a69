import { createHash, randomUUID } from 'node:crypto';
import type { ChannelLayout, Channels } from '../../src-shared/channel-layout.ts';
import type { FrameRange } from '../../src-shared/ranges.ts';
import { remembering } from '../../src-shared/remembering.ts';
import type { PcmFile } from '../audio/pcm-file.ts';
import type { Lines } from '../dsp/automation.ts';
import type { PlacedClip } from '../dsp/clips.ts';
import { resampledShape } from '../dsp/resample.ts';
import type { SoundShape } from '../dsp/sound.ts';

/** How far around a read, in seconds, a step may read its input and its key. */
export interface Reach {
  before: number;
  after: number;
}

/** One processor with all that it needs to render. */
export interface Step {
  /** The processor's name in the catalogue. */
  engine: string;
  settings: unknown;
  analysis: unknown;
  /** What the processor reads beside its main input, such as a key, by the names that it gives. */
  inputs?: Readonly<Record<string, SoundNode>>;
  /** One of the processor's other `outputs`, in place of its main one. */
  output?: string;
  /** Only these frames change, with a short fade inside each end; the rest stay identical. */
  range?: FrameRange;
  /** Stands for the settings and the analysis. Without it, the settings stand for both. */
  key?: string;
  /** The channels and layout of the result, if they are not the input's. */
  shape?: Channels;
  /** Its id in a project, for meters. This and the next two do not change its samples. */
  id?: string;
  reach?: Reach;
  splits?: 'linear' | 'ridden';
}

/** What is done to a node's inputs, of which the first three kinds have none. */
export type Making =
  /** `repaired` names the files whose NaN became silence when this one was rendered. */
  | { kind: 'file'; pcm: PcmFile; repaired?: readonly string[] }
  | { kind: 'memory'; planes: Float32Array[] }
  | { kind: 'silence' }
  /** The main input comes first, then the step's named ones in their order. */
  | { kind: 'step'; step: Step }
  | { kind: 'resampled'; pace?: number }
  | { kind: 'placed'; offsetFrames: number }
  | { kind: 'clips'; clips: PlacedClip[] }
  | { kind: 'automated'; lines: Lines }
  /** One row of input gains for each output channel. */
  | { kind: 'matrix'; rows: number[][] }
  | { kind: 'amplified'; gainDb: number }
  | { kind: 'folded' }
  /** A second input, if there is one, is the sound whose peaks set the gain. */
  | { kind: 'limited'; ceilingDbtp: number }
  | { kind: 'sum' }
  | { kind: 'difference' }
  /** A file whose pieces are still being rendered. The input stands in for the unfinished ones. */
  | { kind: 'patchwork'; pcm: PcmFile; pieceFrames: number; done: Uint8Array };

/** A sound as data that can be sent to any thread. */
export interface SoundNode extends SoundShape {
  /** Equal keys mean equal samples. */
  readonly key: string;
  readonly making: Making;
  readonly inputs: readonly SoundNode[];
}

/** A short digest of JSON values. */
export function keyOf(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64url').slice(0, 20);
}

function nodeOf(
  { rate, channels, frames, layout }: SoundShape,
  key: string,
  making: Making,
  inputs: readonly SoundNode[] = [],
): SoundNode {
  return { rate, channels, frames, layout, key, making, inputs };
}

export function derived(shape: SoundShape, making: Making, ...inputs: SoundNode[]): SoundNode {
  const key = keyOf(
    making,
    shape.rate,
    shape.channels,
    shape.frames,
    inputs.map(({ key, layout }) => [key, layout]),
  );
  return nodeOf(shape, key, making, inputs);
}

/** The samples of a file. Give a `key` if they are to be known again after it is closed. */
export function fileNode(pcm: PcmFile, key: string = keyOf(pcm)): SoundNode {
  return nodeOf(pcm, key, { kind: 'file', pcm });
}

/** A node read from a file to which it has been rendered. Its key stays. */
export function renderedNode(
  node: SoundNode,
  pcm: PcmFile,
  repaired?: readonly string[],
): SoundNode {
  return nodeOf(node, node.key, { kind: 'file', pcm, repaired });
}

/** Samples in memory. Back them with a SharedArrayBuffer, or each task gets its own copy. */
export function memoryNode(planes: Float32Array[], rate: number): SoundNode {
  const shape = { rate, channels: planes.length, frames: planes[0].length };
  return nodeOf(shape, randomUUID(), { kind: 'memory', planes });
}

function stepNode(input: SoundNode, step: Step): SoundNode {
  const { engine, settings, range, output } = step;
  if (range && range.end <= range.start) return input;
  const others = Object.entries(step.inputs ?? {});
  const otherKeys = others.map(([name, { key }]) => [name, key]);
  const key = keyOf(input.key, engine, step.key ?? settings, range, output, otherKeys);
  const inputs = [input, ...others.map(([, node]) => node)];
  return nodeOf({ ...input, ...step.shape }, key, { kind: 'step', step }, inputs);
}

/** A sound after steps, each of which is a node. */
export function stepsNode(input: SoundNode, steps: readonly Step[]): SoundNode {
  return steps.reduce(stepNode, input);
}

/** The sound that the steps leading to a node start from. */
export function originOf(node: SoundNode): SoundNode {
  return node.making.kind === 'step' ? originOf(node.inputs[0]) : node;
}

/** The temporary file in which a step's analysis lies, if it has one. Each analysis makes its own. */
export function analysisPathOf({ analysis }: Step): string | undefined {
  return (analysis as { file?: { path: string } } | null)?.file?.path;
}

export function silenceNode(shape: SoundShape): SoundNode {
  return derived(shape, { kind: 'silence' });
}

export function resampledNode(input: SoundNode, rate: number): SoundNode {
  if (rate === input.rate) return input;
  return derived(resampledShape(input, rate), { kind: 'resampled' }, input);
}

/** The input at its own rate, made to last `pace` times as long. */
export function pacedNode(input: SoundNode, pace: number): SoundNode {
  if (pace === 1) return input;
  const shape = { ...input, frames: Math.ceil(input.frames / (1 / pace)) };
  return derived(shape, { kind: 'resampled', pace }, input);
}

/** The input on a timeline of `frames` frames. A negative offset cuts off its beginning. */
export function placedNode(input: SoundNode, offsetFrames: number, frames: number): SoundNode {
  if (offsetFrames === 0 && frames === input.frames) return input;
  return derived({ ...input, frames }, { kind: 'placed', offsetFrames }, input);
}

export function matrixNode(input: SoundNode, rows: number[][]): SoundNode {
  return derived(
    { ...input, channels: rows.length, layout: undefined },
    { kind: 'matrix', rows },
    input,
  );
}

export function amplifiedNode(input: SoundNode, gainDb: number): SoundNode {
  return gainDb === 0 ? input : derived(input, { kind: 'amplified', gainDb }, input);
}

const knownDigests = remembering<string>();

/** `keyOf` for a long list that is never changed in place. */
export const digestOf = (list: object): string => knownDigests(list, [], () => keyOf(list));

export function automatedNode(input: SoundNode, lines: Lines): SoundNode {
  if (lines.gainDb.length + lines.pan.length === 0) return input;
  const shape = lines.pan.length > 0 ? { ...input, channels: 2 } : input;
  const key = keyOf(input.key, {
    ...lines,
    gainDb: digestOf(lines.gainDb),
    pan: digestOf(lines.pan),
  });
  return nodeOf(shape, key, { kind: 'automated', lines }, [input]);
}

/** Mono or stereo. */
export function foldedNode(input: SoundNode): SoundNode {
  if (input.channels <= 2) return input;
  return derived({ ...input, channels: 2, layout: undefined }, { kind: 'folded' }, input);
}

/** The same samples, said to have a layout. */
export function laidOutNode(input: SoundNode, layout: ChannelLayout | undefined): SoundNode {
  return { ...input, layout };
}

/** The input, turned down wherever `key` would be to keep it under the ceiling. */
export function limitedNode(input: SoundNode, ceilingDbtp: number, key = input): SoundNode {
  const inputs = key.key === input.key ? [input] : [input, key];
  return derived(input, { kind: 'limited', ceilingDbtp }, ...inputs);
}

/** The inputs must have the rate and channels of `shape`. */
export function sumNode(inputs: SoundNode[], shape: SoundShape): SoundNode {
  return derived(shape, { kind: 'sum' }, ...inputs);
}

/** The two must have one shape. */
export function differenceNode(whole: SoundNode, part: SoundNode): SoundNode {
  if (whole.key === part.key) return silenceNode(whole);
  return derived(whole, { kind: 'difference' }, whole, part);
}

/** The roots and all that they read, each key once and before its inputs. It stops at a leaf. */
export function nodesUnder(
  roots: readonly SoundNode[],
  isLeaf?: (node: SoundNode) => boolean,
): SoundNode[] {
  const [seen, order] = [new Set<string>(), [] as SoundNode[]];
  function visit(node: SoundNode): void {
    if (seen.has(node.key)) return;
    seen.add(node.key);
    if (!isLeaf?.(node)) node.inputs.forEach(visit);
    order.push(node);
  }
  roots.forEach(visit);
  return order.reverse();
}

/** Whether a node runs a processor itself, so that reading here and there is slow. */
export function runsProcessors({ making }: SoundNode): boolean {
  return making.kind === 'step';
}

/** A graph with the outermost nodes exchanged for which `replace` gives another. Its keys stay. */
export function rebuilt(
  root: SoundNode,
  replace: (node: SoundNode) => SoundNode | undefined,
): SoundNode {
  const done = new Map<SoundNode, SoundNode>();
  function visit(node: SoundNode): SoundNode {
    const made = done.get(node) ?? replace(node) ?? { ...node, inputs: node.inputs.map(visit) };
    done.set(node, made);
    return made;
  }
  return visit(root);
}

/** The node with each of its outermost steps exchanged. Its key stays. */
export function withProcessorsReplaced(
  node: SoundNode,
  replace: (part: SoundNode) => SoundNode,
): SoundNode {
  return rebuilt(node, (part) => (runsProcessors(part) ? replace(part) : undefined));
}
