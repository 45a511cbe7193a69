<script setup lang="ts">
import { Download, Redo2, Undo2 } from 'lucide-vue-next';
import AppButton from '../controls/AppButton.vue';
import mark from '../design/mark.svg';
import { desktop } from '../host.ts';
import { useProject } from '../stores/project.ts';
import { useStage } from '../stores/stage.ts';
import CommandButton from './CommandButton.vue';
import { runCommand } from './commands.ts';
import { formatKeys } from './keys.ts';
import MenuBar from './MenuBar.vue';
import { SCREENS } from './screens.ts';

defineProps<{ shownScreenId: string | undefined }>();

const store = useProject();
const stage = useStage();
</script>

<template>
  <header class="bar" data-area>
    <div class="row">
      <img :src="mark" alt="Stillroom" width="22" height="22" />
      <MenuBar v-if="!desktop" />
    </div>
    <nav v-if="shownScreenId" class="screens" aria-label="Screens">
      <button
        v-for="({ id, label }, index) in SCREENS"
        :key="id"
        type="button"
        :aria-current="id === shownScreenId ? 'page' : undefined"
        :title="formatKeys(`Alt+${index + 1}`)"
        @click="stage.screenId = id"
      >
        {{ label }}
      </button>
    </nav>
    <div class="end row">
      <template v-if="shownScreenId">
        <h1
          class="truncate"
          :title="store.state?.path ?? undefined"
          @dblclick="runCommand('rename')"
        >
          {{ store.project.name }}
        </h1>
        <span v-if="store.state?.unsaved" class="hint">Edited</span>
      </template>
      <div v-if="shownScreenId || store.state?.undoLabel || store.state?.redoLabel" class="history">
        <CommandButton command="undo" :icon="Undo2" />
        <CommandButton command="redo" :icon="Redo2" />
      </div>
      <AppButton v-if="shownScreenId" :icon="Download" @click="runCommand('export')">
        Export…
      </AppButton>
    </div>
  </header>
</template>

<style scoped>
.bar {
  display: grid;
  flex: none;
  grid-template-columns: minmax(max-content, 1fr) auto minmax(0, 1fr);
  gap: 16px;
  height: 44px;
  padding: 0 10px 0 12px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}
.screens {
  display: flex;
}
.screens button {
  padding: 0 14px;
  color: var(--text-soft);
  font-weight: 500;
  outline-offset: -4px;
}
.screens button:hover {
  color: var(--text);
}
.screens [aria-current] {
  background: linear-gradient(var(--accent) 0 0) bottom / calc(100% - 20px) 2px no-repeat;
  color: var(--text);
}
.end {
  grid-column: 3;
  justify-content: flex-end;
}
h1 {
  color: var(--text-soft);
  font-weight: 500;
}
.history {
  display: flex;
}
</style>
