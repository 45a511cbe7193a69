<script setup lang="ts">
import SplitHandle from '../controls/SplitHandle.vue';
import { usePreference } from '../stores/preferences.ts';

defineProps<{ label: string }>();

const USUAL_PIXELS = 372;

const pixels = usePreference<number>('panelPixels', USUAL_PIXELS);
</script>

<template>
  <SplitHandle
    v-model="pixels"
    label="Panel width"
    grows="left"
    :min="330"
    :max="760"
    :usual="USUAL_PIXELS"
  />
  <section class="panel stack" :aria-label="label" data-area :style="{ width: `${pixels}px` }">
    <slot />
  </section>
</template>

<style scoped>
.panel {
  flex: none;
  overflow: hidden auto;
  max-width: 55vw;
  padding: 4px 10px 10px;
  scroll-padding-block: 8px;
  background: var(--surface);
}
.panel > :deep(.card:first-child) {
  margin-top: 6px;
}
.panel > :deep(*) {
  flex-shrink: 0;
}
</style>
