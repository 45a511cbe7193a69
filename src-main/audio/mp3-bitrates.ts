import type { ByteSource } from './byte-ranges.ts';
import { frameAt } from './mp3-frames.ts';
import { id3End } from './tagging/id3.ts';

const BLOCK_BYTES = 2 ** 20;
/** Two frames at 320 kbit/s and 32 kHz, and the header after them. */
const LONGEST_LOOK = 2 * 1441 + 4;

/** How many of an MP3 file's frames have each bit rate, in kbit/s. No header tells that for certain. */
export function mp3Bitrates(source: ByteSource, rate: number): Map<number, number> {
  const counts = new Map<number, number>();
  for (let start = id3End(source), isInStep = false; start < source.size;) {
    const block = source.read(start, BLOCK_BYTES + LONGEST_LOOK);
    let at = 0;
    while (at < Math.min(block.length, BLOCK_BYTES)) {
      const frame = frameAt(block, at, rate);
      // Among tags and damage, a header is believed only if two more follow it.
      const second = frame && frameAt(block, at + frame.bytes, rate);
      isInStep = Boolean(
        frame && (isInStep || (second && frameAt(block, at + frame.bytes + second.bytes, rate))),
      );
      // An encoder's own frame holds no sound, and has whatever bit rate it needs.
      const isOwn =
        counts.size === 0 && /Xing|Info|VBRI/.test(block.toString('latin1', at + 13, at + 42));
      if (frame && isInStep && !isOwn) counts.set(frame.kbps, (counts.get(frame.kbps) ?? 0) + 1);
      at += frame && isInStep ? frame.bytes : 1;
    }
    start += at;
  }
  return counts;
}
