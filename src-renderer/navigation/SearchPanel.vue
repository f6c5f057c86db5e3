<script setup lang="ts">
import { computed, reactive, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { SearchResult } from '../../src-main/contract/search.ts';
import { countOf, UiIconButton, UiProgress, UiState, UiTextField } from '../ui/index.ts';
import FileGroupList from '../workbench/FileGroupList.vue';
import { messageOf, useView, useWorkbench } from '../workbench/index.ts';

const { backend, documents, editors, storage } = useWorkbench();
const field = useTemplateRef('field');
const list = useTemplateRef('list');
useView().onFocusRequest(() => field.value?.focus());

const typingPauseMs = 200;
const toggles = [
  { option: 'matchCase', icon: 'case-sensitive', label: 'Match Case' },
  { option: 'wholeWord', icon: 'whole-word', label: 'Whole Word' },
  { option: 'isRegex', icon: 'regex', label: 'Regular Expression' },
] as const;

const text = storage.ref('search.text', '');
const options = reactive({ matchCase: false, wholeWord: false, isRegex: false, include: '' });
const result = shallowRef<SearchResult>();
const failure = ref<string>();
const isBusy = ref(false);
let latest = 0;

async function search(): Promise<void> {
  const turn = ++latest;
  isBusy.value = true;
  failure.value = undefined;
  const unsaved = documents.buffers();
  const found = text.value
    ? await backend.search.inFiles({ ...options, text: text.value }, unsaved).catch(messageOf)
    : undefined;
  if (turn !== latest) return;
  isBusy.value = false;
  [result.value, failure.value] = typeof found === 'string' ? [undefined, found] : [found, undefined];
}

watch(
  [text, options],
  (_, __, onCleanup) => {
    const timer = setTimeout(search, typingPauseMs);
    onCleanup(() => clearTimeout(timer));
  },
  { immediate: true },
);

const groups = computed(() => result.value?.files.map(({ path, matches }) => ({ path, items: matches })) ?? []);
const summary = computed(() => {
  if (!result.value) return isBusy.value ? 'Searching…' : '';
  const { files, isPartial, tooLargeCount } = result.value;
  const total = countOf(
    files.reduce((sum, { matches }) => sum + matches.length, 0),
    'match',
    'matches',
  );
  const found =
    files.length > 0 ? `${isPartial ? 'The first ' : ''}${total} in ${countOf(files.length, 'file')}` : 'No matches';
  return tooLargeCount > 0 ? `${found}; ${countOf(tooLargeCount, 'file')} too large to search` : found;
});
</script>

<template>
  <div class="fill-column">
    <div class="form" @keydown.enter="search">
      <UiTextField
        ref="field"
        v-model="text"
        label="Search"
        placeholder="Search"
        :invalid="!!failure"
        @keydown.down="list?.focus()"
      >
        <UiIconButton
          v-for="{ option, icon, label } in toggles"
          :key="option"
          :icon="icon"
          :label="label"
          :pressed="options[option]"
          @click="options[option] = !options[option]"
        />
      </UiTextField>
      <UiTextField
        v-model="options.include"
        label="Files to include"
        placeholder="Files, such as *.ned, src"
        icon="filter"
      />
      <span v-if="failure || summary" class="summary" :class="{ failure }" role="status">{{ failure ?? summary }}</span>
      <UiProgress v-if="isBusy" class="busy" label="Searching" />
    </div>
    <UiState
      v-if="text === ''"
      icon="search"
      title="Search in files"
      detail="Type a word to find it in every file of the open folder."
    />
    <FileGroupList
      v-else
      ref="list"
      v-slot="{ item }"
      label="Matches"
      :groups="groups"
      @open="(path, match, keepFocus) => editors.open(path, { ...match, keepFocus })"
    >
      <span class="truncate" :title="`Line ${item.line}`"
        >{{ item.excerpt[0] }}<mark>{{ item.excerpt[1] }}</mark
        >{{ item.excerpt[2] }}</span
      >
    </FileGroupList>
  </div>
</template>

<style scoped>
.form {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 6px;
  padding: 8px 10px 6px;
}
.summary {
  color: var(--text-muted);
  font-size: var(--font-size-small);
}
.failure {
  color: var(--error);
}
.form > .busy {
  position: absolute;
  inset: 0 0 auto;
  height: 2px;
}
</style>
