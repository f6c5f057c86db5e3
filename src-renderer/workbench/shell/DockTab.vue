<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import { type MenuEntry, UiIcon } from '../../ui/index.ts';
import { pathOf } from '../editors.ts';
import { useWorkbench } from '../workbench.ts';
import { type DockPanelProps, useDockState } from './useDockPanel.ts';

const props = defineProps<{ params: DockPanelProps }>();
const { commands, dock, documents, editors, overlays, panels, paths } = useWorkbench();
const { api, params: content } = props.params;
const path = content.kind === 'editor' ? content.path : undefined;
const panel = content.kind === 'panel' ? panels.get(content.id) : undefined;

const title = useDockState(() => api.title, api.onDidTitleChange);
const isOnEdge = useDockState(() => api.location.type === 'edge', api.onDidLocationChange, api.onDidGroupChange);
const isTool = computed(() => isOnEdge.value && panel !== undefined && panel.area !== 'center');
const isDirty = computed(() => path !== undefined && documents.get(path)?.isDirty.value);
const icon = computed(() => (path ? editors.iconFor(path) : { name: panel?.icon ?? 'window', tone: 'text-muted' }));

// The dock names a tab by its title alone, so a screen reader would miss the count.
const element = useTemplateRef('element');
watchPostEffect(() => {
  const label = `${title.value} ${panel?.badge?.() ?? ''}`.trim();
  if (panel?.badge) element.value?.closest('[role=tab]')?.setAttribute('aria-label', label);
});

/** The folder's name, when another open file has the same name. */
const hint = computed(() => {
  const isAmbiguous = dock.tabs.value.some((tab) => tab.title === title.value && (pathOf(tab) ?? path) !== path);
  return path && isAmbiguous ? paths.name(paths.parent(path)) : undefined;
});

function showMenu(event: MouseEvent): void {
  if (isTool.value) return;
  const ids = ['tab.close', 'tab.closeOthers', 'tab.closeAll', 'tab.moveBeside'];
  const forFile: MenuEntry[] = path ? commands.fileMenu(path, false) : [];
  if (forFile.length > 0) forFile.unshift('separator');
  overlays.showMenu(event, [...ids.map((id) => commands.item(id, api.id)), ...forFile]);
}
</script>

<template>
  <div
    ref="element"
    class="dock-tab"
    :class="[isTool ? 'tool' : 'document', { dirty: isDirty }]"
    :title="path && paths.relative(path)"
    @contextmenu="showMenu"
    @auxclick.middle="isTool || dock.close(api.id)"
    @click.stop="dock.activate(api.id)"
  >
    <UiIcon v-if="!isTool" v-bind="icon" />
    <span class="truncate">{{ title }}</span>
    <span v-if="hint" class="hint truncate">{{ hint }}</span>
    <span v-if="panel?.badge?.()" class="badge">{{ ` ${panel.badge()}` }}</span>
    <!-- A tab may hold no control of its own. The keyboard has Close Tab. -->
    <span
      v-if="!isTool"
      class="close"
      role="img"
      :aria-label="isDirty ? 'Close (unsaved)' : 'Close'"
      @pointerdown.stop.prevent
      @click.stop="dock.close(api.id)"
    >
      <UiIcon name="close" class="cross" />
      <UiIcon name="circle-filled" class="dot" />
    </span>
  </div>
</template>

<style scoped>
.dock-tab {
  display: flex;
  gap: 6px;
  align-items: center;
  max-width: 280px;
  height: 100%;
  padding: 0 10px;
  user-select: none;
}
.dock-tab:hover {
  color: var(--text);
}
.tool {
  font-size: var(--font-size-small);
  font-weight: 500;
}
.document {
  padding-right: 6px;
}
.hint {
  color: var(--text-faint);
  font-size: var(--font-size-small);
}
.close {
  display: grid;
  flex: none;
  place-items: center;
  width: 20px;
  height: 20px;
  border-radius: 4px;
  color: var(--text-muted);
  opacity: 0;
  cursor: pointer;
}
.close:hover {
  background: var(--hover);
}
.dock-tab:hover .close,
.dirty .close,
.dv-active-tab .close {
  opacity: 1;
}
.close .codicon.dot,
.dirty .close:not(:hover) .codicon.cross {
  display: none;
}
.dirty .close:not(:hover) .codicon.dot {
  display: block;
}
</style>
