<script setup lang="ts">
import { computed } from 'vue';
import { textArg } from '../../src-main/contract/diagram/displayTags.ts';
import { noteLinesOf, shapeOf, tooltipOf } from '../../src-main/contract/diagram/figures.ts';
import { around, grown } from '../../src-main/contract/diagram/geometry.ts';
import ModuleIcon from './ModuleIcon.vue';
import { iconSizeOf } from '../../src-main/contract/diagram/nodeMetrics.ts';
import type { SceneNode } from '../../src-main/contract/diagram/scene.ts';

const { placed } = defineProps<{ placed: SceneNode; isSelected: boolean; severity?: string }>();
const origin = { x: 0, y: 0 };
const display = computed(() => placed.node.display);
const body = computed(() => around(origin, placed.body.width, placed.body.height));

const shape = computed(() => shapeOf(display.value));
const noteLines = computed(() => noteLinesOf(display.value, body.value));
const tooltip = computed(() => tooltipOf(placed.node));
const queueText = computed(() => textArg(display.value, 'q', 0) && `q: ${textArg(display.value, 'q', 0)}`);
const spokenText = computed(() =>
  [placed.node.label, ...noteLines.value.map(({ text }) => text), queueText.value].filter(Boolean).join(' '),
);
</script>

<template>
  <g
    class="node"
    :class="{ inherited: placed.node.isInherited, uncertain: placed.node.isUncertain }"
    :transform="`translate(${placed.center.x} ${placed.center.y})`"
    :data-element="placed.node.id"
    role="option"
    :aria-label="spokenText"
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
    <!-- The spaces are not drawn. They part the words for screen readers. -->
    <text v-for="({ text, ...line }, index) in noteLines" :key="index" v-bind="line">{{ ` ${text}` }}</text>
    <text v-if="queueText" class="queue" :x="8 - body.x" :y="-body.y">{{ ` ${queueText}` }}</text>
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
