<script setup lang="ts">
import { computed } from 'vue';
import type { Scene } from '../../src-main/contract/diagram/scene.ts';
import SceneParts from '../diagram/SceneParts.vue';
import { useDesign } from './design.ts';
import type { Gestures } from './useGestures.ts';

/** The handles to drag, and what a drag shows on its way. They keep their size at any zoom. */
const { gestures, scene } = defineProps<{ gestures: Gestures; scene: Scene; zoom: number }>();
const design = useDesign();
const { preview, hoveredId } = gestures;

const sole = computed(() => (design.parts.value.length === 1 ? design.selectedNodes.value.at(0) : undefined));
const wired = computed(() => scene.nodes.find(({ node }) => node.id === hoveredId.value) ?? sole.value);
const resized = computed(() => {
  if (design.parts.value.length === 0) return { rect: scene.frame, gap: 0 };
  return sole.value && !sole.value.node.isInherited
    ? { rect: sole.value.body, gap: 4, id: sole.value.node.id }
    : undefined;
});
</script>

<template>
  <template v-if="preview">
    <SceneParts
      v-if="preview.stretched"
      :nodes="[]"
      :links="preview.stretched"
      :scale="1"
      :selected="design.selectedIds.value"
    />
    <line
      v-for="([a, b], index) in preview.guides"
      :key="index"
      class="guide"
      :x1="a.x"
      :y1="a.y"
      :x2="b.x"
      :y2="b.y"
    />
    <rect v-if="preview.box" class="box" v-bind="preview.box" />
    <rect v-if="preview.target" class="target" v-bind="preview.target" rx="10" />
    <path v-if="preview.wire" class="wire" :d="`M${preview.wire.map(({ x, y }) => `${x} ${y}`).join('L')}`" />
  </template>
  <template v-else-if="!design.isReadOnly.value">
    <g
      v-if="resized"
      class="handle resize"
      data-handle="resize"
      :data-of="resized.id"
      :transform="`translate(${resized.rect.x + resized.rect.width + resized.gap} ${resized.rect.y + resized.rect.height + resized.gap}) scale(${1 / zoom})`"
    >
      <title>Drag to resize</title>
      <!-- A module's grip stays above its name. -->
      <rect x="-4" :y="resized.id ? -8 : -4" width="8" height="8" rx="2" :class="{ quiet: !resized.id }" />
    </g>
    <g
      v-if="wired"
      class="handle connect"
      data-handle="wire"
      :data-of="wired.node.id"
      :transform="`translate(${wired.body.x + wired.body.width + 12 / zoom} ${wired.center.y}) scale(${1 / zoom})`"
    >
      <title>Drag to connect</title>
      <circle r="8" />
      <path d="M-4 0h8M1 -3l3 3-3 3" />
    </g>
  </template>
</template>

<style scoped>
.guide,
.box,
.target,
.wire {
  fill: none;
  stroke: var(--accent);
  vector-effect: non-scaling-stroke;
}
.guide {
  stroke: var(--series-4);
  stroke-dasharray: 3 3;
}
.box {
  fill: color-mix(in srgb, var(--accent) 8%, transparent);
}
.target,
.wire {
  stroke-width: 2;
}
.wire {
  stroke-dasharray: 5 4;
}
.handle {
  pointer-events: all;
}
.resize {
  fill: var(--surface);
  stroke: var(--accent);
  stroke-width: 1.5;
  cursor: nwse-resize;
}
.quiet:not(:hover) {
  stroke: var(--border-strong);
}
.connect {
  fill: var(--accent-fill);
  cursor: crosshair;
}
.connect path {
  fill: none;
  stroke: var(--on-accent);
  stroke-width: 1.5;
  stroke-linecap: round;
  stroke-linejoin: round;
}
</style>
