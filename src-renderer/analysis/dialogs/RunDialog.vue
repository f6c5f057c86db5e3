<script setup lang="ts">
import { shallowRef } from 'vue';
import type { RunDetails, Source } from '../../../src-main/contract/results.ts';
import { UiButton, UiDialog, UiState } from '../../ui/index.ts';
import { messageOf, useWorkbench } from '../../workbench/index.ts';

const { source, runId } = defineProps<{ source: Source; title: string; runId: string }>();
defineEmits<{ close: [] }>();
const { backend, paths } = useWorkbench();

const sections = shallowRef<[string, RunDetails['entries']][]>();
const failure = shallowRef<string>();
backend.results.runDetails(source, runId).then(
  (details) => {
    const { attributes = [], entries = [], files = [] } = details ?? {};
    sections.value = [
      ['Files', files.map((file) => [file.slice(-'.sca'.length), paths.relative(file)])],
      ['Attributes', attributes],
      ['Settings', entries],
    ];
  },
  (error) => (failure.value = messageOf(error)),
);
</script>

<template>
  <UiDialog :title="title" :width="680" @close="$emit('close')">
    <UiState v-if="failure" kind="error" title="The details cannot be read" :detail="failure" />
    <UiState v-else-if="!sections" kind="loading" title="Reading…" />
    <div v-else class="analysis-form details" tabindex="0">
      <template v-for="[heading, pairs] in sections" :key="heading">
        <h3 v-if="pairs.length > 0">{{ heading }}</h3>
        <template v-for="([name, value], i) in pairs" :key="i">
          <span class="name">{{ name }}</span>
          <span class="mono">{{ value }}</span>
        </template>
      </template>
    </div>
    <template #actions><UiButton @click="$emit('close')">Close</UiButton></template>
  </UiDialog>
</template>

<style scoped>
.details {
  grid-template-columns: fit-content(45%) minmax(0, 1fr);
  row-gap: 2px;
  max-height: 60vh;
  overflow-y: auto;
  overflow-wrap: anywhere;
  outline: none;
}
</style>
