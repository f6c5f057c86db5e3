<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';
import { UiButton, UiDialog, UiTextField } from '../../ui/index.ts';
import { messageOf } from '../../workbench/index.ts';

/** It stays open and shows the reason for as long as `submit` fails. */
const { initial, submit } = defineProps<{ initial: string; submit: (name: string) => Promise<void> }>();
const emit = defineEmits<{ close: [] }>();

const name = ref(initial);
const failure = ref('');
const isBusy = ref(false);
const field = useTemplateRef('field');
onMounted(() => setTimeout(() => name.value === initial && field.value?.focus()));

async function accept(): Promise<void> {
  if (isBusy.value) return;
  isBusy.value = true;
  failure.value = await submit(name.value.trim()).then(() => '', messageOf);
  isBusy.value = false;
  if (failure.value === '') emit('close');
}
</script>

<template>
  <UiDialog :title="`Rename ${initial}`" @close="emit('close')">
    <UiTextField
      ref="field"
      v-model="name"
      label="New name"
      :invalid="failure !== ''"
      @input="failure = ''"
      @keydown.enter.prevent="accept"
    />
    <span v-if="failure" style="color: var(--error)" role="alert">{{ failure }}</span>
    <span v-else class="muted">{{ isBusy ? 'Finding its uses…' : 'Its uses in other files change too.' }}</span>
    <template #actions>
      <UiButton variant="primary" :disabled="isBusy || name.trim() === ''" @click="accept">Rename</UiButton>
      <UiButton @click="emit('close')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>
