<script setup lang="ts">
import { computed } from 'vue';
import {
  amountOf,
  describeRoom,
  type Reverberation,
  roomToRemove,
  sparedBy,
} from '../../src-shared/room/findings.ts';
import { DEREVERB_PARAMETERS } from '../../src-shared/room/parameters.ts';
import { describePassages } from '../../src-shared/room/passages.ts';
import { type ParameterTable, resolveValues } from '../../src-shared/parameters.ts';
import ParameterList from '../controls/ParameterList.vue';
import { setSettings, type StepProps, useFindings } from '../restore/use-step.ts';

const props = defineProps<StepProps>();

const TABLE: ParameterTable = DEREVERB_PARAMETERS;
const room = useFindings<Reverberation>(() => props);
const settings = computed(() => resolveValues(DEREVERB_PARAMETERS, props.step.settings));
const found = computed(
  () =>
    room.value && {
      amountPercent: 100 * amountOf({ ...settings.value, amountPercent: null }, room.value),
      reverbSeconds: roomToRemove(room.value).reverbSeconds,
    },
);
const hint = computed(() => {
  if (!room.value) return undefined;
  if (room.value.isDry) return 'Set an amount to treat it all the same';
  if (room.value.mayBeSustain && amountOf(settings.value, room.value) === 0)
    return "Left alone, since that may be the notes' own sustain. Set an amount to treat it";
  const spared = sparedBy(settings.value, room.value);
  return spared.length > 0 ? `Left alone: ${describePassages(spared)}` : undefined;
});
</script>

<template>
  <p class="two-lines" data-findings>
    <strong>{{ room.value ? describeRoom(room.value) : '–' }}</strong>
    <span v-if="hint" class="hint">{{ hint }}</span>
  </p>
  <ParameterList
    :table="TABLE"
    :values="step.settings"
    :found="found"
    @change="(id, value) => setSettings(props, TABLE[id].label, { [id]: value })"
  />
</template>

<style scoped>
strong {
  font-weight: 500;
}
</style>
