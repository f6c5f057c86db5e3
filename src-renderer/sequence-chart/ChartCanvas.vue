<script setup lang="ts">
import { computed, onScopeDispose, shallowRef, useTemplateRef, watch } from 'vue';
import { useElementSize } from '../ui/index.ts';
import { arrowMenu, axesMenu, eventMenu, handleKey } from './actions.ts';
import ChartTooltip from './ChartTooltip.vue';
import { useChart } from './context.ts';
import { drawChart } from './draw/chart.ts';
import type { Drawing, Target } from './draw/drawing.ts';
import { hitTest } from './draw/hitTest.ts';
import { paintCanvas } from './draw/paint.ts';
import { RULER_HEIGHT } from './model/axisLayout.ts';
import ScrollThumb from './ScrollThumb.vue';

const DRAG_THRESHOLD = 4;
const TOOLTIP_DELAY_MS = 250;

const context = useChart();
const { chart, picture, workbench } = context;
const { viewport, layout, selection } = chart;
const canvas = useTemplateRef('canvas');
const size = useElementSize(canvas);
const tooltip = shallowRef<{ target: Target; x: number; y: number }>();
const cursor = shallowRef('default');
/** While the user drags along the ruler, the part to zoom into. */
const sweep = shallowRef<{ left: number; width: number }>();
const painted = shallowRef<typeof picture.value>();
const isBusy = computed(
  () => painted.value !== picture.value || !chart.isCurrent.value || chart.pendingChanges.value > 0,
);
let drawing: Drawing | undefined;
let press: { x: number; y: number; lastX: number; lastY: number; isDrag: boolean } | undefined;
let frame = 0;
let tooltipTimer: ReturnType<typeof setTimeout> | undefined;

watch(size, ({ width, height }) => {
  if (width < 1 || height < 1) return;
  viewport.resize(Math.round(width));
  layout.height.value = Math.round(height);
});

function repaint(): void {
  frame = 0;
  if (!picture.value || !canvas.value) return;
  painted.value = picture.value;
  drawing = drawChart(picture.value);
  paintCanvas(canvas.value, drawing, picture.value.pens.colors);
}
watch(picture, () => (frame ||= requestAnimationFrame(repaint)), { immediate: true });
watch([viewport.range, layout.scroll], hideTooltip);
void document.fonts.ready.then(repaint);
onScopeDispose(() => {
  cancelAnimationFrame(frame);
  hideTooltip();
});

function hideTooltip(): void {
  clearTimeout(tooltipTimer);
  tooltip.value = undefined;
}

const targetAt = (event: MouseEvent): Target | undefined => drawing && hitTest(drawing, event.offsetX, event.offsetY);

function hover(event: PointerEvent): void {
  const target = targetAt(event);
  cursor.value = target ? 'pointer' : event.offsetY < RULER_HEIGHT ? 'col-resize' : 'default';
  if (target && tooltip.value && Object.values(target)[0] === Object.values(tooltip.value.target)[0]) return;
  hideTooltip();
  if (target)
    tooltipTimer = setTimeout(() => (tooltip.value = { target, x: event.clientX, y: event.clientY }), TOOLTIP_DELAY_MS);
}

function onDown(event: PointerEvent): void {
  hideTooltip();
  if (event.button > 1) return;
  canvas.value!.setPointerCapture(event.pointerId);
  const { offsetX: x, offsetY: y } = event;
  press = { x, y, lastX: x, lastY: y, isDrag: false };
}

function onMove(event: PointerEvent): void {
  if (!press) return hover(event);
  const { offsetX: x, offsetY: y } = event;
  press.isDrag ||= Math.hypot(x - press.x, y - press.y) > DRAG_THRESHOLD;
  if (!press.isDrag) return;
  if (press.y < RULER_HEIGHT) return void (sweep.value = { left: Math.min(x, press.x), width: Math.abs(x - press.x) });
  cursor.value = 'grabbing';
  chart.steer().pan(press.lastX - x);
  layout.scrollTo(layout.scroll.value + press.lastY - y);
  [press.lastX, press.lastY] = [x, y];
}

function onUp(event: PointerEvent): void {
  const [ended, swept] = [press, sweep.value];
  press = sweep.value = undefined;
  cursor.value = 'default';
  if (!ended || event.type === 'pointercancel') return;
  if (swept)
    chart
      .steer()
      .show({ from: viewport.positionAt(swept.left), to: viewport.positionAt(swept.left + swept.width) }, true);
  if (ended.isDrag) return;
  const target = targetAt(event);
  chart.leader.value = 'chart';
  if (!target) selection.clear();
  else if ('arrow' in target) selection.selectArrow(target.arrow);
  else if (event.shiftKey) selection.measureTo(target.event.number);
  else selection.selectEvent(target.event.number);
}

function onMenu(event: MouseEvent): void {
  hideTooltip();
  const target = targetAt(event);
  if (!target) return workbench.overlays.showMenu(event, axesMenu(context));
  workbench.overlays.showMenu(
    event,
    'event' in target ? eventMenu(context, target.event.number) : arrowMenu(context, target.arrow),
  );
}

/** A trackpad's pinch arrives as a wheel with Ctrl, in small steps that need no smoothing. */
function onWheel(event: WheelEvent): void {
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32;
  const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
  const isNotch = Math.abs(dx + dy) >= 50;
  if (event.ctrlKey || event.metaKey)
    return chart.steer().zoom(Math.exp(-dy * (isNotch ? 0.004 : 0.012)), event.offsetX, isNotch);
  const scrollsAxes = !event.shiftKey && layout.maxScroll.value > 0;
  if (scrollsAxes) layout.scrollTo(layout.scroll.value + dy);
  const sideways = scrollsAxes || Math.abs(dx) > Math.abs(dy) ? dx : dy;
  if (sideways !== 0) chart.steer().pan(sideways, isNotch);
}

function onKey(event: KeyboardEvent): void {
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');
  if (!isShortcut && handleKey(context, event)) event.preventDefault();
}

defineExpose({ focus: () => canvas.value?.focus() });
</script>

<template>
  <div class="chart-canvas">
    <canvas
      ref="canvas"
      tabindex="0"
      role="application"
      aria-label="Sequence chart"
      :aria-busy="isBusy"
      :style="{ cursor }"
      @pointerdown="onDown"
      @pointermove="onMove"
      @pointerup="onUp"
      @pointercancel="onUp"
      @pointerleave="hideTooltip"
      @dblclick="targetAt($event) || chart.steer().zoom(3, $event.offsetX)"
      @contextmenu="onMenu"
      @wheel.prevent="onWheel"
      @keydown="onKey"
    />
    <div v-if="sweep" class="sweep" :style="{ left: `${sweep.left}px`, width: `${sweep.width}px` }" />
    <ScrollThumb
      :position="layout.scroll.value / (layout.maxScroll.value || 1)"
      :share="layout.height.value / (layout.height.value + layout.maxScroll.value)"
      @move="layout.scrollTo($event * layout.maxScroll.value)"
    />
    <ChartTooltip v-if="tooltip" v-bind="tooltip" />
    <slot />
  </div>
</template>

<style scoped>
.chart-canvas {
  position: relative;
  overflow: hidden;
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  outline: none;
  touch-action: none;
}
.sweep {
  position: absolute;
  inset-block: 0;
  background: var(--accent);
  opacity: 0.15;
  pointer-events: none;
}
</style>
