<script setup lang="ts">
import {
  MenubarContent,
  MenubarItem,
  MenubarMenu,
  MenubarPortal,
  MenubarRoot,
  MenubarSeparator,
  MenubarTrigger,
} from 'reka-ui';
import { MENUS } from '../../src-shared/studio/menu.ts';
import MenuLine from '../controls/MenuLine.vue';
import { menuEntryOf, runCommand } from './commands.ts';
</script>

<template>
  <MenubarRoot class="menus" aria-label="Menus" loop>
    <MenubarMenu v-for="(entries, title) in MENUS" :key="title">
      <MenubarTrigger class="title">{{ title }}</MenubarTrigger>
      <MenubarPortal>
        <MenubarContent class="popup menu" :side-offset="4" loop>
          <template v-for="(entry, index) in entries" :key="index">
            <MenubarItem
              v-if="entry"
              class="menu-item"
              :disabled="menuEntryOf(entry.command).disabled"
              @select="runCommand(entry.command)"
            >
              <MenuLine :entry="menuEntryOf(entry.command)" />
            </MenubarItem>
            <MenubarSeparator v-else class="menu-separator" />
          </template>
        </MenubarContent>
      </MenubarPortal>
    </MenubarMenu>
  </MenubarRoot>
</template>

<style scoped>
.menus {
  display: flex;
}
.menus :deep(.title) {
  height: var(--control-height);
  padding: 0 8px;
  border-radius: var(--radius);
  color: var(--text-soft);
}
.menus :deep(.title:is(:hover, [data-state='open'])) {
  background: var(--hover);
  color: var(--text);
}
</style>
