<script setup lang="ts">
import { computed, reactive, shallowRef } from 'vue';
import { UiButton, UiDialog, UiSegmented, UiTextField } from '../ui/index.ts';
import { messageOf, useWorkbench } from '../workbench/index.ts';
import { type Field, fieldLabels, formOf, readForm } from './launchForm.ts';
import { runsOf } from './runs.ts';

const emit = defineEmits<{ close: [] }>();
const { launches } = runsOf(useWorkbench());
const base = launches.draft.value!;
const project = launches.saved.value!;
const form = reactive(formOf(launches.name.value, base, base.simulator ?? project.simulator));
const reading = computed(() => readForm(form, base));
const saveFault = shallowRef<string>();
const faultyField = computed(() => ('field' in reading.value ? reading.value.field : undefined));
const fault = computed(() =>
  'field' in reading.value ? `${fieldLabels[reading.value.field]}: ${reading.value.fault}.` : saveFault.value,
);

type Page = 'runs' | 'simulator' | 'precision';
const page = shallowRef<Page>('runs');
const pages: { value: Page; label: string }[] = [
  { value: 'runs', label: 'Runs' },
  { value: 'simulator', label: 'Simulator' },
  { value: 'precision', label: 'Until precise' },
];
const places: { value: 'local' | 'slurm'; label: string }[] = [
  { value: 'local', label: 'This machine' },
  { value: 'slurm', label: 'Slurm cluster' },
];

const hints: Record<Page, string> = {
  runs: 'Saved in simwright.launch.json. A new name saves a copy.',
  simulator: base.simulator
    ? 'For this launch only. Paths start at its working directory.'
    : 'For the whole project. Name your OMNeT++ simulation, or opp_run, to run C++ models. Paths start at the open folder.',
  precision: 'Replications are added for each point of the study until the mean of every named scalar is this precise.',
};

/** Each page's fields, with their placeholders. */
const fields = computed((): Partial<Record<Field, string>> => {
  if (page.value === 'simulator') {
    return {
      executable: "None: Simwright's own kernel",
      nedPath: 'Such as src; simulations',
      libraries: form.executable ? 'Such as ../inet/src/INET' : 'The code beside the NED files',
    };
  }
  if (page.value === 'precision') {
    return {
      scalars: 'None. Such as **.sink.delay:mean; dropped:count',
      confidence: '95',
      halfWidth: '5',
      minReplications: '5',
      maxReplications: '100',
    };
  }
  const limits = { timeLimitSeconds: 'No limit', memoryLimitMiB: 'No limit' };
  if (form.on === 'local') return { jobs: 'One per core', ...limits };
  const cluster = {
    partition: "The cluster's default",
    account: "The cluster's default",
    time: 'Such as 1:30:00',
    memory: 'Such as 2G',
  };
  return { ...cluster, runsPerTask: '1', jobs: 'As Slurm allows', ...limits };
});
const wide: Field[] = ['executable', 'nedPath', 'libraries', 'scalars'];

async function closeAfter(work: Promise<void>): Promise<void> {
  await work.then(
    () => emit('close'),
    (error: unknown) => (saveFault.value = messageOf(error)),
  );
}

function save(): void {
  if ('field' in reading.value) return;
  const { launch, simulator } = reading.value;
  void closeAfter(launches.save(form.name.trim(), launch, base.simulator ? undefined : simulator));
}
</script>

<template>
  <UiDialog title="Launch Settings" :width="560" @close="emit('close')">
    <div><UiSegmented v-model="page" label="Page" :options="pages" /></div>
    <form class="fields" @submit.prevent="save">
      <p class="muted wide">{{ hints[page] }}</p>
      <template v-if="page === 'runs'">
        <label
          >{{ fieldLabels.name
          }}<UiTextField v-model="form.name" :label="fieldLabels.name" :invalid="faultyField === 'name'"
        /></label>
        <div class="labelled">Run on<UiSegmented v-model="form.on" label="Run on" :options="places" /></div>
      </template>
      <label v-for="(placeholder, field) in fields" :key="field" :class="{ wide: wide.includes(field) }">
        {{ fieldLabels[field] }}
        <UiTextField
          v-model="form[field]"
          :label="fieldLabels[field]"
          :placeholder="placeholder"
          :invalid="faultyField === field"
        />
      </label>
      <label v-if="page === 'runs'" class="wide">
        {{ fieldLabels.options }}
        <textarea v-model="form.options" class="mono" rows="3" spellcheck="false" placeholder="sim-time-limit = 100s" />
      </label>
      <button type="submit" hidden />
    </form>
    <p v-if="fault" class="fault" role="alert">{{ fault }}</p>
    <template #actions>
      <UiButton v-if="project.launches.has(launches.name.value)" variant="quiet" @click="closeAfter(launches.remove())"
        >Remove Launch</UiButton
      >
      <span class="spacer" />
      <UiButton variant="primary" :disabled="faultyField !== undefined" @click="save">Save</UiButton>
      <UiButton @click="emit('close')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 10px 14px;
  align-content: start;
  min-height: 280px;
}
label,
.labelled {
  display: grid;
  gap: 3px;
  font-size: var(--font-size-small);
}
.labelled {
  justify-items: start;
}
.wide {
  grid-column: 1 / -1;
}
p {
  margin: 0;
}
textarea {
  padding: 5px 7px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface-input);
  color: inherit;
  resize: vertical;
}
.fault {
  color: var(--error);
}
</style>
