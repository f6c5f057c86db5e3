<script setup lang="ts">
import type { Diagnostic } from '../../../src-kernel/lang/diagnostic.ts';
import { UiButton, UiDialog } from '../../ui/index.ts';
import { useWorkbench } from '../../workbench/index.ts';

defineProps<{ warnings: readonly Diagnostic[] }>();
defineEmits<{ close: [] }>();
const { paths } = useWorkbench();
</script>

<template>
  <UiDialog title="Warnings About Result Files" :width="680" @close="$emit('close')">
    <p class="analysis-hint">Everything else in these files has been read.</p>
    <ul>
      <li v-for="({ place, message }, i) in warnings" :key="i">
        <div class="mono muted">{{ paths.relative(place!.file) }}:{{ place!.line }}</div>
        {{ message }}
      </li>
    </ul>
    <template #actions><UiButton @click="$emit('close')">Close</UiButton></template>
  </UiDialog>
</template>

<style scoped>
ul {
  display: grid;
  gap: 8px;
  max-height: 50vh;
  margin: 0;
  padding: 0;
  overflow-y: auto;
  overflow-wrap: anywhere;
  list-style: none;
}
</style>
