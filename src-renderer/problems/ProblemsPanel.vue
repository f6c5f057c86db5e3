<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { type Diagnostic, messageWithSuggestion } from '../../src-kernel/lang/diagnostic.ts';
import { UiIcon, UiState } from '../ui/index.ts';
import FileGroupList from '../workbench/FileGroupList.vue';
import { useView, useWorkbench } from '../workbench/index.ts';

const { editors, problems } = useWorkbench();
const list = useTemplateRef('list');
useView().onFocusRequest(() => list.value?.focus());

const rank = ({ severity }: Diagnostic): number => (severity === 'error' ? 0 : 1);
const byUrgency = (a: Diagnostic, b: Diagnostic): number =>
  rank(a) - rank(b) || (a.place?.line ?? 0) - (b.place?.line ?? 0);

const groups = computed(() =>
  [...problems.byFile.value]
    .map(([path, diagnostics]) => ({ path, items: diagnostics.toSorted(byUrgency) }))
    .sort((a, b) => rank(a.items[0]) - rank(b.items[0]) || a.path.localeCompare(b.path)),
);

async function open(path: string, { place }: Diagnostic, keepFocus: boolean): Promise<void> {
  if (place) await editors.open(path, { ...place, length: (place.to ?? 0) - (place.from ?? 0), keepFocus });
}
</script>

<template>
  <UiState v-if="!problems.hasReport.value" kind="loading" title="Checking…" />
  <UiState v-else-if="groups.length === 0" icon="pass" title="No problems in the NED, ini and msg files" />
  <FileGroupList v-else ref="list" v-slot="{ item }" label="Problems" :groups="groups" @open="open">
    <UiIcon :name="item.severity" :tone="item.severity" />
    <span class="truncate" :title="item.message">
      {{ messageWithSuggestion(item) }}
    </span>
    <span v-if="item.place" class="muted">{{ item.place.line }}:{{ item.place.column }}</span>
  </FileGroupList>
</template>
