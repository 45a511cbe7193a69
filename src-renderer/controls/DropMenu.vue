<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';
import { type MaybeRefOrGetter, toValue } from 'vue';
import MenuLine from './MenuLine.vue';
import type { MenuEntry } from './option.ts';

const { align = 'end' } = defineProps<{
  /** A function is called only while the menu is open. */
  entries: MaybeRefOrGetter<MenuEntry[]>;
  align?: 'start' | 'end';
}>();
const open = defineModel<boolean>('open', { default: false });
</script>

<template>
  <DropdownMenuRoot v-model:open="open" :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="popup menu"
        :align="align"
        :side-offset="4"
        loop
        :collision-padding="8"
      >
        <template v-for="(entry, index) in toValue(entries)" :key="index">
          <DropdownMenuSeparator v-if="entry.startsGroup && index > 0" class="menu-separator" />
          <DropdownMenuItem class="menu-item" :disabled="entry.disabled" @select="entry.run()">
            <MenuLine :entry="entry" />
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
