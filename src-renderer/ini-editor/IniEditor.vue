<script setup lang="ts">
import DocumentFrame from '../text-editor/DocumentFrame.vue';
import type { OpenRequest } from '../workbench/index.ts';
import IniViews from './IniViews.vue';

defineProps<{ path: string; request?: OpenRequest }>();
</script>

<template>
  <DocumentFrame v-slot="{ document }" :path="path">
    <IniViews :document="document" :request="request" />
  </DocumentFrame>
</template>
