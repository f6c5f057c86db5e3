<script setup lang="ts">
import { computed, useId } from 'vue';
import { asWash, colorArg, positiveArg, textArg } from '../../src-main/contract/diagram/displayTags.ts';
import { framePaintOf } from '../../src-main/contract/diagram/figures.ts';
import { useImages } from './images.ts';
import type { Scene } from '../../src-main/contract/diagram/scene.ts';
import SceneParts from './SceneParts.vue';

/** All that a scene shows. It knows nothing of zoom, so panning and zooming do not render it again. */
const { scene, hidden } = defineProps<{
  scene: Scene;
  selected: ReadonlySet<string>;
  severities?: ReadonlyMap<string, string>;
  hidden?: ReadonlySet<string>;
}>();
const imageNamed = useImages();
const id = useId();

const frameStyle = computed(() => framePaintOf(scene.display));

const backdrop = computed(() => {
  const image = imageNamed(textArg(scene.display, 'bgi', 0));
  if (!image) return undefined;
  const { frame } = scene;
  const mode = textArg(scene.display, 'bgi', 1)[0];
  const { width, height } = mode === 's' ? frame : image;
  const [x, y] = mode === 'c' ? [(frame.width - width) / 2, (frame.height - height) / 2] : [0, 0];
  return { image: { href: image.url, x, y, width, height }, tile: mode === 't' ? { ...frame, width, height } : frame };
});

const grid = computed(() => {
  const step = (positiveArg(scene.display, 'bgg', 0) ?? 0) * scene.scale;
  if (step < 4) return undefined;
  const ticks = Math.min(Math.floor(step / 4), Math.ceil(positiveArg(scene.display, 'bgg', 1) ?? 1));
  const minor = Array.from({ length: Math.min(ticks, 100) - 1 }, (_, index) => ((index + 1) * step) / ticks);
  const stroke = asWash(colorArg(scene.display, 'bgg', 2) ?? 'grey', 45);
  return { step, stroke, minor: minor.map((at) => `M${at} 0V${step}M0 ${at}H${step}`).join('') };
});

/** A round distance in the unit that `bgs` names. */
const scaleBar = computed(() => {
  const unit = textArg(scene.display, 'bgs', 1);
  const { x, y, width, height } = scene.frame;
  const distance = 10 ** Math.floor(Math.log10(width / 4 / scene.scale));
  const [right, bottom] = [x + width - 10, y + height - 8];
  const path = `M${right} ${bottom - 4}v4h${-distance * scene.scale}v-4`;
  return unit ? { path, x: right, y: bottom - 8, label: `${distance} ${unit}` } : undefined;
});

const nodes = computed(() => scene.nodes.filter(({ node }) => !hidden?.has(node.id)));
const links = computed(() => scene.links.filter(({ link }) => !hidden?.has(link.id)));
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
    <template v-if="grid">
      <pattern :id="`${id}-grid`" patternUnits="userSpaceOnUse" :width="grid.step" :height="grid.step">
        <path :d="`M${grid.step} 0H0V${grid.step}`" fill="none" :style="{ stroke: grid.stroke }" />
        <path :d="grid.minor" stroke-dasharray="1 3" stroke-width="0.7" :style="{ stroke: grid.stroke }" />
      </pattern>
      <rect v-bind="scene.frame" rx="8" :fill="`url(#${id}-grid)`" />
    </template>
    <rect v-if="textArg(scene.display, 'bgtt', 0)" v-bind="scene.frame" fill="transparent">
      <title>{{ textArg(scene.display, 'bgtt', 0) }}</title>
    </rect>
    <g v-if="scaleBar" class="scale-bar">
      <path :d="scaleBar.path" />
      <text :x="scaleBar.x" :y="scaleBar.y">{{ scaleBar.label }}</text>
    </g>
    <SceneParts :nodes="nodes" :links="links" :scale="scene.scale" :selected="selected" :severities="severities" />
  </g>
</template>

<style scoped>
.frame {
  fill: var(--surface);
  stroke: var(--border-strong);
}
.scale-bar path {
  fill: none;
  stroke: var(--text-muted);
}
.scale-bar text {
  fill: var(--text-muted);
  font-size: 11px;
  text-anchor: end;
}
</style>
