<script setup lang="ts">
import { computed } from 'vue';
import { asInk, colorArg, numberArg, textArg } from './displayTags.ts';
import type { Point } from './geometry.ts';
import type { SceneLink } from './scene.ts';

const { placed } = defineProps<{ placed: SceneLink; isSelected: boolean; severity?: string }>();
const display = computed(() => placed.link.display);
const width = computed(() => Math.min(20, Math.max(0, numberArg(display.value, 'ls', 1) ?? 1.25)));
const pathThrough = (points: readonly Point[]): string => `M${points.map(({ x, y }) => `${x} ${y}`).join('L')}`;

const dashes = computed(() => {
  const style = textArg(display.value, 'ls', 2);
  return style.startsWith('da') || placed.link.isUncertain ? '6 4' : style.startsWith('d') ? '1.5 4' : 'none';
});

const arrowhead = computed(() => {
  const [from, tip] = placed.points.slice(-2);
  const angle = Math.atan2(tip.y - from.y, tip.x - from.x);
  const size = 7 + width.value;
  const barb = (turn: number): Point => ({
    x: tip.x - size * Math.cos(angle + turn),
    y: tip.y - size * Math.sin(angle + turn),
  });
  return `${pathThrough([tip, barb(0.38), barb(-0.38)])}Z`;
});

const middle = computed(() => {
  const [from, to] = placed.points;
  const side = textArg(display.value, 't', 1)[0];
  const share = side === 'l' ? 0.2 : side === 'r' ? 0.8 : 0.5;
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share - 5 };
});

const portLabel = computed(() => {
  const { x, y, outward } = placed.port!;
  const textAnchor = outward.x < 0 ? 'end' : outward.x > 0 ? 'start' : 'middle';
  return { x: x + outward.x * 7, y: y + 4 + outward.y * 12, style: { textAnchor } } as const;
});
</script>

<template>
  <g
    class="link"
    :class="{ inherited: placed.link.isInherited, selected: isSelected }"
    :style="{ color: severity ? `var(--${severity})` : asInk(colorArg(display, 'ls', 0)) }"
    :data-element="placed.link.id"
  >
    <title>{{ [placed.link.tooltip, textArg(display, 'tt', 0)].filter(Boolean).join('\n') }}</title>
    <path class="halo" :d="pathThrough(placed.points)" />
    <path class="line" :d="pathThrough(placed.points)" :stroke-width="width" :stroke-dasharray="dashes" />
    <path v-if="!placed.link.isTwoWay && width > 0" :d="arrowhead" />
    <template v-if="placed.port">
      <circle :cx="placed.port.x" :cy="placed.port.y" r="2.5" />
      <text v-bind="portLabel">{{ placed.port.name }}</text>
    </template>
    <text v-if="textArg(display, 't', 0)" v-bind="middle" :style="{ fill: asInk(colorArg(display, 't', 2)) }">
      {{ textArg(display, 't', 0) }}
    </text>
  </g>
</template>

<style scoped>
.link {
  color: var(--text-muted);
  fill: currentColor;
  cursor: pointer;
}
.inherited {
  opacity: 0.7;
}
.halo {
  fill: none;
  stroke: transparent;
  stroke-width: 10;
  stroke-linecap: round;
}
.link:hover .halo {
  stroke: var(--hover);
}
.link.selected .halo {
  stroke: color-mix(in srgb, var(--accent) 30%, transparent);
}
.line {
  fill: none;
  stroke: currentColor;
  stroke-linejoin: round;
}
</style>
