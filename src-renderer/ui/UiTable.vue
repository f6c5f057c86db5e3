<script setup lang="ts" generic="Row">
import { computed, reactive, useTemplateRef } from 'vue';
import type { Column, Rows, Sort } from './table.ts';
import UiIcon from './UiIcon.vue';
import UiVirtualList from './UiVirtualList.vue';

/** A virtual table with resizable columns. It shows and changes `sort`; its owner orders the rows. */
const { columns, rows } = defineProps<{
  label: string;
  columns: readonly Column<Row>[];
  rows: Rows<Row>;
  rowAttributes?: (index: number) => Record<string, unknown>;
}>();
const emit = defineEmits<{
  pick: [row: Row, event: MouseEvent];
  activate: [row: Row];
  menu: [row: Row, event: MouseEvent];
  range: [first: number, end: number];
}>();
defineSlots<Record<string, (props: { row: Row; index: number }) => unknown>>();
const current = defineModel<number>('current', { default: -1 });
const sort = defineModel<Sort>('sort');

const minFlexibleWidth = 100;
const gap = 6;
const list = useTemplateRef('list');
const draggedWidths = reactive(new Map<string, number>());
const widthOf = (column: Column<Row>): number | undefined => draggedWidths.get(column.key) ?? column.width;
const minWidth = computed(() => columns.reduce((sum, c) => sum + (widthOf(c) ?? minFlexibleWidth) + gap, 2 * gap));

function styleOf(column: Column<Row>): Record<string, string> {
  const width = widthOf(column);
  const justifyContent = column.align ? 'flex-end' : 'flex-start';
  if (!width) return { flex: '1 1 0', justifyContent };
  const grows = column.grows && !draggedWidths.has(column.key);
  return { flex: `${grows ? 1 : 0} 0 ${width}px`, maxWidth: `${3 * width}px`, justifyContent };
}

function textOf(column: Column<Row>, row: Row): string {
  return column.text?.(row) ?? String((row as Record<string, unknown>)[column.key] ?? '');
}

function withRow(index: number, action: (row: Row) => void): void {
  const row = rows.at(index);
  if (row !== undefined) action(row);
}

function explainIfCut({ currentTarget }: PointerEvent): void {
  const text = currentTarget as HTMLElement;
  text.title = text.scrollWidth > text.clientWidth ? text.textContent : '';
}

function resize(column: Column<Row>, event: PointerEvent): void {
  const grip = event.currentTarget as HTMLElement;
  if (event.type === 'pointerdown') grip.setPointerCapture(event.pointerId);
  else if (grip.hasPointerCapture(event.pointerId)) {
    draggedWidths.set(column.key, Math.max(32, event.clientX - grip.parentElement!.getBoundingClientRect().left));
  }
}

defineExpose({ scrollTo: (index: number, align?: 'nearest' | 'center') => list.value?.scrollTo(index, align) });
</script>

<template>
  <UiVirtualList
    ref="list"
    v-model:current="current"
    kind="grid"
    :label="label"
    :count="rows.length"
    :min-width="minWidth"
    :row-attributes="rowAttributes"
    @pick="(index, event) => withRow(index, (row) => emit('pick', row, event))"
    @menu="(index, event) => withRow(index, (row) => emit('menu', row, event))"
    @activate="(index) => withRow(index, (row) => emit('activate', row))"
    @range="(first, end) => emit('range', first, end)"
  >
    <template #header>
      <div
        v-for="column in columns"
        :key="column.key"
        class="cell heading"
        role="columnheader"
        :style="styleOf(column)"
        :aria-sort="sort?.key === column.key ? (sort.descending ? 'descending' : 'ascending') : undefined"
      >
        <button
          v-if="column.sortable"
          class="truncate"
          :title="column.title"
          @click="sort = { key: column.key, descending: sort?.key === column.key && !sort.descending }"
        >
          {{ column.title }}
        </button>
        <span v-else class="truncate" :title="column.title">{{ column.title }}</span>
        <UiIcon v-if="sort?.key === column.key" :name="sort.descending ? 'chevron-down' : 'chevron-up'" />
        <span class="grip" @pointerdown.prevent="resize(column, $event)" @pointermove="resize(column, $event)" />
      </div>
    </template>
    <template #default="{ index }">
      <template v-if="rows.at(index) !== undefined">
        <div v-for="column in columns" :key="column.key" class="cell" role="gridcell" :style="styleOf(column)">
          <slot :name="column.key" :row="rows.at(index)!" :index="index">
            <span class="truncate" @pointerenter="explainIfCut">{{ textOf(column, rows.at(index)!) }}</span>
          </slot>
        </div>
      </template>
    </template>
  </UiVirtualList>
</template>

<style scoped>
.cell {
  position: relative;
  display: flex;
  gap: 4px;
  align-items: center;
  min-width: 0;
  height: 100%;
  padding-right: 6px;
  font-variant-numeric: tabular-nums;
}
.heading {
  color: var(--text-muted);
  font-size: var(--font-size-small);
  font-weight: 500;
}
/* A click anywhere on a heading sorts. */
.heading > button::after {
  content: '';
  position: absolute;
  inset: 0;
}
.grip {
  position: absolute;
  inset: 4px -4px 4px auto;
  width: 7px;
  cursor: col-resize;
}
.heading:hover .grip {
  background: linear-gradient(var(--border-strong) 0 0) center / 1px 100% no-repeat;
}
</style>
