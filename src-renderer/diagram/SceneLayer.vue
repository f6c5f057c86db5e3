<script setup lang="ts">
import type { Camera } from './useViewport.ts';

/** A sheet in the scene's coordinates. The browser moves it, and changes other sheets, without painting it again. */
defineProps<{ camera: Camera }>();
</script>

<template>
  <svg class="scene-layer" :style="{ transform: `translate(${Math.round(camera.x)}px, ${Math.round(camera.y)}px)` }">
    <g :transform="`scale(${camera.zoom})`"><slot /></g>
  </svg>
</template>

<style scoped>
.scene-layer {
  position: absolute;
  width: 1px;
  height: 1px;
  overflow: visible;
  will-change: transform;
}
</style>
