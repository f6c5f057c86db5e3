<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';
import { UiButton, UiDialog, UiTextField } from '../ui/index.ts';
import { messageOf } from '../workbench/index.ts';

/** Asks for a file's name. It stays open and shows the reason for as long as `submit` fails. */
const { initial = '', submit } = defineProps<{
  title: string;
  action: string;
  hint?: string;
  initial?: string;
  submit: (name: string) => Promise<void>;
}>();
const emit = defineEmits<{ close: [name?: string] }>();

const name = ref(initial);
const failure = ref('');
const field = useTemplateRef('field');
const stemLength = initial.lastIndexOf('.') > 0 ? initial.lastIndexOf('.') : undefined;
onMounted(() => setTimeout(() => name.value === initial && field.value?.focus(stemLength)));

async function accept(): Promise<void> {
  const wanted = name.value.trim();
  if (wanted === '') return;
  if (wanted.split(/[/\\]/).some((part) => /^\.{0,2}$/.test(part))) {
    failure.value = 'Give a name, or names with "/" between them for folders.';
    return;
  }
  try {
    await submit(wanted);
    emit('close', wanted);
  } catch (error) {
    failure.value = messageOf(error);
  }
}
</script>

<template>
  <UiDialog :title="title" @close="emit('close')">
    <UiTextField
      ref="field"
      v-model="name"
      label="Name"
      :invalid="failure !== ''"
      @input="failure = ''"
      @keydown.enter.prevent="accept"
    />
    <span v-if="failure" class="failure" role="alert">{{ failure }}</span>
    <span v-else-if="hint" class="muted">{{ hint }}</span>
    <template #actions>
      <UiButton variant="primary" :disabled="name.trim() === ''" @click="accept">{{ action }}</UiButton>
      <UiButton @click="emit('close')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.failure {
  color: var(--error);
}
</style>
