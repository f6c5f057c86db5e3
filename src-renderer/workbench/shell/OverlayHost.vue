<script setup lang="ts">
import { DropdownMenuContent, DropdownMenuPortal, DropdownMenuRoot, DropdownMenuTrigger } from 'reka-ui';
import MenuEntries from '../../ui/MenuEntries.vue';
import { useWorkbench } from '../workbench.ts';

const { dialogs, menu } = useWorkbench().overlays;

function closeMenu(): void {
  const opener = menu.value?.opener;
  menu.value = undefined;
  setTimeout(() => {
    // A click beside the menu may have given the focus to something else, or opened another menu.
    const isFocusLost = document.activeElement === document.body && !menu.value;
    if (isFocusLost && opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  });
}
</script>

<template>
  <component
    :is="dialog.component"
    v-for="dialog in dialogs"
    :key="dialog.id"
    v-bind="dialog.props"
    @close="dialog.close"
  />
  <DropdownMenuRoot v-if="menu" :key="`${menu.x},${menu.y}`" open :modal="false" @update:open="closeMenu">
    <DropdownMenuTrigger
      aria-label="Context menu"
      tabindex="-1"
      :style="{ position: 'fixed', left: `${menu.x}px`, top: `${menu.y}px` }"
    />
    <DropdownMenuPortal>
      <DropdownMenuContent class="popup menu" align="start" :collision-padding="8" @contextmenu.prevent>
        <MenuEntries :items="menu.items" />
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
