<script setup lang="ts">
import { Pipette } from 'lucide-vue-next';
import type { ChainStep } from '../../../src-shared/studio/project.ts';
import AppButton from '../../controls/AppButton.vue';
import ButtonChoice from '../../controls/ButtonChoice.vue';
import InlineNotice from '../../controls/InlineNotice.vue';
import { sentenceStart } from '../../controls/option.ts';
import { useAttempt } from '../../controls/use-attempt.ts';
import { studio } from '../../host.ts';
import type { ShownTrack } from '../../stores/shown-track.ts';
import { useFileTimeline } from '../file-timeline.ts';
import { setSettings } from '../use-step.ts';

const props = defineProps<{ track: ShownTrack; step: ChainStep }>();

const timeline = useFileTimeline();
const attempt = useAttempt(() => timeline.selection);

function learn(): Promise<unknown> {
  return attempt.run(async () => {
    const range = timeline.uncutSelection;
    if (!range) throw new Error('First select a stretch that holds only noise.');
    const profile = await studio.call.learnNoise(props.track.id, range, props.step.id);
    await setSettings(props, 'Noise Sample', { profile });
  });
}
</script>

<template>
  <ButtonChoice label="Noise">
    <AppButton
      :aria-pressed="!step.settings.profile"
      title="Finds the noise all through the recording, and follows it as it changes"
      @click="step.settings.profile && setSettings(props, 'Noise Sample', { profile: null })"
    >
      Automatic
    </AppButton>
    <AppButton
      :icon="Pipette"
      :busy="attempt.busy"
      :aria-pressed="Boolean(step.settings.profile)"
      title="Takes the selection as a sample of the noise"
      @click="learn"
    >
      Learn selection
    </AppButton>
  </ButtonChoice>
  <InlineNotice v-if="attempt.problem" kind="warning">
    {{ sentenceStart(attempt.problem) }}
  </InlineNotice>
</template>
