<script setup lang="ts">
import { computed } from 'vue';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { formatAnalysis, parseAnalysis } from '../../src-main/contract/results/analysis.ts';
import { UiButton, UiState } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import type { TextDocument } from '../workbench/textDocument.ts';
import AnalysisView from './AnalysisView.vue';

/** The text is the truth: each change is an edit of the document, so saving and undo work as for any file. */
const { document } = defineProps<{ document: TextDocument }>();
const { editors, paths } = useWorkbench();

const parsed = computed(() => {
  try {
    return { analysis: parseAnalysis(document.text.value.toString(), document.path) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.diagnostics[0] };
    throw error;
  }
});
</script>

<template>
  <AnalysisView
    v-if="parsed.analysis"
    :model-value="parsed.analysis"
    :folder="paths.parent(document.path)"
    starts-at-chart
    @update:model-value="document.replaceWith(formatAnalysis($event))"
  />
  <UiState
    v-else
    kind="error"
    title="This analysis cannot be read"
    :detail="`Line ${parsed.fault.place!.line}: ${parsed.fault.message}`"
  >
    <UiButton @click="editors.open(document.path, { ...parsed.fault.place, editor: 'text' })">Edit as Text</UiButton>
  </UiState>
</template>
