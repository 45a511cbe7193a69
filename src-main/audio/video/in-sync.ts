import { FileError } from '../../../src-shared/failures.ts';
import type { AudioFile } from '../audio-file.ts';
import { LEAST_SEEN_SLIP_SECONDS } from '../ffmpeg/picture-sync.ts';
import type { OutputOptions } from '../output-options.ts';

const LONGEST_SLIP_SECONDS = 1;

/** Says why a sound cannot go back into its video, which `cause` names. */
export const cannotGoBack = (cause: string): string =>
  `${cause}. The picture is copied whole, so the two would not match; write a sound file instead`;

/**
 * Throws a FileError unless a result lies where the video's own sound did. It may last longer. Gives
 * what the user should know.
 */
export function checkInSync(
  path: string,
  { path: source, info, picture }: AudioFile,
  { shape, startFrame = 0 }: Pick<OutputOptions, 'shape' | 'startFrame'>,
): string[] {
  const refuse = (cause: string): never => {
    throw new FileError(path, cannotGoBack(`cannot take the picture of ${source}: ${cause}`));
  };
  const text = (seconds: number): string => `${Math.abs(seconds).toFixed(2)} s`;
  const missingSeconds =
    (info.frames / info.rate) * (picture?.pace ?? 1) - (shape.frames + 1) / shape.rate;
  if (startFrame > 0) refuse(`the first ${text(startFrame / info.rate)} of the sound were cut`);
  if (startFrame < 0) refuse(`the sound was moved by ${text(startFrame / info.rate)}`);
  if (missingSeconds > 0) refuse(`the sound was cut, and is ${text(missingSeconds)} shorter`);
  const slipSeconds = Math.abs(picture?.slipSeconds ?? 0);
  if (slipSeconds > LONGEST_SLIP_SECONDS) refuse(`its clock jumps by ${text(slipSeconds)}`);
  if (slipSeconds < LEAST_SEEN_SLIP_SECONDS) return [];
  return [
    `${path}: the time stamps of ${source} stray unevenly from its samples, so by its end the sound is ${text(slipSeconds)} from where they put it`,
  ];
}
