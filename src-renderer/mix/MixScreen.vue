<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';

import AppButton from '../controls/AppButton.vue';
import InlineNotice from '../controls/InlineNotice.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import SplitHandle from '../controls/SplitHandle.vue';
import { useSize } from '../drawing/use-size.ts';
import { studio } from '../host.ts';
import { useShortcuts } from '../shell/shortcuts.ts';
import SidePanel from '../shell/SidePanel.vue';
import { usePreference } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import { useAnswer } from '../stores/use-answer.ts';
import AutoEqCard from './AutoEqCard.vue';
import AutomixCard from './AutomixCard.vue';
import DetailPane from './DetailPane.vue';
import MaskingInspector from './inspector/MaskingInspector.vue';
import { setSong } from './mix-edits.ts';
import { useMixView } from './mix-view.ts';
import MixToolbar from './MixToolbar.vue';
import MixerView from './mixer/MixerView.vue';
import StripPanel from './steps/StripPanel.vue';
import MasterRow from './tracks/MasterRow.vue';
import TrackList from './tracks/TrackList.vue';
import { useMixSound } from './use-mix-sound.ts';
import { useStripKeys } from './use-strip-keys.ts';
import { useSettled } from '../stores/use-settled.ts';

const SETTLE_MS = 300;
const LEAST_PANE_PIXELS = 200;
const LEAST_LIST_PIXELS = 190;
const USUAL_PANE_SHARE = 0.44;
const PANELS = [
  { value: 'steps', label: 'Steps', help: 'The steps and routing of the chosen track or bus' },
  { value: 'masking', label: 'Masking', help: 'Automix, Auto-EQ, and what covers what' },
] as const;
const COMPARED = [
  { value: 'tracks', label: 'Between tracks', help: 'Each track against the others' },
  {
    value: 'buses',
    label: 'Between buses',
    help: 'Each bus or track that goes to the master, whole',
  },
] as const;

const [store, view] = [useProject(), useMixView()];
const size = useSize(useTemplateRef('workspace'));
const autoEq = useTemplateRef('autoEq');
const paneShare = usePreference<number>('mixPaneShare', USUAL_PANE_SHARE);
const mostPanePixels = computed(() =>
  Math.max(LEAST_PANE_PIXELS, Math.round(size.height - LEAST_LIST_PIXELS)),
);
const panePixels = computed({
  get: () =>
    Math.min(
      mostPanePixels.value,
      Math.max(LEAST_PANE_PIXELS, Math.round(paneShare.value * size.height)),
    ),
  set: (pixels) => (paneShare.value = pixels / size.height),
});

const revision = useSettled(() => view.revision, SETTLE_MS);
const showsMasking = computed(() => view.layout === 'timeline' || view.panel === 'masking');
const findings = useAnswer(
  () => (showsMasking.value ? { version: view.version, revision: revision.value } : undefined),
  ({ version }) => studio.call.mixFindings(version),
);
const busy = computed(() => findings.waiting || revision.value !== view.revision);

useMixSound();
useStripKeys();
useShortcuts('Mix panes', [
  {
    keys: 'X',
    label: 'Timeline or mixer',
    run: () => (view.layout = view.layout === 'mixer' ? 'timeline' : 'mixer'),
  },
  { keys: 'E', label: 'Equaliser', run: () => view.showPane('equaliser') },
  { keys: 'P', label: 'Masking map', run: () => view.showPane('map') },
]);
</script>

<template>
  <div ref="workspace" class="workspace grow" data-timeline>
    <MixToolbar />
    <template v-if="view.layout === 'mixer'">
      <MixerView />
      <MasterRow bare />
    </template>
    <template v-else>
      <TrackList />
      <SplitHandle
        v-model="panePixels"
        label="Equaliser height"
        grows="up"
        :min="LEAST_PANE_PIXELS"
        :max="mostPanePixels"
        :usual="USUAL_PANE_SHARE * size.height"
      />
      <DetailPane
        :findings="findings.value"
        :revision="revision"
        :style="{ height: `${panePixels}px` }"
      />
    </template>
  </div>
  <SidePanel label="Steps and masking">
    <SegmentedControl v-model="view.panel" class="panels" label="Panel" :options="PANELS" />
    <InlineNotice v-if="view.panel === 'steps' && view.isStale" kind="warning">
      The mix has changed since Auto-EQ ran.
      <template #actions>
        <AppButton title="Run Auto-EQ again (A)" @click="autoEq?.run">Update</AppButton>
      </template>
    </InlineNotice>
    <StripPanel v-if="view.panel === 'steps'" />
    <div v-show="view.panel === 'masking'" class="masking stack">
      <SegmentedControl
        v-if="store.project.buses.length > 0 || view.song.compare === 'buses'"
        label="Compare"
        :options="COMPARED"
        :model-value="view.song.compare"
        @update:model-value="setSong('Change What Is Compared', { compare: $event })"
      />
      <AutomixCard />
      <AutoEqCard ref="autoEq" :freed-share="findings.value?.freedShare ?? null" />
      <MaskingInspector :answer="findings" :aria-busy="busy" />
    </div>
  </SidePanel>
</template>

<style scoped>
.workspace {
  --head-width: 288px;
  display: flex;
  flex-direction: column;
}
.panels {
  margin: 3px 0 -2px;
}
.masking {
  flex-grow: 1;
}
</style>
