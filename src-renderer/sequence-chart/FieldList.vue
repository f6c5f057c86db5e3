<script setup lang="ts">
import type { Fields } from '../../src-main/contract/eventlogTypes.ts';

defineProps<{ fields: Fields }>();
</script>

<template>
  <dl>
    <template v-for="([label, value], at) in fields" :key="at">
      <dt class="muted">{{ label }}</dt>
      <dd>{{ value }}</dd>
    </template>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  gap: 1px 12px;
  margin: 0;
}
dd {
  margin: 0;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
