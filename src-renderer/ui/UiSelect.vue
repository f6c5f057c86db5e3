<script setup lang="ts" generic="T extends string | number">
import { computed } from 'vue';
import UiIcon from './UiIcon.vue';

const { options } = defineProps<{
  options: readonly (T | { readonly value: T; readonly label: string })[];
  /** The accessible name. */
  label: string;
  disabled?: boolean;
}>();
const model = defineModel<T>();
const choices = computed(() =>
  options.map((option) => (typeof option === 'object' ? option : { value: option, label: String(option) })),
);
</script>

<template>
  <span class="ui-select">
    <select v-model="model" :aria-label="label" :title="label" :disabled="disabled">
      <option v-for="choice in choices" :key="choice.value" :value="choice.value">{{ choice.label }}</option>
    </select>
    <UiIcon name="chevron-down" />
  </span>
</template>

<style scoped>
.ui-select {
  position: relative;
  display: inline-flex;
  align-items: center;
  min-width: 0;
}
select {
  width: 100%;
  height: var(--control-height);
  padding: 0 26px 0 8px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface-input);
  text-overflow: ellipsis;
  appearance: none;
}
select:disabled {
  opacity: 0.5;
}
.codicon {
  position: absolute;
  right: 5px;
  color: var(--text-muted);
  pointer-events: none;
}
</style>
