<script setup lang="ts">
import { computed, onMounted, ref, shallowRef, useTemplateRef } from 'vue';
import type { Starter } from '../../src-main/contract/starters.ts';
import { UiButton, UiSelect, UiTextField } from '../ui/index.ts';
import { FormDialog, useWorkbench } from '../workbench/index.ts';

/** Creates a project, and closes with its folder. */
const { template = 'queueing' } = defineProps<{ template?: string }>();
const { backend, commands, paths, storage } = useWorkbench();

const keyOf = ({ kind, name }: Starter): string => `${kind} ${name}`;
const lastLocation = storage.ref('start.location', '~', 'user');

const starters = shallowRef<readonly Starter[]>([]);
const key = ref(`template ${template}`);
const name = ref('my-model');
const location = ref(lastLocation.value);
const nameField = useTemplateRef('nameField');
const options = computed(() =>
  starters.value.map((each) => ({
    value: keyOf(each),
    label: each.kind === 'sample' ? `Sample: ${each.title}` : each.title,
  })),
);
const chosen = computed(() => starters.value.find((starter) => keyOf(starter) === key.value));
const folder = computed(() => paths.join(location.value.trim(), name.value.trim()));

onMounted(async () => {
  setTimeout(() => nameField.value?.focus());
  starters.value = await backend.session.starters();
});

async function browse(): Promise<void> {
  location.value = ((await commands.run('folder.choose')) as string | undefined) ?? location.value;
}

async function create(): Promise<string> {
  if (/[/\\]|^\.\.?$/.test(name.value.trim()))
    throw new Error('Give the name of one folder. Its path goes under Location.');
  const created = await backend.session.createProject(chosen.value!.kind, chosen.value!.name, folder.value);
  lastLocation.value = location.value.trim();
  return created;
}
</script>

<template>
  <FormDialog
    title="New Project"
    action="Create"
    :hint="`Creates ${folder} and opens it. No file is overwritten.`"
    :is-incomplete="!chosen || !name.trim() || !location.trim()"
    :width="520"
    :submit="create"
  >
    <span class="muted">Name</span>
    <UiTextField ref="nameField" v-model="name" label="Name" />
    <span class="muted">Location</span>
    <div class="together">
      <UiTextField v-model="location" label="Location" />
      <UiButton @click="browse">Browse…</UiButton>
    </div>
    <span class="muted">Start from</span>
    <UiSelect v-model="key" label="Start from" :options="options" />
    <span class="summary muted">{{ chosen?.summary }}</span>
  </FormDialog>
</template>

<style scoped>
.summary {
  grid-column: 2;
  min-height: 2.8em;
}
</style>
