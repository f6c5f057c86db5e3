<script setup lang="ts">
import { useTemplateRef } from 'vue';
import UiIcon from './UiIcon.vue';

/** `label` is the accessible name. The default slot holds buttons at the field's end. */
defineProps<{
  label: string;
  placeholder?: string;
  icon?: string;
  invalid?: boolean;
  disabled?: boolean;
  type?: 'text' | 'number';
}>();
const model = defineModel<string>({ default: '' });
const input = useTemplateRef('input');

defineExpose({
  /** Focuses the field and selects its text, up to `end` if that is given. */
  focus(end?: number) {
    input.value?.focus();
    if (end === undefined) input.value?.select();
    else input.value?.setSelectionRange(0, end);
  },
});
</script>

<template>
  <span class="ui-text-field" :class="{ invalid, disabled }">
    <UiIcon v-if="icon" :name="icon" tone="text-faint" />
    <input
      ref="input"
      :value="model"
      :type="type ?? 'text'"
      :aria-label="label"
      :aria-invalid="invalid"
      :placeholder="placeholder"
      :disabled="disabled"
      spellcheck="false"
      autocomplete="off"
      @input="model = input!.value"
    />
    <slot />
  </span>
</template>

<style scoped>
.ui-text-field {
  display: inline-flex;
  align-items: center;
  min-width: 0;
  height: var(--control-height);
  padding: 0 2px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface-input);
}
.ui-text-field > .codicon {
  margin-left: 4px;
}
.ui-text-field > :deep(button) {
  --control-height: 20px;
}
.ui-text-field:focus-within {
  border-color: var(--accent);
}
.ui-text-field.invalid {
  border-color: var(--error);
}
.disabled {
  opacity: 0.5;
}
input {
  flex: 1;
  width: 100%;
  min-width: 0;
  height: 100%;
  padding: 0 6px;
  border: 0;
  outline: none;
  background: none;
}
</style>
