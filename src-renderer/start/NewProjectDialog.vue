<script setup lang="ts">
import { computed, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { Starter } from '../../src-main/contract/starters.ts';
import { UiButton, UiDialog, UiSelect, UiTextField } from '../ui/index.ts';
import { messageOf, useWorkbench } from '../workbench/index.ts';

/** Creates a project, and closes with its folder. It stays open and shows the reason if that fails. */
const { template = 'queueing' } = defineProps<{ template?: string }>();
const emit = defineEmits<{ close: [folder?: string] }>();
const { backend, commands, paths, storage } = useWorkbench();

const keyOf = ({ kind, name }: Starter): string => `${kind} ${name}`;
const lastLocation = storage.ref('start.location', '~', 'user');

const starters = shallowRef<readonly Starter[]>([]);
const key = ref(`template ${template}`);
const name = ref('my-model');
const location = ref(lastLocation.value);
const failure = ref('');
const isBusy = ref(false);
const nameField = useTemplateRef('nameField');
const options = computed(() =>
  starters.value.map((each) => ({
    value: keyOf(each),
    label: each.kind === 'sample' ? `Sample: ${each.title}` : each.title,
  })),
);
const chosen = computed(() => starters.value.find((starter) => keyOf(starter) === key.value));
const folder = computed(() => paths.join(location.value.trim(), name.value.trim()));
const canCreate = computed(() => chosen.value && name.value.trim() && location.value.trim() && !isBusy.value);

watch([key, name, location], () => (failure.value = ''));
onMounted(async () => {
  setTimeout(() => nameField.value?.focus());
  starters.value = await backend.session.starters();
});

async function browse(): Promise<void> {
  location.value = ((await commands.run('folder.choose')) as string | undefined) ?? location.value;
}

async function create(): Promise<void> {
  if (!canCreate.value) return;
  if (/[/\\]|^\.\.?$/.test(name.value.trim())) {
    failure.value = 'Give the name of one folder. Its path goes under Location.';
    return;
  }
  isBusy.value = true;
  try {
    const created = await backend.session.createProject(chosen.value!.kind, chosen.value!.name, folder.value);
    lastLocation.value = location.value.trim();
    emit('close', created);
  } catch (error) {
    failure.value = messageOf(error);
  }
  isBusy.value = false;
}
</script>

<template>
  <UiDialog title="New Project" :width="520" @close="emit('close')">
    <div class="fields">
      <span>Name</span>
      <UiTextField ref="nameField" v-model="name" label="Name" @keydown.enter.prevent="create" />
      <span>Location</span>
      <div class="location">
        <UiTextField v-model="location" class="spacer" label="Location" @keydown.enter.prevent="create" />
        <UiButton @click="browse">Browse…</UiButton>
      </div>
      <span>Start from</span>
      <UiSelect v-model="key" label="Start from" :options="options" />
      <span class="summary muted">{{ chosen?.summary }}</span>
    </div>
    <span v-if="failure" class="failure" role="alert">{{ failure }}</span>
    <span v-else class="muted">Creates {{ folder }} and opens it. No file is overwritten.</span>
    <template #actions>
      <UiButton variant="primary" :disabled="!canCreate" @click="create">Create</UiButton>
      <UiButton @click="emit('close')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 8px 14px;
  align-items: center;
}
.location {
  display: flex;
  gap: 6px;
}
.summary {
  grid-column: 2;
  min-height: 2.8em;
}
.failure {
  color: var(--error);
}
</style>
