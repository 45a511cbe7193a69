// What a finish is asked for, and all that can be refused before a sound is opened.
import { extname } from 'node:path';
import {
  formatOfExtension,
  isVideoFormat,
  OUTPUT_FORMATS,
  type OutputFormatId,
} from '../../../src-shared/audio-formats.ts';
import { DELIVERY_TARGETS, type TargetId, usualFor } from '../../../src-shared/delivery/targets.ts';
import { UsageError } from '../../../src-shared/failures.ts';
import { FINISH_PARAMETERS, type FinishSettings } from '../../../src-shared/finish/parameters.ts';
import { type Packaging, packagingOf } from '../../../src-shared/packaging.ts';
import { resolveValues } from '../../../src-shared/parameters.ts';
import { PROJECT_EXTENSION } from '../../../src-shared/studio/project.ts';
import { chooseFormat, videoFormatOf } from '../../audio/output-format.ts';
import { cannotGoBack } from '../../audio/video/in-sync.ts';
import { checkMicrophoneCount } from '../../commands/microphones.ts';
import type { FileOptions } from '../../graph/file-options.ts';

export interface FinishOptions
  extends Omit<FileOptions, 'measure' | 'allowClipping'>, Partial<FinishSettings> {
  /** Whose rules the result is to meet. They also give its usual format, rate and bit rate. */
  for: TargetId;
  /** A file to play as an intro or a bed. */
  music?: string;
  /** Also save the chain as this project. */
  project?: string;
  /** Also write a page with what was done, the verdict and pictures from before and after. */
  report?: string;
}

export interface Request
  extends FinishSettings, Pick<FinishOptions, 'for' | 'music' | 'project' | 'track'> {
  inputs: readonly string[];
  output: string;
  overwrite: boolean;
  /** Of the file, or of its sound if its name says that it is a video. */
  format: OutputFormatId;
  bits: FileOptions['bits'];
  packaging: Packaging;
  isVideo: boolean;
  isLossy: boolean;
}

/** The format of a result that is not named: a video goes back into its own. */
export function usualFormatOf(input: string, id: TargetId): OutputFormatId {
  const { usual, needsUsualFile } = DELIVERY_TARGETS[id];
  const own = formatOfExtension(extname(input));
  return isVideoFormat(own) && !needsUsualFile ? own : usual.format;
}

/** Every file that is read. */
export function filesRead(inputs: readonly string[], options: FinishOptions): string[] {
  const { music, cover, chapters } = options;
  return [...inputs, music, cover, chapters].filter((path) => path !== undefined);
}

/** The one among a programme's inputs that names its result: a video, if any can take it back. */
export const namingInput = (inputs: readonly string[], id: TargetId): string =>
  inputs.find((path) => isVideoFormat(usualFormatOf(path, id))) ?? inputs[0];

function checkFits({ for: id, format, music, output, packaging }: Request): void {
  const { publisher, usual, needsUsualFile, roomToneSeconds } = DELIVERY_TARGETS[id];
  if (music !== undefined && roomToneSeconds)
    throw new UsageError(`${publisher} asks for room tone at each end, so it cannot have --music`);
  if (!needsUsualFile) return;
  const { bitrateKbps = 0, bitrateMode } = packaging;
  if (format !== usual.format)
    throw new UsageError(
      `${output}: ${publisher} takes only ${OUTPUT_FORMATS[usual.format].label}`,
    );
  if (bitrateKbps < (usual.bitrateKbps ?? 0) || bitrateMode !== usual.bitrateMode)
    throw new UsageError(
      `${publisher} asks for a ${usual.bitrateMode} bit rate of ${usual.bitrateKbps} kbit/s or more`,
    );
}

/** Throws a UsageError if the options do not go together. */
export function requestOf(
  inputs: readonly string[],
  output: string,
  options: FinishOptions,
): Request {
  const { for: id, music, project, track, overwrite = false } = options;
  const settings = resolveValues(FINISH_PARAMETERS, options);
  if (inputs.length === 0) throw new UsageError('there is no recording to finish');
  if (settings.together) checkMicrophoneCount(inputs.length);
  else if (inputs.length > 1)
    throw new UsageError('several inputs become one programme only if they are `together`');
  if (music === undefined && settings.musicAs !== 'auto')
    throw new UsageError('--music-as needs --music');
  if (project !== undefined && extname(project).toLowerCase() !== PROJECT_EXTENSION)
    throw new UsageError(`${project}: the name of a project must end in ${PROJECT_EXTENSION}`);
  const format =
    options.format ?? formatOfExtension(extname(output)) ?? DELIVERY_TARGETS[id].usual.format;
  const video = videoFormatOf(output, format);
  if (video && settings.shortenPausesSeconds !== null)
    throw new UsageError(cannotGoBack('--shorten-pauses cuts the sound'));
  const { bits: usualBits, ...usual } = usualFor(id, video ?? format);
  const given = packagingOf(options);
  const packaging = { ...usual, ...given };
  const bits = options.bits ?? usualBits ?? (format === 'wav' ? '24' : undefined);
  const { bitrateKbps, bitrateMode } = packaging;
  const request = {
    ...{ ...settings, for: id, music, project, track, inputs, output, overwrite },
    ...{ format, bits, packaging, isVideo: video !== undefined },
    isLossy: OUTPUT_FORMATS[chooseFormat(output, { format, bits, bitrateKbps, bitrateMode })].lossy,
  };
  checkFits(request);
  return request;
}
