<script setup lang="ts">
import DocumentFrame from '../text-editor/DocumentFrame.vue';
import type { OpenRequest } from '../workbench/index.ts';
import AnalysisDocument from './AnalysisDocument.vue';

defineProps<{ path: string; request?: OpenRequest }>();
</script>

<template>
  <DocumentFrame v-slot="{ document }" :path="path"><AnalysisDocument :document="document" /></DocumentFrame>
</template>
