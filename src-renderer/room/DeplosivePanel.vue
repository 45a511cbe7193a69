<script setup lang="ts">
import { computed } from 'vue';
import type { ParameterTable } from '../../src-shared/parameters.ts';
import { lengthOf, type TimeRange } from '../../src-shared/ranges.ts';
import { DEPLOSIVE_PARAMETERS } from '../../src-shared/room/parameters.ts';
import InlineNotice from '../controls/InlineNotice.vue';
import ParameterList from '../controls/ParameterList.vue';
import { setSettings, type StepProps, useFindings } from '../restore/use-step.ts';

const props = defineProps<StepProps>();

const TABLE: ParameterTable = DEPLOSIVE_PARAMETERS;
const spared = useFindings<TimeRange[]>(() => props);
const seconds = computed(() =>
  Math.round((spared.value ?? []).reduce((sum, range) => sum + lengthOf(range), 0)),
);
</script>

<template>
  <InlineNotice v-if="seconds > 0" kind="info">
    Left alone: {{ seconds }} s with music, song or no speech. To treat that too, turn off “Spare
    drums”.
  </InlineNotice>
  <ParameterList
    :table="TABLE"
    :values="step.settings"
    @change="(id, value) => setSettings(props, TABLE[id].label, { [id]: value })"
  />
</template>
