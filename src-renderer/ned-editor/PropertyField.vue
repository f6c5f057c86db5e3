<script setup lang="ts">
import { ref, useId, watch } from 'vue';
import type { Outcome } from './design.ts';

/** One row of the property panel. It commits on Enter and on leaving it, and keeps a refused text beside the reason. */
const { value, commit } = defineProps<{
  label: string;
  value: string;
  commit: (text: string) => Outcome;
  placeholder?: string;
  hint?: string;
  choices?: readonly string[];
  disabled?: boolean;
  /** It has no default, so the placeholder is a hint and not a value. */
  isOpen?: boolean;
}>();
const id = useId();
const text = ref(value);
const fault = ref<string>();

function revert(): void {
  [text.value, fault.value] = [value, undefined];
}
watch(() => value, revert);

async function accept(): Promise<void> {
  fault.value = text.value === value ? undefined : await commit(text.value.trim());
}
</script>

<template>
  <div class="property" :title="hint">
    <label class="truncate" :class="{ set: value !== '' }" :for="id">{{ label }}</label>
    <span class="value">
      <input
        :id="id"
        v-model="text"
        class="mono"
        :class="{ open: isOpen }"
        :placeholder="placeholder"
        :disabled="disabled"
        :aria-invalid="fault !== undefined"
        :list="choices?.length ? `${id}-choices` : undefined"
        spellcheck="false"
        autocomplete="off"
        @change="accept"
        @keydown.esc="revert"
      />
      <slot />
    </span>
    <datalist v-if="choices?.length" :id="`${id}-choices`">
      <option v-for="choice in choices" :key="choice" :value="choice" />
    </datalist>
    <p v-if="fault" class="fault" role="alert">{{ fault }}</p>
  </div>
</template>
