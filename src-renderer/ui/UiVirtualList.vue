<script setup lang="ts">
import { computed, onUpdated, ref, useId, useSlots, useTemplateRef, watch } from 'vue';
import { useElementSize } from './useElementSize.ts';

/** Any number of rows of one height. Only those in view exist; the slot draws the one at `index`. */
const {
  count,
  rowHeight = 24,
  kind = 'listbox',
} = defineProps<{
  count: number;
  label: string;
  rowHeight?: number;
  kind?: 'listbox' | 'tree' | 'grid';
  /** Rows narrower than this scroll sideways. */
  minWidth?: number;
  rowAttributes?: (index: number) => Record<string, unknown>;
}>();
const emit = defineEmits<{
  /** A single click. */
  pick: [index: number, event: MouseEvent];
  /** A double click, or Enter. */
  activate: [index: number];
  menu: [index: number, event: MouseEvent];
  /** The rows in view are now those from `first` up to, but without, `end`. */
  range: [first: number, end: number];
}>();
/** The selected row, or -1. */
const current = defineModel<number>('current', { default: -1 });

// Browsers cap an element's height, so a longer list moves more than one pixel per pixel scrolled.
const maxHeight = 8_000_000;
const overscan = 6;
const rowRoles = { listbox: 'option', tree: 'treeitem', grid: 'row' };

const id = useId();
const slots = useSlots();
const scroller = useTemplateRef('scroller');
const size = useElementSize(scroller);
const scrollTop = ref(0);
const viewHeight = computed(() => Math.max(0, size.value.height - (slots.header ? rowHeight : 0)));
const height = computed(() => Math.min(count * rowHeight, maxHeight));
const stretch = computed(() =>
  height.value < maxHeight ? 1 : (count * rowHeight - viewHeight.value) / (maxHeight - viewHeight.value),
);
const offset = computed(() => Math.min(scrollTop.value * stretch.value, count * rowHeight - viewHeight.value));
const shift = computed(() => (stretch.value === 1 ? 0 : scrollTop.value - offset.value));
const first = computed(() => Math.max(0, Math.floor(offset.value / rowHeight) - overscan));
const end = computed(() => Math.min(count, Math.ceil((offset.value + viewHeight.value) / rowHeight) + overscan));
const indexes = computed(() => Array.from({ length: end.value - first.value }, (_, i) => first.value + i));

watch([first, end], () => emit('range', first.value, end.value), { immediate: true });

function readScroll(): void {
  scrollTop.value = scroller.value?.scrollTop ?? 0;
}
onUpdated(readScroll);

function scrollTo(index: number, align: 'nearest' | 'center' = 'nearest'): void {
  if (!scroller.value || index < 0 || viewHeight.value === 0) return;
  const top = index * rowHeight;
  const lowest = top + rowHeight - viewHeight.value;
  if (align === 'center') scroller.value.scrollTop = (top + lowest) / 2 / stretch.value;
  else if (top < offset.value) scroller.value.scrollTop = Math.floor(top / stretch.value);
  else if (lowest > offset.value) scroller.value.scrollTop = Math.ceil(lowest / stretch.value);
  readScroll();
}
watch([current, () => viewHeight.value > 0], () => scrollTo(current.value), { flush: 'post' });

function onKey(event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey || count === 0) return;
  const page = Math.max(1, Math.floor(viewHeight.value / rowHeight) - 1);
  const steps: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page };
  const step = { ...steps, Home: -count, End: count }[event.key];
  if (step !== undefined) current.value = Math.max(0, Math.min(count - 1, current.value + step));
  else if (event.key === 'Enter' && current.value >= 0 && current.value < count) emit('activate', current.value);
  else return;
  event.preventDefault();
}

function onPointer(index: number, event: MouseEvent): void {
  current.value = index;
  if (event.type === 'click') emit('pick', index, event);
  else emit('menu', index, event);
}

defineExpose({ scrollTo, onKey, focus: () => scroller.value?.focus() });
</script>

<template>
  <div
    ref="scroller"
    class="ui-list"
    tabindex="0"
    :role="kind"
    :aria-label="label"
    :aria-rowcount="kind === 'grid' ? count : undefined"
    :aria-activedescendant="current >= first && current < end ? `${id}-${current}` : undefined"
    @scroll.passive="readScroll"
    @keydown.self="onKey"
  >
    <div
      v-if="$slots.header"
      class="header"
      role="row"
      :style="{ height: `${rowHeight}px`, minWidth: `${minWidth}px` }"
    >
      <slot name="header" />
    </div>
    <div class="rows" :style="{ height: `${height}px`, minWidth: `${minWidth}px` }">
      <div
        v-for="index in indexes"
        :id="`${id}-${index}`"
        :key="index"
        class="ui-row"
        :role="rowRoles[kind]"
        :aria-selected="index === current"
        :style="{ top: `${index * rowHeight + shift}px`, height: `${rowHeight}px` }"
        v-bind="rowAttributes?.(index)"
        @click="onPointer(index, $event)"
        @contextmenu="onPointer(index, $event)"
        @dblclick="emit('activate', index)"
      >
        <slot :index="index" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.ui-list {
  flex: 1;
  height: 100%;
  min-height: 0;
  overflow: auto;
  outline: none;
  overflow-anchor: none;
}
.ui-list:focus-visible:not([aria-activedescendant]) {
  outline: 1px solid var(--accent);
}
.rows {
  position: relative;
  overflow: clip;
}
.header,
.ui-row {
  display: flex;
  gap: 6px;
  align-items: center;
  padding: 0 8px;
  white-space: nowrap;
  user-select: none;
}
.header {
  position: sticky;
  top: 0;
  z-index: 1;
  border-bottom: 1px solid var(--border);
  background: var(--surface-panel);
}
.ui-row {
  position: absolute;
  right: 0;
  left: 0;
  cursor: default;
}
.ui-row:hover {
  background: var(--hover);
}
.ui-row[aria-selected='true'] {
  background: var(--selected-inactive);
}
.ui-list:focus-within .ui-row[aria-selected='true'] {
  background: var(--selected);
}
</style>
