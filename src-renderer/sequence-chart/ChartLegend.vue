<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';
import { useChart } from './context.ts';
import { drawSwatch, legend, SWATCH } from './draw/legend.ts';
import { paintCanvas } from './draw/paint.ts';
import { pensFor } from './draw/pens.ts';

const { hiddenKinds, workbench } = useChart();
const root = useTemplateRef('root');
const labels = [
  { label: 'Names', kind: 'name', sample: 'abc' },
  { label: 'Numbers', kind: 'number', sample: '#1' },
];

watchPostEffect(() => {
  const colors = workbench.theme.colors.value;
  root.value
    ?.querySelectorAll('canvas')
    .forEach((canvas, at) => paintCanvas(canvas, drawSwatch(legend[at], pensFor(colors)), colors));
});

function toggle(kind: string): void {
  const others = hiddenKinds.value.filter((hidden) => hidden !== kind);
  hiddenKinds.value = hiddenKinds.value.includes(kind) ? others : [...others, kind];
}
</script>

<template>
  <div ref="root" class="legend" role="group" aria-label="Legend">
    <button
      v-for="({ label, kind }, at) in [...legend, ...labels]"
      :key="label"
      type="button"
      :disabled="!kind"
      :aria-pressed="kind ? !hiddenKinds.includes(kind) : undefined"
      :title="kind && 'Click to show or hide'"
      @click="toggle(kind!)"
    >
      <canvas v-if="at < legend.length" :style="{ width: `${SWATCH.width}px`, height: `${SWATCH.height}px` }" />
      <b v-else aria-hidden="true">{{ labels[at - legend.length].sample }}</b>
      {{ label }}
    </button>
  </div>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 1px 10px;
  padding: 4px 8px;
  border-top: 1px solid var(--border);
  color: var(--text-muted);
  font-size: 11px;
}
button {
  display: flex;
  gap: 3px;
  align-items: center;
}
button:enabled:hover {
  color: var(--text);
}
[aria-pressed='false'] {
  text-decoration: line-through;
  opacity: 0.5;
}
</style>
