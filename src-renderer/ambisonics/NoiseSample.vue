<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { formatTime } from '../../src-shared/typed-numbers.ts';
import AppButton from '../controls/AppButton.vue';
import ButtonChoice from '../controls/ButtonChoice.vue';
import InlineNotice from '../controls/InlineNotice.vue';
import { pickPaths } from '../dialogs/pick-paths.ts';
import { fileNameOf } from '../shell/paths.ts';
import { trackTimeline } from '../stores/timelines.ts';
import type { Take } from './use-take.ts';

const props = defineProps<{ trackId: string; take: Take }>();

const LABEL = 'Change Noise Sample';

const timeline = trackTimeline(props.trackId);
const needsSelection = ref(false);
const kind = computed(() => {
  const { noise } = props.take.settings;
  return noise && ('$file' in noise ? 'file' : 'range');
});
const sample = computed(() => {
  const { noise } = props.take.settings;
  if (!noise) return undefined;
  if ('$file' in noise) return fileNameOf(noise.$file);
  return `${formatTime(noise.startSeconds, 1)}–${formatTime(noise.endSeconds, 1)}`;
});

function learnSelection(): void {
  needsSelection.value = !timeline.selection;
  if (timeline.selection) props.take.change(LABEL, { noise: { ...timeline.selection } });
}

async function learnFile(): Promise<void> {
  const [path] = await pickPaths({ kind: 'audio', title: 'Choose a recording of the noise' });
  if (path) props.take.change(LABEL, { noise: { $file: path } });
}

watch([() => timeline.selection, kind], () => (needsSelection.value = false));
</script>

<template>
  <ButtonChoice label="Learn from" :note="sample && `Noise sample: ${sample}`">
    <AppButton
      :aria-pressed="!kind"
      title="Finds the noise all through the recording"
      @click="kind && take.change(LABEL, { noise: null })"
    >
      Automatic
    </AppButton>
    <AppButton
      :aria-pressed="kind === 'range'"
      title="Takes the selection as a sample of the noise"
      @click="learnSelection"
    >
      Selection
    </AppButton>
    <AppButton
      :aria-pressed="kind === 'file'"
      title="Takes another recording, made with the microphone in the same place"
      @click="learnFile"
    >
      File…
    </AppButton>
  </ButtonChoice>
  <InlineNotice v-if="needsSelection" kind="warning">
    First select a stretch that holds only noise.
  </InlineNotice>
</template>
