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

/** To size the columns by. */
const SAMPLED_ROWS = 200;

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
  chartColumns(data, spec).flatMap(({ title, cell }, position, all): Column<Row>[] => {
    const shownCount = all.length - (data.series.length === 1 ? 1 : 0);
    const room = shownCount > 4 ? 11 : 20;
    if (position === 0 && data.series.length === 1) return [];
    const text = ([series, i]: Row): string => {
      const value = cell(series, i);
      return typeof value === 'string' ? value : formatNumber(value, data.extent && position === 1 ? 12 : 6);
    };
    const samples = data.series.flatMap((series) => {
      const count = Math.min(series.x.length, Math.ceil(SAMPLED_ROWS / data.series.length));
      return Array.from({ length: count }, (_, k) => text([series, Math.floor((k * series.x.length) / count)]));
    });
    const characters = Math.max(Math.min(title.length, room), ...samples.map(({ length }) => length));
    return [
      {
        key: `column${position}`,
        title,
        text,
        width: Math.min(170, 7.4 * characters + 9),
        grows: title.length >= characters,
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
      Listed are each pixel's extreme samples. Zoom in to see them all.
    </p>
  </div>
</template>

<style scoped>
.fill-column {
  font-size: var(--font-size-small);
}
p {
  margin: 0;
  padding: 6px 10px;
  border-top: 1px solid var(--border);
  font-size: var(--font-size-small);
}
</style>
