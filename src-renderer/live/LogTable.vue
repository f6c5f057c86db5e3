<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { JournalFilter, LogLine } from '../../src-main/contract/live.ts';
import { type Column, UiIcon, UiState, UiTable } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { shortPath } from './looks.ts';
import { eventMenu } from './menus.ts';
import { useLive } from './useLive.ts';
import { usePagedRows } from './usePagedRows.ts';

const { filter, isNarrow } = defineProps<{ filter: JournalFilter; isNarrow: boolean }>();
const { overlays } = useWorkbench();
const live = useLive();
const { rows, onRange } = usePagedRows(() => filter, live.service.log, useTemplateRef('table'));

const icons = { event: 'symbol-event', note: 'info', warning: 'warning', error: 'error' };
/** The lines of an event stand under its own line, and do not repeat what that says. */
function continues(row: LogLine, index: number): boolean {
  const above = rows.value.at(index - 1);
  return row.kind !== 'event' && above?.event === row.event && above.module === row.module;
}

const columns = computed((): Column<LogLine>[] => [
  { key: 'event', title: 'Event', width: 76, align: 'right' },
  ...(isNarrow ? [] : [{ key: 'time', title: 'Time', width: 128 }]),
  { key: 'module', title: 'Module', width: isNarrow ? 90 : 160 },
  { key: 'text', title: 'Text' },
]);

function showMenu({ event, module, text }: LogLine, click: MouseEvent): void {
  overlays.showMenu(click, [
    ...eventMenu(live, event),
    'separator',
    { label: 'Only This Module', icon: 'filter', disabled: module === '', run: () => live.showLogOf(module) },
    { label: 'Copy Text', icon: 'copy', run: () => navigator.clipboard.writeText(text) },
  ]);
}
</script>

<template>
  <UiTable
    v-if="rows.length > 0"
    ref="table"
    label="Log"
    :columns="columns"
    :rows="rows"
    @range="onRange"
    @activate="live.goTo($event.event)"
    @menu="showMenu"
  >
    <template #event="{ row, index }">
      <span v-show="!continues(row, index)" class="muted">{{ row.event === 0 ? 'init' : `#${row.event}` }}</span>
    </template>
    <template #time="{ row, index }">
      <span v-show="!continues(row, index)" class="muted truncate">{{ row.time }}</span>
    </template>
    <template #module="{ row, index }">
      <span v-show="!continues(row, index)" class="truncate" :title="row.module">{{ shortPath(row.module) }}</span>
    </template>
    <template #text="{ row }">
      <UiIcon
        v-if="row.kind !== 'text'"
        class="kind"
        :name="icons[row.kind]"
        :tone="row.kind === 'warning' || row.kind === 'error' ? row.kind : 'text-faint'"
      />
      <span
        class="truncate text"
        :class="row.kind === 'event' || row.kind === 'note' ? 'muted' : 'mono'"
        :title="row.text"
        >{{ row.text }}</span
      >
    </template>
  </UiTable>
  <UiState v-else-if="filter.text || filter.module" icon="search" title="No line matches" />
  <UiState
    v-else
    icon="output"
    title="Nothing has been logged"
    detail="Events appear here as they run, with what the model writes to ev."
  />
</template>

<style scoped>
.kind {
  font-size: 13px;
}
.text {
  white-space: pre;
}
</style>
