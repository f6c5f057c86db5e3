<script setup lang="ts">
import { computed } from 'vue';
import { asInk, asWash, colorArg, numberArg, textArg } from './displayTags.ts';
import { around, grown } from './geometry.ts';
import ModuleIcon from './ModuleIcon.vue';
import { iconSizeOf, shapeSizeOf } from './nodeMetrics.ts';
import type { SceneNode } from './scene.ts';

const { placed } = defineProps<{ placed: SceneNode; isSelected: boolean; severity?: string }>();
const origin = { x: 0, y: 0 };
const display = computed(() => placed.node.display);
const body = computed(() => around(origin, placed.body.width, placed.body.height));

const shape = computed(() => {
  const size = shapeSizeOf(display.value);
  if (!size) return undefined;
  const isOval = textArg(display.value, 'b', 2).startsWith('o');
  return {
    ...around(origin, size.width, size.height),
    rx: isOval ? size.width / 2 : 3,
    ry: isOval ? size.height / 2 : 3,
    style: {
      fill: asWash(colorArg(display.value, 'b', 3) ?? 'var(--series-1)', 45),
      stroke: asInk(colorArg(display.value, 'b', 4)) ?? 'var(--text-muted)',
      strokeWidth: numberArg(display.value, 'b', 5) ?? 1.5,
    },
  };
});

const noteLines = computed(() => {
  const lines = textArg(display.value, 't', 0).split('\n').filter(Boolean);
  const { x, y } = body.value;
  const side = textArg(display.value, 't', 1)[0];
  const place = side === 'l' ? { x: x - 6, y: 4 } : side === 'r' ? { x: 6 - x, y: 4 } : { x: 0, y: y - 6 };
  const textAnchor = side === 'l' ? 'end' : side === 'r' ? 'start' : 'middle';
  const style = { textAnchor, fill: asInk(colorArg(display.value, 't', 2)) ?? 'var(--accent)' } as const;
  const above = (lines.length - 1) / (textAnchor === 'middle' ? 1 : 2);
  return lines.map((text, index) => ({ text, x: place.x, y: place.y + (index - above) * 14, style }));
});

const tooltip = computed(() => {
  const { tooltip, isInherited } = placed.node;
  return [tooltip, textArg(display.value, 'tt', 0), isInherited && 'Inherited'].filter(Boolean).join('\n');
});
</script>

<template>
  <g
    class="node"
    :class="{ inherited: placed.node.isInherited, uncertain: placed.node.isUncertain }"
    :transform="`translate(${placed.center.x} ${placed.center.y})`"
    :data-element="placed.node.id"
    role="option"
    :aria-label="placed.node.label"
    :aria-selected="isSelected"
  >
    <title>{{ tooltip }}</title>
    <rect class="halo" v-bind="grown(body, 4)" rx="12" />
    <template v-if="placed.node.isStack">
      <rect
        v-for="shift in [8, 4]"
        :key="shift"
        class="stack"
        v-bind="body"
        :transform="`translate(${shift} ${-shift})`"
        :rx="body.height * 0.22"
      />
    </template>
    <rect v-if="shape" v-bind="shape" />
    <ModuleIcon
      v-if="iconSizeOf(display) > 0"
      :display="display"
      :size="iconSizeOf(display)"
      :is-compound="placed.node.isCompound"
    />
    <g v-if="textArg(display, 'i2', 0)" :transform="`translate(${-body.x - 2} ${body.y + 2})`">
      <ModuleIcon :display="display" tag="i2" :size="18" />
    </g>
    <circle
      v-if="severity"
      class="problem"
      :cx="body.x + 1"
      :cy="body.y + 1"
      r="5"
      :style="{ fill: `var(--${severity})` }"
    />
    <text class="label" :y="15 - body.y">{{ placed.node.label }}</text>
    <text v-for="({ text, ...line }, index) in noteLines" :key="index" v-bind="line">{{ text }}</text>
    <text v-if="textArg(display, 'q', 0)" class="queue" :x="5 - body.x" :y="-body.y"
      >q: {{ textArg(display, 'q', 0) }}</text
    >
  </g>
</template>

<style scoped>
.node {
  cursor: pointer;
}
.halo {
  fill: transparent;
  stroke-dasharray: none;
}
.node:hover .halo {
  fill: var(--hover);
}
.node[aria-selected='true'] .halo {
  fill: var(--selected);
  stroke: var(--accent);
  stroke-width: 1.5;
}
.inherited {
  opacity: 0.75;
}
.uncertain {
  stroke-dasharray: 3 2.5;
}
.stack {
  fill: var(--surface);
  stroke: var(--border-strong);
}
.problem {
  stroke: var(--surface);
  stroke-width: 1.5;
  stroke-dasharray: none;
}
.label {
  fill: var(--text);
}
.inherited .label {
  font-style: italic;
}
.node .queue {
  fill: var(--text-muted);
  font-size: 10px;
  text-anchor: start;
}
</style>
