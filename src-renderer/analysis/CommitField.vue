<script setup lang="ts">
import { ref, watch } from 'vue';
import { UiTextField } from '../ui/index.ts';

/** A text field that reports on Enter and on leaving it, so that an edit is one step of undo. */
const { value } = defineProps<{ label: string; value?: string | number; placeholder?: string }>();
const emit = defineEmits<{ commit: [text: string] }>();
const text = ref('');
watch(
  () => value,
  () => (text.value = String(value ?? '')),
  { immediate: true },
);
</script>

<template>
  <UiTextField v-model="text" :label="label" :placeholder="placeholder" @change="emit('commit', text)" />
</template>
