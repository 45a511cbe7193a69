<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { onMounted, useId, useTemplateRef } from 'vue';
import { followTrail, trailOf } from './focus-trail.ts';
import IconButton from './IconButton.vue';

const { width = 480 } = defineProps<{
  title: string;
  width?: number;
  /** The user cannot close it. */
  stays?: boolean;
}>();
const emit = defineEmits<{ close: [] }>();

const dialog = useTemplateRef('dialog');
const titleId = useId();
const opener = trailOf(document.activeElement);

onMounted(() => dialog.value?.showModal());

function giveFocusBack(): void {
  if (opener.length > 0) followTrail(opener);
}
</script>

<template>
  <dialog
    ref="dialog"
    :style="{ width: `${width}px` }"
    :aria-labelledby="titleId"
    @close="stays ? dialog?.showModal() : emit('close')"
    @cancel="stays && $event.preventDefault()"
    @vue:unmounted="giveFocusBack"
  >
    <h2 :id="titleId">{{ title }}</h2>
    <div class="body stack"><slot /></div>
    <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
    <IconButton v-if="!stays" class="close" :icon="X" label="Close" @click="emit('close')" />
  </dialog>
</template>

<style scoped>
dialog {
  display: flex;
  flex-direction: column;
  max-width: calc(100vw - 32px);
  max-height: calc(100vh - 48px);
  padding: 0;
  border: 1px solid var(--line-strong);
  border-radius: 12px;
  outline: none;
  background: var(--panel);
  box-shadow: var(--shadow);
  color: inherit;
}
dialog::backdrop {
  background: var(--scrim);
}
h2 {
  padding: 16px 52px 8px 20px;
  font-size: 15px;
  overflow-wrap: anywhere;
}
.close {
  position: absolute;
  top: 12px;
  right: 12px;
}
.body {
  overflow-y: auto;
  gap: 14px;
  padding: 8px 20px 20px;
  scroll-padding-block: 8px;
}
.actions {
  --control-height: 30px;
  justify-content: flex-end;
  padding: 12px 20px;
  border-top: 1px solid var(--line);
}
</style>
