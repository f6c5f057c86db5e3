<script setup lang="ts">
/** A vertical scroll bar for content that no element holds. Both props run from 0 to 1. */
const { position, share } = defineProps<{ position: number; share: number }>();
const emit = defineEmits<{ move: [position: number] }>();

let grip = 0;

function drag(event: PointerEvent): void {
  const track = event.currentTarget as HTMLElement;
  const [box, thumb] = [track, track.firstElementChild!].map((element) => element.getBoundingClientRect());
  if (event.type === 'pointerdown') {
    track.setPointerCapture(event.pointerId);
    grip = event.target === track ? thumb.height / 2 : event.clientY - thumb.top;
  }
  if (!track.hasPointerCapture(event.pointerId)) return;
  emit('move', Math.max(0, Math.min(1, (event.clientY - grip - box.top) / (box.height - thumb.height))));
}
</script>

<template>
  <div v-if="share < 1" class="track" @pointerdown.stop.prevent="drag" @pointermove.stop="drag">
    <div :style="{ height: `${share * 100}%`, top: `${position * 100}%`, translate: `0 ${-position * 100}%` }" />
  </div>
</template>

<style scoped>
.track {
  position: absolute;
  inset: 26px 0 0 auto;
  width: 11px;
  cursor: default;
  touch-action: none;
}
.track > div {
  position: absolute;
  right: 2px;
  width: 7px;
  min-height: 28px;
  border-radius: 4px;
  background: var(--border-strong);
}
.track:hover > div {
  background: var(--text-faint);
}
</style>
