<script setup lang="ts">
import { computed } from 'vue';
import type { Strip } from '../../../src-shared/studio/strips.ts';
import { hasEq } from '../../../src-shared/unmask/mix-eq.ts';
import { nameOf, setEq, setStrip, shownEq } from '../mix-edits.ts';

const props = defineProps<{ strip: Strip; withEq?: boolean }>();

const TOGGLES = [
  ['mute', 'Mute'],
  ['solo', 'Solo'],
] as const;

const eq = computed(() => shownEq(props.strip));
</script>

<template>
  <button
    v-if="withEq && hasEq(eq)"
    type="button"
    class="toggle eq"
    :aria-label="`EQ on ${nameOf(strip)}`"
    :aria-pressed="!eq.bypassed"
    title="Turns its Mix EQ on or off"
    @click="setEq('Bypass EQ', strip, { bypassed: !eq.bypassed })"
  >
    EQ
  </button>
  <button
    v-for="[which, label] in TOGGLES"
    :key="which"
    type="button"
    class="toggle"
    :class="which"
    :aria-label="`${label} ${nameOf(strip)}`"
    :aria-pressed="strip[which]"
    :title="`${label} (${label[0]})`"
    @click="setStrip(label, strip, { [which]: !strip[which] })"
  >
    {{ label[0] }}
  </button>
</template>

<style scoped src="../../controls/toggles.css" />
