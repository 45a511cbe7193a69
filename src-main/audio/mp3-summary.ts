// An MP3 file's first frame holds no sound, but Xing's table for seeking and LAME's tag.
import { sideInformationOf } from './mp3-frames.ts';

/** From the word "Xing". */
const AT = { frames: 8, bytes: 12, table: 16, musicBytes: 148, musicCrc: 152, tagCrc: 154 };
const TABLE_ENTRIES = 100;
/** The place of only one in so many frames is kept. */
const FRAMES_PER_MARK = 8;

const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  return crc;
});

/** CRC-16/ARC. */
function crcOf(bytes: Buffer, crc = 0): number {
  for (let at = 0; at < bytes.length; at++) crc = (crc >> 8) ^ CRC_TABLE[(crc ^ bytes[at]) & 0xff];
  return crc;
}

/** What the first frame says of the others. */
export class Mp3Summary {
  /** Of the frames so far. */
  bytes = 0;
  #frames = 0;
  #crc = 0;
  readonly #marks: number[] = [];
  readonly #bitrates = new Set<number>();

  add(frame: Buffer): void {
    if (this.#frames++ % FRAMES_PER_MARK === 0) this.#marks.push(this.bytes);
    this.bytes += frame.length;
    this.#crc = crcOf(frame, this.#crc);
    this.#bitrates.add(frame[2] >> 4);
  }

  /** Rewrites the first frame of a file that ends as this one does, and so has the same padding. */
  writeTo(frame: Buffer): void {
    const tag = frame.subarray(sideInformationOf(frame).end);
    const size = frame.length + this.bytes;
    tag.write(this.#bitrates.size > 1 ? 'Xing' : 'Info', 'latin1');
    tag.writeUInt32BE(this.#frames, AT.frames);
    for (const at of [AT.bytes, AT.musicBytes]) tag.writeUInt32BE(size, at);
    for (let entry = 0; entry < TABLE_ENTRIES; entry++) {
      const mark = this.#marks[Math.floor((entry * this.#marks.length) / TABLE_ENTRIES)];
      tag[AT.table + entry] = Math.floor((256 * mark) / size);
    }
    tag.writeUInt16BE(this.#crc, AT.musicCrc);
    tag.writeUInt16BE(crcOf(frame.subarray(0, frame.length - tag.length + AT.tagCrc)), AT.tagCrc);
  }
}
