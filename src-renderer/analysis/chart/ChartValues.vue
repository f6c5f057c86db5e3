<script setup lang="ts">
import { computed } from 'vue';
import type { ChartSpec } from '../../../src-main/contract/results/analysis.ts';
import { type ChartData, formatNumber, type Series } from '../../../src-main/contract/results/chartData.ts';
import { chartColumns } from '../../../src-main/contract/results/chartTable.ts';
import { type Column, type Rows, UiTable } from '../../ui/index.ts';

/** The charted numbers as text, for reading off and for screen readers. */
const { data, spec } = defineProps<{ data: ChartData; spec: ChartSpec }>();
defineEmits<{ pick: [series: Series, i: number, event: MouseEvent] }>();

type Row = readonly [series: Series, i: number];

const rows = computed((): Rows<Row> => ({
  length: data.series.reduce((total, { x }) => total + x.length, 0),
  at(index) {
    for (const series of data.series) {
      if (index < series.x.length) return [series, index];
      index -= series.x.length;
    }
    return undefined;
  },
}));

const columns = computed(() =>
  chartColumns(data, spec).flatMap(({ title, cell }, position): Column<Row>[] => {
    if (position === 0 && data.series.length === 1) return [];
    const text = ([series, i]: Row): string => {
      const value = cell(series, i);
      return typeof value === 'string' ? value : formatNumber(value, 6);
    };
    const samples = data.series.flatMap((series) =>
      [0, series.x.length - 1].flatMap((i) => (series.x.length > 0 ? text([series, i]) : [])),
    );
    const characters = Math.max(Math.min(title.length, 11), ...samples.map(({ length }) => length));
    return [
      {
        key: `column${position}`,
        title,
        text,
        width: Math.min(170, 7.4 * characters + 12),
        align: position === 0 ? undefined : 'right',
      },
    ];
  }),
);
</script>

<template>
  <div class="fill-column">
    <UiTable
      label="Charted values"
      :columns="columns"
      :rows="rows"
      @menu="([series, i], event) => $emit('pick', series, i, event)"
    />
    <p v-if="data.series.some(({ resultFile, times }) => resultFile && !times)" class="muted">
      Listed are the first, lowest, highest and last sample of each pixel. Zoom in to see them all.
    </p>
  </div>
</template>

<style scoped>
p {
  margin: 0;
  padding: 6px 10px;
  border-top: 1px solid var(--border);
  font-size: var(--font-size-small);
}
</style>
