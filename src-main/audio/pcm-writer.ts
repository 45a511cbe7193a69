import { FileError } from '../../src-shared/failures.ts';
import { copyFloats } from '../dsp/heap.ts';
import { writeFully } from './byte-ranges.ts';
import { closeSync, openSync } from './disk.ts';
import { fileFailure, whileWriting } from './file-failures.ts';
import { bytesPerFrame, type PcmEncoding, type PcmFile } from './pcm-file.ts';
import { interleavedBytes, kernel, stage, stageFrames } from './pcm-stage.ts';
import { noteWritten } from './unwritten.ts';

export interface Peaks {
  /** How many samples lay beyond full scale. A float file keeps them; an integer file clips them. */
  readonly overs: number;
  /** The largest magnitude written, before any clipping; 1 is full scale. */
  readonly peak: number;
}

export interface PcmWriter extends Peaks {
  /** Writes one array per channel from frame `start` on. All of it must lie within the file. */
  write(start: number, planes: Float32Array[]): void;
  close(): void;
}

interface Encoder {
  ditherToBits?: number;
  pack?: (from: number, to: number, count: number) => void;
}

const ENCODERS: Partial<Record<PcmEncoding, Encoder>> = {
  u8: { ditherToBits: 8, pack: kernel.packU8 },
  s16: { ditherToBits: 16, pack: kernel.packS16 },
  s24: { ditherToBits: 24, pack: kernel.packS24 },
  s32: { pack: kernel.encodeS32 },
  f32: {},
  f64: { pack: kernel.encodeF64 },
};

/**
 * Writes samples into the file of an AudioOutput. Any number of threads may each write their own
 * frames, in any order and any blocks: the bytes come out the same.
 */
export function openPcmWriter(pcm: PcmFile): PcmWriter {
  const { channels } = pcm;
  const encoder = ENCODERS[pcm.encoding];
  if (!encoder || pcm.bigEndian) throw new RangeError(`cannot write this ${pcm.encoding} encoding`);
  const { ditherToBits, pack } = encoder;
  const shownPath = pcm.shownPath ?? pcm.path;
  const frameBytes = bytesPerFrame(pcm);
  const blockFrames = stageFrames(channels);
  const bytes = pack ? stage.bytes : interleavedBytes;
  const interleaved = stage.interleaved.byteOffset;
  const planar = channels === 1 ? stage.interleaved : stage.planar;
  let fd: number | undefined = whileWriting(shownPath, () => openSync(pcm.path, 'r+'));
  const ditherStart = Math.imul(pcm.ditherSeed ?? 0, 0x61c88647);
  let overs = 0;
  let peak = 0;

  function measure(count: number): void {
    let blockPeak = kernel.peakOf(interleaved, count);
    if (!Number.isFinite(blockPeak)) {
      kernel.repair(interleaved, count);
      blockPeak = kernel.peakOf(interleaved, count);
    }
    if (blockPeak > 1) overs += kernel.countOvers(interleaved, count);
    peak = Math.max(peak, blockPeak);
  }

  function writeBlock(start: number, frames: number): void {
    if (fd === undefined) throw new FileError(shownPath, 'was written after it was closed');
    const count = frames * channels;
    if (channels > 1) {
      kernel.interleave(planar.byteOffset, interleaved, 4 * blockFrames, channels, frames);
    }
    measure(count);
    const ditherIndex = (ditherStart + start * channels) | 0;
    if (ditherToBits) kernel.quantise(interleaved, count, ditherToBits, ditherIndex);
    pack?.(interleaved, bytes.byteOffset, count);
    const [at, length] = [pcm.dataOffset + start * frameBytes, frames * frameBytes];
    try {
      writeFully(fd, bytes, length, at);
    } catch (error) {
      throw fileFailure(shownPath, 'written', error);
    }
    // A sound that goes over full scale is likely to be written again, so its encoder is kept waiting.
    if (pcm.unwritten && overs === 0) noteWritten(pcm.unwritten, at, at + length);
  }

  return {
    write(start, planes) {
      const length = planes[0].length;
      if (planes.length !== channels || start < 0 || start + length > pcm.frames) {
        throw new RangeError(`${planes.length} × ${length} frames at ${start} do not fit the file`);
      }
      for (let done = 0; done < length; done += blockFrames) {
        const frames = Math.min(blockFrames, length - done);
        for (let channel = 0; channel < channels; channel++) {
          copyFloats(planes[channel], done, frames, planar, channel * blockFrames);
        }
        writeBlock(start + done, frames);
      }
    },
    get overs() {
      return overs;
    },
    get peak() {
      return peak;
    },
    close() {
      const open = fd;
      fd = undefined;
      if (open !== undefined) whileWriting(shownPath, () => closeSync(open));
    },
  };
}
