<script setup lang="ts">
import UiIcon from './UiIcon.vue';

/** `label` is the tooltip and the accessible name. Give `pressed` only to a toggle. */
const { pressed = undefined } = defineProps<{ icon: string; label: string; pressed?: boolean; tone?: string }>();
</script>

<template>
  <button type="button" class="ui-icon-button" :title="label" :aria-label="label" :aria-pressed="pressed">
    <UiIcon :name="icon" :tone="tone" />
  </button>
</template>

<style scoped>
.ui-icon-button {
  display: inline-grid;
  flex: none;
  place-items: center;
  width: var(--control-height);
  height: var(--control-height);
  border-radius: var(--radius);
  color: var(--text-muted);
}
.ui-icon-button:hover:enabled {
  background: var(--hover);
  color: var(--text);
}
.ui-icon-button[aria-pressed='true']:enabled {
  background: var(--selected);
  color: var(--accent);
}
.ui-icon-button:disabled {
  opacity: 0.4;
}
</style>
