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
 * `w` and `w + 1`.
 */
export interface DenoiseAnalysis extends SoundShape {
  groups: ChannelGroup[];
  windows: number;
  /** Every estimate, window after window; threads share it. Read it with `estimateOf`. */
  table: Float32Array;
}

const BLOCK_SECONDS = 5;

const estimateLength = (rate: number): number =>
  4 * fineScale(rate).bands.count + GATE_IDS.length + BARK_BANDS + 1;

export function emptyAnalysis(
  { rate, channels, frames }: SoundShape,
  mode: DenoiseSettings['channelMode'],
): DenoiseAnalysis {
  const groups =
    mode === 'linked'
      ? [{ first: 0, count: channels }]
      : Array.from({ length: channels }, (_, first) => ({ first, count: 1 }));
  const windows = Math.max(1, Math.round(frames / rate / BLOCK_SECONDS) - 1);
  const bytes = 4 * windows * groups.length * estimateLength(rate);
  const table = new Float32Array(new SharedArrayBuffer(bytes));
  return { rate, channels, frames, groups, windows, table };
}

/** Views into the analysis's table. */
export function estimateOf(analysis: DenoiseAnalysis, window: number, group: number): Estimate {
  const bands = fineScale(analysis.rate).bands.count;
  let at = (window * analysis.groups.length + group) * estimateLength(analysis.rate);
  const take = (length: number): Float32Array => analysis.table.subarray(at, (at += length));
  return {
    noiseDb: take(bands),
    doubtDb: take(bands),
    signal: take(bands),
    gate: take(GATE_IDS.length),
    trimDb: take(BARK_BANDS),
    speechShare: take(1),
    caution: take(bands),
  };
}

/** Where a sample lies among the windows' centres: 2.5 is halfway from window 2 to window 3. */
export function windowAt({ frames, windows }: DenoiseAnalysis, sample: number): number {
  return Math.min(windows - 1, Math.max(0, (sample / (frames || 1)) * (windows + 1) - 1));
}

/** Whether the window held anything but digital silence. */
export function wasHeard(estimate: Estimate): boolean {
  return estimate.signal.some((power) => power > 0);
}
