<script setup lang="ts">
import { computed, defineAsyncComponent, shallowRef } from 'vue';
import type { ChartSpec } from '../../src-main/contract/results/analysis.ts';
import type { ChartData } from '../../src-main/contract/results/chartData.ts';
import type { Range } from '../analysis/chart/zoom.ts';

const ChartCanvas = defineAsyncComponent(() => import('../analysis/chart/ChartCanvas.vue'));

const { content } = defineProps<{ content: Pick<ChartData, 'type' | 'title' | 'x' | 'y' | 'series'> }>();
const spec: ChartSpec = {};
const range = shallowRef<Range>();
const data = computed((): ChartData => ({
  ...content,
  confidence: 0.95,
  isAveraged: false,
  dimensions: [],
  notes: [],
}));
</script>

<template>
  <div class="live-chart"><ChartCanvas v-model:range="range" :data="data" :spec="spec" :is-stale="false" /></div>
</template>

<style scoped>
.live-chart {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
</style>
