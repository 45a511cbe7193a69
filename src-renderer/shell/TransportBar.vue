<script setup lang="ts">
import { Circle, Pause, Play, Repeat, SkipBack, Volume2 } from 'lucide-vue-next';
import { useStage } from '../stores/stage.ts';
import { useTransport } from '../stores/transport.ts';
import CommandButton from './CommandButton.vue';
import JobTray from './JobTray.vue';
import OutputMeter from './OutputMeter.vue';
import SelectionFields from './SelectionFields.vue';
import TimeDisplay from './TimeDisplay.vue';

const stage = useStage();
const transport = useTransport();
</script>

<template>
  <footer class="bar row" aria-label="Transport" data-area>
    <div class="buttons row">
      <CommandButton command="goToStart" :icon="SkipBack" />
      <button
        type="button"
        class="play"
        :aria-label="transport.playing ? 'Pause' : 'Play'"
        title="Play or pause (Space)"
        :disabled="!stage.sound"
        @click="transport.toggle"
      >
        <component :is="transport.playing ? Pause : Play" :size="16" fill="currentColor" />
      </button>
      <CommandButton command="toggleLoop" :icon="Repeat" :pressed="transport.looping" />
      <CommandButton class="record" command="record" :icon="Circle" />
    </div>
    <template v-if="stage.timeline">
      <TimeDisplay :timeline="stage.timeline" />
      <SelectionFields class="selection" :timeline="stage.timeline" />
    </template>
    <span class="grow" />
    <JobTray />
    <OutputMeter />
    <CommandButton command="settings" :icon="Volume2" label="Sound output" />
  </footer>
</template>

<style scoped>
.bar {
  flex: none;
  gap: 12px;
  height: 52px;
  padding: 0 10px;
  border-top: 1px solid var(--line);
  background: var(--panel);
}
.buttons {
  flex: none;
  gap: 4px;
}
.play {
  display: grid;
  place-items: center;
  width: 36px;
  height: 36px;
  border-radius: 50%;
  background: var(--text);
  color: var(--panel);
}
.play:hover:enabled {
  background: var(--accent);
}
.play:disabled {
  opacity: 0.3;
}
.record :deep(svg) {
  scale: 0.75;
  fill: var(--danger);
  stroke: var(--danger);
}
.selection {
  margin-left: 12px;
}
@media (max-width: 1000px) {
  .bar .selection {
    display: none;
  }
}
</style>
