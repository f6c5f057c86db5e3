<script setup lang="ts">
/** `name` is a codicon's. `tone` is a colour token without its dashes, such as `error`. */
defineProps<{ name: string; tone?: string; spin?: boolean }>();
</script>

<template>
  <i
    class="codicon"
    :class="[`codicon-${name}`, { spin }]"
    :style="tone && { color: `var(--${tone})` }"
    aria-hidden="true"
  />
</template>

<style scoped>
i {
  flex: none;
}
.spin {
  animation: spin 1.2s steps(24) infinite;
}
@keyframes spin {
  to {
    rotate: 360deg;
  }
}
</style>
