<script setup lang="ts">
import { useTemplateRef } from 'vue';

/** Two panes, `first` and `second`, with a divider to drag. `only` hides the other pane but keeps it alive. */
const { stacked } = defineProps<{ stacked?: boolean; only?: 'first' | 'second' }>();
/** The first pane's share, from 0 to 1. */
const share = defineModel<number>({ default: 0.5 });
const element = useTemplateRef('element');

function resize(wanted: number): void {
  share.value = Math.min(0.9, Math.max(0.1, wanted));
}

function drag(event: PointerEvent): void {
  const divider = event.currentTarget as HTMLElement;
  if (event.type === 'pointerdown') divider.setPointerCapture(event.pointerId);
  if (!divider.hasPointerCapture(event.pointerId)) return;
  const box = element.value!.getBoundingClientRect();
  resize(stacked ? (event.clientY - box.top) / box.height : (event.clientX - box.left) / box.width);
}
</script>

<template>
  <div ref="element" class="ui-split" :class="{ stacked }">
    <div v-show="only !== 'second'" class="pane" :style="{ flex: only ? 1 : share }"><slot name="first" /></div>
    <div
      v-if="!only"
      class="divider"
      role="separator"
      tabindex="0"
      aria-label="Resize"
      :aria-orientation="stacked ? 'horizontal' : 'vertical'"
      :aria-valuenow="Math.round(share * 100)"
      @pointerdown.prevent="drag"
      @pointermove="drag"
      @keydown.left.up.prevent="resize(share - 0.05)"
      @keydown.right.down.prevent="resize(share + 0.05)"
    />
    <div v-show="only !== 'first'" class="pane" :style="{ flex: only ? 1 : 1 - share }"><slot name="second" /></div>
  </div>
</template>

<style scoped>
.ui-split {
  display: flex;
  flex: 1;
  height: 100%;
  min-height: 0;
}
.stacked {
  flex-direction: column;
}
.pane {
  min-width: 0;
  min-height: 0;
  overflow: hidden;
}
.divider {
  position: relative;
  z-index: 5;
  flex: 0 0 1px;
  background: var(--border);
  cursor: col-resize;
  touch-action: none;
}
.stacked > .divider {
  cursor: row-resize;
}
.divider::after {
  position: absolute;
  inset: -3px;
  content: '';
}
.divider:hover {
  background: var(--accent);
}
</style>
