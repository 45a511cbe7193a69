<script setup lang="ts">
import AppDialog from '../controls/AppDialog.vue';
import { formatKeys } from '../shell/keys.ts';
import { shortcutGroups } from '../shell/shortcuts.ts';

const emit = defineEmits<{ close: [] }>();

const FOCUS = [
  ['Next control', 'Tab'],
  ['Next area', 'F6'],
  ['Back to the timeline', 'Esc'],
  ['Reset a slider', 'Delete'],
  ['Add to a curve', 'Enter'],
];
const POINTER = [
  ['Select', 'Drag'],
  ['Extend the selection', 'Shift+click'],
  ['Zoom', 'Wheel'],
  ['Scroll', 'Shift+wheel'],
  ['Zoom an axis', 'Wheel over it'],
  ['Reset a control', 'Double-click'],
];

const groups = [
  { title: 'Focus', lines: FOCUS },
  ...[...shortcutGroups].map(({ title, list }) => ({
    title,
    lines: list.map(({ label, keys }) => [label, formatKeys([keys].flat()[0])]),
  })),
  { title: 'Pointer', lines: POINTER },
].filter(({ title, lines }) => lines.length > 0 && title !== 'Help');
</script>

<template>
  <AppDialog title="Keyboard shortcuts" :width="1040" @close="emit('close')">
    <div class="groups" tabindex="0" role="group" aria-label="Shortcuts">
      <section v-for="({ title, lines }, index) in groups" :key="index">
        <h3 class="caption">{{ title }}</h3>
        <dl>
          <div v-for="[label, keys] in lines" :key="label" class="row">
            <dt class="grow">{{ label }}</dt>
            <dd>
              <kbd>{{ keys }}</kbd>
            </dd>
          </div>
        </dl>
      </section>
    </div>
  </AppDialog>
</template>

<style scoped>
.groups {
  columns: 220px;
  column-gap: 32px;
  outline: none;
}
section {
  padding-bottom: 14px;
  break-inside: avoid;
}
.row {
  min-height: 25px;
}
kbd {
  padding: 2px 6px;
  border-radius: 4px;
  background: var(--raised);
  color: var(--text-soft);
  font-size: 11px;
}
</style>
