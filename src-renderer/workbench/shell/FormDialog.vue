<script setup lang="ts">
import { shallowRef } from 'vue';
import { UiButton, UiDialog, UiIcon } from '../../ui/index.ts';
import { messageOf } from '../notifications.ts';

/**
 * A small form: labels beside their fields, or `wide` rows. It closes with what `submit` gives.
 * What `submit` throws is shown in place of the hint, and the form stays open.
 */
const {
  submit,
  isIncomplete,
  width = 480,
} = defineProps<{
  title: string;
  action: string;
  hint?: string;
  isIncomplete?: boolean;
  width?: number;
  submit(): unknown;
}>();
const emit = defineEmits<{ close: [result?: unknown]; cancel: [] }>();
const fault = shallowRef<string>();
const isBusy = shallowRef(false);

async function accept(): Promise<void> {
  if (isIncomplete || isBusy.value) return;
  isBusy.value = true;
  try {
    emit('close', await submit());
  } catch (error) {
    fault.value = messageOf(error);
  }
  isBusy.value = false;
}

/** A plain button in the form keeps Enter for itself. */
function onEnter(event: KeyboardEvent): void {
  if ((event.target as Element).matches('button:not([role])')) return;
  event.preventDefault();
  void accept();
}

function cancel(): void {
  emit('cancel');
  emit('close');
}
</script>

<template>
  <UiDialog :title="title" :width="width" @close="cancel">
    <div class="form" @keydown.enter="onEnter" @input="fault = undefined">
      <slot :is-invalid="fault !== undefined" />
      <span v-if="fault" class="wide fault" role="alert">{{ fault }}</span>
      <span v-else-if="hint" class="wide muted">{{ hint }}</span>
    </div>
    <template #actions>
      <UiButton variant="primary" :disabled="isIncomplete" :aria-busy="isBusy" @click="accept">
        <UiIcon v-if="isBusy" name="loading" spin />{{ action }}
      </UiButton>
      <UiButton @click="cancel">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.form {
  display: grid;
  grid-template-columns: max-content minmax(0, 1fr);
  gap: 8px 12px;
  align-items: center;
}
.form > :deep(.wide) {
  grid-column: 1 / -1;
}
.form > :deep(.together) {
  display: flex;
  gap: 6px;
}
.form > :deep(.together > .ui-text-field) {
  flex: 1;
}
.fault {
  color: var(--error);
}
</style>
