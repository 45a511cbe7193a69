<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { MixFindings } from '../../src-shared/unmask/messages.ts';
import SegmentedControl from '../controls/SegmentedControl.vue';
import SelectField from '../controls/SelectField.vue';
import { nextBand } from '../eq/band-edits.ts';
import { useShortcuts } from '../shell/shortcuts.ts';
import TrackTrouble from '../shell/TrackTrouble.vue';
import { useProject } from '../stores/project.ts';
import EqKey from './equaliser/EqKey.vue';
import MixEqEditor from './equaliser/MixEqEditor.vue';
import RoleControls from './equaliser/RoleControls.vue';
import ChangeView from './inspector/ChangeView.vue';
import { worstRivalOf } from './inspector/collisions.ts';
import PairView from './inspector/PairView.vue';
import { nameOf, shownEq } from './mix-edits.ts';
import { useMixView } from './mix-view.ts';

const props = defineProps<{ findings?: MixFindings; revision: string }>();

const PANES = [
  { value: 'equaliser', label: 'Equaliser', help: 'The Mix EQ of the chosen track or bus (E)' },
  { value: 'map', label: 'Masking map', help: 'Where and when two of them collide (P)' },
  { value: 'change', label: 'Before/after', help: 'What Automix or the EQs have freed' },
] as const;

const [store, view] = [useProject(), useMixView()];
const editor = useTemplateRef('editor');
/** The master has no Mix EQ, so the last chosen track stays. */
const strip = computed(() => view.strip ?? view.stripOf(store.track?.id));
const troubled = computed(() =>
  store.tracks.find(({ id }) => id === strip.value?.id && !store.fileOf(id)),
);
const others = computed(() => view.strips.filter(({ id }) => id !== strip.value?.id));
/** A map needs a pair, so the worst rival stands in until one is chosen. */
const rival = computed(() => {
  const chosen = others.value.find(({ id }) => id === view.rivalId);
  if (chosen || view.pane !== 'map' || !strip.value) return chosen;
  const worstId = props.findings && worstRivalOf(props.findings, strip.value.id);
  return view.stripOf(worstId) ?? others.value[0];
});
const rivals = computed(() => [
  { value: '', label: 'all the others', disabled: view.pane === 'map' },
  ...others.value.map((other) => ({ value: other.id, label: nameOf(other) })),
]);

function addBand(): void {
  editor.value?.bands.add(nextBand(editor.value.bands.list.length));
}

function soloBand(): void {
  editor.value?.bands.solo(!editor.value.bands.soloing);
}

useShortcuts('Equaliser', [
  { keys: 'B', label: 'Add a band', run: addBand },
  { keys: 'H', label: 'Solo the band', run: soloBand },
]);
</script>

<template>
  <section v-if="strip" class="pane" aria-label="Chosen track" data-area>
    <div class="toolbar">
      <SegmentedControl v-model="view.pane" class="panes" label="Pane" :options="PANES" />
      <template v-if="view.pane !== 'change'">
        <i class="chip" :style="{ background: strip.colour }" />
        <h2 class="truncate">{{ nameOf(strip) }}</h2>
      </template>
      <template v-if="view.pane !== 'change' && others.length > 0">
        <span class="hint">against</span>
        <SelectField
          class="rival"
          label="Compare with"
          :options="rivals"
          :model-value="rival?.id ?? ''"
          @update:model-value="view.rivalId = $event"
        />
      </template>
      <div id="mix-pane-tools" class="tools row grow">
        <EqKey v-if="view.pane === 'equaliser' && !troubled" :cuts="shownEq(strip).cuts !== null" />
      </div>
    </div>
    <ChangeView v-if="view.pane === 'change'" :revision="revision" />
    <TrackTrouble v-else-if="troubled" class="trouble" :track="troubled" />
    <PairView v-else-if="view.pane === 'map'" :first="strip" :second="rival" :revision="revision" />
    <div v-else class="editor">
      <RoleControls :strip="strip" :findings="findings" />
      <MixEqEditor ref="editor" :strip="strip" :rival="rival" :findings="findings" />
    </div>
  </section>
</template>

<style scoped>
.pane {
  display: flex;
  flex: none;
  flex-direction: column;
  min-height: 0;
}
.toolbar {
  height: 38px;
}
.panes {
  flex: none;
}
.panes :deep(label) {
  padding: 0 7px;
}
.chip {
  flex: none;
  width: 10px;
  height: 10px;
  border-radius: 50%;
}
h2 {
  flex: none;
  max-width: min(150px, 8vw);
}
.rival {
  max-width: 150px;
  min-width: 60px;
  height: 24px;
  font-size: 12px;
}
.tools {
  min-width: max-content;
  justify-content: end;
}
.trouble {
  overflow: auto;
}
.editor {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / calc(var(--head-width) - 28px) minmax(0, 1fr);
  min-height: 0;
  padding-right: 10px;
}
.editor :deep(.bar) {
  padding: 0 0 4px 28px;
}
</style>
