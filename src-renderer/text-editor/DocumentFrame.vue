<script setup lang="ts">
import { onScopeDispose, ref, shallowRef } from 'vue';
import { UiBanner, UiButton, UiState } from '../ui/index.ts';
import { messageOf, useView, useWorkbench } from '../workbench/index.ts';
import type { TextDocument } from '../workbench/textDocument.ts';

/** Opens a file's document for the slot, and says what happens to the file on disk. */
const { path } = defineProps<{ path: string }>();
const { backend, documents, paths } = useWorkbench();
const view = useView();
const document = shallowRef<TextDocument>();
const failure = ref<string>();

async function open(): Promise<void> {
  try {
    document.value = await documents.open(path);
  } catch (error) {
    failure.value = messageOf(error);
  }
}

void open();
onScopeDispose(
  backend.files.on('changed', (changes) => {
    if (!document.value && changes.some((change) => change.path === path)) void open();
  }),
);
</script>

<template>
  <div v-if="document" class="fill-column">
    <UiBanner v-if="document.conflict.value" message="This file has changed on disk, and you have unsaved edits.">
      <UiButton @click="document.revertTo(document.conflict.value)">Load from Disk</UiButton>
      <UiButton @click="(document.keepEditsOver(document.conflict.value), documents.noteChange(document))">
        Keep My Edits
      </UiButton>
    </UiBanner>
    <UiBanner v-else-if="document.isRemoved.value" message="This file has been deleted or moved on disk.">
      <UiButton @click="documents.save(document)">Save It Again</UiButton>
      <UiButton @click="view.close()">Close</UiButton>
    </UiBanner>
    <slot :document="document" />
  </div>
  <UiState v-else-if="failure" kind="error" :title="`${paths.name(path)} cannot be opened`" :detail="failure">
    <UiButton @click="view.close()">Close</UiButton>
  </UiState>
  <UiState v-else kind="loading" title="Opening…" />
</template>
