<script setup lang="ts">
import { reactive } from 'vue';
import type { Breakpoint, Comparison } from '../../src-main/contract/live.ts';
import { UiSegmented, UiSelect, UiTextField } from '../ui/index.ts';
import { FormDialog } from '../workbench/index.ts';

const { initial } = defineProps<{ initial: Breakpoint }>();
const form = reactive({
  kind: initial.kind,
  module: initial.module,
  name: initial.kind === 'module' ? '' : initial.name,
  comparison: initial.kind === 'signal' ? initial.comparison : ('>' as Comparison),
  value: initial.kind === 'signal' ? `${initial.value}` : '0',
});
const kinds = [
  { value: 'module', label: 'Module' },
  { value: 'message', label: 'Message' },
  { value: 'signal', label: 'Signal' },
] as const;
const comparisons: (Comparison | { value: Comparison; label: string })[] = [
  { value: 'any', label: 'any value' },
  '>',
  '>=',
  '==',
  '!=',
  '<=',
  '<',
];

function submit(): Breakpoint {
  const { kind, comparison } = form;
  const [module, name, value] = [form.module.trim(), form.name.trim(), comparison === 'any' ? 0 : Number(form.value)];
  if ((kind === 'module' ? module : name) === '') throw new Error(`Name the ${kind}.`);
  if (kind === 'module') return { kind, module, isEnabled: true };
  if (kind === 'message') return { kind, module, name, isEnabled: true };
  if (comparison !== 'any' && form.value.trim() === '') throw new Error('Fill in the value.');
  if (!Number.isFinite(value)) throw new Error(`"${form.value}" is not a number.`);
  return { kind, module, name, comparison, value, isEnabled: true };
}
</script>

<template>
  <FormDialog title="Breakpoint" action="Set" :submit="submit">
    <span class="muted">Pause at a</span><span><UiSegmented v-model="form.kind" label="Kind" :options="kinds" /></span>
    <template v-if="form.kind !== 'module'">
      <span class="muted">Name</span>
      <UiTextField
        v-model="form.name"
        label="Name"
        :placeholder="form.kind === 'message' ? 'A name or a pattern, such as ack*' : 'Of the signal'"
      />
    </template>
    <template v-if="form.kind === 'signal'">
      <span class="muted">Value</span>
      <span class="together">
        <UiSelect v-model="form.comparison" label="Comparison" :options="comparisons" />
        <UiTextField v-model="form.value" label="Value" :disabled="form.comparison === 'any'" />
      </span>
    </template>
    <span class="muted">Module</span>
    <UiTextField
      v-model="form.module"
      label="Module"
      :placeholder="form.kind === 'module' ? 'A name or a pattern, such as **.host[2]' : 'Any'"
    />
  </FormDialog>
</template>
