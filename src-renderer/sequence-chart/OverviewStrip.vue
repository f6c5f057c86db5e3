<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { useChart } from './context.ts';
import { coalesced } from './model/latest.ts';

const { chart, bookmarks } = useChart();
const { viewport, overview } = chart;
const marks = shallowRef<number[]>([]);
let grip = 0;

const shareOf = (position: number): number =>
  overview.value ? (position - overview.value.from) / (overview.value.to - overview.value.from || 1) : 0;

/** The outline of the whole log's activity. On a timeline that spaces events evenly it would be flat, and is kept low. */
const outline = computed(() => {
  const counts = Array.from(overview.value?.counts ?? []);
  const [most, total] = [Math.max(1, ...counts), counts.reduce((sum, count) => sum + count, 0)];
  const full = Math.max(most, (2 * total) / counts.length);
  const steps = counts.map(
    (count, bin) => `V${count > 0 ? 0.9 - (0.85 * count) / full : 1}H${(bin + 1) / counts.length}`,
  );
  return `M0 1${steps.join('')}V1Z`;
});

const window = computed(() => {
  const [left, right] = [viewport.range.value.from, viewport.range.value.to].map((x) =>
    Math.max(0, Math.min(1, shareOf(x))),
  );
  return { left: `min(${left * 100}%, 100% - 6px)`, width: `${(right - left) * 100}%` };
});

watch(
  [overview, bookmarks.events],
  coalesced(async () => {
    const events = bookmarks.events.value;
    marks.value =
      events.length > 0 ? await chart.service.convert(chart.source.value, 'eventNumber', events, chart.mode.value) : [];
  }, chart.report),
);

function drag(event: PointerEvent): void {
  const strip = event.currentTarget as HTMLElement;
  const { left, width } = strip.getBoundingClientRect();
  const { from = 0, to = 0 } = overview.value ?? {};
  const position = from + ((event.clientX - left) / width) * (to - from);
  if (event.type === 'pointerdown') {
    strip.setPointerCapture(event.pointerId);
    const share = viewport.pixelOf(position) / viewport.width.value;
    grip = share >= 0 && share <= 1 ? share : 0.5;
  }
  if (strip.hasPointerCapture(event.pointerId)) chart.steer().place(position, grip);
}
</script>

<template>
  <div
    class="overview"
    role="img"
    aria-label="Overview of the whole log"
    @pointerdown.prevent="drag"
    @pointermove="drag"
  >
    <svg viewBox="0 0 1 1" preserveAspectRatio="none"><path :d="outline" /></svg>
    <div v-for="(mark, at) in marks" :key="at" class="bookmark" :style="{ left: `${shareOf(mark) * 100}%` }" />
    <div class="window" :style="window" />
  </div>
</template>

<style scoped>
.overview {
  position: relative;
  flex: none;
  height: 28px;
  overflow: hidden;
  border-top: 1px solid var(--border);
  background: var(--surface-panel);
  cursor: pointer;
  touch-action: none;
  contain: strict;
}
.overview > * {
  position: absolute;
  height: 100%;
}
svg {
  width: 100%;
  fill: var(--text-faint);
  opacity: 0.35;
  will-change: opacity;
}
.window {
  min-width: 6px;
  border: 1px solid var(--accent);
  border-radius: 3px;
  background: color-mix(in srgb, var(--accent) 18%, transparent);
}
.bookmark {
  margin-left: -1px;
  border-left: 2px solid var(--warning);
}
</style>
