<script setup lang="ts" generic="T extends string">
import { RadioGroupItem, RadioGroupRoot } from 'reka-ui';
import UiIcon from './UiIcon.vue';

defineProps<{ label: string; options: readonly { value: T; label: string; icon?: string }[] }>();
const model = defineModel<T>({ required: true });
</script>

<template>
  <RadioGroupRoot v-model="model" class="ui-segmented" :aria-label="label" orientation="horizontal">
    <RadioGroupItem v-for="option in options" :key="option.value" :value="option.value" class="segment">
      <UiIcon v-if="option.icon" :name="option.icon" />{{ option.label }}
    </RadioGroupItem>
  </RadioGroupRoot>
</template>

<style scoped>
.ui-segmented {
  display: inline-flex;
  flex: none;
  height: var(--control-height);
  padding: 2px;
  border-radius: 6px;
  background: var(--hover);
}
.ui-segmented :deep(.segment) {
  display: inline-flex;
  gap: 5px;
  align-items: center;
  padding: 0 10px;
  border-radius: 4px;
  color: var(--text-muted);
  font-size: var(--font-size-small);
  white-space: nowrap;
}
.ui-segmented :deep(.segment:hover) {
  color: var(--text);
}
.ui-segmented :deep(.segment[aria-checked='true']) {
  background: var(--surface-chosen);
  box-shadow: 0 0 0 1px var(--border-strong);
  color: var(--text);
}
</style>
