<script setup lang="ts">
import { computed } from 'vue';
import type { Numbers } from '../../../src-main/contract/results/chartData.ts';

const { heights } = defineProps<{ heights: Numbers }>();
const [WIDTH, HEIGHT] = [84, 16];

const points = computed(() => {
  const finite = Array.from(heights, (height, i) => [i, height]).filter(([, height]) => Number.isFinite(height));
  const [min, max] = [Math.min, Math.max].map((pick) => pick(...finite.map(([, height]) => height)));
  const place = ([i, height]: number[]): string =>
    `${((i * WIDTH) / (heights.length - 1)).toFixed(1)},${(HEIGHT - 1 - (HEIGHT - 2) * (max > min ? (height - min) / (max - min) : 0.5)).toFixed(1)}`;
  return finite.map(place).join(' ');
});
</script>

<template>
  <svg class="sparkline" :width="WIDTH" :height="HEIGHT" aria-hidden="true">
    <polyline :points="points" fill="none" stroke="var(--series-1)" stroke-linejoin="round" />
  </svg>
</template>
