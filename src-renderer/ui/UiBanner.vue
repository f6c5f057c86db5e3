<script setup lang="ts">
import UiIcon from './UiIcon.vue';

/** A notice across the top of a view. Buttons go in the slot. */
const { kind = 'warning' } = defineProps<{ kind?: 'info' | 'warning' | 'error'; message: string }>();
</script>

<template>
  <div class="ui-banner" role="status" :style="{ '--tone': `var(--${kind === 'info' ? 'accent' : kind})` }">
    <UiIcon :name="kind" tone="tone" />
    <span class="spacer">{{ message }}</span>
    <slot />
  </div>
</template>

<style scoped>
.ui-banner {
  --control-height: 24px;
  display: flex;
  flex: none;
  gap: 8px;
  align-items: center;
  min-height: 32px;
  padding: 4px 10px;
  border-bottom: 1px solid var(--border);
  background: color-mix(in srgb, var(--tone) 11%, var(--surface));
  overflow-wrap: anywhere;
}
</style>
