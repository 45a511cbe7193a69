<script setup lang="ts">
import { computed } from 'vue';
import { useDecomposition } from './decomposition.ts';
import { toggleMute, toggleSolo } from './step-edits.ts';

const props = defineProps<{ name: string; members: number[] }>();

const parts = useDecomposition();
const isSent = computed(() => props.members.every((index) => parts.sent.includes(index)));

function pressedIn(list: number[]): boolean | 'mixed' {
  const count = props.members.filter((index) => list.includes(index)).length;
  return count === props.members.length || (count > 0 && 'mixed');
}
</script>

<template>
  <div class="pair">
    <button
      type="button"
      class="toggle mute"
      :title="isSent ? 'Sent to the mixer. Remove that track to hear it here.' : 'Mute (M)'"
      :disabled="isSent"
      :aria-label="`Mute ${name}`"
      :aria-pressed="pressedIn(parts.remix.muted)"
      @click="toggleMute(parts, members)"
    >
      M
    </button>
    <button
      type="button"
      class="toggle solo"
      title="Solo (S)"
      :aria-label="`Solo ${name}`"
      :aria-pressed="pressedIn(parts.soloed)"
      @click="toggleSolo(parts, members)"
    >
      S
    </button>
  </div>
</template>

<style scoped src="../controls/toggles.css" />
<style scoped>
.pair {
  --toggle-width: 24px;
  --toggle-height: 20px;
  display: flex;
  flex: none;
  gap: 3px;
}
</style>
