<script setup lang="ts">
import { Ear, Palette } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import AudibilityMap from '../audibility/AudibilityMap.vue';
import IconButton from '../controls/IconButton.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { useShortcuts } from '../shell/shortcuts.ts';
import type { OpenFile } from '../stores/project.ts';
import type { ShownTrack } from '../stores/shown-track.ts';
import { useStaging } from '../stores/stage.ts';
import { trackTimeline } from '../stores/timelines.ts';
import DisplaySettings from '../timeline/DisplaySettings.vue';
import SoundTimeline from '../timeline/SoundTimeline.vue';
import ZoomButtons from '../timeline/ZoomButtons.vue';
import ActivationLane from './ActivationLane.vue';
import ComponentColours from './ComponentColours.vue';
import { modelSettingsOf, useCourses, useDecomposition, type Version } from './decomposition.ts';
import { exportsOf } from './exports.ts';

const props = defineProps<{ track: ShownTrack; file: OpenFile }>();

const COLUMNS = 1024;
const VERSIONS: { value: Version; label: string; help: string }[] = [
  { value: 'original', label: 'Original', help: 'What was decomposed (1)' },
  { value: 'remix', label: 'Remix', help: 'The components, with your mutes and gains (2)' },
  { value: 'removed', label: 'Removed', help: 'Only what the remix leaves out (3)' },
  { value: 'model', label: 'Model', help: 'The sound as the components alone describe it (4)' },
];
const PICTURES = [
  { id: 'colours', label: 'Colour by component', icon: Palette, keys: 'K' },
  { id: 'error', label: 'Show where the model is audibly wrong', icon: Ear, keys: 'E' },
];

const parts = useDecomposition();
const timeline = trackTimeline(props.track.id);
const channel = ref<number>();
const picture = ref<string | undefined>('colours');
const courses = useCourses(() => timeline.view, COLUMNS);
const versions = computed(() =>
  VERSIONS.map((option) => ({
    ...option,
    disabled: option.value !== 'original' && !parts.spectra,
  })),
);

function flip(id: string): void {
  picture.value = picture.value === id ? undefined : id;
}

useStaging(() => ({ sound: parts.heard, timeline, exports: exportsOf(props.track, parts) }));
useShortcuts('Compare', [
  ...VERSIONS.map(({ value, label }, index) => ({
    keys: String(index + 1),
    label,
    run: () => (parts.version = value),
  })),
  {
    keys: 'C',
    label: 'Original or remix',
    run: () => (parts.version = parts.version === 'remix' ? 'original' : 'remix'),
  },
  ...PICTURES.map(({ id, label, keys }) => ({ keys, label, run: () => flip(id) })),
]);
</script>

<template>
  <div class="toolbar">
    <SegmentedControl
      class="versions"
      label="Version"
      :accent="!!parts.spectra"
      :options="versions"
      :model-value="parts.spectra ? parts.version : 'original'"
      @update:model-value="parts.version = $event"
    />
    <span class="tip hint grow">
      <span v-if="parts.spectra && picture === 'colours' && parts.chosen === undefined">
        Click a sound to find its component
      </span>
    </span>
    <template v-if="parts.spectra">
      <IconButton
        v-for="{ id, label, icon, keys } in PICTURES"
        :key="id"
        v-bind="{ label, icon, keys }"
        :pressed="picture === id"
        @click="flip(id)"
      />
      <span class="divider" />
    </template>
    <DisplaySettings v-model:channel="channel" :channels="file.channels" />
    <span class="divider" />
    <ZoomButtons />
  </div>
  <SoundTimeline
    :track="track"
    :sound="parts.heard"
    :compared="parts.factors.some((factor) => factor !== 1)"
    :channel="channel"
  >
    <template #spectrogram="frame">
      <ComponentColours
        v-if="picture === 'colours' && parts.spectra && courses"
        :frame="frame"
        :spectra="parts.spectra"
        :courses="courses"
      />
      <AudibilityMap
        v-if="picture === 'error' && parts.spectra"
        subject="The model’s error"
        :frame="frame"
        :reference="parts.input"
        :test="parts.soundOf({ output: 'model', muted: [], gainsDb: [] })"
        :level-db="Number(modelSettingsOf(parts.step).levelDb)"
      />
    </template>
    <ActivationLane v-if="parts.spectra" :timeline="timeline" :courses="courses" />
  </SoundTimeline>
</template>

<style scoped>
.versions {
  flex: 0 1 312px;
  margin-right: 4px;
}
.tip {
  container-type: inline-size;
}
@container (width < 210px) {
  .tip > * {
    display: none;
  }
}
</style>
