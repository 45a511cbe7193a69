<script setup lang="ts">
/** Buttons of which one is pressed, for a choice that takes more than the press. */
defineProps<{ label: string; note?: string }>();
</script>

<template>
  <div class="choice" role="group" :aria-label="label">
    <span>{{ label }}</span>
    <div class="row"><slot /></div>
    <p v-if="note" class="hint numeric truncate">{{ note }}</p>
  </div>
</template>

<style scoped>
.choice {
  display: grid;
  grid-template-columns: 76px minmax(0, 1fr);
  align-items: center;
  gap: 4px 6px;
  color: var(--text-soft);
}
.row {
  gap: 6px;
  color: var(--text);
  font-size: 12px;
}
.row > :deep(*) {
  flex: 1 1 auto;
}
p {
  grid-column: 2;
}
</style>
