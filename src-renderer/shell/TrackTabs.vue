<script setup lang="ts">
import { Plus, TriangleAlert, X } from 'lucide-vue-next';
import { useTemplateRef, watchPostEffect } from 'vue';
import { formatTime } from '../../src-shared/typed-numbers.ts';
import IconButton from '../controls/IconButton.vue';
import { askName } from '../dialogs/questions.ts';
import { formatChannels, formatRate } from '../drawing/units.ts';
import { useProject } from '../stores/project.ts';
import type { ShownTrack } from '../stores/shown-track.ts';
import CommandButton from './CommandButton.vue';
import { useShortcuts } from './shortcuts.ts';

const store = useProject();
const list = useTemplateRef('list');

function factsOf(track: ShownTrack | undefined): string {
  const file = store.fileOf(track?.id);
  if (!file) return '';
  const { format, rate, channels, frames } = file;
  return [format, formatRate(rate), formatChannels(channels), formatTime(frames / rate)].join(
    ' · ',
  );
}

function isBroken({ id }: ShownTrack): boolean {
  return ['missing', 'failed'].includes(store.state?.tracks[id]?.clips.state ?? '');
}

async function rename(track: ShownTrack): Promise<void> {
  const name = await askName({ title: 'Rename track', action: 'Rename', name: track.name });
  if (!name) return;
  await store.edit('Rename Track', { type: 'setTrack', trackId: track.id, changes: { name } });
}

function turn(by: number): void {
  const { tracks } = store;
  const index = tracks.findIndex(({ id }) => id === store.track?.id);
  store.chosenTrackId = tracks.at((index + by) % tracks.length)?.id;
}

watchPostEffect(() => {
  if (!store.track?.id) return;
  list.value?.querySelector('.current')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
});
useShortcuts('Tracks', [
  { keys: ',', label: 'Previous track', run: () => turn(-1) },
  { keys: '.', label: 'Next track', run: () => turn(1) },
  { keys: 'F2', label: 'Rename track', run: () => store.track && rename(store.track) },
]);
</script>

<template>
  <nav class="tabs row" aria-label="Tracks" data-area>
    <ul ref="list" data-scrolls-across @wheel.passive="list?.scrollBy($event.deltaY, 0)">
      <li
        v-for="track in store.tracks"
        :key="track.id"
        :class="{ current: track.id === store.track?.id }"
      >
        <button
          type="button"
          class="name row"
          :aria-current="track.id === store.track?.id || undefined"
          :title="track.source.file.$file"
          @click="store.chosenTrackId = track.id"
          @dblclick="rename(track)"
        >
          <TriangleAlert v-if="isBroken(track)" class="broken" :size="13" aria-hidden="true" />
          <i v-else :style="{ background: track.colour }" />
          <span class="truncate">{{ track.name || 'Unnamed' }}</span>
        </button>
        <IconButton
          class="close"
          :icon="X"
          :label="`Remove ${track.name} from the project`"
          :tabindex="track.id === store.track?.id ? 0 : -1"
          @click="store.edit('Remove Track', { type: 'removeTrack', trackId: track.id })"
        />
      </li>
    </ul>
    <CommandButton command="open" :icon="Plus" label="Add files" />
    <span class="facts hint numeric">{{ factsOf(store.track) }}</span>
  </nav>
</template>

<style scoped>
.tabs {
  flex: none;
  gap: 4px;
  height: 36px;
  padding-right: 12px;
  background: var(--strip);
}
ul {
  display: flex;
  align-self: stretch;
  overflow-x: auto;
  scrollbar-width: none;
}
li {
  --control-height: 24px;
  display: flex;
  flex: none;
  align-items: center;
  padding-right: 4px;
  border-right: 1px solid var(--line);
  color: var(--text-faint);
}
li:hover,
.current {
  color: var(--text);
}
.current {
  background: var(--surface);
}
.name {
  max-width: 240px;
  height: 100%;
  padding: 0 4px 0 14px;
  font-weight: 500;
  outline-offset: -3px;
}
i {
  flex: none;
  width: 8px;
  height: 8px;
  border-radius: 50%;
}
.broken {
  color: var(--warning);
}
.close :deep(svg) {
  scale: 0.8;
}
li:not(:hover, .current) .close {
  opacity: 0;
}
.facts {
  flex: none;
  margin-left: auto;
  padding-left: 12px;
}
</style>
