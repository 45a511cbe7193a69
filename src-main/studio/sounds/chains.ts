import { UsageError } from '../../../src-shared/failures.ts';
import { stepsWithExclusions } from '../../../src-shared/repair/exclusions.ts';
import { shownSource, sourcesOf } from '../../../src-shared/studio/clips.ts';
import { filesIn } from '../../../src-shared/studio/file-refs.ts';
import type { Project, Source, Track } from '../../../src-shared/studio/project.ts';
import type { SourceStatus, TrackStatus } from '../../../src-shared/studio/state.ts';
import { keyOf, type SoundNode } from '../../graph/node.ts';
import { clipsStatus } from './clips-status.ts';
import { MixSteps } from './mix-steps.ts';
import { type ChainSurroundings, type ChainView, SourceChain } from './source-chain.ts';

const NO_SOURCE: SourceStatus = {
  file: { state: 'failed', message: 'it has no clips' },
  steps: {},
  originalKey: null,
  resultKey: null,
};

/** A chain for each source that has clips, begun again whenever its file or steps change. */
export class Chains {
  /** The steps of tracks, buses and the master. */
  readonly mixSteps: MixSteps;
  readonly #around: ChainSurroundings;
  readonly #chains = new Map<string, { signature: string; chain: SourceChain }>();

  constructor(around: ChainSurroundings) {
    this.#around = around;
    this.mixSteps = new MixSteps(around);
  }

  /** `afresh` also restarts the chains that have not changed. */
  follow(project: Project, afresh = false): void {
    const kept = new Set<string>();
    for (const track of project.tracks) {
      for (const source of sourcesOf(track, project)) {
        if (!kept.has(source.id)) this.#follow(source, track, afresh);
        kept.add(source.id);
      }
    }
    for (const [id, { chain }] of this.#chains) {
      if (kept.has(id)) continue;
      chain.abandon();
      this.#chains.delete(id);
    }
    const inMix = this.mixSteps.follow(project);
    const stages = this.#views().flatMap((view) => [...view.stages.values()]);
    if (this.#views().length === this.#chains.size) {
      const ids = stages.flatMap((stage) => stage.analysisId ?? []);
      this.#around.analyses.trim(new Set([...ids, ...inMix]));
    }
  }

  /** Resolves when every source whose file is open has had its first look. */
  async drafted(project: Project): Promise<void> {
    const open = project.sources.filter(
      ({ file }) => this.#around.sources.statusOf(file.$file).state === 'ready',
    );
    await Promise.allSettled(open.map(({ id }) => this.#chains.get(id)?.chain.drafted));
  }

  /** The best that can be heard now. */
  async draftOf(sourceId: string): Promise<ChainView> {
    const chain = this.#chainOf(sourceId);
    const first = await chain.drafted;
    return chain.view ?? first;
  }

  /** Waits for the analyses, through any edits that come meanwhile. */
  async settledOf(sourceId: string): Promise<ChainView> {
    for (;;) {
      const view = await this.#chainOf(sourceId).settled;
      if (view) return view;
    }
  }

  statusOf(track: Track, project: Project, chosenId?: string): TrackStatus {
    const byId = new Map(
      sourcesOf(track, project).map((source) => [source.id, this.#sourceStatus(source)]),
    );
    const sourceId = shownSource(project, track.id, chosenId)?.id ?? null;
    return {
      ...(byId.get(sourceId ?? '') ?? NO_SOURCE),
      sourceId,
      clips: clipsStatus(track, byId, project),
    };
  }

  results(): SoundNode[] {
    return this.#views().flatMap((view) => (view.exact ? view.result : []));
  }

  #follow(stored: Source, track: Track, afresh: boolean): void {
    const source = { ...stored, steps: stepsWithExclusions(stored) };
    const files = filesIn([source.file, source.steps]);
    const stamps = files.map((path) => this.#around.sources.stampOf(path));
    const signature = keyOf(source.file, source.soundTrack, source.steps, stamps);
    const old = this.#chains.get(source.id);
    if (old?.signature === signature && !afresh) return;
    const chain = new SourceChain(source, track, this.#around, old?.chain);
    this.#chains.set(source.id, { signature, chain });
    old?.chain.abandon();
  }

  #sourceStatus(source: Source): SourceStatus {
    const view = this.#chains.get(source.id)?.chain.view;
    const steps = source.steps.map(({ id, bypassed }) => [
      id,
      view?.stages.get(id)?.status ?? { state: bypassed ? 'bypassed' : 'waiting' },
    ]);
    return {
      file: this.#around.sources.statusOf(source.file.$file),
      steps: Object.fromEntries(steps),
      originalKey: view?.source.node.key ?? null,
      resultKey: view?.exact ? view.result.key : null,
    };
  }

  #views(): ChainView[] {
    return [...this.#chains.values()].flatMap(({ chain }) => chain.view ?? []);
  }

  #chainOf(sourceId: string): SourceChain {
    const entry = this.#chains.get(sourceId);
    if (!entry) throw new UsageError('that track is no longer in the project');
    return entry.chain;
  }
}
