// Bare samples say neither when they were meant to be heard nor what shape they had before they
// were converted. FFmpeg's log can say both.

/** Decoded frames whose time stamps follow on from each other. All is in frames of the output. */
export interface Run {
  /** Its place among the decoded frames. */
  from: number;
  frames: number;
  stamp: number;
}

/** A stretch in which the decoder gave one rate and one set of channels. */
export interface Stretch {
  rate: number;
  /** As FFmpeg names it. */
  layoutName: string;
  from: number;
  frames: number;
}

/** Where each block starts: in the file, and among the decoded frames. */
export interface Places {
  bytes: number[];
  frames: number[];
}

export interface FrameLog {
  runs: Run[];
  stretches: Stretch[];
  places: Places;
  /** The most frames that were decoded at once. */
  blockFrames: number;
}

export const emptyLog = (): FrameLog => ({
  runs: [],
  stretches: [],
  places: { bytes: [], frames: [] },
  blockFrames: 0,
});

/** Filters that log each block's stamp, place and length, then take the stamp off, lest the muxer fault it. */
export const logFrames = (withPlaces: boolean): string =>
  `asettb=1/sr,asetpts=print(PTS)*0+print(${withPlaces ? 'POS' : -1})*0+print(S)*0+0/0`;
export const LOG_LEVEL = 'repeat+level+verbose';

/** Matroska rounds its stamps to a millisecond, which this covers at 48 kHz. */
const ROUNDING_FRAMES = 50;

const LINE = /^((?:\[[^\]]* @ [^\]]*\] )*)\[([a-z]+)\] (.*)/s;
const PRINTED = /^(-?\d+\.\d{6}|-?nan)$/;
const NEW_SOURCE = /^tb:\S+ samplefmt:\S+ samplerate:(\d+) chlayout:(.*)/;

/** Gathers a FrameLog from the lines of a run at `LOG_LEVEL`. */
export class FrameLogReader {
  readonly log: FrameLog = emptyLog();
  #numbers: number[] = [];
  #decoded = 0;

  /** Gives the line back, as it would be without its level, if it is an error. */
  take(line: string): string | undefined {
    const [, source, level, text] = LINE.exec(line) ?? [];
    if (!level) return undefined;
    if (['error', 'fatal', 'panic'].includes(level)) return source + text;
    if (!source && PRINTED.test(text)) this.#takeNumber(Number(text));
    const shape = source.startsWith('[graph_') && NEW_SOURCE.exec(text);
    if (shape)
      this.log.stretches.push({
        rate: Number(shape[1]),
        layoutName: shape[2].trim(),
        from: this.#decoded,
        frames: 0,
      });
    return undefined;
  }

  #takeNumber(value: number): void {
    if (this.#numbers.push(value) < 3) return;
    const [stamp, byte] = this.#numbers.splice(0);
    if (!(value > 0)) return;
    const { runs, stretches, places } = this.log;
    if (byte > (places.bytes.at(-1) ?? -1)) {
      places.bytes.push(byte);
      places.frames.push(this.#decoded);
    }
    const last = runs.at(-1);
    // A block with no stamp follows on.
    if (last && !(Math.abs(last.stamp + last.frames - stamp) > ROUNDING_FRAMES))
      last.frames += value;
    else runs.push({ from: this.#decoded, frames: value, stamp: stamp || 0 });
    this.#decoded += value;
    stretches[stretches.length - 1].frames += value;
    this.log.blockFrames = Math.max(this.log.blockFrames, value);
  }
}
