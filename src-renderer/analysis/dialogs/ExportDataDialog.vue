<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';
import type { Source } from '../../../src-main/contract/results.ts';
import type { Filter } from '../../../src-main/contract/results/analysis.ts';
import {
  type DataFormat,
  dataFormats,
  type TableKind,
  tableKinds,
} from '../../../src-main/contract/results/vocabulary.ts';
import { UiSegmented, UiSelect } from '../../ui/index.ts';
import { useWorkbench } from '../../workbench/index.ts';
import SaveDialog from './SaveDialog.vue';

const props = defineProps<{
  source: Source;
  filter: Filter;
  folder: string;
  name?: string;
  table?: TableKind;
  operations?: string[];
  sql?: string;
}>();
defineEmits<{ close: [] }>();
const { backend } = useWorkbench();

const formatNames = { csv: 'CSV', json: 'JSON', parquet: 'Parquet', vec: 'Vector file', octave: 'Octave' };
const tableNames = {
  scalars: 'Scalars',
  vectors: 'Vector samples',
  statistics: 'Summaries of histograms',
  histograms: 'Bins of histograms',
  parameters: 'Parameters',
  runs: 'Runs',
};
const chosenTable = ref(props.table);
const format = ref<DataFormat>('csv');
const formats = computed(() => dataFormats.filter((each) => each !== 'vec' || chosenTable.value === 'vectors'));
watchEffect(() => formats.value.includes(format.value) || (format.value = 'csv'));

function write(path: string, job: string): Promise<string[]> {
  const { source, filter, sql } = props;
  const operations = chosenTable.value === 'vectors' ? props.operations : undefined;
  return backend.results.exportData(
    source,
    { filter, sql, operations, table: chosenTable.value, format: format.value },
    path,
    job,
  );
}
</script>

<template>
  <SaveDialog
    title="Export Data"
    action="Export"
    :folder="folder"
    :name="name ?? table!"
    :ending="`.${format}`"
    :write="write"
    may-replace
    @close="$emit('close')"
  >
    <template v-if="sql === undefined">
      <span class="name">Rows</span>
      <UiSelect
        v-model="chosenTable"
        label="Rows"
        :options="tableKinds.map((value) => ({ value, label: tableNames[value] }))"
      />
    </template>
    <span class="name">Format</span>
    <div>
      <UiSegmented
        v-model="format"
        label="Format"
        :options="formats.map((value) => ({ value, label: formatNames[value] }))"
      />
    </div>
  </SaveDialog>
</template>
