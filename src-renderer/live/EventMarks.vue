<script setup lang="ts">
import { computed } from 'vue';
import { arrowheadOf, pathThrough } from '../../src-main/contract/diagram/figures.ts';
import { grown } from '../../src-main/contract/diagram/geometry.ts';
import { textWidthOf } from '../../src-main/contract/diagram/nodeMetrics.ts';
import type { Scene } from '../../src-main/contract/diagram/scene.ts';
import type { Picture } from '../../src-main/contract/live.ts';
import { pointAlong, Ways } from './ways.ts';

/** Where the last event was and the next will be, breakpoints, and the last event's method calls and bubbles. */
const { scene, picture, zoom } = defineProps<{ scene: Scene; picture: Picture; zoom: number }>();

const LONGEST_BUBBLE = 60;

const ways = computed(() => new Ways(scene));
const size = computed(() => Math.max(1, 0.7 / zoom));
const rings = computed(() =>
  (['last', 'next', 'failed'] as const).flatMap((role) => {
    const placed = ways.value.nodes.get(picture[role] ?? 0);
    const isCovered = role === 'last' && (picture.last === picture.next || picture.last === picture.failed);
    return placed && !isCovered ? [{ role, box: grown(placed.body, 4 * size.value) }] : [];
  }),
);
const marks = computed(() => picture.marked.flatMap((id) => ways.value.nodes.get(id)?.body ?? []));
const calls = computed(() =>
  picture.calls.flatMap((call) => {
    const way = ways.value.of(call);
    return way ? [{ way, text: call.text, middle: pointAlong(way, 0.5) }] : [];
  }),
);
const bubbles = computed(() =>
  [...Map.groupBy(picture.bubbles, ({ node }) => node)].flatMap(([id, all]) => {
    const placed = ways.value.nodes.get(id);
    const whole = all.map((bubble) => bubble.text).join(' · ');
    const text = whole.length > LONGEST_BUBBLE ? `${whole.slice(0, LONGEST_BUBBLE)}…` : whole;
    return placed ? [{ id, text, x: placed.center.x, y: placed.body.y - 6, width: textWidthOf(text) + 18 }] : [];
  }),
);
</script>

<template>
  <rect v-for="{ role, box } in rings" :key="role" :class="role" v-bind="box" rx="12" :stroke-width="2 * size" />
  <circle v-for="({ x, y }, index) in marks" :key="index" class="breakpoint" :cx="x" :cy="y" :r="5.5 * size" />
  <g v-for="({ way, text, middle }, index) in calls" :key="`${picture.position} ${index}`" class="call">
    <path class="line" :d="pathThrough(way)" />
    <path :d="arrowheadOf(way, 1.5)" />
    <text :x="middle.x" :y="middle.y + 15">{{ text }}</text>
  </g>
  <g
    v-for="{ id, text, x, y, width } in bubbles"
    :key="`${picture.position} ${id}`"
    class="bubble"
    :transform="`translate(${x} ${y}) scale(${size})`"
  >
    <path :d="`M0 0l-5 -6H${-width / 2 + 6}q-6 0 -6 -6v-10q0 -6 6 -6H${width / 2 - 6}q6 0 6 6v10q0 6 -6 6H5Z`" />
    <text y="-13">{{ text }}</text>
  </g>
</template>

<style scoped>
rect {
  fill: none;
}
.last {
  stroke: var(--series-2);
  stroke-dasharray: 2 4;
  stroke-linecap: round;
}
.next {
  stroke: var(--series-2);
}
.failed {
  fill: color-mix(in srgb, var(--error) 14%, transparent);
  stroke: var(--error);
}
.breakpoint {
  fill: var(--error);
  stroke: var(--surface);
  stroke-width: 1.5;
}
.call {
  fill: var(--series-7);
}
.call .line {
  fill: none;
  stroke: var(--series-7);
  stroke-width: 1.5;
  stroke-dasharray: 2 3;
}
text {
  font-size: 12px;
  text-anchor: middle;
}
.call text {
  stroke: var(--surface);
  stroke-width: 3;
  paint-order: stroke;
  font-size: 11px;
}
.bubble path {
  fill: color-mix(in srgb, var(--series-2) 18%, var(--surface-raised));
  stroke: var(--series-2);
}
.bubble text {
  fill: var(--text);
}
</style>
