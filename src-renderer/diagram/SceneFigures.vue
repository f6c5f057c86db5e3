<script setup lang="ts">
import { computed, useId } from 'vue';
import { asInk, asWash, colorArg, numberArg, positiveArg, textArg } from './displayTags.ts';
import { useImages } from './images.ts';
import LinkFigure from './LinkFigure.vue';
import NodeFigure from './NodeFigure.vue';
import type { Scene } from './scene.ts';

/** All that a scene shows. It knows nothing of zoom, so panning and zooming do not render it again. */
const { scene } = defineProps<{
  scene: Scene;
  selected: ReadonlySet<string>;
  severities?: ReadonlyMap<string, string>;
}>();
const imageNamed = useImages();
const id = useId();

const frameStyle = computed(() => ({
  fill: asWash(colorArg(scene.display, 'bgb', 2), 14),
  stroke: asWash(colorArg(scene.display, 'bgb', 3), 50),
}));

const backdrop = computed(() => {
  const image = imageNamed(textArg(scene.display, 'bgi', 0));
  if (!image) return undefined;
  const { frame } = scene;
  const mode = textArg(scene.display, 'bgi', 1)[0];
  const { width, height } = mode === 's' ? frame : image;
  const [x, y] = mode === 'c' ? [(frame.width - width) / 2, (frame.height - height) / 2] : [0, 0];
  return { image: { href: image.url, x, y, width, height }, tile: mode === 't' ? { ...frame, width, height } : frame };
});

const gridStep = computed(() => (positiveArg(scene.display, 'bgg', 0) ?? 0) * scene.scale);

const ranges = computed(() =>
  scene.nodes.flatMap(({ center, node: { display } }) =>
    [...display.keys()]
      .filter((tag) => /^r\d*$/.test(tag) && positiveArg(display, tag, 0))
      .map((tag) => ({
        cx: center.x,
        cy: center.y,
        r: positiveArg(display, tag, 0)! * scene.scale,
        style: {
          fill: colorArg(display, tag, 1) ?? 'none',
          stroke: asInk(colorArg(display, tag, 2)) ?? 'var(--text-faint)',
          strokeWidth: numberArg(display, tag, 3) ?? 1,
        },
      })),
  ),
);
</script>

<template>
  <g class="scene">
    <rect class="frame" v-bind="scene.frame" rx="8" :style="frameStyle" />
    <template v-if="backdrop">
      <pattern :id="`${id}-image`" patternUnits="userSpaceOnUse" v-bind="backdrop.tile">
        <image v-bind="backdrop.image" preserveAspectRatio="none" />
      </pattern>
      <rect v-bind="scene.frame" rx="8" :fill="`url(#${id}-image)`" />
    </template>
    <template v-if="gridStep >= 4">
      <pattern :id="`${id}-grid`" patternUnits="userSpaceOnUse" :width="gridStep" :height="gridStep">
        <path
          :d="`M${gridStep} 0H0V${gridStep}`"
          fill="none"
          :style="{ stroke: asWash(colorArg(scene.display, 'bgg', 2) ?? 'grey', 28) }"
        />
      </pattern>
      <rect v-bind="scene.frame" rx="8" :fill="`url(#${id}-grid)`" />
    </template>
    <circle v-for="(range, index) in ranges" :key="index" class="range" v-bind="range" />
    <LinkFigure
      v-for="placed in scene.links"
      :key="placed.link.id"
      :placed="placed"
      :is-selected="selected.has(placed.link.id)"
      :severity="severities?.get(placed.link.id)"
    />
    <NodeFigure
      v-for="placed in scene.nodes"
      :key="placed.node.id"
      :placed="placed"
      :is-selected="selected.has(placed.node.id)"
      :severity="severities?.get(placed.node.id)"
    />
  </g>
</template>

<style scoped>
.frame {
  fill: var(--surface);
  stroke: var(--border-strong);
}
.range {
  fill-opacity: 0.12;
  pointer-events: none;
}
.scene :deep(text) {
  stroke: var(--surface);
  stroke-width: 3;
  stroke-dasharray: none;
  stroke-linejoin: round;
  paint-order: stroke;
  font-size: 12px;
  text-anchor: middle;
}
</style>
