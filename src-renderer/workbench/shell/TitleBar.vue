<script setup lang="ts">
import { MenubarContent, MenubarMenu, MenubarPortal, MenubarRoot, MenubarTrigger } from 'reka-ui';
import { computed, defineAsyncComponent, watchEffect } from 'vue';
import { UiIcon, UiIconButton } from '../../ui/index.ts';
import logo from '../../ui/logo.svg';
import MenuEntries from '../../ui/MenuEntries.vue';
import { type MenuId, menuTitles } from '../commands.ts';
import { desktop } from '../desktop.ts';
import { useWorkbench } from '../workbench.ts';

const { commands, dock, paths, theme, toolbar } = useWorkbench();
const folderName = paths.name(paths.root);
const menus = computed(() => (Object.keys(menuTitles) as MenuId[]).filter((id) => commands.groupsIn(id).length > 0));
const tools = computed(() => toolbar.all.map(({ id, component }) => ({ id, is: defineAsyncComponent(component) })));
const edgeIcons = { left: 'layout-sidebar-left', bottom: 'layout-panel', right: 'layout-sidebar-right' } as const;

watchEffect(
  () => (document.title = [dock.currentTab.value?.title, folderName, 'Simwright'].filter(Boolean).join(' – ')),
);

// Commands such as Undo act on what had the focus before the menu bar took it.
let focusedBefore: HTMLElement | undefined;
function noteFocus({ relatedTarget }: FocusEvent): void {
  if (relatedTarget instanceof HTMLElement && relatedTarget.closest('main')) focusedBefore = relatedTarget;
}
function returnFocus(event: Event): void {
  event.preventDefault();
  if (!document.querySelector('[role=menubar] [data-state=open]')) focusedBefore?.focus();
}
</script>

<template>
  <header>
    <div class="side">
      <img :src="logo" alt="Simwright" width="18" height="18" />
      <MenubarRoot v-if="!desktop" class="menu-bar" @focusin="noteFocus">
        <MenubarMenu v-for="id in menus" :key="id" :value="id">
          <MenubarTrigger>{{ menuTitles[id] }}</MenubarTrigger>
          <MenubarPortal>
            <MenubarContent class="popup menu" :side-offset="4" @focusin="noteFocus" @close-auto-focus="returnFocus">
              <MenuEntries :items="commands.menu(id)" />
            </MenubarContent>
          </MenubarPortal>
        </MenubarMenu>
      </MenubarRoot>
    </div>
    <button v-if="commands.get('go.file')" class="finder" :title="paths.root" @click="commands.run('go.file')">
      <UiIcon name="search" />
      <span class="truncate">{{ folderName }}</span>
      <span class="spacer" />
      <kbd>{{ commands.item('go.file').shortcut }}</kbd>
    </button>
    <div class="side end">
      <component :is="tool.is" v-for="tool in tools" :key="tool.id" />
      <hr />
      <template v-for="(icon, edge) in edgeIcons" :key="edge">
        <UiIconButton
          v-if="dock.usedEdges[edge]"
          :icon="dock.visibleEdges[edge] ? icon : `${icon}-off`"
          :label="`Toggle ${commands.item(`layout.toggle.${edge}`).label}`"
          @click="commands.run(`layout.toggle.${edge}`)"
        />
      </template>
      <UiIconButton
        icon="color-mode"
        label="Switch Theme"
        @click="theme.preference.value = theme.isDark.value ? 'light' : 'dark'"
      />
    </div>
  </header>
</template>

<style scoped>
header {
  display: flex;
  flex: none;
  gap: 16px;
  align-items: center;
  height: 38px;
  padding: 0 8px 0 12px;
  border-bottom: 1px solid var(--border);
}
.side {
  display: flex;
  flex: 1 0 0;
  gap: 2px;
  align-items: center;
}
.end {
  justify-content: flex-end;
}
img {
  margin-right: 6px;
}
hr:first-child {
  display: none;
}
hr {
  height: 16px;
  margin: 0 6px;
  border: 0;
  border-left: 1px solid var(--border-strong);
}
.menu-bar {
  display: flex;
}
.menu-bar :deep(button) {
  height: var(--control-height);
  padding: 0 9px;
  border-radius: var(--radius);
}
.menu-bar :deep(button:hover),
.menu-bar :deep(button[data-state='open']) {
  background: var(--hover);
}
.finder {
  display: flex;
  flex: 0 1 380px;
  gap: 6px;
  align-items: center;
  min-width: 0;
  height: var(--control-height);
  padding: 0 8px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--surface);
  color: var(--text-muted);
}
.finder:hover {
  border-color: var(--border-strong);
}
.finder kbd {
  color: var(--text-faint);
}
</style>
