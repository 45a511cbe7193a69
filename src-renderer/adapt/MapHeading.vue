<script setup lang="ts">
import ColourKey from '../drawing/ColourKey.vue';
import type { MapLayer } from './map-layers.ts';

defineProps<{ layer: MapLayer }>();
</script>

<template>
  <div class="heading row">
    <h2 class="caption grow truncate">{{ layer.label }}</h2>
    <ColourKey :colours="layer.colours" :low="layer.low" :high="layer.high" />
  </div>
</template>

<style scoped>
.heading {
  flex: none;
  height: 26px;
  padding: 5px var(--axis-width) 0 0;
}
</style>
