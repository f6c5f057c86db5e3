<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { UiIcon, UiState, UiVirtualList } from '../../ui/index.ts';
import { useView, useWorkbench } from '../../workbench/index.ts';
import { activeEditor } from '../activeEditor.ts';
import { asked, hasLanguageService, serviceFor, symbolIcons } from './client.ts';
import { flattened } from './commands.ts';
import { useAnswer } from './useAnswer.ts';

const workbench = useWorkbench();
const { documents, editors } = workbench;
const view = useView();
const list = useTemplateRef('list');
view.onFocusRequest(() => list.value?.focus());

const path = computed(() => (hasLanguageService(editors.activePath.value) ? editors.activePath.value : undefined));
const { answer, failure } = useAnswer(
  () => (view.isVisible.value ? path.value : undefined),
  async (file) => ({ file, rows: flattened(await serviceFor(workbench, file).outline(...asked(workbench, file))) }),
);
const rows = computed(() => (answer.value && answer.value.file === path.value ? answer.value.rows : undefined));

const current = ref(-1);
watch([rows, activeEditor], () => {
  const offset = activeEditor.value?.view.state.selection.main.head ?? -1;
  current.value = rows.value?.findLastIndex(({ from, to }) => from <= offset && offset <= to) ?? -1;
});

async function reveal(index: number, keepFocus: boolean): Promise<void> {
  const { from, to } = rows.value![index].nameSpan;
  const text = documents.get(path.value!)?.text.value;
  if (!text || to > text.length) return;
  const line = text.lineAt(from);
  await editors.open(path.value!, { line: line.number, column: from - line.from + 1, length: to - from, keepFocus });
}
</script>

<template>
  <UiState v-if="!path" icon="list-tree" title="No outline" detail="Open a NED, ini, msg or TypeScript file." />
  <UiState v-else-if="failure" kind="error" title="No outline" :detail="failure" />
  <UiState v-else-if="!rows" kind="loading" title="Reading…" />
  <UiState v-else-if="rows.length === 0" icon="list-tree" title="Nothing is declared yet" />
  <UiVirtualList
    v-else
    ref="list"
    v-slot="{ index }"
    v-model:current="current"
    kind="tree"
    label="Outline"
    :count="rows.length"
    :row-attributes="(index) => ({ 'aria-level': rows![index].depth + 1 })"
    @pick="reveal($event, true)"
    @activate="reveal($event, false)"
  >
    <UiIcon v-bind="symbolIcons[rows[index].kind]" :style="{ marginLeft: `${rows[index].depth * 16}px` }" />
    <span class="truncate">{{ rows[index].name }}</span>
    <span class="detail muted truncate">{{ rows[index].detail }}</span>
  </UiVirtualList>
</template>

<style scoped>
.detail {
  flex: 1 1 0;
  font-size: var(--font-size-small);
}
</style>
