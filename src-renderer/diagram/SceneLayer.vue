<script setup lang="ts">
import { grown, type Rect } from '../../src-main/contract/diagram/geometry.ts';
import type { Camera } from './useViewport.ts';

/**
 * A sheet in the scene's coordinates. The browser moves it, and changes other sheets, without painting it again.
 * An unseen rectangle around `extent` keeps it in one piece. Without that the browser splits scattered shapes into
 * hundreds of layers, anew for every frame.
 */
defineProps<{ camera: Camera; extent?: Rect }>();

const reach = 1200;
/** Below this zoom, names and glyphs are specks. */
const detailZoom = 0.25;
</script>

<template>
  <div
    class="scene-layer"
    :class="{ far: camera.zoom < detailZoom }"
    :style="{ transform: `translate(${Math.round(camera.x)}px, ${Math.round(camera.y)}px)` }"
  >
    <svg>
      <g :transform="`scale(${camera.zoom})`">
        <rect v-if="extent" class="extent" v-bind="grown(extent, reach / camera.zoom)" />
        <slot />
      </g>
    </svg>
  </div>
</template>

<style scoped>
.scene-layer {
  position: absolute;
  will-change: transform;
}
svg {
  display: block;
  width: 1px;
  height: 1px;
  overflow: visible;
}
.extent {
  fill: transparent;
  pointer-events: none;
}
.far :deep(.glyph),
.far :deep(.parts text) {
  display: none;
}
.far :deep(.tile),
.far :deep(.line) {
  stroke-width: 1;
  vector-effect: non-scaling-stroke;
}
</style>
