<script setup lang="ts">
import { File, FileAudio, FileCog, FileImage, FileText, Folder, Layers } from 'lucide-vue-next';
import { useId, watch } from 'vue';
import type { FolderListing } from '../../src-shared/studio/folder-messages.ts';
import { clamp } from '../drawing/scale.ts';
import { formatBytes } from '../drawing/units.ts';
import { chooseRow, type ListSelection } from './list-selection.ts';

const props = defineProps<{
  entries: FolderListing['entries'];
  multiple: boolean;
  autofocus: boolean;
}>();
const selection = defineModel<ListSelection>({ required: true });
const emit = defineEmits<{ enter: []; up: []; path: [start: string] }>();

const ICONS = {
  folder: Folder,
  audio: FileAudio,
  project: Layers,
  preset: FileCog,
  bases: FileCog,
  picture: FileImage,
  text: FileText,
  other: File,
};
const TYPING_PAUSE_MS = 700;
const DATES = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

const id = useId();
let typed = { letters: '', atMs: 0 };

const within = (row: number): number => clamp(row, 0, props.entries.length - 1);

function choose(row: number, event?: MouseEvent | KeyboardEvent): void {
  if (props.entries.length === 0) return;
  const toggles = event?.ctrlKey || event?.metaKey;
  const how = !props.multiple ? 'alone' : event?.shiftKey ? 'range' : toggles ? 'toggle' : 'alone';
  selection.value = chooseRow(selection.value, within(row), how);
}

function seek(letter: string, atMs: number): void {
  const letters = (atMs - typed.atMs < TYPING_PAUSE_MS ? typed.letters : '') + letter.toLowerCase();
  typed = { letters, atMs };
  const row = props.entries.findIndex(({ name }) => name.toLowerCase().startsWith(letters));
  if (row >= 0) choose(row);
}

function onKey(event: KeyboardEvent): void {
  const { current } = selection.value;
  const moves: Record<string, number> = {
    ...{ ArrowDown: current + 1, ArrowUp: current - 1, Home: 0, End: Infinity },
    ...{ PageDown: current + 10, PageUp: current - 10 },
  };
  const commanding = event.ctrlKey || event.metaKey;
  if (event.key in moves && commanding && props.multiple)
    selection.value = { ...selection.value, current: within(moves[event.key]) };
  else if (event.key in moves) choose(moves[event.key], event);
  else if (event.key === ' ' && commanding) choose(current, event);
  else if (!commanding && /^[/\\~]$/.test(event.key)) emit('path', event.key);
  else if (event.key === 'Enter') emit('enter');
  else if (event.key === 'Backspace') emit('up');
  else if (commanding && event.key === 'a' && props.multiple) {
    const rows = props.entries.flatMap(({ kind }, row) => (kind === 'folder' ? [] : row));
    selection.value = { rows, anchor: 0, current };
  } else if (!commanding && event.key.length === 1) seek(event.key, event.timeStamp);
  else return;
  event.preventDefault();
}

watch(
  () => selection.value.current,
  (row) => document.getElementById(`${id}-${row}`)?.scrollIntoView({ block: 'nearest' }),
);
</script>

<template>
  <div
    class="list"
    role="listbox"
    tabindex="0"
    :autofocus="autofocus"
    aria-label="Files"
    :aria-multiselectable="multiple"
    :aria-activedescendant="entries[selection.current] && `${id}-${selection.current}`"
    @keydown="onKey"
  >
    <div
      v-for="(entry, row) in entries"
      :id="`${id}-${row}`"
      :key="entry.path"
      class="entry"
      :class="[entry.kind, { current: row === selection.current }]"
      role="option"
      :aria-label="entry.name"
      :aria-selected="selection.rows.includes(row)"
      @click="choose(row, $event)"
      @dblclick="emit('enter')"
    >
      <component :is="ICONS[entry.kind]" :size="16" aria-hidden="true" />
      <span class="truncate">{{ entry.name }}</span>
      <span class="hint numeric">{{
        entry.kind === 'folder' ? '' : formatBytes(entry.bytes)
      }}</span>
      <span class="hint numeric">{{ DATES.format(entry.modifiedAt) }}</span>
    </div>
  </div>
</template>

<style scoped>
.list {
  overflow-y: auto;
  height: 100%;
  padding: 4px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  outline: none;
  background: var(--well);
}
.list:focus-visible {
  border-color: var(--accent);
}
.list:focus-visible .current {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}
.entry {
  display: grid;
  grid-template-columns: 16px minmax(0, 1fr) 64px 96px;
  align-items: center;
  gap: 10px;
  height: 28px;
  padding: 0 8px;
  border-radius: 4px;
  content-visibility: auto;
}
.entry:hover {
  background: var(--grid);
}
.entry[aria-selected='true'] {
  background: var(--accent-wash);
  box-shadow: inset 2px 0 var(--accent);
}
svg {
  color: var(--accent);
}
.folder svg,
.other svg {
  color: var(--text-faint);
}
.hint {
  text-align: right;
}
</style>
