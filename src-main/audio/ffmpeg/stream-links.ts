import type { ByteRange } from '../byte-ranges.ts';
import { open } from '../disk.ts';

// A radio stream's recording, or files that were joined end to end, is a chain of whole streams.
// FFmpeg decodes them all by the first one's header, so each link is given to it alone.

/** What is found among the sound: the start of a link, or a tag. */
interface Find {
  at: number;
  /** The length of a tag, which is left out. */
  tagBytes?: number;
  /** Where the next header would be if it were of the same link. */
  headerEnd?: number;
}

interface Sign {
  mark: string;
  /** Judges the bytes around a mark that lies at `at`, and gives places among those bytes. */
  judge(bytes: Buffer, at: number): Find | undefined;
}

const BLOCK_BYTES = 2 ** 22;
/** No judge looks further than this from its mark. */
const MARGIN_BYTES = 512;

const textAt = (bytes: Buffer, at: number, length: number): string =>
  bytes.toString('latin1', at, at + length);

/** The page that begins a logical stream (RFC 3533). Those of one link follow one another. */
const OGG_START: Sign = {
  mark: `OggS\0\x02${'\0'.repeat(8)}`,
  judge(bytes, at) {
    const sizes = bytes.subarray(at + 27, at + 27 + bytes[at + 26]);
    return { at, headerEnd: sizes.reduce((end, size) => end + size, at + 27 + sizes.length) };
  },
};

/** The signature, then a STREAMINFO block, which is 34 bytes long (RFC 9639). */
const FLAC_START: Sign = {
  mark: 'fLaC',
  judge: (bytes, at) =>
    ['00000022', '80000022'].includes(bytes.toString('hex', at + 4, at + 8)) ? { at } : undefined,
};

const MATROSKA_START: Sign = {
  mark: '\x1a\x45\xdf\xa3',
  judge: (bytes, at) =>
    /\x42\x82.(webm|matroska)/s.test(textAt(bytes, at, 64)) ? { at } : undefined,
};

const WAV_START: Sign = {
  mark: 'RIFF',
  judge: (bytes, at) => (/^WAVE[ -~]{4}/.test(textAt(bytes, at + 8, 8)) ? { at } : undefined),
};

/** An encoder's first frame: a header, side information that is all zeros, then this word. */
const mp3Start = (mark: string): Sign => ({
  mark,
  judge(bytes, at) {
    const start = [9, 17, 32]
      .map((sideBytes) => at - sideBytes - 4)
      .find(
        (header) =>
          bytes[header] === 0xff &&
          (bytes[header + 1] & 0xe6) === 0xe2 &&
          bytes.subarray(header + 6, at).every((byte) => byte === 0),
      );
    return start === undefined ? undefined : { at: start };
  },
});

const ID3_V2: Sign = {
  mark: 'ID3',
  judge(bytes, at) {
    const [version, revision, flags, ...size] = bytes.subarray(at + 3, at + 10);
    const isHeader = version >= 2 && version <= 4 && revision === 0 && (flags & 0xf) === 0;
    const hasFrame = /^([A-Z][A-Z0-9]{2}|\0{3})/.test(textAt(bytes, at + 10, 3));
    if (!isHeader || !hasFrame || size.some((byte) => byte > 127)) return undefined;
    return {
      at,
      tagBytes: size.reduce((sum, byte) => 128 * sum + byte) + (flags & 0x10 ? 20 : 10),
    };
  },
};

/** Three letters turn up in any sound, so it must also have a year, and a file must follow it. */
const ID3_V1: Sign = {
  mark: 'TAG',
  judge: (bytes, at) =>
    /^[\d\0 ]{4}.{31}(ID3|\xff[\xe2-\xff])/s.test(textAt(bytes, at + 93, 38))
      ? { at, tagBytes: 128 }
      : undefined,
};

const LAST_ID3_V1: Sign = {
  mark: 'TAG',
  judge: (bytes, at) => (at + 128 === bytes.length ? { at, tagBytes: 128 } : undefined),
};

const APE_TAG: Sign = {
  mark: 'APETAGEX',
  judge: (bytes, at) =>
    bytes[at + 23] & 0x20 ? { at, tagBytes: 32 + bytes.readUInt32LE(at + 12) } : undefined,
};

const SIGNS: Record<string, Sign[] | undefined> = {
  wav: [WAV_START],
  ogg: [OGG_START],
  flac: [FLAC_START, ID3_V2],
  matroska: [MATROSKA_START],
  mp3: [mp3Start('Xing'), mp3Start('Info'), ID3_V2, ID3_V1, APE_TAG],
  ac3: [LAST_ID3_V1, APE_TAG],
  eac3: [LAST_ID3_V1, APE_TAG],
};

async function search(
  path: string,
  signs: Sign[],
  signal?: AbortSignal,
): Promise<[Find[], number]> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const buffer = Buffer.allocUnsafe(Math.min(size, BLOCK_BYTES + 2 * MARGIN_BYTES));
    const finds: Find[] = [];
    for (let start = 0; start < size; start += BLOCK_BYTES) {
      signal?.throwIfAborted();
      const base = Math.max(0, start - MARGIN_BYTES);
      const { bytesRead } = await file.read(buffer, 0, buffer.length, base);
      const bytes = buffer.subarray(0, bytesRead);
      for (const { mark, judge } of signs) {
        const next = (from: number): number => bytes.indexOf(mark, from, 'latin1');
        for (
          let at = next(start - base);
          at >= 0 && base + at < start + BLOCK_BYTES;
          at = next(at + 1)
        ) {
          const find = judge(bytes, at);
          if (!find) continue;
          finds.push({
            ...find,
            at: base + find.at,
            headerEnd: find.headerEnd && base + find.headerEnd,
          });
        }
      }
    }
    return [finds.sort((a, b) => a.at - b.at), size];
  } finally {
    await file.close();
  }
}

/** The bytes of each link of a file, without the tags that lie among its sound. */
export async function findLinks(
  path: string,
  container: string,
  signal?: AbortSignal,
): Promise<ByteRange[][] | undefined> {
  const signs = SIGNS[container];
  if (!signs) return undefined;
  const [finds, size] = await search(path, signs, signal);
  const links: ByteRange[][] = [[]];
  let [from, sameLinkAt] = [0, 0];
  for (const { at, tagBytes = 0, headerEnd = 0 } of finds) {
    const joinsHeader = at === sameLinkAt;
    sameLinkAt = headerEnd;
    if (at < from || at + tagBytes > size || (joinsHeader && !tagBytes)) continue;
    const link = links[links.length - 1];
    if (at > from) link.push([from, at]);
    from = at + tagBytes;
    if (!tagBytes && link.length > 0) links.push([]);
  }
  if (size > from) links[links.length - 1].push([from, size]);
  // FFmpeg itself passes over the tags around any stream but AC-3.
  const isParted = container.endsWith('ac3') ? from > 0 : links.flat().length > 1;
  return isParted ? links : undefined;
}
