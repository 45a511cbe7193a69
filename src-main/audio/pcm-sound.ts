import { FileError } from '../../src-shared/failures.ts';
import { copyFloats, Scratch } from '../dsp/heap.ts';
import { boundedSound, type Sound } from '../dsp/sound.ts';
import { readFully } from './byte-ranges.ts';
import { closeSync, fstatSync, openSync } from './disk.ts';
import { fileFailure, whileReading } from './file-failures.ts';
import { checkUnchanged } from './file-stamp.ts';
import { expandALaw, expandMuLaw } from './g711.ts';
import {
  bytesPerFrame,
  isFloat,
  SAMPLE_BYTES,
  type PcmEncoding,
  type PcmFile,
} from './pcm-file.ts';
import { interleavedBytes, kernel, stage, stageFrames } from './pcm-stage.ts';

export interface PcmSound extends Sound {
  /** How many NaN and infinite samples have been read so far, as zeros. A second read counts again. */
  readonly repairedSamples: number;
  close(): void;
}

type Decode = (from: number, to: number, count: number) => void;

function byTable(expand: (byte: number) => number): Decode {
  let table: Float32Array | undefined;
  return (from, to, count) => {
    table ??= new Scratch().floats(Array.from({ length: 256 }, (_, byte) => expand(byte) / 32768));
    kernel.decodeByTable(from, to, count, table.byteOffset);
  };
}

const DECODERS: Record<PcmEncoding, Decode | undefined> = {
  u8: kernel.decodeU8,
  s16: kernel.decodeS16,
  s24: kernel.decodeS24,
  s32: kernel.decodeS32,
  f32: undefined,
  f64: kernel.decodeF64,
  alaw: byTable(expandALaw),
  ulaw: byTable(expandMuLaw),
};

function swapByteOrder(bytes: Uint8Array, length: number, width: number): void {
  for (let at = 0; at < length; at += width) {
    for (let low = at, high = at + width - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** A file's samples as a Sound, on any thread. Close it when done. */
export function openPcm(pcm: PcmFile): PcmSound {
  const { channels, encoding } = pcm;
  const shownPath = pcm.shownPath ?? pcm.path;
  const frameBytes = bytesPerFrame(pcm);
  const blockFrames = stageFrames(channels);
  const decode = DECODERS[encoding];
  const bytes = decode ? stage.bytes : interleavedBytes;
  const interleaved = stage.interleaved.byteOffset;
  const planar = channels === 1 ? stage.interleaved : stage.planar;
  let fd: number | undefined = whileReading(shownPath, () => openSync(pcm.path, 'r'));
  let repairedSamples = 0;

  function readBlock(start: number, frames: number): void {
    if (fd === undefined) throw new FileError(shownPath, 'was read after it was closed');
    const length = frames * frameBytes;
    try {
      if (readFully(fd, bytes, length, pcm.dataOffset + start * frameBytes) < length) {
        throw new FileError(shownPath, 'has become shorter since it was opened');
      }
    } catch (error) {
      throw fileFailure(shownPath, 'read', error);
    }
    if (pcm.bigEndian) swapByteOrder(bytes, length, SAMPLE_BYTES[encoding]);
    decode?.(bytes.byteOffset, interleaved, frames * channels);
    if (isFloat(encoding)) repairedSamples += kernel.repair(interleaved, frames * channels);
    if (channels > 1) {
      kernel.deinterleave(interleaved, planar.byteOffset, 4 * blockFrames, channels, frames);
    }
  }

  function checkStamp(): void {
    const { stamp } = pcm;
    if (!stamp) return;
    whileReading(shownPath, () => checkUnchanged(shownPath, stamp, fstatSync(fd as number)));
  }

  const sound = boundedSound(pcm, (start, into) => {
    for (let done = 0; done < into[0].length; done += blockFrames) {
      const frames = Math.min(blockFrames, into[0].length - done);
      readBlock(start + done, frames);
      for (let channel = 0; channel < channels; channel++) {
        copyFloats(planar, channel * blockFrames, frames, into[channel], done);
      }
    }
    checkStamp();
  });

  return {
    ...sound,
    get repairedSamples() {
      return repairedSamples;
    },
    close() {
      if (fd !== undefined) closeSync(fd);
      fd = undefined;
    },
  };
}
