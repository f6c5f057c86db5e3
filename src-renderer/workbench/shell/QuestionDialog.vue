<script setup lang="ts">
import { UiButton, UiDialog } from '../../ui/index.ts';
import type { Question } from '../overlays.ts';

defineProps<{
  title: string;
  detail?: string;
  items?: Question<string>['items'];
  choices: readonly string[];
  isDestructive?: boolean;
}>();
defineEmits<{ close: [choice?: string] }>();
</script>

<template>
  <UiDialog :title="title" :width="items && 600" @close="$emit('close')">
    <span v-if="detail" class="muted">{{ detail }}</span>
    <ul v-if="items" tabindex="0">
      <li v-for="({ text, place }, index) in items" :key="index">
        {{ text }}
        <div class="muted">{{ place }}</div>
      </li>
    </ul>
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

<style scoped>
ul {
  max-height: 40vh;
  margin: 0;
  padding: 8px 10px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  list-style: none;
  overflow-y: auto;
}
li + li {
  margin-top: 8px;
}
</style>
