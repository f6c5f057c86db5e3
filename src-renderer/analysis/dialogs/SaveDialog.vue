<script setup lang="ts">
import { ref, watch } from 'vue';
import { UiButton, UiDialog, UiProgress, UiTextField } from '../../ui/index.ts';
import { messageOf, useWorkbench } from '../../workbench/index.ts';
import { inputFor, resolveInput } from '../inputs.ts';

/** Asks for a file in the project, and stays open while `write` works. The slot holds further rows of the form. */
const { folder, name, ending, write, mayReplace } = defineProps<{
  title: string;
  action: string;
  folder: string;
  name: string;
  ending: string;
  /** Gets a name under which it can be cancelled, and gives the files that it wrote. */
  write: (path: string, job: string) => Promise<string[]>;
  mayReplace?: boolean;
}>();
const emit = defineEmits<{ close: [written?: string[]] }>();
const { backend, notifications, paths } = useWorkbench();

const job = crypto.randomUUID();
const stem = name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'results';
const file = ref(inputFor(paths, paths.root, paths.join(folder, stem + ending)));
const isWriting = ref(false);
const exists = ref(false);
const fault = ref<string>();
watch(
  () => ending,
  (now, before) => file.value.endsWith(before) && (file.value = file.value.slice(0, -before.length) + now),
);
watch(file, () => ([exists.value, fault.value] = [false, undefined]));

async function submit(): Promise<void> {
  if (isWriting.value || file.value.trim() === '') return;
  const typed = file.value.trim();
  const path = resolveInput(paths, paths.root, typed.endsWith(ending) ? typed : typed + ending);
  [isWriting.value, fault.value] = [true, undefined];
  try {
    const siblings = await backend.files.list(paths.parent(path)).catch(() => undefined);
    if (!siblings) await backend.files.create(paths.parent(path), 'folder');
    // The first attempt only tells that the file exists.
    if (mayReplace && !exists.value && (exists.value = !!siblings?.some((entry) => entry.name === paths.name(path))))
      return;
    const written = await write(path, job);
    if (mayReplace)
      notifications.info(
        `Wrote ${paths.relative(written[0])}${written.length > 1 ? ` and ${written.length - 1} more` : ''}.`,
      );
    emit('close', written);
  } catch (error) {
    fault.value = messageOf(error);
  } finally {
    isWriting.value = false;
  }
}

function cancel(): void {
  if (isWriting.value) void backend.results.cancelJob(job);
  emit('close');
}
</script>

<template>
  <UiDialog :title="title" :width="480" @close="cancel">
    <div class="analysis-form">
      <slot />
      <span class="name">File</span>
      <UiTextField v-model="file" label="File" :disabled="isWriting" @keydown.enter="submit" />
      <p v-if="fault" class="wide analysis-fault" role="alert">{{ fault }}</p>
      <p v-else-if="exists && !isWriting" class="wide analysis-fault" role="alert">This file exists already.</p>
      <UiProgress v-if="isWriting" class="wide" label="Writing" />
    </div>
    <template #actions>
      <UiButton :variant="exists ? 'danger' : 'primary'" :disabled="isWriting" @click="submit">{{
        exists ? 'Replace' : action
      }}</UiButton>
      <UiButton @click="cancel">Cancel</UiButton>
    </template>
  </UiDialog>
</template>
