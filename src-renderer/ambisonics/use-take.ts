import { computed, reactive } from 'vue';
import {
  assumedConvention,
  canBeAmbisonic,
  type Convention,
  CONVENTIONS,
} from '../../src-shared/ambisonics/conventions.ts';
import { type Direction, MOST_DIRECTIONS } from '../../src-shared/ambisonics/directions.ts';
import {
  type AmbisonicsSettings,
  resolveAmbisonicsSettings,
} from '../../src-shared/ambisonics/settings.ts';
import type { ChainStep } from '../../src-shared/studio/project.ts';
import { addStep } from '../restore/chain.ts';
import { useRestoreView } from '../restore/restore-view.ts';
import { fileNameOf } from '../shell/paths.ts';
import { useNotices } from '../stores/notices.ts';
import { type OpenFile, useProject } from '../stores/project.ts';
import type { ShownTrack } from '../stores/shown-track.ts';

export type Intent = 'keep' | 'remove';

/** A direction that is kept or removed. `index` counts those of the same intent. */
export interface Mark extends Direction {
  intent: Intent;
  index: number;
}

/** An Ambisonic track, and the edits of its step. The first edit adds the step. */
export interface Take {
  readonly step: ChainStep | undefined;
  /** Without a step, those that change nothing. */
  readonly settings: AmbisonicsSettings;
  /** Whether neither the file nor the user has stated the convention. */
  readonly assumed: boolean;
  readonly marks: Mark[];
  change(label: string, changes: Partial<AmbisonicsSettings>): void;
  addMark(intent: Intent, direction: Direction): void;
  moveMark(mark: Mark, direction: Direction): void;
  deleteMark(mark: Mark): void;
}

const stepOf = (track: ShownTrack): ChainStep | undefined =>
  track.source.steps.find(({ engine }) => engine === 'ambisonics');

function conventionOfFile(track: ShownTrack, file: OpenFile): Convention {
  const assumed = assumedConvention(fileNameOf(track.source.file.$file), file.channels);
  return CONVENTIONS.find((each) => each === file.ambisonics) ?? assumed;
}

export function isAmbisonic(track: ShownTrack, file: OpenFile): boolean {
  const conventions = [stepOf(track)?.settings.convention, conventionOfFile(track, file)];
  return CONVENTIONS.some(
    (each) => conventions.includes(each) && canBeAmbisonic(file.channels, each),
  );
}

/** A step with a bad setting says so itself, and its controls show the defaults meanwhile. */
function readable(settings: object, fallback: object): AmbisonicsSettings {
  try {
    return resolveAmbisonicsSettings(settings);
  } catch {
    return resolveAmbisonicsSettings(fallback);
  }
}

export function useTake(props: { track: ShownTrack; file: OpenFile }): Take {
  const step = computed(() => stepOf(props.track));
  const idle = computed(() => ({
    convention: conventionOfFile(props.track, props.file),
    reductionDb: 0,
  }));
  const settings = computed(() => readable(step.value?.settings ?? idle.value, idle.value));

  function change(label: string, changes: Partial<AmbisonicsSettings>): void {
    if (!step.value) {
      addStep(props.track, { engine: 'ambisonics', settings: { ...idle.value, ...changes } });
      return;
    }
    const at = { sourceId: props.track.source.id, stepId: step.value.id };
    void useProject().edit(label, { type: 'setSettings', ...at, settings: changes });
  }

  function addMark(intent: Intent, { azimuthDeg, elevationDeg }: Direction): void {
    const others = settings.value[intent];
    if (others.length >= MOST_DIRECTIONS) {
      const message = `You can ${intent} at most ${MOST_DIRECTIONS} directions. Widen one instead.`;
      return void useNotices().show({ kind: 'warning', message });
    }
    const label = intent === 'keep' ? 'Keep Direction' : 'Remove Direction';
    change(label, { [intent]: [...others, { azimuthDeg, elevationDeg }] });
    useRestoreView().version = 'result';
  }

  return reactive({
    step,
    settings,
    assumed: computed(
      () => !props.file.ambisonics && settings.value.convention === idle.value.convention,
    ),
    marks: computed(() =>
      (['keep', 'remove'] as const).flatMap((intent) =>
        settings.value[intent].map((direction, index) => ({ ...direction, intent, index })),
      ),
    ),
    change,
    addMark,
    moveMark: ({ intent, index }: Mark, direction: Direction) =>
      change('Move Direction', { [intent]: settings.value[intent].with(index, direction) }),
    deleteMark: ({ intent, index }: Mark) =>
      change('Delete Direction', { [intent]: settings.value[intent].toSpliced(index, 1) }),
  }) as Take;
}
