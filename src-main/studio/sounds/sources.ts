import { basename } from 'node:path';
import type { AudioInfo } from '../../../src-shared/audio-info.ts';
import { FileError, messageOf } from '../../../src-shared/failures.ts';
import type { FileStatus } from '../../../src-shared/studio/state.ts';
import { stat, type Stats, statSync } from '../../audio/disk.ts';
import { fileIdentity, fileStamp } from '../../audio/file-stamp.ts';
import { type AudioFile, openAudio } from '../../audio/open-audio.ts';
import { fileNode, keyOf, type SoundNode } from '../../graph/node.ts';
import type { Jobs } from '../jobs.ts';

export interface OpenSource {
  file: AudioFile;
  node: SoundNode;
}

/** By path: which of a file's sound tracks is read, if not its default one. */
export type SoundTracks = ReadonlyMap<string, number | undefined>;

interface Opening {
  source: Promise<OpenSource>;
  status: FileStatus;
  stop: AbortController;
}

/** Decoders are large, so a folder of stems opens a few at a time. */
const OPENING_LANES = 3;

const stampOf = (stats?: Stats): string | null => (stats?.isFile() ? fileStamp(stats) : null);

function formatOf({ container, codec, lossy, bits, float }: AudioInfo): string {
  const id = codec === 'pcm' ? container : codec;
  const name = /^(vorbis|opus)$/.test(id) ? id[0].toUpperCase() + id.slice(1) : id.toUpperCase();
  return lossy || bits === null ? name : `${name}, ${bits}-bit${float ? ' float' : ''}`;
}

function statusOf({ info, warnings }: AudioFile): FileStatus {
  const { rate, channels, frames } = info;
  const ambisonics = info.ambisonics ?? undefined;
  return { state: 'ready', rate, channels, frames, format: formatOf(info), ambisonics, warnings };
}

/** The audio files in use, each opened once. */
export class Sources {
  readonly #jobs: Jobs;
  /** Each file as it was first seen. */
  readonly #stats = new Map<string, Stats | undefined>();
  readonly #openings = new Map<string, Opening>();
  readonly #tracks = new Map<string, number | undefined>();
  readonly #lanes: Promise<unknown>[] = Array.from({ length: OPENING_LANES }, async () => {});

  constructor(jobs: Jobs) {
    this.#jobs = jobs;
  }

  /** A file that is open with another track is opened again. */
  chooseTracks(tracks: SoundTracks): void {
    for (const [path, track] of tracks) {
      if (track !== this.#tracks.get(path)) this.#forget(path);
      this.#tracks.set(path, track);
    }
  }

  /** Changes when the file does. Null if it is not there. */
  stampOf(path: string): string | null {
    return stampOf(this.#statsOf(path));
  }

  /** Stands for the file's content in keys, which outlast this run. Null if it is not there. */
  identityOf(path: string): string | null {
    const stats = this.#statsOf(path);
    const track = this.#tracks.get(path);
    return stats?.isFile() ? fileIdentity(stats) + (track ? ` ${track}` : '') : null;
  }

  statusOf(path: string): FileStatus {
    if (this.stampOf(path) === null) return { state: 'missing' };
    return this.#openings.get(path)?.status ?? { state: 'opening' };
  }

  open(path: string): Promise<OpenSource> {
    if (this.stampOf(path) === null) {
      return Promise.reject(new FileError(path, 'is missing; find it again, or remove its track'));
    }
    return (this.#openings.get(path) ?? this.#begin(path)).source;
  }

  /** For a file that the user has just named, which may have changed since it was last looked at. */
  openNamed(path: string): Promise<OpenSource> {
    const known = this.#openings.get(path);
    if (known && known.status.state !== 'failed') return known.source;
    this.#forget(path);
    return this.#begin(path).source;
  }

  /** Closes every file but these. */
  keepOnly(paths: ReadonlySet<string>): void {
    for (const path of this.#stats.keys()) if (!paths.has(path)) this.#forget(path);
    for (const path of this.#tracks.keys()) if (!paths.has(path)) this.#tracks.delete(path);
  }

  forgetFailures(): void {
    for (const [path, { status }] of this.#openings)
      if (status.state === 'failed') this.#forget(path);
  }

  /** Notices files that have changed, gone or come back. Returns whether there were any. */
  async refresh(): Promise<boolean> {
    let changed = false;
    for (const [path, known] of [...this.#stats]) {
      const stamp = stampOf(await stat(path).catch(() => undefined));
      if (stamp === stampOf(known) || this.#stats.get(path) !== known) continue;
      this.#forget(path);
      changed = true;
    }
    return changed;
  }

  #statsOf(path: string): Stats | undefined {
    if (!this.#stats.has(path)) {
      try {
        this.#stats.set(path, statSync(path));
      } catch {
        this.#stats.set(path, undefined);
      }
    }
    return this.#stats.get(path);
  }

  #begin(path: string): Opening {
    const stop = new AbortController();
    const key = keyOf(path, this.identityOf(path));
    const turn = this.#lanes.shift();
    const about = { kind: 'open', label: `Opening ${basename(path)}` };
    const choice = { track: this.#tracks.get(path), sparesSingle: true };
    const source = this.#jobs
      .run(about, async (job) => (await turn, openAudio(path, { ...job, ...choice })), stop.signal)
      .then((file) => ({ file, node: fileNode(file.pcm, key) }));
    const opening: Opening = { source, status: { state: 'opening' }, stop };
    this.#lanes.push(
      source.then(
        ({ file }) => void (opening.status = statusOf(file)),
        (error) => void (opening.status = { state: 'failed', message: messageOf(error) }),
      ),
    );
    this.#openings.set(path, opening);
    return opening;
  }

  #forget(path: string): void {
    const opening = this.#openings.get(path);
    this.#stats.delete(path);
    this.#openings.delete(path);
    opening?.stop.abort();
    // A job that began before the file left the project may still be reading its decoded copy.
    opening?.source
      .then(async ({ file }) => (await this.#jobs.finished('export'), file.close()))
      .catch(() => {});
  }
}
