import { setImmediate as nextTurn } from 'node:timers/promises';
import * as z from 'zod';
import { checked } from '../../src-shared/studio/checked.ts';
import { usedSources } from '../../src-shared/studio/clips.ts';
import type { Edit, EditNote } from '../../src-shared/studio/edits.ts';
import { filesIn } from '../../src-shared/studio/file-refs.ts';
import type { Announce } from '../../src-shared/studio/messages.ts';
import type { Project } from '../../src-shared/studio/project.ts';
import type { StudioState } from '../../src-shared/studio/state.ts';
import type { Feature } from './feature.ts';
import { Jobs } from './jobs.ts';
import { Document } from './project/document.ts';
import { type Happening, History } from './project/history.ts';
import type { Session } from './session.ts';
import { Analyses } from './sounds/analyses.ts';
import { Chains } from './sounds/chains.ts';
import { SoundThread } from './sounds/sound-thread.ts';
import { Sounds } from './sounds/sounds.ts';
import { type OpenSource, Sources } from './sounds/sources.ts';
import { Throttle } from './throttle.ts';

const PUBLISH_MS = 30;
const OPEN_SOUNDS = 8;

const editSchema = z.object({
  edits: z.array(z.looseObject({ type: z.string() })),
  note: z.object({ label: z.string(), gesture: z.string().optional() }),
  editId: z.string().optional(),
});

/** The value as a journal or a project file will give it back. */
function asJson<Value>(value: Value): Value {
  const plain = (_key: string, each: unknown): unknown =>
    ArrayBuffer.isView(each) ? Array.from(each as Float32Array) : each;
  return JSON.parse(JSON.stringify(value, plain));
}

/** The open project and the sounds that follow from it: all that `render` needs, with no page. */
export class Workspace {
  readonly announce: Announce;
  readonly session?: Session;
  readonly document: Document;
  readonly jobs: Jobs;
  readonly sources: Sources;
  readonly analyses: Analyses;
  readonly chains: Chains;
  readonly sounds: Sounds;
  /** Filled by `openWorkspace`. */
  readonly features = new Map<string, Feature>();
  /** For pictures and other short readings. Playback has a thread of its own. */
  readonly thread = new SoundThread(OPEN_SOUNDS);
  readonly tables = (): Project['tables'] => this.project.tables;
  /** Called when any sound may have changed. */
  onChange = (): void => {};
  /** Called before another project takes this one's place. */
  onClose = (): void | Promise<void> => {};
  readonly #publish = new Throttle(PUBLISH_MS, () => this.#announceState());
  readonly #held = new Set<string[]>();

  constructor(announce: Announce, session?: Session) {
    this.announce = announce;
    this.session = session;
    this.document = new Document(session, (message) =>
      announce('notice', { level: 'error', message }),
    );
    this.jobs = new Jobs((jobs) => announce('jobs', jobs));
    const sources = (this.sources = new Sources(this.jobs));
    const analyses = (this.analyses = new Analyses(this.jobs));
    const { tables } = this;
    const chains = (this.chains = new Chains({
      sources,
      analyses,
      tables,
      onChange: () => this.#publish.later(),
    }));
    const { features } = this;
    const project = (): Project => this.project;
    this.sounds = new Sounds({ project, features, sources, analyses, chains, tables });
  }

  get project(): Project {
    return this.document.history.project;
  }

  state(): StudioState {
    const { project, path, unsaved, undoLabel, redoLabel } = this.document.history;
    return {
      project: { ...project, tables: {} },
      documentId: this.document.id,
      ...{ path, unsaved, undoLabel, redoLabel },
      tracks: Object.fromEntries(
        project.tracks.map((track) => [
          track.id,
          this.chains.statusOf(track, project, this.sounds.shownSourceIds.get(track.id)),
        ]),
      ),
      sourceSeconds: this.sourceSeconds(),
      missingFiles: filesIn({ ...project, sources: usedSources(project) }).filter(
        (file) => this.sources.stampOf(file) === null,
      ),
    };
  }

  /** The length of each source whose file is open, by its id. */
  sourceSeconds(): Record<string, number> {
    const lengths = this.project.sources.flatMap(({ id, file }) => {
      const status = this.sources.statusOf(file.$file);
      return status.state === 'ready' ? [[id, status.frames / status.rate]] : [];
    });
    return Object.fromEntries(lengths);
  }

  async edit(edits: Edit[], note: EditNote, editId?: string): Promise<void> {
    const happening = asJson({ type: 'edit', edits, note, editId } as const);
    checked(editSchema, happening);
    return this.take(happening);
  }

  /** The project changes at once; the promise resolves when the page has been told. */
  take(happening: Happening): Promise<void> {
    this.document.take(happening);
    return this.follow();
  }

  /** `digest` is that of the file at `path`; `discard` gives up the unsaved work before. */
  async begin(
    project: Project,
    path: string | null,
    { digest, discard }: { digest?: string; discard?: boolean } = {},
  ): Promise<void> {
    await this.onClose();
    this.document.begin(History.of(project, path, digest), discard);
    return this.#followAnew();
  }

  async resume(documentId: string): Promise<void> {
    await this.onClose();
    this.document.resume(documentId);
    return this.#followAnew();
  }

  /** Opens files that are not yet in the project, and keeps them open while `use` runs. */
  async withFiles<Result>(
    paths: string[],
    use: (outcomes: PromiseSettledResult<OpenSource>[]) => Promise<Result>,
  ): Promise<Result> {
    this.#held.add(paths);
    try {
      return await use(await Promise.allSettled(paths.map((path) => this.sources.openNamed(path))));
    } finally {
      this.#held.delete(paths);
      this.#closeUnused();
    }
  }

  /** Brings the chains up to date with the project and its files. */
  async follow(afresh = false): Promise<void> {
    this.#closeUnused();
    // A file is read in one way, which its first source chooses.
    const tracks = this.project.sources.map(
      ({ file, soundTrack }) => [file.$file, soundTrack] as const,
    );
    this.sources.chooseTracks(new Map(tracks.reverse()));
    this.chains.follow(this.project, afresh);
    await this.chains.drafted(this.project);
    this.#publish.cancel();
    // The sound goes first, so that it need not wait for the picture.
    this.onChange();
    await nextTurn();
    this.announce('state', this.state());
  }

  async close(): Promise<void> {
    await this.onClose();
    this.document.close();
    this.chains.follow({ ...this.project, tracks: [] });
    await this.jobs.cancelAll();
    this.sources.keepOnly(new Set());
    this.thread.stop();
    this.#publish.cancel();
  }

  #followAnew(): Promise<void> {
    this.chains.follow({ ...this.project, tracks: [] });
    this.analyses.clear();
    this.sounds.shownSourceIds.clear();
    this.thread.release();
    for (const feature of this.features.values()) feature.reset?.();
    return this.follow();
  }

  #closeUnused(): void {
    this.sources.keepOnly(new Set([...filesIn(this.project), ...[...this.#held].flat()]));
  }

  #announceState(): void {
    this.announce('state', this.state());
    this.onChange();
  }
}
