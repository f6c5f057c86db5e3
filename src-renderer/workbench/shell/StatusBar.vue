<script setup lang="ts">
import { computed } from 'vue';
import { UiIcon } from '../../ui/index.ts';
import { useWorkbench } from '../workbench.ts';

const { commands, status } = useWorkbench();
const shown = computed(() =>
  status.all
    .toSorted((a, b) => (a.order ?? 50) - (b.order ?? 50))
    .flatMap((item) => {
      const look = item.show();
      return look ? [{ ...item, ...look }] : [];
    }),
);
</script>

<template>
  <footer aria-label="Status">
    <div v-for="side in ['left', 'right']" :key="side">
      <component
        :is="item.command ? 'button' : 'span'"
        v-for="item in shown.filter((candidate) => candidate.side === side)"
        :key="item.id"
        class="item"
        :title="item.tooltip"
        :data-status="item.id"
        @click="item.command && commands.run(item.command)"
      >
        <UiIcon v-if="item.icon" :name="item.icon" :tone="item.tone" :spin="item.spin" />{{ item.text }}
      </component>
    </div>
  </footer>
</template>

<style scoped>
footer {
  display: flex;
  flex: none;
  justify-content: space-between;
  height: 24px;
  padding: 0 6px;
  border-top: 1px solid var(--border);
  color: var(--text-muted);
  font-size: var(--font-size-small);
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
footer > div {
  display: flex;
  overflow: hidden;
}
.item {
  display: flex;
  gap: 4px;
  align-items: center;
  padding: 0 6px;
}
.item .codicon {
  font-size: 14px;
}
button.item:hover {
  background: var(--hover);
  color: var(--text);
}
</style>
