<script setup lang="ts">
import { UiButton, UiDialog } from '../../ui/index.ts';

defineProps<{
  title: string;
  detail?: string;
  items?: readonly string[];
  choices: readonly string[];
  isDestructive?: boolean;
}>();
defineEmits<{ close: [choice?: string] }>();
</script>

<template>
  <UiDialog :title="title" @close="$emit('close')">
    <span v-if="detail" class="muted">{{ detail }}</span>
    <ul v-if="items" tabindex="0">
      <li v-for="(item, index) in items" :key="index">{{ item }}</li>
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
  padding-left: 18px;
  overflow-y: auto;
  overflow-wrap: anywhere;
}
li + li {
  margin-top: 4px;
}
</style>
