<script setup lang="ts">
import UiIcon from './UiIcon.vue';

/** Stands in for a view's content. The slot holds what to do next. */
const { kind = 'empty' } = defineProps<{
  kind?: 'empty' | 'loading' | 'error';
  title: string;
  detail?: string;
  icon?: string;
}>();
</script>

<template>
  <div class="ui-state" :class="kind" :role="kind === 'error' ? 'alert' : 'status'">
    <UiIcon v-if="kind === 'loading'" name="loading" tone="text-faint" spin />
    <UiIcon v-else-if="kind === 'error'" name="error" tone="error" />
    <UiIcon v-else-if="icon" :name="icon" tone="text-faint" />
    <div class="title">{{ title }}</div>
    <div v-if="detail" class="detail muted">{{ detail }}</div>
    <div v-if="$slots.default" class="actions"><slot /></div>
  </div>
</template>

<style scoped>
.ui-state {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 4px;
  align-items: center;
  justify-content: safe center;
  height: 100%;
  min-height: 0;
  padding: 16px;
  overflow: auto;
  text-align: center;
  overflow-wrap: anywhere;
}
.ui-state > .codicon {
  margin-bottom: 4px;
  font-size: 24px;
}
/* Quick loads show nothing rather than a flash. */
.loading {
  animation: appear 0.15s 0.25s backwards;
}
@keyframes appear {
  from {
    opacity: 0;
  }
}
.title {
  font-weight: 500;
}
.detail {
  max-width: 460px;
  text-wrap: balance;
  white-space-collapse: preserve-breaks;
}
.actions {
  display: flex;
  gap: 8px;
  margin-top: 8px;
}
</style>
