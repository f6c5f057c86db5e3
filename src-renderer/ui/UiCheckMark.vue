<script setup lang="ts">
/** The look of a checkbox, for a row that is itself the control and so must not hold another. */
defineProps<{ checked: boolean }>();
</script>

<template>
  <span class="check-mark" :class="{ checked }" />
</template>
