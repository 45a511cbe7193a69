import type { DenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import type { ChannelGroup, SoundShape } from '../../dsp/sound.ts';
import { BARK_BANDS, fineScale } from './scales.ts';

/** The order of the controller's `parameters` output. */
export const GATE_IDS = [
  'thresholdOffsetDb',
  'ratio',
  'kneeDb',
  'attackMs',
  'releaseMs',
  'makeupDb',
] as const;

/** What the controller found in one window of one channel group. Spectra are on the fine bands. */
export interface Estimate {
  noiseDb: Float32Array;
  /** The error that the controller expects of `noiseDb`. */
  doubtDb: Float32Array;
  /** The mean power per hertz of the whole sound; all zero where it is digital silence. */
  signal: Float32Array;
  /** The power per hertz that the sound exceeds in seven frames of eight. */
  floor: Float32Array;
  /** In the order of GATE_IDS. */
  gate: Float32Array;
  /** A correction of the gate's threshold for each Bark band. */
  trimDb: Float32Array;
  /** One value: from 0 for the general detail network to 1 for the speech network. */
  speechShare: Float32Array;
  /** Added to the log odds of the detail networks' gains. It is high where the noise may be wanted sound. */
  caution: Float32Array;
}

/**
 * Estimates over a sound. It is cut into `windows + 1` equal blocks, and window `w` covers blocks
 * `w` and `w + 1`, but never reaches across a change. So window -1 holds what comes before a change
 * in the first block, and window `windows` what follows one in the last; otherwise they are unused.
 */
export interface DenoiseAnalysis extends SoundShape {
  groups: ChannelGroup[];
  windows: number;
  /** Whether holes, sudden changes and tones are looked for. The gate, which is chosen for speed, does without. */
  thorough: boolean;
  /** For each group: by block, the sample at which the noise changes suddenly. Most blocks have none. */
  changes: Map<number, number>[];
  /** Every estimate, window after window; threads share it. Read it with `estimateOf`. */
  table: Float32Array;
}

const BLOCK_SECONDS = 5;

const estimateLength = (rate: number): number =>
  5 * fineScale(rate).bands.count + GATE_IDS.length + BARK_BANDS + 1;

export function emptyAnalysis(
  { rate, channels, frames }: SoundShape,
  mode: DenoiseSettings['channelMode'],
  thorough = false,
): DenoiseAnalysis {
  const groups =
    mode === 'linked'
      ? [{ first: 0, count: channels }]
      : Array.from({ length: channels }, (_, first) => ({ first, count: 1 }));
  const windows = Math.max(1, Math.round(frames / rate / BLOCK_SECONDS) - 1);
  const bytes = 4 * (windows + 2) * groups.length * estimateLength(rate);
  const table = new Float32Array(new SharedArrayBuffer(bytes));
  const changes = groups.map(() => new Map<number, number>());
  return { rate, channels, frames, groups, windows, thorough, changes, table };
}

/** Views into the analysis's table. */
export function estimateOf(analysis: DenoiseAnalysis, window: number, group: number): Estimate {
  const bands = fineScale(analysis.rate).bands.count;
  let at = ((window + 1) * analysis.groups.length + group) * estimateLength(analysis.rate);
  const take = (length: number): Float32Array => analysis.table.subarray(at, (at += length));
  return {
    noiseDb: take(bands),
    doubtDb: take(bands),
    signal: take(bands),
    floor: take(bands),
    gate: take(GATE_IDS.length),
    trimDb: take(BARK_BANDS),
    speechShare: take(1),
    caution: take(bands),
  };
}

/** A sample's place in blocks. */
export function blockAt({ frames, windows }: DenoiseAnalysis, sample: number): number {
  return (sample / (frames || 1)) * (windows + 1);
}

/**
 * Where a sample lies among the windows' centres: 2.5 is halfway from window 2 to window 3. In a
 * block with a change, it jumps from the one to the other.
 */
export function windowAt(analysis: DenoiseAnalysis, group: number, sample: number): number {
  const place = blockAt(analysis, sample);
  const block = Math.min(analysis.windows, Math.max(0, Math.floor(place)));
  const change = analysis.changes[group].get(block);
  if (change !== undefined) return sample < change ? block - 1 : block;
  return Math.min(analysis.windows - 1, Math.max(0, place - 1));
}

/** The controller has no caution at all for speech alone. */
export const isSpeech = ({ caution }: Estimate): boolean => caution.every((value) => value === 0);

/** Whether the window held anything but digital silence. */
export function wasHeard(estimate: Estimate): boolean {
  return estimate.signal.some((power) => power > 0);
}
