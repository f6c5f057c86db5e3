<script setup lang="ts">
import { ref } from 'vue';
import type { TypeKeyword } from '../../src-kernel/lang/ned/ast.ts';
import { UiButton, UiDialog, UiSelect, UiTextField } from '../ui/index.ts';
import type { Design } from './design.ts';

const { design } = defineProps<{ design: Design }>();
const emit = defineEmits<{ close: [] }>();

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
const fault = ref<string>();

async function create(): Promise<void> {
  if (name.value.trim() === '') return;
  fault.value = await design.attempt({ kind: 'createType', keyword: keyword.value, name: name.value.trim() });
  if (!fault.value) emit('close');
}
</script>

<template>
  <UiDialog title="New Type" @close="emit('close')">
    <div class="row" @keydown.enter.prevent="create">
      <UiTextField
        v-model="name"
        class="spacer"
        label="Name"
        placeholder="Name"
        :invalid="fault !== undefined"
        @input="fault = undefined"
      />
      <UiSelect v-model="keyword" label="Kind" :options="kinds" />
    </div>
    <span v-if="fault" class="fault" role="alert">{{ fault }}</span>
    <span v-else class="muted">It is added at the end of this file.</span>
    <template #actions>
      <UiButton variant="primary" :disabled="name.trim() === ''" @click="create">Create</UiButton>
      <UiButton @click="emit('close')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.row {
  display: flex;
  gap: 8px;
}
.fault {
  color: var(--error);
}
</style>
