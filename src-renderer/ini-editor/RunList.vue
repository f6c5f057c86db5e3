<script setup lang="ts">
import { computed, ref } from 'vue';
import type { RunRows } from '../../src-main/contract/language.ts';
import { asked } from '../text-editor/language/client.ts';
import { useAnswer } from '../text-editor/language/useAnswer.ts';
import { type Column, type Rows, UiState, UiTable } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';

type Row = RunRows['rows'][number];

const { path, config } = defineProps<{ path: string; config: string }>();
defineEmits<{ /** The user wants to see the parameters of the chosen run. */ activate: [] }>();
const run = defineModel<number>('run', { required: true });
const workbench = useWorkbench();

const pageSize = 250;
const page = ref(0);
const { answer, failure } = useAnswer(
  () => ({ config, first: page.value * pageSize }),
  ({ first }) => workbench.backend.editing.runRows(...asked(workbench, path), config, first, 2 * pageSize),
);

const rows = computed((): Rows<Row> => {
  const { count = 0, rows: fetched = [] } = answer.value ?? {};
  return { length: count, at: (index) => fetched[index - (fetched[0]?.runNumber ?? 0)] };
});
const columns = computed((): Column<Row>[] => [
  { key: 'runNumber', title: 'Run', width: 64, align: 'right' },
  ...(answer.value?.variables ?? []).map((name, i) => ({
    key: `$${name}`,
    title: `$${name}`,
    text: ({ values }: Row) => values[i],
  })),
  { key: 'repetition', title: 'Repetition' },
]);
</script>

<template>
  <UiState v-if="failure" kind="error" title="The runs cannot be listed" :detail="failure" />
  <UiState v-else-if="!answer" kind="loading" title="Counting the runs…" />
  <UiState
    v-else-if="answer.count === 0"
    icon="filter"
    title="No runs"
    detail="No combination of values meets the constraint."
  />
  <UiTable
    v-else
    v-model:current="run"
    label="Runs of the configuration"
    :columns="columns"
    :rows="rows"
    @range="(first) => (page = Math.floor(first / pageSize))"
    @activate="$emit('activate')"
  />
</template>
