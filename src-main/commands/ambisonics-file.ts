import { basename, extname } from 'node:path';
import {
  assumedConvention,
  canBeAmbisonic,
  type Convention,
  CONVENTION_NAMES,
  CONVENTIONS,
  layoutOf,
  whyNotAmbisonic,
} from '../../src-shared/ambisonics/conventions.ts';
import { type AmbisonicsFindings, keptTonesMatter } from '../../src-shared/ambisonics/findings.ts';
import { ROTATION_PARAMETERS } from '../../src-shared/ambisonics/parameters.ts';
import type { Rotation } from '../../src-shared/ambisonics/rotation.ts';
import {
  type AmbisonicsSettings,
  resolveAmbisonicsSettings,
} from '../../src-shared/ambisonics/settings.ts';
import { FileError, UsageError } from '../../src-shared/failures.ts';
import { resolveValues } from '../../src-shared/parameters.ts';
import type { TimeRange } from '../../src-shared/ranges.ts';
import { type AudioFile, openAudio } from '../audio/open-audio.ts';
import { removeTemporaryFile } from '../audio/temporary-files.ts';
import { type FileOptions, type FileResult, writingOf } from '../graph/file-options.ts';
import { processFile } from './process-file.ts';
import { analyseField, companionNode } from '../processors/ambisonics/analyse-field.ts';
import { ambisonicsFindings } from '../processors/ambisonics/findings.ts';
import { type SoundNode, stepsNode } from '../graph/node.ts';
import { soundfieldStep } from '../processors/ambisonics/soundfield-processor.ts';

export interface AmbisonicsOptions
  extends FileOptions, Partial<Omit<AmbisonicsSettings, 'noise'>>, Partial<Rotation> {
  /** A stretch of the input that holds only noise, or the path of a recording of it. */
  noise?: TimeRange | string;
  /** The path of the scene without its noise. The masks are then told it, as in the paper. */
  oracle?: string;
  /** The result's convention: by default the input's, or FuMa for a `.amb` file. */
  to?: Convention;
  /** Write two channels for headphones. */
  binaural?: boolean;
}

export interface AmbisonicsResult extends FileResult {
  order: number;
  /** The input's. */
  convention: Convention;
  /** Whether neither the file nor the caller stated the convention. */
  conventionAssumed: boolean;
  outputConvention: Convention | 'binaural';
  settings: AmbisonicsSettings & Rotation;
  /** Directions are those of the input, before any rotation. */
  findings: AmbisonicsFindings;
}

function checkChoices(output: string, { to, binaural, noise, oracle }: AmbisonicsOptions): void {
  if (to !== undefined && !CONVENTIONS.includes(to)) {
    throw new UsageError(`to must be one of ${CONVENTIONS.join(', ')}, not ${to}`);
  }
  if (binaural && to) throw new UsageError('a binaural result has no Ambisonic convention to set');
  if (noise !== undefined && oracle !== undefined) {
    throw new UsageError('an oracle already tells the noise, so give no noise sample with it');
  }
  if (isAmb(output) && (binaural || (to ?? 'fuma') !== 'fuma')) {
    throw new UsageError(`${output}: a .amb file holds only FuMa; name the result .wav or .caf`);
  }
}

const isAmb = (path: string): boolean => extname(path).toLowerCase() === '.amb';

function oracleNode(clean: AudioFile, file: AudioFile, convention: Convention): SoundNode {
  if (clean.pcm.rate !== file.pcm.rate || clean.pcm.frames !== file.pcm.frames) {
    throw new FileError(clean.path, `must have the same rate and length as ${file.path}`);
  }
  return companionNode(clean, file.pcm.channels, convention);
}

function warningsOf(
  file: AudioFile,
  assumed: boolean,
  findings: AmbisonicsFindings,
  { tones, reductionDb }: AmbisonicsSettings,
  short: boolean,
): string[] {
  const { silentChannels: silent, ambienceShare, keptToneLevelDb } = findings;
  const doubts = [
    assumed &&
      file.info.container === 'wav' &&
      Boolean(file.info.channelMask) &&
      'its channels are marked as loudspeakers, but were read as Ambisonics',
    silent.length > 0 &&
      `${silent.length > 1 ? 'channels' : 'channel'} ${silent.join(', ')} held no sound`,
    ambienceShare > 0 &&
      `${Math.round(100 * ambienceShare)}% of it is ambience with nothing over it, which was kept; --noise takes it`,
    tones === 'auto' &&
      reductionDb > 0 &&
      keptTonesMatter(findings) &&
      `steady tones at ${Math.round(keptToneLevelDb)} dBFS could be a drone, and were kept; --tones remove takes them`,
    short && 'is too short for its noise to be found, so none was removed',
  ];
  return doubts.filter(Boolean).map((doubt) => `${file.path}: ${doubt}`);
}

/** Cleans the Ambisonic file `input` into `output`. Rejects with a FileError or a UsageError. */
export async function ambisonics(
  input: string,
  output: string,
  options: AmbisonicsOptions = {},
): Promise<AmbisonicsResult> {
  const { noise, oracle, signal } = options;
  const sample = typeof noise === 'string' ? { $file: noise } : noise;
  const chosen = resolveAmbisonicsSettings({ ...options, noise: sample });
  const rotation = resolveValues(ROTATION_PARAMETERS, options);
  checkChoices(output, options);
  const protect = [noise, oracle].filter((path) => typeof path === 'string');
  const clean = oracle === undefined ? undefined : await openAudio(oracle, { signal });

  const { onProgress } = options;
  const writing = { ...writingOf(options), signal, onProgress, protect, analysisShare: 0.5 };
  let modelPath: string | undefined;
  return processFile(input, output, writing, async (source, file, job) => {
    const { channels, ambisonics: stated } = file.info;
    const convention = options.convention ?? stated ?? assumedConvention(basename(input), channels);
    if (!canBeAmbisonic(channels, convention)) {
      throw new FileError(input, whyNotAmbisonic(channels, convention));
    }
    const { order } = layoutOf(channels, convention);
    const to = options.binaural
      ? 'binaural'
      : (options.to ?? (isAmb(output) ? 'fuma' : convention));
    if (to === 'fuma' && order > 3) {
      throw new FileError(input, `is of order ${order}, and ${CONVENTION_NAMES.fuma} stops at 3`);
    }
    const settings = { ...chosen, convention };
    const told = clean && oracleNode(clean, file, convention);
    const analysis = await analyseField(source, settings, job, told).catch((error) => {
      throw error instanceof UsageError ? new FileError(input, error.message) : error;
    });
    modelPath = analysis.file?.path;
    const findings = ambisonicsFindings(settings, analysis);
    const conventionAssumed = options.convention === undefined && !stated;
    const short = !analysis.file && settings.reductionDb > 0;
    const report: Omit<AmbisonicsResult, keyof FileResult> = {
      order,
      convention,
      conventionAssumed,
      outputConvention: to,
      settings: { ...settings, ...rotation },
      findings,
    };
    return {
      node: stepsNode(source, [
        { engine: 'ambisonics', settings, analysis, inputs: told && { oracle: told } },
        soundfieldStep(source, { ...rotation, convention, output: to }),
      ]),
      output: { layout: to === 'binaural' ? undefined : { kind: 'ambisonics', convention: to } },
      warnings: warningsOf(file, conventionAssumed, findings, settings, short),
      report,
    };
  }).finally(() => {
    if (modelPath) removeTemporaryFile(modelPath);
    return clean?.close();
  });
}
