<script setup lang="ts">
import { computed } from 'vue';

/** A template's shape, as dots and lines on a grid of 40. */
const { name } = defineProps<{ name: string }>();

const sketches: Record<string, { dots: string; lines: string }> = {
  empty: { dots: '', lines: 'M7 7h26v26H7zM20 15v10M15 20h10' },
  queueing: { dots: '33,20', lines: 'M3 13h21v14H3M19 13v14M14 13v14M24 20h9' },
  star: { dots: '20,21 20,6 34,16 29,33 11,33 6,16', lines: 'M20 6v15l14-5M29 33l-9-12-9 12M6 16l14 5' },
  ring: { dots: '20,6 32,13 32,27 20,34 8,27 8,13', lines: 'M20 6l12 7v14l-12 7-12-7V13z' },
  grid: { dots: '7,7 20,7 33,7 7,20 20,20 33,20 7,33 20,33 33,33', lines: 'M7 7h26v26H7zM20 7v26M7 20h26' },
  tree: { dots: '20,6 11,19 29,19 5,33 16,33 35,33', lines: 'M5 33l6-14 9-13 9 13 6 14M11 19l5 14' },
  random: { dots: '8,9 28,6 19,20 35,24 6,30 24,35', lines: 'M8 9l20-3-9 14L8 9 6 30l13-10 16 4-11 11' },
};
const sketch = computed(() => sketches[name] ?? sketches.empty);
const dots = computed(() => Array.from(sketch.value.dots.matchAll(/(\d+),(\d+)/g), ([, x, y]) => ({ x, y })));
</script>

<template>
  <svg viewBox="0 0 40 40" width="36" height="36" aria-hidden="true">
    <path :d="sketch.lines" />
    <circle v-for="{ x, y } in dots" :key="`${x},${y}`" :cx="x" :cy="y" r="3.2" />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
}
path {
  fill: none;
  stroke: var(--text-faint);
  stroke-width: 1.5;
  stroke-linejoin: round;
}
circle {
  fill: var(--accent);
}
</style>
