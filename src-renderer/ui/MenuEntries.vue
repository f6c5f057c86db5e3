<script setup lang="ts">
import { DropdownMenuItem, DropdownMenuSeparator } from 'reka-ui';
import type { MenuEntry, MenuItem } from './menu.ts';
import UiIcon from './UiIcon.vue';

defineProps<{ items: readonly MenuEntry[] }>();

// A closing menu hands the focus back, which would take it from whatever the item opens.
const runOnceClosed = (item: MenuItem): void => void setTimeout(() => setTimeout(() => item.run()));
</script>

<template>
  <template v-for="(item, index) in items" :key="index">
    <DropdownMenuSeparator v-if="item === 'separator'" class="menu-separator" />
    <DropdownMenuItem v-else class="menu-item" :disabled="item.disabled" @select="runOnceClosed(item)">
      <UiIcon :name="item.checked ? 'check' : (item.icon ?? 'blank')" tone="text-muted" />
      <span class="truncate spacer">{{ item.label }}</span>
      <kbd v-if="item.shortcut">{{ item.shortcut }}</kbd>
    </DropdownMenuItem>
  </template>
</template>

<style>
.menu-item {
  display: flex;
  gap: 8px;
  align-items: center;
  height: 26px;
  padding: 0 10px 0 6px;
  border-radius: 4px;
  outline: none;
  cursor: default;
  user-select: none;
}
.menu-item > .codicon {
  width: 16px;
}
.menu-item > kbd {
  margin-left: 24px;
}
.menu-item[data-highlighted] {
  background: var(--selected);
}
.menu-item[data-disabled] {
  opacity: 0.45;
}
.menu-separator {
  margin: 4px -4px;
  border-top: 1px solid var(--border);
}
</style>
