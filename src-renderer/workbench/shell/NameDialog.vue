<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';
import { UiTextField } from '../../ui/index.ts';
import type { NameRequest } from '../overlays.ts';
import FormDialog from './FormDialog.vue';

const { initial = '', submit } = defineProps<NameRequest>();
const emit = defineEmits<{ close: [name?: unknown] }>();

const name = ref(initial);
const field = useTemplateRef('field');
// Typing replaces a file's name and keeps its ending.
const stemLength = initial.lastIndexOf('.') > 0 ? initial.lastIndexOf('.') : undefined;
onMounted(() => setTimeout(() => name.value === initial && field.value?.focus(stemLength)));

async function accept(): Promise<string> {
  const wanted = name.value.trim();
  await submit(wanted);
  return wanted;
}
</script>

<template>
  <FormDialog
    v-slot="{ isInvalid }"
    :title="title"
    :action="action"
    :hint="hint"
    :is-incomplete="name.trim() === ''"
    :submit="accept"
    @close="emit('close', $event)"
  >
    <UiTextField
      ref="field"
      v-model="name"
      class="wide"
      :label="initial ? 'New name' : 'Name'"
      placeholder="Name"
      :invalid="isInvalid"
    />
  </FormDialog>
</template>
