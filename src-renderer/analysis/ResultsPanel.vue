<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';
import { useView, useWorkbench } from '../workbench/index.ts';
import AnalysisView from './AnalysisView.vue';
import { useDraft } from './draft.ts';

/** `args` changes each time that the panel is asked for, which brings the browser to the front. */
const { args } = defineProps<{ args?: unknown }>();
const workbench = useWorkbench();
const view = useView();
const draft = useDraft(workbench);
const content = useTemplateRef('content');

watch(
  () => args,
  () => content.value?.showBrowser(),
);

function onSaved(): void {
  draft.value = { version: 1, inputs: draft.value.inputs, charts: [] };
  view.close();
}
</script>

<template>
  <AnalysisView ref="content" v-model="draft" :folder="workbench.paths.root" is-unsaved @saved="onSaved" />
</template>
