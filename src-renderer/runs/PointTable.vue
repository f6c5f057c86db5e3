<script setup lang="ts">
import { computed } from 'vue';
import {
  type BatchStatus,
  type Estimate,
  formatEstimate,
  type PointStatus,
} from '../../src-main/contract/runsStatus.ts';
import { type Column, UiIcon, UiTable } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { useLatest } from './useLatest.ts';

type Line = PointStatus & { estimate?: Estimate };

const { batch, tick } = defineProps<{ batch: BatchStatus; tick: number }>();
const { backend } = useWorkbench();

const points = useLatest([() => batch.id, () => batch.phase, () => JSON.stringify(batch.points), () => tick], () =>
  backend.runs.points(batch.id),
);
const lines = computed(() =>
  (points.value ?? []).flatMap((point): Line[] =>
    point.estimates.length > 0 ? point.estimates.map((estimate) => ({ ...point, estimate })) : [point],
  ),
);
const looks = {
  open: { text: 'open', name: 'circle-large-outline', tone: 'text-faint' },
  precise: { text: 'precise', name: 'pass', tone: 'success' },
  capped: { text: 'at the cap', name: 'warning', tone: 'warning' },
  blocked: { text: 'blocked', name: 'error', tone: 'error' },
};
const columns = computed((): Column<Line>[] => [
  {
    key: 'point',
    title: 'Point',
    text: ({ config, point }) => (batch.launch.configs.length > 1 || !point ? `${config} ${point}` : point),
  },
  { key: 'state', title: 'State', width: 88 },
  { key: 'replications', title: 'Runs', width: 36, align: 'right' },
  { key: 'mean', title: 'Mean', width: 180 },
  { key: 'scalar', title: 'Scalar', text: ({ estimate }) => estimate?.scalar ?? '' },
]);
</script>

<template>
  <UiTable label="Precision" :columns="columns" :rows="lines">
    <template #state="{ row }">
      <UiIcon :name="looks[row.state].name" :tone="looks[row.state].tone" />
      <span class="truncate">{{ looks[row.state].text }}</span>
    </template>
    <template #mean="{ row }">
      <span class="truncate" :title="row.note">{{ row.note ?? (row.estimate && formatEstimate(row.estimate)) }}</span>
    </template>
  </UiTable>
</template>
