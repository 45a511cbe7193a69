// LAME takes longer than all else that is done to a file, and uses one core. So a long sound is
// encoded in overlapping pieces, side by side. They depend on nothing but its length.
import { type BitrateChoice, isConstant } from '../../../src-shared/bitrates.ts';
import type { Job } from '../../../src-shared/job.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import type { SoundShape } from '../../dsp/sound.ts';
import { sideBySide } from '../../runtime/side-by-side.ts';
import { writeFully } from '../byte-ranges.ts';
import { ftruncateSync } from '../disk.ts';
import { whileWriting } from '../file-failures.ts';
import { framesOf, samplesPerFrame } from '../mp3-frames.ts';
import { framesUpToSeam } from '../mp3-seam.ts';
import { Mp3Summary } from '../mp3-summary.ts';
import { editInPlace } from '../tagging/tag-bytes.ts';
import { FFMPEG_THREADS } from './run-ffmpeg.ts';

// In MP3 frames, of about 25 ms. An encoder's first and last few know of the silence beyond them.
const LEAST_PIECE = 1200;
const OVERLAP = 48;
const SEAMS = { start: 6, end: OVERLAP - 6 };

interface Mp3Target {
  spool: SoundShape;
  bitrate: BitrateChoice;
  targetPath: string;
  shownPath: string;
}

class NoSeam extends Error {}

/**
 * Fills an empty file from the whole MP3 files that `encode` makes of parts of a sound. False if
 * the sound is too short for that, or two parts could not be joined; the file is then empty.
 */
export async function encodeInPieces(
  { spool: { rate, frames }, bitrate, targetPath, shownPath }: Mp3Target,
  encode: (range: FrameRange, job: Job) => Promise<Buffer>,
  job: Job,
): Promise<boolean> {
  const step = samplesPerFrame(rate);
  const count = Math.floor(frames / step / LEAST_PIECE);
  if (count < 2) return false;
  const starts = Array.from({ length: count }, (_, at) => Math.floor((at * frames) / count / step));
  const coding = { rate, isConstant: isConstant('mp3', bitrate) };
  const summary = new Mp3Summary();
  const finished = new Map<number, Buffer>();
  let [next, overlap] = [0, [] as Buffer[]];

  function append(fd: number, piece: number, file: Buffer): void {
    const [head, ...own] = framesOf(file, rate);
    const lead = piece === 0 ? [] : framesUpToSeam(overlap, own, SEAMS, coding);
    if (!lead) throw new NoSeam();
    const end = piece + 1 < count ? starts[piece + 1] - starts[piece] : own.length;
    const settled = [...lead, ...own.slice(lead.length, end)];
    const [bytes, at] = [Buffer.concat(settled), head.length + summary.bytes];
    overlap = own.slice(end);
    for (const frame of settled) summary.add(frame);
    summary.writeTo(head);
    whileWriting(shownPath, () => {
      writeFully(fd, bytes, bytes.length, at);
      writeFully(fd, head, head.length, 0);
    });
  }

  return editInPlace(targetPath, async (fd) => {
    try {
      await sideBySide(starts, FFMPEG_THREADS, job, async (start, own, piece) => {
        const end = piece + 1 < count ? step * (starts[piece + 1] + OVERLAP) : frames;
        finished.set(piece, await encode({ start: step * start, end }, own));
        for (let file; (file = finished.get(next)); finished.delete(next++)) append(fd, next, file);
      });
      return true;
    } catch (error) {
      if (!(error instanceof NoSeam)) throw error;
      ftruncateSync(fd);
      return false;
    }
  });
}
