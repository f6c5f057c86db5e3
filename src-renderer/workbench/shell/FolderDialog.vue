<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import { UiButton, UiDialog, UiIcon, UiIconButton, UiState, UiTextField, UiVirtualList } from '../../ui/index.ts';
import { messageOf } from '../notifications.ts';
import { useWorkbench } from '../workbench.ts';

// A browser's own chooser cannot tell a path, and the backend may be on another machine.
defineProps<{ title: string }>();
const emit = defineEmits<{ close: [folder?: string] }>();
const { backend, paths } = useWorkbench();

const typed = ref(paths.root);
const current = ref(-1);
const failure = ref<string>();
const listing = shallowRef<Awaited<ReturnType<typeof backend.session.browse>>>();

async function browse(path: string): Promise<boolean> {
  const typedBefore = typed.value;
  try {
    listing.value = await backend.session.browse(path);
    if (typed.value === typedBefore) typed.value = listing.value.path;
    current.value = -1;
    failure.value = undefined;
  } catch (error) {
    failure.value = messageOf(error);
  }
  return failure.value === undefined;
}

const pathAt = (index: number): string => paths.join(listing.value!.path, listing.value!.folders[index]);

async function accept(): Promise<void> {
  if (await browse(current.value >= 0 ? pathAt(current.value) : typed.value)) emit('close', listing.value!.path);
}

void browse(paths.root);
</script>

<template>
  <UiDialog :title="title" :width="560" @close="emit('close')">
    <div class="address">
      <UiTextField v-model="typed" class="spacer" label="Folder" @input="current = -1" @keydown.enter="browse(typed)" />
      <UiIconButton
        icon="arrow-up"
        label="Parent Folder"
        :disabled="!listing?.parent"
        @click="browse(listing!.parent!)"
      />
      <UiIconButton icon="home" label="Home Folder" @click="browse('~')" />
    </div>
    <div class="folders">
      <UiState v-if="failure" kind="error" title="This folder cannot be opened" :detail="failure" />
      <UiState v-else-if="!listing" kind="loading" title="Reading the folder…" />
      <UiState
        v-else-if="listing.folders.length === 0"
        icon="folder"
        title="No folders in here"
        detail="Open this one, go up, or type a path."
      />
      <UiVirtualList
        v-else
        v-slot="{ index }"
        :key="listing.path"
        v-model:current="current"
        label="Folders"
        :count="listing.folders.length"
        @activate="(index) => browse(pathAt(index))"
      >
        <UiIcon name="folder" tone="text-muted" />
        <span class="truncate">{{ listing.folders[index] }}</span>
      </UiVirtualList>
    </div>
    <template #actions>
      <UiButton variant="primary" @click="accept">Open</UiButton>
      <UiButton @click="emit('close')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.address {
  display: flex;
  gap: 4px;
}
.folders {
  height: 280px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
</style>
