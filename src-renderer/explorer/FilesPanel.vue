<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import type { Severity } from '../../src-kernel/lang/diagnostic.ts';
import { type MenuEntry, UiButton, UiIcon, UiIconButton, UiState, UiVirtualList } from '../ui/index.ts';
import { useView, useWorkbench } from '../workbench/index.ts';
import type { FileTree, TreeRow } from './fileTree.ts';

const { tree } = defineProps<{ tree: FileTree }>();
const { commands, documents, editors, overlays, paths, problems } = useWorkbench();
const { rows, selectedPath } = tree;
const list = useTemplateRef('list');
useView().onFocusRequest(() => list.value?.focus());

const current = computed({
  get: () => rows.value.findIndex(({ path }) => path === selectedPath.value),
  set: (index) => (selectedPath.value = rows.value[index]?.path),
});

/** The worst problem in each file, and below each folder. */
const severities = computed(() => {
  const worst = new Map<string, Severity>();
  for (const [file, diagnostics] of problems.byFile.value) {
    const severity = diagnostics.some((diagnostic) => diagnostic.severity === 'error') ? 'error' : 'warning';
    for (let path = file; path !== paths.root && paths.isWithin(paths.root, path); path = paths.parent(path)) {
      if (worst.get(path) !== 'error') worst.set(path, severity);
    }
  }
  return worst;
});

function open({ path, isFolder, isExpanded }: TreeRow, options = {}): Promise<void> {
  return isFolder ? tree.setExpanded(path, !isExpanded) : editors.open(path, options);
}

function showMenu(event: MouseEvent, { path, isFolder } = { path: paths.root, isFolder: true }): void {
  const [usual, ...candidates] = editors.candidatesFor(path);
  const others = candidates.filter(({ component }) => component !== usual.component);
  const opening: MenuEntry[] = [
    { label: 'Open to the Side', icon: 'split-horizontal', run: () => editors.open(path, { beside: true }) },
    ...others.map(({ id, title }) => ({ label: `Open as ${title}`, run: () => editors.open(path, { editor: id }) })),
    'separator',
  ];
  overlays.showMenu(event, [...(isFolder ? [] : opening), ...commands.fileMenu(path, isFolder)]);
}

function onKey(event: KeyboardEvent): void {
  const row = rows.value[current.value];
  if (!row || event.altKey || event.ctrlKey) return;
  if (event.key === 'F2') void commands.run('file.rename', row.path);
  else if (event.key === 'Delete' || (event.key === 'Backspace' && event.metaKey))
    void commands.run('file.delete', row.path);
  else if (event.key === 'Enter' && row.isFolder) void open(row);
  else if (event.key === 'ArrowRight' && row.isFolder) void tree.setExpanded(row.path, true);
  else if (event.key === 'ArrowLeft' && row.isExpanded) void tree.setExpanded(row.path, false);
  else if (event.key === 'ArrowLeft' && row.depth > 0) selectedPath.value = paths.parent(row.path);
  else return;
  event.preventDefault();
}

let draggedPath: string | undefined;
const dropFolder = ref<string>();

function dragOver(event: DragEvent, folder: string): void {
  event.stopPropagation();
  const fits = draggedPath && !paths.isWithin(draggedPath, folder) && paths.parent(draggedPath) !== folder;
  dropFolder.value = fits ? folder : undefined;
  if (fits) event.preventDefault();
}

function endDrag(event: DragEvent): void {
  if (event.type === 'drop' && draggedPath && dropFolder.value) {
    event.preventDefault();
    void commands.run('file.move', draggedPath, paths.join(dropFolder.value, paths.name(draggedPath)));
  }
  draggedPath = dropFolder.value = undefined;
}

function attributesOf(index: number): Record<string, unknown> {
  const { path, depth, isFolder, isExpanded } = rows.value[index];
  return {
    'aria-level': depth + 1,
    'aria-expanded': isFolder ? isExpanded : undefined,
    class: { 'drop-target': path === dropFolder.value },
    title: paths.relative(path),
    draggable: true,
    onDragstart: () => (draggedPath = path),
    onDragover: (event: DragEvent) => dragOver(event, isFolder ? path : paths.parent(path)),
  };
}
</script>

<template>
  <div class="fill-column">
    <header>
      <span class="truncate spacer" :title="paths.root">{{ paths.name(paths.root) }}</span>
      <UiIconButton icon="new-file" label="New File" @click="commands.run('file.new')" />
      <UiIconButton icon="new-folder" label="New Folder" @click="commands.run('file.newFolder')" />
      <UiIconButton icon="refresh" label="Refresh" @click="tree.refresh()" />
      <UiIconButton icon="collapse-all" label="Collapse All" @click="tree.collapseAll()" />
    </header>
    <UiState v-if="tree.failure.value" kind="error" title="The folder cannot be read" :detail="tree.failure.value" />
    <UiState v-else-if="!tree.isLoaded.value" kind="loading" title="Loading…" />
    <UiState v-else-if="rows.length === 0" title="This folder is empty">
      <UiButton @click="commands.run('file.new')">New File</UiButton>
    </UiState>
    <UiVirtualList
      v-else
      ref="list"
      v-model:current="current"
      kind="tree"
      label="Files"
      :count="rows.length"
      :row-attributes="attributesOf"
      @pick="(index, event) => event.detail < 2 && open(rows[index], { keepFocus: true })"
      @activate="(index) => rows[index].isFolder || open(rows[index])"
      @menu="(index, event) => showMenu(event, rows[index])"
      @contextmenu="showMenu($event)"
      @keydown="onKey"
      @dragover="dragOver($event, paths.root)"
      @drop="endDrag"
      @dragend="endDrag"
    >
      <template #default="{ index }">
        <span class="indent" :style="{ width: `${rows[index].depth * 14}px` }" />
        <UiIcon
          v-if="rows[index].isFolder"
          :name="rows[index].isExpanded ? 'chevron-down' : 'chevron-right'"
          tone="text-muted"
        />
        <UiIcon v-else v-bind="editors.iconFor(rows[index].path)" />
        <span class="truncate spacer" :class="severities.get(rows[index].path)">{{ rows[index].name }}</span>
        <UiIcon v-if="documents.get(rows[index].path)?.isDirty.value" name="circle-filled" tone="text-faint" />
      </template>
    </UiVirtualList>
  </div>
</template>

<style scoped>
header {
  --control-height: 22px;
  display: flex;
  flex: none;
  gap: 1px;
  align-items: center;
  height: 30px;
  padding: 0 7px 0 10px;
  font-weight: 600;
}
.indent {
  flex: none;
  height: 100%;
  margin-right: -6px;
  background: linear-gradient(90deg, transparent 7px, var(--border) 7px 8px, transparent 8px) 0 0 / 14px;
}
.error {
  color: var(--error);
}
.warning {
  color: var(--warning);
}
:deep(.drop-target) {
  outline: 1px solid var(--accent);
  outline-offset: -1px;
}
</style>
