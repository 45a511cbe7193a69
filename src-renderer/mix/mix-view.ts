import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Remedy } from '../../src-shared/automix/messages.ts';
import { type ChainStep, MASTER_ID } from '../../src-shared/studio/project.ts';
import type { StudioState } from '../../src-shared/studio/state.ts';
import {
  isTrack,
  type Strip,
  stripIn,
  stripsOf,
  stripStart,
} from '../../src-shared/studio/strips.ts';
import { isOutOfDate } from '../../src-shared/unmask/basis.ts';
import { comparedIn } from '../../src-shared/unmask/compared.ts';
import type { Conflict } from '../../src-shared/unmask/findings.ts';
import type { MixVersion } from '../../src-shared/unmask/messages.ts';
import { hasEq, songSettingsOf } from '../../src-shared/unmask/mix-eq.ts';
import { useProject } from '../stores/project.ts';
import { shownSong, shownEq } from './mix-edits.ts';

/** All that a strip's own part in the sound depends on, in short. */
export const soundingOf = (strip: Strip, { tracks }: StudioState): Record<string, unknown> => ({
  ...strip,
  ...{ name: '', colour: '', solo: false },
  clips: [stripStart(strip), tracks[strip.id]?.clips],
});

/** What the Mix screen shows and plays. None of it is part of the project. */
export const useMixView = defineStore('mix-view', () => {
  const store = useProject();
  const layout = ref<'timeline' | 'mixer'>('timeline');
  const panel = ref<'steps' | 'masking'>('masking');
  const pane = ref<'equaliser' | 'map' | 'change'>('equaliser');
  const chosenVersion = ref<MixVersion>('result');
  const rivalId = ref<string>();
  /** The bus or MASTER_ID that is chosen in place of a track. */
  const chosenBusId = ref<string>();
  /** The conflict that is being looped. */
  const looped = shallowRef<Conflict<string>>();
  /** The move that the loop is heard with. */
  const tried = shallowRef<Remedy>();
  const chosenUnmixed = ref(false);
  const chosenMatch = ref<boolean>();
  /** Null closes every step. One that the chosen strip does not have opens its first. */
  const openStepId = ref<string | null>();
  const unheardStepId = ref<string>();
  const addingStep = ref(false);
  const copiedSteps = shallowRef<ChainStep[]>([]);

  const strips = computed(() => stripsOf(store.project));
  const song = computed(shownSong);
  const anyEq = computed(() => strips.value.some((each) => hasEq(shownEq(each))));
  const isAbsent = (trackId: string): boolean =>
    ['empty', 'missing', 'failed'].includes(store.state?.tracks[trackId]?.clips.state ?? '');
  /** Whether Auto-EQ's cuts were made for another mix. */
  const isStale = computed(() => isOutOfDate(store.project, ({ id }) => !isAbsent(id)));
  const version = computed(() => (anyEq.value ? chosenVersion.value : 'result'));
  /** With makeup gain the two versions are already equally loud. */
  const levelMatch = computed(() => anyEq.value && (chosenMatch.value ?? !song.value.makeup));
  const hearsUnmixed = computed(() => chosenUnmixed.value && song.value.automix !== null);
  const stripOf = (id: string | undefined): Strip | undefined => stripIn(store.project, id);
  /** The chosen track or bus. There is none while the master is chosen. */
  const strip = computed(() =>
    chosenBusId.value === MASTER_ID
      ? undefined
      : (stripOf(chosenBusId.value) ?? stripOf(store.track?.id)),
  );
  const chosenId = computed(() => strip.value?.id ?? MASTER_ID);
  const steps = computed(() => (strip.value ?? store.project.master).steps);
  const openStep = computed(() =>
    openStepId.value === null
      ? undefined
      : (steps.value.find(({ id }) => id === openStepId.value) ?? steps.value.at(0)),
  );
  /** The step that playback leaves out, at an equal loudness. */
  const unheardStep = computed(() =>
    steps.value.find(({ id, bypassed }) => id === unheardStepId.value && !bypassed),
  );
  /** What masking and Auto-EQ set against each other. */
  const compared = computed(() => comparedIn(store.project));
  const isCompared = ({ id }: Strip): boolean => compared.value.some((each) => each.id === id);
  /** The strip that the chosen one is compared with. */
  const rival = computed(() =>
    rivalId.value === chosenId.value ? undefined : stripOf(rivalId.value),
  );

  /** Changes with all that the studio has confirmed and that masking depends on. */
  const revision = computed(() => {
    const { state } = store;
    if (!state) return '';
    const heard = stripsOf(state.project).map((each) => soundingOf(each, state));
    return JSON.stringify([songSettingsOf(state.project).compare, heard]);
  });

  /** Takes the id of a track, a bus or MASTER_ID. Choosing the rival turns the pair around. */
  function choose(id: string): void {
    if (id === rival.value?.id) rivalId.value = chosenId.value;
    const chosen = stripOf(id);
    const isBus = !chosen || !isTrack(chosen);
    if (!isBus) store.chosenTrackId = id;
    chosenBusId.value = isBus ? id : undefined;
  }

  function choosePair(firstId: string, secondId: string): void {
    choose(firstId);
    rivalId.value = secondId;
  }

  function showStep(id: string, stepId?: string): void {
    choose(id);
    [panel.value, openStepId.value] = ['steps', stepId];
  }

  function showPane(which: typeof pane.value): void {
    [layout.value, pane.value] = ['timeline', which];
  }

  function toggleHeard({ id }: ChainStep): void {
    unheardStepId.value = unheardStep.value?.id === id ? undefined : id;
  }

  watch(
    () => store.chosenTrackId,
    () => (chosenBusId.value = undefined),
    { flush: 'sync' },
  );
  watch(chosenId, () => (unheardStepId.value = undefined), { flush: 'sync' });
  watch(unheardStep, (step) => step || (unheardStepId.value = undefined));
  watch(looped, (now) => now || (tried.value = undefined));
  watch([revision, pane, layout], () => (chosenUnmixed.value = false));
  watch(layout, (now) => now === 'mixer' && (panel.value = 'steps'));

  return {
    ...{ layout, panel, pane, showPane, chosenVersion, version, looped, song, anyEq, chosenMatch },
    ...{ levelMatch, revision, compared, isCompared, rivalId, rival, choosePair },
    ...{ strips, stripOf, strip, chosenId, choose },
    ...{ isStale, tried, chosenUnmixed, hearsUnmixed },
    ...{ openStepId, openStep, showStep, unheardStep, toggleHeard, addingStep, copiedSteps },
  };
});
