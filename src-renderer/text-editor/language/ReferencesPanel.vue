<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { UiState } from '../../ui/index.ts';
import FileGroupList from '../../workbench/FileGroupList.vue';
import { useView, useWorkbench } from '../../workbench/index.ts';
import { openTarget } from './client.ts';
import { foundReferences } from './commands.ts';

const workbench = useWorkbench();
const list = useTemplateRef('list');
useView().onFocusRequest(() => list.value?.focus());
const groups = computed(() =>
  Array.from(
    Map.groupBy(foundReferences.value ?? [], ({ file }) => file),
    ([path, items]) => ({ path, items }),
  ),
);
</script>

<template>
  <UiState
    v-if="groups.length === 0"
    icon="references"
    :title="foundReferences ? 'No references found' : 'No references yet'"
    detail="Put the cursor on a name, and choose Find References in the Go menu."
  />
  <FileGroupList
    v-else
    ref="list"
    v-slot="{ item }"
    label="References"
    :groups="groups"
    @open="(_, item, keepFocus) => openTarget(workbench, item, keepFocus)"
  >
    <span class="mono truncate">{{ item.lineText }}</span>
    <span v-if="item.isDeclaration" class="badge">declaration</span>
    <span class="muted">{{ item.line }}:{{ item.column }}</span>
  </FileGroupList>
</template>
