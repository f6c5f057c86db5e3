<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { UiButton, UiDialog, UiMenu } from '../../ui/index.ts';
import { useWorkbench } from '../../workbench/index.ts';
import { inputFor } from '../inputs.ts';

const { inputs, folder } = defineProps<{ inputs: readonly string[]; folder: string }>();
defineEmits<{ close: [inputs?: string[]] }>();
const { backend, notifications, paths } = useWorkbench();

const text = ref(inputs.join('\n'));
const lines = computed(() =>
  text.value
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== ''),
);
const found = shallowRef<string[]>([]);
backend.files.find(['.sca', '.vec']).then((files) => {
  found.value = [...new Set(files.map((file) => paths.parent(file)))]
    .map((path) => inputFor(paths, folder, path))
    .sort();
}, notifications.error);

const offers = computed(() =>
  found.value
    .filter((input) => !lines.value.includes(input))
    .slice(0, 100)
    .map((label) => ({ label, run: () => (text.value = [...lines.value, label].join('\n')) })),
);
</script>

<template>
  <UiDialog title="Inputs" :width="520" @close="$emit('close')">
    <p class="analysis-hint">
      Result files and folders, one a line, relative to {{ paths.relative(folder) || 'the open folder' }}. A folder
      stands for all .sca and .vec files below it, those still to come included.
    </p>
    <textarea v-model="text" class="analysis-text" rows="7" aria-label="Inputs" spellcheck="false" />
    <template #actions>
      <UiMenu :items="offers"
        ><UiButton icon="add" :disabled="offers.length === 0">Add a Result Folder</UiButton></UiMenu
      >
      <span class="spacer" />
      <UiButton variant="primary" @click="$emit('close', lines)">Apply</UiButton>
      <UiButton @click="$emit('close')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>
