<script setup lang="ts">
import { computed } from 'vue';
import { rangesOf } from '../../src-main/contract/diagram/figures.ts';
import LinkFigure from './LinkFigure.vue';
import NodeFigure from './NodeFigure.vue';
import type { SceneLink, SceneNode } from '../../src-main/contract/diagram/scene.ts';

/** Some of a scene's nodes and links, without its background. */
const { nodes, scale } = defineProps<{
  nodes: readonly SceneNode[];
  links: readonly SceneLink[];
  scale: number;
  selected: ReadonlySet<string>;
  severities?: ReadonlyMap<string, string>;
}>();

const ranges = computed(() => nodes.flatMap((placed) => rangesOf(placed, scale)));
</script>

<template>
  <g class="parts">
    <circle v-for="(range, index) in ranges" :key="index" class="range" v-bind="range" />
    <LinkFigure
      v-for="placed in links"
      :key="placed.link.id"
      :placed="placed"
      :is-selected="selected.has(placed.link.id)"
      :severity="severities?.get(placed.link.id)"
    />
    <NodeFigure
      v-for="placed in nodes"
      :key="placed.node.id"
      :placed="placed"
      :is-selected="selected.has(placed.node.id)"
      :severity="severities?.get(placed.node.id)"
    />
  </g>
</template>

<style scoped>
.range {
  fill-opacity: 0.12;
  pointer-events: none;
}
.parts :deep(text) {
  stroke: var(--surface);
  stroke-width: 3;
  stroke-dasharray: none;
  stroke-linejoin: round;
  paint-order: stroke;
  font-size: 12px;
  text-anchor: middle;
}
</style>
