<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { type OpenRequest, useView } from '../workbench/index.ts';
import CodeView from './CodeView.vue';
import DocumentFrame from './DocumentFrame.vue';

defineProps<{ path: string; request?: OpenRequest }>();
const code = useTemplateRef('code');
useView().onFocusRequest(
  () => code.value!.focus(),
  () => code.value !== null,
);
</script>

<template>
  <DocumentFrame v-slot="{ document }" :path="path">
    <CodeView ref="code" :document="document" :request="request" />
  </DocumentFrame>
</template>
