<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { DetailLevel } from '../../src-main/contract/eventlog.ts';
import type { TableRow } from '../../src-main/contract/eventlogTypes.ts';
import { UiIcon, UiIconButton, UiSelect, UiTextField, UiToolbar, useElementSize } from '../ui/index.ts';
import { eventMenu, handleKey } from './actions.ts';
import { useChart } from './context.ts';
import EventRow from './EventRow.vue';
import { Table } from './model/table.ts';
import ScrollThumb from './ScrollThumb.vue';

const ROW_HEIGHT = 22;
const levels: { value: DetailLevel; label: string }[] = [
  { value: 'events', label: 'Events' },
  { value: 'output', label: 'With log lines' },
  { value: 'messages', label: 'With messages' },
  { value: 'all', label: 'All entries' },
  { value: 'raw', label: 'As in the file' },
];

const context = useChart();
const { chart, workbench, bookmarks } = context;
const { selection } = chart;
const level = workbench.storage.ref<DetailLevel>('sequenceChart.detail', 'output', 'user');
const table = new Table(chart, level);
const { rows, found, searchState } = table;
const body = useTemplateRef('body');
const size = useElementSize(body);
const query = ref('');
let wheelPixels = 0;

watch(size, ({ height }) => (table.capacity.value = Math.min(500, Math.floor(height / ROW_HEIGHT))));
watch(query, () => (searchState.value = searchState.value === 'missing' ? 'idle' : searchState.value));

const scrollBar = computed(() => {
  const count = chart.scene.value?.extent.count ?? 0;
  const [first, last] = [rows.value[0]?.rank ?? 0, rows.value.at(-1)?.rank ?? count];
  const shown = last - first + 1;
  return { position: first / Math.max(1, count - shown), share: shown / Math.max(1, count) };
});
const relations = computed(() =>
  selection.event.value === undefined
    ? undefined
    : new Map(chart.scene.value?.events.map(({ number, relation }) => [number, relation])),
);

function search(isBackward: boolean): void {
  if (query.value) void table.search(query.value, isBackward);
}

function onWheel(event: WheelEvent): void {
  wheelPixels += event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : ROW_HEIGHT);
  const steps = Math.trunc(wheelPixels / ROW_HEIGHT);
  wheelPixels -= steps * ROW_HEIGHT;
  if (steps !== 0) table.scrollBy(steps);
}

function onClick({ event }: TableRow, { shiftKey }: MouseEvent): void {
  if (shiftKey) selection.measureTo(event);
  else void table.select(event);
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey) return;
  const page = table.capacity.value - 1;
  const moves: Record<string, (() => unknown) | undefined> = {
    ArrowUp: () => selection.stepInOrder(-1).catch(chart.report),
    ArrowDown: () => selection.stepInOrder(1).catch(chart.report),
    PageUp: () => table.scrollBy(-page),
    PageDown: () => table.scrollBy(page),
    Home: () => table.scrollTo(0),
    End: () => table.scrollTo(1),
  };
  moves[event.key]?.();
  if (moves[event.key] || handleKey(context, event)) event.preventDefault();
}

const searchField = useTemplateRef('searchField');
defineExpose({ focusSearch: () => searchField.value?.focus() });
</script>

<template>
  <div class="fill-column event-table">
    <UiToolbar>
      <UiTextField
        ref="searchField"
        v-model="query"
        class="search"
        label="Search the events"
        placeholder="Search"
        icon="search"
        :invalid="searchState === 'missing'"
        @keydown.enter="search($event.shiftKey)"
      >
        <UiIcon v-if="searchState === 'searching'" name="loading" spin />
        <UiIconButton icon="arrow-up" label="Previous match (Shift+Enter)" @click="search(true)" />
        <UiIconButton icon="arrow-down" label="Next match (Enter)" @click="search(false)" />
      </UiTextField>
      <UiSelect v-model="level" label="Level of detail" :options="levels" />
    </UiToolbar>
    <div v-if="searchState === 'missing'" class="missing muted" role="status">
      No row at this level of detail has that text.
    </div>
    <div class="scroller">
      <div
        ref="body"
        class="rows"
        role="grid"
        aria-label="Events"
        tabindex="0"
        @wheel.prevent="onWheel"
        @keydown="onKey"
      >
        <EventRow
          v-for="(row, at) in rows"
          :key="at"
          :row="row"
          :query="query"
          :class="[
            relations?.get(row.event),
            {
              bookmarked: row.kind === 'event' && bookmarks.has(row.event),
              found: row.rank === found?.rank && row.line === found.line && query,
            },
          ]"
          :aria-selected="row.event === selection.event.value || row.event === selection.other.value"
          @click="onClick(row, $event)"
          @contextmenu="workbench.overlays.showMenu($event, eventMenu(context, row.event))"
        />
      </div>
      <ScrollThumb v-bind="scrollBar" style="top: 0" @move="table.scrollTo($event)" />
    </div>
  </div>
</template>

<style scoped>
.search {
  flex: 1;
  width: 120px;
  min-width: 120px;
}
.missing {
  padding: 4px 8px;
  font-size: var(--font-size-small);
}
.scroller {
  position: relative;
  flex: 1;
  contain: strict;
}
.rows {
  height: 100%;
  outline: none;
  cursor: default;
}
.rows > * {
  border-left: 3px solid transparent;
}
.rows > :hover {
  background: var(--hover);
}
.rows > [aria-selected='true'] {
  background: var(--selected);
}
.rows > .cause {
  border-color: var(--series-2);
}
.rows > .consequence {
  border-color: var(--accent);
}
.rows > .found {
  outline: 1px solid var(--accent);
  outline-offset: -1px;
}
.rows > .bookmarked :deep(.number) {
  color: var(--warning);
}
</style>
