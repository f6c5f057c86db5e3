<script setup lang="ts">
import { computed, ref } from 'vue';
import { UiIconButton } from '../ui/index.ts';
import { axisMenu } from './actions.ts';
import { useChart } from './context.ts';
import { RULER_HEIGHT } from './model/axisLayout.ts';

const context = useChart();
const { layout } = context.chart;
/** The row being dragged, and how far. */
const drag = ref<{ row: number; startY: number; shift: number }>();

const shown = computed(() => {
  const { first, end } = layout.visibleRows.value;
  return layout.axes.value.slice(first, end).map((axis, at) => ({ axis, row: first + at }));
});
const width = computed(() => {
  const longest = layout.axes.value.reduce((most, { label }) => Math.max(most, label.length), 0);
  return Math.min(240, Math.max(96, 52 + 6.6 * longest));
});
const dropRow = computed(() => {
  if (!drag.value) return undefined;
  return Math.max(
    0,
    Math.min(layout.axes.value.length - 1, layout.rowAt(layout.yOf(drag.value.row) + drag.value.shift)),
  );
});

function onPointer(event: PointerEvent, row: number): void {
  if (event.type === 'pointerdown' && event.button === 0) {
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    drag.value = { row, startY: event.clientY + layout.scroll.value, shift: 0 };
  }
  if (!drag.value) return;
  drag.value.shift = event.clientY + layout.scroll.value - drag.value.startY;
  if (event.type === 'pointerup' && dropRow.value !== row) layout.move(row, dropRow.value!);
  if (event.type === 'pointerup' || event.type === 'pointercancel') drag.value = undefined;
}
</script>

<template>
  <div
    class="axis-labels"
    role="list"
    aria-label="Axes"
    :style="{ width: `${width}px` }"
    @wheel.prevent="layout.scrollTo(layout.scroll.value + $event.deltaY)"
  >
    <div
      v-for="{ axis, row } in shown"
      :key="axis.module.id"
      class="axis"
      role="listitem"
      :class="{ dragged: drag?.row === row && drag.shift !== 0, dynamic: axis.module.created !== undefined }"
      :style="{ top: `${layout.yOf(row) + (drag?.row === row ? drag.shift : 0)}px` }"
      @contextmenu="context.workbench.overlays.showMenu($event, axisMenu(context, axis))"
    >
      <UiIconButton
        v-if="axis.isFolded"
        icon="chevron-right"
        :label="`Unfold ${axis.label}`"
        @click="layout.fold(axis.module.id, false)"
      />
      <UiIconButton
        v-else-if="axis.foldsInto"
        class="on-hover"
        icon="fold"
        :label="`Fold ${axis.label} into ${axis.foldsInto.name}`"
        @click="layout.fold(axis.foldsInto.id, true)"
      />
      <span
        class="name truncate"
        :title="`${axis.label} (${axis.module.type || 'unknown type'}, id ${axis.module.id})`"
        @pointerdown="onPointer($event, row)"
        @pointermove="onPointer($event, row)"
        @pointerup="onPointer($event, row)"
        @pointercancel="onPointer($event, row)"
        ><bdi>{{ axis.label }}</bdi></span
      >
      <UiIconButton
        class="on-hover"
        icon="kebab-vertical"
        :label="`Actions for ${axis.label}`"
        @click="context.workbench.overlays.showMenu($event, axisMenu(context, axis))"
      />
    </div>
    <div
      v-if="drag && dropRow !== drag.row"
      class="drop"
      :style="{ top: `${layout.yOf(dropRow! + (dropRow! > drag.row ? 0.5 : -0.5))}px` }"
    />
    <div class="corner" :style="{ height: `${RULER_HEIGHT}px` }" />
  </div>
</template>

<style scoped>
.axis-labels {
  position: relative;
  overflow: clip;
  border-right: 1px solid var(--border);
  background: var(--surface-panel);
  font-size: var(--font-size-small);
  user-select: none;
}
.axis {
  position: absolute;
  inset-inline: 2px;
  display: flex;
  align-items: center;
  height: 24px;
  margin-top: -12px;
  border-radius: var(--radius);
}
.axis > button {
  flex: none;
  width: 20px;
  height: 20px;
}
.axis:hover,
.dragged {
  background: var(--hover);
}
.dynamic {
  font-style: italic;
}
/* A path that is too long loses its start, which it shares with its neighbours. */
.name {
  flex: 1;
  padding: 3px 2px;
  direction: rtl;
  text-align: left;
  cursor: grab;
  touch-action: none;
}
.name:first-child {
  margin-left: 20px;
}
.axis:not(:hover, :focus-within) > .on-hover {
  opacity: 0;
}
.drop {
  position: absolute;
  inset-inline: 4px;
  border-top: 2px solid var(--accent);
}
.corner {
  position: relative;
  border-bottom: 1px solid var(--border-strong);
  background: var(--surface-panel);
}
</style>
