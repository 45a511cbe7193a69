<script setup lang="ts">
import { computed, watch, watchEffect } from 'vue';
import { desktop } from './host.ts';
import { runCommand } from './shell/commands.ts';
import { ignoreStrayClicks } from './shell/double-clicks.ts';
import DropZone from './shell/DropZone.vue';
import EngineWait from './shell/EngineWait.vue';
import NoticeStack from './shell/NoticeStack.vue';
import { openPaths } from './shell/project-files.ts';
import { SCREENS } from './shell/screens.ts';
import StatusBanners from './shell/StatusBanners.vue';
import { keepTypedText } from './shell/text-fields.ts';
import TitleBar from './shell/TitleBar.vue';
import TransportBar from './shell/TransportBar.vue';
import { useBatchNotice } from './shell/use-batch-notice.ts';
import { useClosing } from './shell/use-closing.ts';
import { useShellKeys } from './shell/use-shell-keys.ts';
import { useWindowState } from './shell/use-window-state.ts';
import StartScreen from './start/StartScreen.vue';
import { useDialogs } from './stores/dialogs.ts';
import { usePreferences } from './stores/preferences.ts';
import { useProject } from './stores/project.ts';
import { useRecording } from './stores/recording.ts';
import { useStage } from './stores/stage.ts';

const store = useProject();
const stage = useStage();
const recording = useRecording();
const dialogs = useDialogs();
const preferences = usePreferences();

const ready = computed(() => store.state !== undefined && preferences.loaded);
const screen = computed(() => {
  if (!ready.value || store.tracks.length === 0) return undefined;
  return SCREENS.find(({ id }) => id === stage.screenId) ?? SCREENS[0];
});

useShellKeys();
useWindowState();
keepTypedText();
ignoreStrayClicks();
useClosing();
useBatchNotice();
desktop?.onOpen(openPaths);
// An edit is safe only once the studio has it, so every control waits while there is none.
watch(
  () => store.connection === 'connected',
  (connected) => connected || dialogs.show(EngineWait),
);
// A take must never run unseen, as it could after a reload or a slow permission prompt.
watchEffect(() => recording.status && dialogs.open.length === 0 && runCommand('record'));
</script>

<template>
  <div class="app">
    <TitleBar :shown-screen-id="screen?.id" />
    <StatusBanners />
    <main data-area :aria-label="screen?.label ?? 'Start'">
      <component :is="screen.component" v-if="screen" :key="store.state?.documentId" />
      <StartScreen v-else-if="ready" />
    </main>
    <template v-if="screen">
      <TransportBar />
      <NoticeStack class="floating" />
    </template>
  </div>
  <DropZone />
  <component
    :is="dialog.component"
    v-for="dialog in dialogs.open"
    :key="dialog.id"
    v-bind="dialog.props"
    @close="dialog.close"
  />
</template>

<style scoped>
.app {
  display: flex;
  flex-direction: column;
  height: 100%;
}
main {
  display: flex;
  flex: 1;
  min-height: 0;
  outline: none;
}
main:focus :deep([data-timeline])::after {
  content: '';
  position: absolute;
  inset: 0;
  z-index: 4;
  border: 2px solid var(--accent);
  pointer-events: none;
}
main :deep([data-timeline]) {
  position: relative;
}
.floating {
  position: fixed;
  bottom: 64px;
  left: 12px;
  z-index: 20;
  max-width: 560px;
}
.floating > :deep(*) {
  box-shadow:
    0 0 0 1px var(--line-strong),
    var(--shadow);
}
</style>
