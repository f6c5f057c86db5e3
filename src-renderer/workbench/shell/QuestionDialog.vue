<script setup lang="ts">
import { UiButton, UiDialog } from '../../ui/index.ts';

defineProps<{ title: string; detail?: string; choices: readonly string[]; isDestructive?: boolean }>();
defineEmits<{ close: [choice?: string] }>();
</script>

<template>
  <UiDialog :title="title" @close="$emit('close')">
    <span v-if="detail" class="muted">{{ detail }}</span>
    <template #actions>
      <UiButton
        v-for="(choice, index) in choices"
        :key="choice"
        :variant="index > 0 ? 'default' : isDestructive ? 'danger' : 'primary'"
        @click="$emit('close', choice)"
      >
        {{ choice }}
      </UiButton>
      <UiButton @click="$emit('close')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>
