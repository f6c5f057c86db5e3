<script setup lang="ts">
import { computed } from 'vue';
import type { TableRow } from '../../src-main/contract/eventlogTypes.ts';

const { row, query = '' } = defineProps<{ row: TableRow; query?: string }>();

/** Without the network's name, as on the axes. */
const module = computed(() => row.module?.replace(/^[^.]*\./, ''));

const parts = computed(() => {
  const at = query ? row.text.toLowerCase().indexOf(query.toLowerCase()) : -1;
  return at < 0
    ? [row.text]
    : [row.text.slice(0, at), row.text.slice(at, at + query.length), row.text.slice(at + query.length)];
});
</script>

<template>
  <div
    class="event-row"
    :class="row.kind"
    role="row"
    :title="row.kind === 'unknown' ? `Not understood: ${row.text}` : row.text"
  >
    <template v-if="row.kind === 'event'">
      <span class="number" role="gridcell">#{{ row.event }}</span>
      <span class="time muted truncate" role="gridcell" :title="`${row.time} s`">{{ row.time }}</span>
      <span class="module truncate" role="gridcell" :title="row.module">{{ module }}</span>
    </template>
    <span v-else class="indent" :style="{ width: `${16 + 12 * Math.min(row.depth, 12)}px` }" />
    <span class="text truncate" role="gridcell"
      >{{ parts[0] }}<mark v-if="parts[1]">{{ parts[1] }}</mark
      >{{ parts[2] }}</span
    >
  </div>
</template>

<style scoped>
.event-row {
  display: flex;
  gap: 8px;
  align-items: center;
  height: 22px;
  padding: 0 12px 0 8px;
  font-size: var(--font-size-small);
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
.event {
  box-shadow: inset 0 1px var(--grid);
}
.number,
.time,
.indent {
  flex: none;
}
.number {
  min-width: 32px;
  font-weight: 600;
}
.time {
  width: clamp(72px, 25%, 124px);
}
.module {
  flex: none;
  min-width: 52px;
  max-width: 36%;
  color: var(--accent);
}
.text {
  flex: 1;
  white-space: pre;
}
.entry,
.send {
  color: var(--text-muted);
}
.output .text,
.unknown .text {
  font: 11px var(--font-mono);
}
.output {
  color: var(--syntax-string);
}
.unknown,
.note {
  color: var(--warning);
}
.unknown .text::before {
  content: 'Not understood: ';
  font-family: var(--font-ui);
}
</style>
