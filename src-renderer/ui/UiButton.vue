<script setup lang="ts">
import UiIcon from './UiIcon.vue';

const { variant = 'default' } = defineProps<{ variant?: 'default' | 'primary' | 'danger' | 'quiet'; icon?: string }>();
</script>

<template>
  <button type="button" class="ui-button" :class="variant"><UiIcon v-if="icon" :name="icon" /><slot /></button>
</template>

<style scoped>
.ui-button {
  display: inline-flex;
  flex: none;
  gap: 5px;
  align-items: center;
  justify-content: center;
  height: var(--control-height);
  padding: 0 11px;
  border: 1px solid transparent;
  border-radius: var(--radius);
  white-space: nowrap;
}
.ui-button:has(> .codicon) {
  padding-left: 7px;
}
.ui-button:hover:enabled {
  background-image: linear-gradient(var(--hover), var(--hover));
}
.ui-button:disabled {
  opacity: 0.45;
}
.default,
.danger {
  border-color: var(--border-strong);
  background-color: var(--surface-raised);
}
.danger {
  color: var(--error);
}
.primary {
  outline-offset: 1px;
  background-color: var(--accent-fill);
  color: var(--on-accent);
  font-weight: 500;
}
</style>
