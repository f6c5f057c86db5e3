<script setup lang="ts">
defineProps<{ disabled?: boolean }>();
const model = defineModel<boolean>();
</script>

<template>
  <label class="ui-checkbox"><input v-model="model" type="checkbox" :disabled="disabled" /><slot /></label>
</template>

<style scoped>
.ui-checkbox {
  display: inline-flex;
  gap: 6px;
  align-items: center;
  white-space: nowrap;
  user-select: none;
}
.ui-checkbox:has(:disabled) {
  opacity: 0.5;
}
</style>
