<script setup lang="ts">
import { DropdownMenuContent, DropdownMenuPortal, DropdownMenuRoot, DropdownMenuTrigger } from 'reka-ui';
import type { MenuEntry } from './menu.ts';
import MenuEntries from './MenuEntries.vue';

/** A drop-down menu on the button in the slot. For a context menu, call `workbench.overlays.showMenu`. */
defineProps<{ items: readonly MenuEntry[] }>();
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="popup menu" align="start" :side-offset="4" :collision-padding="8">
        <MenuEntries :items="items" />
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
