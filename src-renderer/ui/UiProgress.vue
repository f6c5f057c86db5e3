<script setup lang="ts">
/** `value` runs from 0 to 1. Without it the bar only shows that work goes on. */
const { tone = 'accent' } = defineProps<{ label: string; value?: number; tone?: string }>();
</script>

<template>
  <div
    class="ui-progress"
    role="progressbar"
    :aria-label="label"
    :aria-valuenow="value === undefined ? undefined : Math.round(value * 100)"
  >
    <div
      :class="{ endless: value === undefined }"
      :style="{ width: `${Math.min(1, value ?? 0.3) * 100}%`, background: `var(--${tone})` }"
    />
  </div>
</template>

<style scoped>
.ui-progress {
  min-width: 40px;
  height: 4px;
  overflow: hidden;
  border-radius: 2px;
  background: var(--selected-inactive);
}
.ui-progress > div {
  height: 100%;
  border-radius: inherit;
  transition: width 0.15s linear;
}
.endless {
  animation: slide 1.4s ease-in-out infinite;
}
@keyframes slide {
  from {
    translate: -100%;
  }
  to {
    translate: 340%;
  }
}
</style>
