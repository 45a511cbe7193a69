// The frames of MPEG audio Layer III (ISO/IEC 11172-3 and 13818-3).
import { MPEG_1_KBPS, MPEG_2_KBPS } from '../../src-shared/bitrates.ts';

const [HEADER_BYTES, CHECKSUM_BYTES] = [4, 2];

const isMpeg1 = (rate: number): boolean => rate >= 32_000;

export const samplesPerFrame = (rate: number): number => (isMpeg1(rate) ? 1152 : 576);

/** The rate that a header at `at` states. MPEG-2 has half of MPEG-1's, and MPEG-2.5 a quarter. */
export function rateAt(block: Buffer, at: number): number | undefined {
  const rate = [44_100, 48_000, 32_000][(block[at + 2] >> 2) & 3];
  return (block[at] === 0xff && rate / [4, NaN, 2, 1][(block[at + 1] >> 3) & 3]) || undefined;
}

export const isLayer3 = (block: Buffer, at = 0): boolean =>
  block[at] === 0xff && (block[at + 1] & 0xe6) === 0xe2;

/** The frame whose header lies at `at`, in a stream of this rate. */
export function frameAt(
  block: Buffer,
  at: number,
  rate: number,
): { kbps: number; bytes: number } | undefined {
  if (!isLayer3(block, at)) return undefined;
  const kbps = (isMpeg1(rate) ? MPEG_1_KBPS : MPEG_2_KBPS)[(block[at + 2] >> 4) - 1];
  const padding = (block[at + 2] >> 1) & 1;
  return kbps
    ? { kbps, bytes: Math.floor((125 * samplesPerFrame(rate) * kbps) / rate) + padding }
    : undefined;
}

/** Views of each frame of a stream that holds nothing else. */
export function framesOf(stream: Buffer, rate: number): Buffer[] {
  const frames: Buffer[] = [];
  for (let at = 0, frame; (frame = frameAt(stream, at, rate)); at += frame.bytes) {
    frames.push(stream.subarray(at, at + frame.bytes));
  }
  return frames;
}

export interface SideInformation {
  /** Where the frame's room for coded sound starts. */
  end: number;
  /** So many bytes of its own coded sound lie at the end of the frames before it: the bit reservoir. */
  borrowedBytes: number;
  /** So many are left at its end, which is the most that the next can borrow. */
  spareBytes: number;
  /** The shape of each channel's first window; 0 is the usual long one. */
  blockTypes: number[];
}

export function sideInformationOf(frame: Buffer): SideInformation {
  const start = HEADER_BYTES + (frame[1] & 1 ? 0 : CHECKSUM_BYTES);
  const bits = (at: number, count: number): number =>
    (frame.readUInt32BE(start + (at >> 3)) << (at & 7)) >>> (32 - count);
  const channels = frame[3] >> 6 === 3 ? 1 : 2;
  // In bits: main_data_begin, the first granule's start, a channel's share, and its window_switching_flag.
  const [begin, first, stride, flag, granules] =
    frame[1] & 0x08 ? [9, 16 + 2 * channels, 59, 33, 2] : [8, 8 + channels, 63, 38, 1];
  const [end, borrowedBytes] = [start + (first + granules * channels * stride) / 8, bits(0, begin)];
  let usedBits = 0;
  for (let part = 0; part < granules * channels; part++)
    usedBits += bits(first + part * stride, 12);
  return {
    end,
    borrowedBytes,
    spareBytes: borrowedBytes + frame.length - end - Math.ceil(usedBits / 8),
    blockTypes: Array.from({ length: channels }, (_, channel) => {
      const at = first + channel * stride + flag;
      return bits(at, 1) && bits(at + 1, 2);
    }),
  };
}
