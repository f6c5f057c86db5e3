<script setup lang="ts">
import { computed, onScopeDispose, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { ChartSpec } from '../../../src-main/contract/results/analysis.ts';
import type { ChartData } from '../../../src-main/contract/results/chartData.ts';
import { chartOption, FONT_SIZE } from '../../../src-main/contract/results/chartOption.ts';
import { useElementSize } from '../../ui/index.ts';
import { useWorkbench } from '../../workbench/index.ts';
import { type ECharts, init } from './echarts.ts';
import { LineLayer } from './lineLayer.ts';
import { describePlace, describeValue, type Hit, hitsAt } from './readOut.ts';
import { type Range, Zoom } from './zoom.ts';

const { data, spec } = defineProps<{ data: ChartData; spec: ChartSpec; isStale: boolean }>();
const emit = defineEmits<{ pick: [hit: Hit, event: MouseEvent] }>();
const range = defineModel<Range | undefined>('range', { required: true });

/** A zoomed chart over time waits this long for its new samples, before it stretches the ones that it has. */
const PATIENCE_MS = 150;
const MAX_READ_OUT_ROWS = 8;
const PICK_DISTANCE = 12;

const { theme } = useWorkbench();
const host = useTemplateRef('host');
const lineCanvas = useTemplateRef('lineCanvas');
const size = useElementSize(host);
const zoom = computed(() => new Zoom(data, spec.xAxis?.log === true && !data.x.categories));
const hiddenLabels = new Set<string>();
const hits = shallowRef<readonly Hit[]>([]);
const isDrawn = ref(false);
const ruler = document.createElement('canvas').getContext('2d')!;
let chart: ECharts | undefined;
let lines: LineLayer | undefined;
let drawnRange: Range | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

const isShown = (index: number): boolean => !hiddenLabels.has(data.series[index].label);

function draw(): void {
  clearTimeout(timer);
  timer = undefined;
  const { width, height } = size.value;
  if (!host.value || width < 40 || height < 40) return;
  chart ??= start(host.value);
  if (chart.getWidth() !== width || chart.getHeight() !== height) chart.resize({ width, height });
  const colors = theme.colors.value;
  ruler.font = `${FONT_SIZE}px ${colors.font}`;
  const measure = (text: string): number => ruler.measureText(text).width;
  const series = (lines ??= new LineLayer(lineCanvas.value!)).take(data, spec, colors.series);
  const option = chartOption(data, spec, { width, height, colors, measure, series, range: (drawnRange = range.value) });
  const selected = Object.fromEntries(data.series.map((_, i) => [i, isShown(i)]));
  chart.setOption({ ...option, legend: { ...option.legend, selected } }, { notMerge: true });
  lines.paint(chart, isShown);
  hits.value = [];
  isDrawn.value = true;
}

function start(element: HTMLElement): ECharts {
  const started = init(element, undefined, size.value);
  started.on('legendselectchanged', (event) => {
    const { label } = data.series[Number((event as { name: string }).name)];
    if (!hiddenLabels.delete(label)) hiddenLabels.add(label);
    lines!.paint(started, isShown);
  });
  return started;
}

watch([() => data, () => spec, size, theme.colors], draw, { flush: 'post' });
watch(range, () => (timer ??= setTimeout(draw, data.extent ? PATIENCE_MS : 0)));
onScopeDispose(() => {
  clearTimeout(timer);
  chart?.dispose();
});

function pointerOf(event: MouseEvent): number[] {
  const box = host.value!.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

const isInPlot = (event: MouseEvent): boolean => chart?.containPixel('grid', pointerOf(event)) ?? false;
const valueAt = (x: number): number => chart!.convertFromPixel({ xAxisIndex: 0 }, x) as unknown as number;

function onWheel(event: WheelEvent): void {
  if (!isInPlot(event)) return;
  event.preventDefault();
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 16;
  const [across, down] = [event.deltaX * pixels, event.deltaY * pixels];
  // A pinch arrives as a wheel with Ctrl, in much smaller steps.
  const factor = Math.exp(Math.max(-1.5, Math.min(1.5, down * (event.ctrlKey ? 0.01 : 0.003))));
  if (Math.abs(across) > Math.abs(down)) range.value = zoom.value.moved(range.value, across / size.value.width);
  else range.value = zoom.value.scaled(range.value, factor, valueAt(pointerOf(event)[0]));
}

let drag: { x: number; range: Range | undefined; sharePerPixel: number; hasMoved: boolean } | undefined;

function onPointerDown(event: PointerEvent): void {
  if (event.button !== 0 || !isInPlot(event)) return;
  const [x] = pointerOf(event);
  const sharePerPixel = data.x.categories
    ? 1 / size.value.width
    : zoom.value.shareBetween(drawnRange, valueAt(x), valueAt(x + 10)) / 10;
  drag = { x, range: range.value, sharePerPixel, hasMoved: false };
}

function onPointerMove(event: PointerEvent): void {
  const pointer = pointerOf(event);
  if (drag && (drag.hasMoved ||= Math.abs(pointer[0] - drag.x) > 3)) {
    host.value!.setPointerCapture(event.pointerId);
    range.value = zoom.value.moved(drag.range, (drag.x - pointer[0]) * drag.sharePerPixel);
  } else hits.value = isInPlot(event) ? hitsAt(chart!, data, pointer, isShown) : [];
}

function onPointerUp(event: PointerEvent): void {
  const [hit] = hits.value;
  if (drag && !drag.hasMoved && hit?.distance <= PICK_DISTANCE) emit('pick', hit, event);
  drag = undefined;
}

const zoomBy = (factor: number): void => void (range.value = zoom.value.scaled(range.value, factor));
const pan = (share: number): void => void (range.value = zoom.value.moved(range.value, share));
const keys = new Map([
  ['+', () => zoomBy(0.5)],
  ['=', () => zoomBy(0.5)],
  ['-', () => zoomBy(2)],
  ['0', () => zoomBy(Infinity)],
  ['ArrowLeft', () => pan(-0.2)],
  ['ArrowRight', () => pan(0.2)],
]);

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || !keys.has(event.key)) return;
  event.preventDefault();
  keys.get(event.key)!();
}

defineExpose({ zoomBy });

const readOut = computed(() => {
  const [first] = hits.value;
  if (!first) return undefined;
  const [x, y] = first.pixel;
  const { width, height } = size.value;
  const { series: palette } = theme.colors.value;
  const shown = hits.value.slice(0, MAX_READ_OUT_ROWS).sort((a, b) => a.seriesIndex - b.seriesIndex);
  return {
    place: describePlace(first, data),
    rows: shown.map((hit) => ({
      ...describeValue(hit, data, spec),
      isNearest: hit === first,
      color: palette[hit.seriesIndex % palette.length],
    })),
    marker: { left: `${x}px`, top: `${y}px` },
    box: {
      ...(x < width / 2 ? { left: `${Math.max(0, x) + 14}px` } : { right: `${Math.max(0, width - x) + 14}px` }),
      ...(y < height / 2 ? { top: `${Math.max(0, y) + 14}px` } : { bottom: `${Math.max(0, height - y) + 14}px` }),
    },
  };
});
</script>

<template>
  <div class="chart-canvas">
    <div
      ref="host"
      class="host"
      role="img"
      tabindex="0"
      :aria-label="`Chart: ${spec.title || data.title}`"
      :aria-busy="isStale || !isDrawn"
      @wheel.capture="onWheel"
      @pointerdown="onPointerDown"
      @pointermove="onPointerMove"
      @pointerup="onPointerUp"
      @pointerleave="((hits = []), (drag = undefined))"
      @dblclick="isInPlot($event) && zoomBy(Infinity)"
      @keydown="onKey"
    />
    <canvas ref="lineCanvas" class="lines" aria-hidden="true" />
    <template v-if="readOut">
      <div
        v-if="data.type !== 'bar' && data.type !== 'box' && data.type !== 'heatmap'"
        class="marker"
        :style="readOut.marker"
      />
      <div class="read-out popup" role="tooltip" :style="readOut.box">
        <div class="muted">{{ readOut.place }}</div>
        <div v-for="(row, i) in readOut.rows" :key="i" class="row" :class="{ nearest: row.isNearest }">
          <i :style="{ background: row.color }" /><span class="truncate spacer">{{ row.label }}</span
          >{{ row.value }}
        </div>
      </div>
    </template>
  </div>
</template>

<style scoped>
.chart-canvas {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: hidden;
}
.host {
  position: absolute;
  inset: 0;
  touch-action: none;
}
.lines {
  position: absolute;
  width: 100%;
  height: 100%;
  pointer-events: none;
}
.marker,
.read-out {
  position: absolute;
  z-index: 1;
  pointer-events: none;
}
.marker {
  width: 12px;
  height: 12px;
  border: 1.5px solid var(--text);
  border-radius: 50%;
  translate: -50% -50%;
}
.read-out {
  max-width: calc(50% + 80px);
  padding: 6px 10px;
  font-size: var(--font-size-small);
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
.row {
  display: flex;
  gap: 8px;
  align-items: center;
}
.row .spacer {
  flex-basis: auto;
}
.nearest {
  font-weight: 600;
}
.row i {
  flex: 0 0 8px;
  height: 8px;
  border-radius: 50%;
}
</style>
