<script setup lang="ts">
import { useWorkbench } from '../workbench/index.ts';

/** A part of the property panel that stays folded from one selection to the next. */
defineProps<{ title: string }>();
const folded = useWorkbench().storage.ref<Record<string, boolean>>('ned.foldedSections', {});
</script>

<template>
  <div class="property-section">
    <details :open="!folded[title]" @toggle="folded[title] = !($event.target as HTMLDetailsElement).open">
      <summary>{{ title }}</summary>
      <slot />
    </details>
    <!-- A summary may hold no control of its own. -->
    <span class="actions" @click="folded[title] = false"><slot name="actions" /></span>
  </div>
</template>

<style scoped>
.property-section {
  position: relative;
  margin: 8px -10px 0;
  padding: 2px 10px 0;
  border-top: 1px solid var(--border);
}
.actions {
  position: absolute;
  top: 3px;
  right: 10px;
}
summary {
  display: flex;
  gap: 7px;
  align-items: center;
  height: 28px;
  font-weight: 600;
  cursor: pointer;
  user-select: none;
}
summary::before {
  width: 5px;
  height: 5px;
  border: solid var(--text-muted);
  border-width: 0 1.5px 1.5px 0;
  content: '';
  rotate: -45deg;
}
[open] > summary::before {
  rotate: 45deg;
}
</style>
