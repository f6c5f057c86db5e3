<script setup lang="ts">
import { shallowRef } from 'vue';
import { UiButton, UiDialog } from '../ui/index.ts';
import { messageOf } from '../workbench/index.ts';

/** A small form. What `submit` throws is shown in it, and otherwise it closes with the result. */
const { submit } = defineProps<{ title: string; action: string; submit(): unknown }>();
const emit = defineEmits<{ close: [result?: unknown]; cancel: [] }>();
const fault = shallowRef<string>();

async function accept(): Promise<void> {
  try {
    emit('close', await submit());
  } catch (error) {
    fault.value = messageOf(error);
  }
}

function cancel(): void {
  emit('cancel');
  emit('close');
}
</script>

<template>
  <UiDialog :title="title" :width="480" @close="cancel">
    <div class="live-form" @keydown.enter.prevent="accept" @input="fault = undefined">
      <slot />
      <span v-if="fault" class="wide live-fault" role="alert">{{ fault }}</span>
    </div>
    <template #actions>
      <UiButton variant="primary" @click="accept">{{ action }}</UiButton>
      <UiButton @click="cancel">Cancel</UiButton>
    </template>
  </UiDialog>
</template>
