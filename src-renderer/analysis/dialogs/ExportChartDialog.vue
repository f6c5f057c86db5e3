<script setup lang="ts">
import { computed } from 'vue';
import type { Source } from '../../../src-main/contract/results.ts';
import type { ChartSpec } from '../../../src-main/contract/results/analysis.ts';
import { UiSegmented, UiTextField } from '../../ui/index.ts';
import { useWorkbench } from '../../workbench/index.ts';
import SaveDialog from './SaveDialog.vue';

const {
  source,
  spec,
  name = 'chart',
} = defineProps<{ source: Source; spec: ChartSpec; folder: string; name?: string }>();
defineEmits<{ close: [] }>();
const { backend, storage } = useWorkbench();

const formats = ['pdf', 'svg', 'png', 'csv', 'json'].map((value) => ({ value, label: value.toUpperCase() }));
const format = storage.ref('analysis.figureFormat', 'pdf');
const size = storage.ref('analysis.figureSize', { width: '640', height: '400' });
const isFigure = computed(() => format.value !== 'csv' && format.value !== 'json');

function write(path: string, job: string): Promise<string[]> {
  const [width, height] = [size.value.width, size.value.height].map((text) => Math.round(Number(text)));
  if (![width, height].every((side) => side >= 100 && side <= 10_000))
    throw new Error('Width and height must be from 100 to 10,000 pixels.');
  return backend.results.exportChart(source, spec, { width, height }, path, job);
}
</script>

<template>
  <SaveDialog
    title="Export Chart"
    action="Export"
    :folder="folder"
    :name="name"
    :ending="`.${format}`"
    :write="write"
    may-replace
    @close="$emit('close')"
  >
    <span class="name">Format</span>
    <div><UiSegmented v-model="format" label="Format" :options="formats" /></div>
    <template v-if="isFigure">
      <span class="name">Size</span>
      <div class="together">
        <UiTextField v-model="size.width" label="Width" type="number" />×
        <UiTextField v-model="size.height" label="Height" type="number" />
        <span class="analysis-hint">pixels, at 96 per inch</span>
      </div>
    </template>
  </SaveDialog>
</template>
