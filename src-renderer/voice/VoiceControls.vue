<script setup lang="ts">
import { computed } from 'vue';
import { automaticAmount, describeRoom } from '../../src-shared/room/findings.ts';
import { describePassages } from '../../src-shared/room/passages.ts';
import { describeSpeech, type VoiceFindings } from '../../src-shared/voice/findings.ts';
import { VOICE_PARAMETERS, type VoiceSettings } from '../../src-shared/voice/parameters.ts';
import { changeSettings, type OwnedStep } from '../chain/step-edits.ts';
import InlineNotice from '../controls/InlineNotice.vue';
import { sentenceStart } from '../controls/option.ts';
import ParameterList from '../controls/ParameterList.vue';

/** Findings are known for a source's step, and not for a track's. */
const props = defineProps<OwnedStep & { findings?: VoiceFindings }>();

const isForced = computed(() => props.step.settings.force === true);
const kept = computed(() => (props.findings?.hasSpeech ? props.findings.kept : []));
const shown = computed(() => [
  'backgroundDb',
  'roomPercent',
  'softensPlosives',
  ...(props.findings?.hasSpeech && !isForced.value && kept.value.length === 0 ? [] : ['force']),
]);
const found = computed(() => ({
  backgroundDb: VOICE_PARAMETERS.backgroundDb.max,
  ...(props.findings && { roomPercent: 100 * automaticAmount(props.findings.room) }),
}));

function change(id: string, value: unknown): void {
  const { label } = VOICE_PARAMETERS[id as keyof VoiceSettings];
  void changeSettings(`Change ${label}`, props, { [id]: value });
}
</script>

<template>
  <p v-if="findings?.hasSpeech" class="two-lines" data-findings>
    <strong>{{ sentenceStart(describeSpeech(findings)) }}</strong>
    <span class="hint">{{ describeRoom(findings.room) }}</span>
  </p>
  <InlineNotice v-else-if="findings && !isForced" kind="info" data-findings>
    {{ sentenceStart(describeSpeech(findings)) }} was found, so nothing is changed. Denoise takes
    any sound.
  </InlineNotice>
  <ParameterList
    :table="VOICE_PARAMETERS"
    :only="shown"
    :values="step.settings"
    :found="found"
    @change="change"
  />
  <InlineNotice v-if="kept.length > 0" kind="info">
    Kept: {{ describePassages(kept) }}. To remove that too, turn on “Treat as speech”.
  </InlineNotice>
  <p v-else class="hint">All that lies behind the speech goes, music too.</p>
</template>

<style scoped>
strong {
  font-weight: 500;
}
</style>
