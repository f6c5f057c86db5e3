<script setup lang="ts">
import DocumentFrame from '../text-editor/DocumentFrame.vue';
import type { OpenRequest } from '../workbench/index.ts';
import NedViews from './NedViews.vue';

defineProps<{ path: string; request?: OpenRequest }>();
</script>

<template>
  <DocumentFrame v-slot="{ document }" :path="path">
    <NedViews :document="document" :request="request" />
  </DocumentFrame>
</template>
