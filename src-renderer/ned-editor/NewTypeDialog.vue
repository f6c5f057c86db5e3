<script setup lang="ts">
import { ref } from 'vue';
import type { TypeKeyword } from '../../src-kernel/lang/ned/ast.ts';
import { UiSelect, UiTextField } from '../ui/index.ts';
import { FormDialog } from '../workbench/index.ts';
import type { Design } from './design.ts';

const { design } = defineProps<{ design: Design }>();

const kinds: { value: TypeKeyword; label: string }[] = [
  { value: 'network', label: 'Network' },
  { value: 'module', label: 'Compound module' },
  { value: 'simple', label: 'Simple module' },
  { value: 'channel', label: 'Channel' },
  { value: 'moduleinterface', label: 'Module interface' },
  { value: 'channelinterface', label: 'Channel interface' },
];
const keyword = ref<TypeKeyword>(design.type.value ? 'simple' : 'network');
const name = ref('');

async function create(): Promise<void> {
  const fault = await design.attempt({ kind: 'createType', keyword: keyword.value, name: name.value.trim() });
  if (fault) throw new Error(fault);
}
</script>

<template>
  <FormDialog
    v-slot="{ isInvalid }"
    title="New Type"
    action="Create"
    hint="It is added at the end of this file."
    :is-incomplete="name.trim() === ''"
    :submit="create"
  >
    <span class="muted">Name</span>
    <UiTextField v-model="name" label="Name" :invalid="isInvalid" />
    <span class="muted">Kind</span>
    <UiSelect v-model="keyword" label="Kind" :options="kinds" />
  </FormDialog>
</template>
