<script setup lang="ts">
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';

/** A modal dialog, open for as long as it is mounted. Buttons go in the `actions` slot. */
const { width = 440 } = defineProps<{ title: string; width?: number }>();
defineEmits<{ close: [] }>();
</script>

<template>
  <DialogRoot open @update:open="$emit('close')">
    <DialogPortal>
      <DialogOverlay class="ui-dialog-overlay" />
      <DialogContent class="popup ui-dialog" :style="{ width: `${width}px` }" :aria-describedby="undefined">
        <DialogTitle>{{ title }}</DialogTitle>
        <div class="ui-dialog-body"><slot /></div>
        <footer v-if="$slots.actions"><slot name="actions" /></footer>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.ui-dialog-overlay {
  position: fixed;
  inset: 0;
  z-index: 1900;
  background: #0b0e1459;
}
.ui-dialog {
  /* A low window has no room to spare above a tall dialog. */
  --top: clamp(24px, 30vh - 140px, 180px);
  position: fixed;
  top: var(--top);
  left: 50%;
  display: flex;
  flex-direction: column;
  gap: 12px;
  max-width: calc(100vw - 32px);
  max-height: calc(100vh - var(--top) - 24px);
  padding: 18px 20px;
  overflow-wrap: anywhere;
  translate: -50%;
}
.ui-dialog > h2 {
  margin: 0;
  font-size: 14px;
  font-weight: 600;
}
.ui-dialog-body {
  display: flex;
  flex-direction: column;
  gap: 8px;
  overflow: auto;
}
.ui-dialog > footer {
  display: flex;
  gap: 8px;
  justify-content: flex-end;
  margin-top: 4px;
}
</style>
