import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { TimeRange } from '../../../src-shared/ranges.ts';
import { exclusionEdits } from '../../../src-shared/repair/exclusion-edits.ts';
import { exclusionsOf } from '../../../src-shared/repair/exclusions.ts';
import { MOST_LISTED_EVENTS } from '../../../src-shared/repair/findings.ts';
import { overlaps } from '../../../src-shared/repair/settings.ts';
import type { ChainStep } from '../../../src-shared/studio/project.ts';
import { studio } from '../../host.ts';
import { useProject } from '../../stores/project.ts';
import { useFileTimeline } from '../file-timeline.ts';
import { useAnswer } from '../../stores/use-answer.ts';
import { useRestoreView } from '../restore-view.ts';
import { statusOf } from '../use-step.ts';
import { useAssistant } from './assistant.ts';
import {
  type Mark,
  MARK_COLOURS,
  type MarkedEngine,
  type MarkedFindings,
  marksOf,
  withMarkToggled,
} from './mark-geometry.ts';

/** Heard before and after a fault, and the most that is heard of a long one. */
const LEAD_SECONDS = 0.5;
const MOST_HEARD_SECONDS = 4;

/** The view, widened to a grid so that small moves ask for nothing new. */
function around({ startSeconds, endSeconds }: TimeRange): TimeRange {
  const grid = 2 ** Math.ceil(Math.log2(Math.max(8, endSeconds - startSeconds)));
  const first = Math.floor(startSeconds / grid);
  return { startSeconds: Math.max(0, first - 1) * grid, endSeconds: (first + 2) * grid };
}

/** The faults of the chosen track: those that its steps mend, and those that the assistant proposes to. */
export const useMarks = defineStore('repair-marks', () => {
  const [project, assistant, timeline] = [useProject(), useAssistant(), useFileTimeline()];
  const steps = computed(() =>
    (project.track?.source.steps ?? []).filter(
      (step) => !step.bypassed && Object.hasOwn(MARK_COLOURS, step.engine),
    ),
  );
  /** Whether a step has more events than findings list, so that they are asked for by view. */
  const isCrowded = ref(false);
  const place = shallowRef<{ trackId: string } & Pick<Mark, 'engine' | 'startSeconds'>>();

  const answers = useAnswer(
    () => {
      const { track } = project;
      if (!track) return undefined;
      const ready = steps.value
        .map((step) => ({ id: step.id, status: statusOf({ track, step }) }))
        .filter(({ status }) => status.state === 'ready');
      if (ready.length === 0) return undefined;
      return {
        trackId: track.id,
        ready,
        within: isCrowded.value ? around(timeline.view) : undefined,
      };
    },
    async ({ trackId, ready, within }) => {
      const byStep = new Map<string, MarkedFindings>();
      for (const { id } of ready) {
        const findings = (await studio.call.findings(trackId, id, within)) as MarkedFindings;
        isCrowded.value ||= 'events' in findings && findings.events.length >= MOST_LISTED_EVENTS;
        byStep.set(id, findings);
      }
      return byStep;
    },
  );

  const marks = computed<Mark[]>(() => {
    const { track } = project;
    if (!track) return [];
    const exclusions = exclusionsOf(track.source);
    const mended = steps.value.flatMap((step) => {
      const findings = answers.value?.get(step.id);
      const source = { engine: step.engine as MarkedEngine, stepId: step.id };
      const all = findings ? marksOf(source, findings, exclusions) : [];
      return all.filter((mark) => !step.range || overlaps(mark, step.range));
    });
    const advice = assistant.adviceFor(track);
    const proposed = assistant.pending(track).flatMap(({ engine }) => {
      if (!advice?.open || engine === 'denoise' || engine === 'voice') return [];
      const { clipping, suspectedClipping, clicks, suspectedClicks, hum, suspectedHum } =
        advice.faults;
      const findings = {
        declip: clipping ?? suspectedClipping,
        declick: clicks ?? suspectedClicks,
        dehum: hum ?? suspectedHum,
      }[engine];
      return findings ? marksOf({ engine }, findings, exclusions) : [];
    });
    return [...mended, ...proposed]
      .filter((mark) => timeline.keeps(mark))
      .sort((a, b) => a.startSeconds - b.startSeconds);
  });

  const chosen = computed(() => {
    const at = place.value;
    if (!at || at.trackId !== project.track?.id) return undefined;
    return marks.value.find(
      (mark) => mark.engine === at.engine && mark.startSeconds === at.startSeconds,
    );
  });

  function choose(mark: Mark | undefined): void {
    place.value = mark && project.track && { ...mark, trackId: project.track.id };
  }

  // The chosen fault's card would lie over what a tool or an overlay draws.
  const view = useRestoreView();
  watch([() => view.toolId, () => view.overlays.size], () => choose(undefined));

  /** Goes to the next mark, of one engine or of any, from the chosen one or else from the playhead. */
  function advance(direction: 1 | -1, engine?: MarkedEngine): void {
    const some = marks.value.filter((mark) => !engine || mark.engine === engine);
    if (!project.track || some.length === 0) return;
    const current = chosen.value ? some.indexOf(chosen.value) : -1;
    const seconds = timeline.playheadSeconds();
    const passed = some.filter((mark) => mark.startSeconds < seconds).length;
    const next = some.at(
      (current >= 0 ? current + direction : passed + Math.min(0, direction)) % some.length,
    );
    choose(next);
    if (next) timeline.reveal(next.startSeconds);
  }

  const stepOf = (mark: Mark): ChainStep | undefined =>
    steps.value.find(({ id }) => id === mark.stepId);

  /** Plays a fault as its step is fed it, or mended whether it is excluded or not. */
  function hear(mark: Mark, mended: boolean): void {
    const { track } = project;
    if (!track) return;
    const source =
      stepOf(mark) ?? assistant.pending(track).find(({ engine }) => engine === mark.engine);
    const step = { engine: mark.engine, settings: { ...source?.settings, excluded: [] } };
    const fed = mark.stepId
      ? { version: 'result' as const, beforeStepId: mark.stepId }
      : { version: 'original' as const };
    const endSeconds =
      Math.min(mark.endSeconds, mark.startSeconds + MOST_HEARD_SECONDS) + LEAD_SECONDS;
    timeline.audition(
      { kind: 'track', trackId: track.id, ...fed, ...(mended && { extraSteps: [step] }) },
      { startSeconds: mark.startSeconds - LEAD_SECONDS, endSeconds },
    );
  }

  function toggleExcluded(mark: Mark): void {
    const { track } = project;
    if (!track) return;
    const edits = exclusionEdits(track.source, withMarkToggled(exclusionsOf(track.source), mark));
    void project.edit(mark.excluded ? 'Include Fault' : 'Exclude Fault', ...edits);
  }

  return { marks, chosen, choose, advance, hear, toggleExcluded };
});
