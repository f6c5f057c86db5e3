<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { type MenuEntry, UiButton, UiDialog, UiIconButton, UiMenu } from '../../ui/index.ts';
import { useWorkbench } from '../../workbench/index.ts';
import { chooseResultFolder, inputFor } from '../inputs.ts';

const { inputs, folder } = defineProps<{ inputs: readonly string[]; folder: string }>();
defineEmits<{ close: [inputs?: string[]] }>();
const workbench = useWorkbench();
const { backend, notifications, paths } = workbench;

const text = ref(inputs.join('\n'));
const lines = computed(() =>
  text.value
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== ''),
);
const found = shallowRef<string[]>([]);
backend.files.find(['.sca', '.vec']).then((files) => {
  found.value = [...new Set(files.map((file) => paths.parent(file)))]
    .map((path) => inputFor(paths, folder, path))
    .sort();
}, notifications.error);

const granted = shallowRef<string[]>([]);
const listGranted = async (): Promise<unknown> => (granted.value = (await backend.session.resultFolders([])).granted);
listGranted().catch(notifications.error);

async function revoke(outside: string): Promise<void> {
  await backend.session.revokeResultFolder(outside);
  await backend.results.unfollow(outside);
  await listGranted();
}

const add = (input: string): void => void (text.value = [...new Set([...lines.value, input])].join('\n'));

async function addOther(): Promise<void> {
  const chosen = await chooseResultFolder(workbench);
  if (chosen !== undefined) add(inputFor(paths, folder, chosen));
  await listGranted();
}

const offers = computed((): MenuEntry[] => [
  { label: 'Another Folder…', icon: 'folder-opened', run: () => addOther().catch(notifications.error) },
  ...found.value
    .filter((input) => !lines.value.includes(input))
    .slice(0, 100)
    .map((label) => ({ label, run: () => add(label) })),
]);
</script>

<template>
  <UiDialog title="Inputs" :width="520" @close="$emit('close')">
    <p class="analysis-hint">
      Result files and folders, one per line, relative to {{ paths.relative(folder) || 'the open folder' }}. A folder
      stands for all .sca and .vec files below it, those still to come included.
    </p>
    <textarea v-model="text" class="analysis-text" rows="7" aria-label="Inputs" spellcheck="false" />
    <section v-if="granted.length > 0">
      <p class="analysis-hint">Outside the open folder, results may be read in:</p>
      <div v-for="outside in granted" :key="outside" class="granted">
        <span class="mono truncate spacer" :title="outside">{{ outside }}</span>
        <UiIconButton
          icon="close"
          :label="`Stop reading ${outside}`"
          @click="revoke(outside).catch(notifications.error)"
        />
      </div>
    </section>
    <template #actions>
      <UiMenu :items="offers"><UiButton icon="add">Add a Result Folder</UiButton></UiMenu>
      <span class="spacer" />
      <UiButton variant="primary" @click="$emit('close', lines)">Apply</UiButton>
      <UiButton @click="$emit('close')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.granted {
  display: flex;
  align-items: center;
}
</style>
