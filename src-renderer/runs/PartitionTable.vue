<script setup lang="ts">
import { type PartitionProgress, waitingShare } from '../../src-kernel/lang/progress.ts';
import { formatDuration } from '../../src-main/contract/runsStatus.ts';
import { type Column, UiProgress, UiTable } from '../ui/index.ts';
import { compactNumber, shortTime } from './runLook.ts';

defineProps<{ partitions: readonly PartitionProgress[] }>();

const columns: Column<PartitionProgress>[] = [
  { key: 'index', title: 'No.', width: 30, align: 'right' },
  { key: 'events', title: 'Events', width: 50, align: 'right', text: ({ events }) => compactNumber(events) },
  { key: 'progress', title: 'Sim. time' },
  {
    key: 'waiting',
    title: 'Waiting',
    width: 92,
    align: 'right',
    text: (row) => `${formatDuration(row.waitingSeconds)} (${waitingShare(row)}%)`,
  },
];
</script>

<template>
  <UiTable label="Partitions" :columns="columns" :rows="partitions">
    <template #progress="{ row }">
      <UiProgress
        v-if="row.fraction !== undefined"
        class="bar"
        :label="`Progress of partition ${row.index}`"
        :value="row.fraction"
      />
      <span class="truncate">{{ shortTime(row.simTime) }}</span>
    </template>
  </UiTable>
</template>

<style scoped>
.bar {
  flex: 0 0 min(40%, 120px);
  margin-right: 4px;
}
</style>
