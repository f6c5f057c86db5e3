<script setup lang="ts">
import { shallowRef } from 'vue';
import { newAnalysis } from '../../src-main/contract/results/analysis.ts';
import { type OpenRequest, useView, useWorkbench } from '../workbench/index.ts';
import AnalysisView from './AnalysisView.vue';

/** One result file, together with the other file of its run. */
const { path } = defineProps<{ path: string; request?: OpenRequest }>();
const { paths } = useWorkbench();
const view = useView();
const name = paths.name(path);
const partner = name.slice(0, -'.sca'.length) + (name.toLowerCase().endsWith('.sca') ? '.vec' : '.sca');
const analysis = shallowRef(newAnalysis([name, partner]));
</script>

<template>
  <AnalysisView v-model="analysis" :folder="paths.parent(path)" is-unsaved @saved="view.close()" />
</template>
