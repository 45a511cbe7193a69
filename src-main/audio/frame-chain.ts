// MP3 and bare AAC are chains of frames, each of which states its own size.
import type { ByteSource } from './byte-ranges.ts';
import { frameAt, rateAt, sideInformationOf } from './mp3-frames.ts';
import { id3End } from './tagging/id3.ts';

/** An MP3 frame's header and side information, and the start of an encoder's summary. */
const SUMMARY_BYTES = 54;
/** Enough for the header of a frame or of an ID3 tag. */
export const HEADER_BYTES = 10;

/** The whole frames that follow one another from some byte on. */
export interface Chain {
  frames: number;
  end: number;
  /** Whether nothing but a tag comes after them. */
  endsStream: boolean;
}

/** In bytes, or 0 if this is no header. AAC's is that of ADTS (ISO/IEC 13818-7). */
export function frameSizeOf(head: Buffer): number {
  const isAac = head.length >= 7 && (head.readUInt16BE(0) & 0xfff6) === 0xfff0;
  if (isAac) return (head.readUInt32BE(3) >> 13) & 0x1fff;
  const rate = rateAt(head, 0);
  return (rate && frameAt(head, 0, rate)?.bytes) ?? 0;
}

/** Steps over the ID3 tags that a broadcast has between its frames. */
export function chainFrom(source: ByteSource, start: number, stop: number): Chain {
  let [frames, end] = [0, start];
  for (let last = 0; ;) {
    const head = source.read(end, HEADER_BYTES);
    const tagBytes = id3End({ size: head.length, read: () => head });
    const size = tagBytes || frameSizeOf(head);
    const endsStream =
      end === source.size || /^(TAG|APETAGEX|LYRICS)/.test(head.toString('latin1'));
    if (end === stop || endsStream) return { frames, end, endsStream };
    // A frame that leads to no other may have had its size damaged.
    if (size === 0 && last > 0) return { frames: frames - 1, end: end - last, endsStream };
    if (size === 0 || end + size > stop) return { frames, end, endsStream };
    [frames, end, last] = tagBytes ? [frames, end + size, 0] : [frames + 1, end + size, size];
  }
}

/** The bytes of an MP3's sound and how many frames they hold, if its encoder wrote that down. */
export function statedExtentOf(
  source: ByteSource,
): { start: number; end: number; frames: number } | undefined {
  const at = id3End(source);
  const head = source.read(at, SUMMARY_BYTES);
  if (head.length < SUMMARY_BYTES || !rateAt(head, 0)) return undefined;
  const extent = (frames: number, bytes: number) => ({
    ...{ start: at + frameSizeOf(head), end: at + head.readUInt32BE(bytes) },
    frames: head.readUInt32BE(frames),
  });
  if (head.toString('latin1', 36, 40) === 'VBRI') return extent(50, 46);
  // Encoders leave no room for a checksum before it, even where the header promises one.
  const tag = sideInformationOf(head).end - (head[1] & 1 ? 0 : 2);
  const hasCounts = /^(Xing|Info)$/.test(head.toString('latin1', tag, tag + 4));
  return hasCounts && (head[tag + 7] & 3) === 3 ? extent(tag + 8, tag + 12) : undefined;
}
