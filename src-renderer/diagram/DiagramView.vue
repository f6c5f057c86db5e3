<script setup lang="ts">
import { ref, useTemplateRef, watch } from 'vue';
import type { Diagram } from '../../src-main/contract/diagram.ts';
import { UiIconButton, UiState, useElementSize } from '../ui/index.ts';
import type { Point } from '../../src-main/contract/diagram/geometry.ts';
import SceneFigures from './SceneFigures.vue';
import SceneLayer from './SceneLayer.vue';
import { useScene } from './useScene.ts';
import { useViewport } from './useViewport.ts';

/**
 * A diagram to zoom, pan and pick from. The default slot draws over it, in the scene's coordinates, without
 * repainting what is below. The slot `above` takes further layers and HTML.
 */
const { diagram, selected, holdsStill } = defineProps<{
  diagram: Diagram;
  label: string;
  /** Ids of nodes and links, as in the events. */
  selected: ReadonlySet<string>;
  severities?: ReadonlyMap<string, string>;
  /** Nodes and links to leave out, because another layer shows them. */
  hidden?: ReadonlySet<string>;
  /** Keeps the view, and every node that has been placed, where they are when the diagram changes. */
  holdsStill?: boolean;
}>();
const emit = defineEmits<{
  /** Without an id for the background. */
  pick: [id: string | undefined];
  activate: [id: string];
}>();

const dragThreshold = 4;
const zoomStep = 1.25;
const panStep = 60;

const canvas = useTemplateRef('canvas');
const scene = useScene(
  () => diagram,
  () => holdsStill,
);
const { camera, fit, panBy, zoomBy, bringIntoView } = useViewport(useElementSize(canvas), () => scene.value?.bounds);
const isPanning = ref(false);
let pressedAt: { x: number; y: number } | undefined;

const idAt = ({ target }: Event): string | undefined =>
  (target as Element).closest<SVGElement>('[data-element]')?.dataset.element;
const selectedIndex = (): number => scene.value?.nodes.findLastIndex(({ node }) => selected.has(node.id)) ?? -1;

watch(
  () => selected,
  () => {
    const chosen = scene.value?.nodes.filter(({ node }) => selected.has(node.id)) ?? [];
    if (new Set(chosen.map(({ node }) => node.element?.vector ?? node.id)).size === 1)
      bringIntoView(chosen.map(({ center }) => center));
  },
);
watch(
  () => holdsStill,
  () => panBy(0, 0),
);

/** The scene's point at a point of the window. */
function toScene({ clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = canvas.value!.getBoundingClientRect();
  const { x, y, zoom } = camera.value;
  return { x: (clientX - left - x) / zoom, y: (clientY - top - y) / zoom };
}

function onPointerMove(event: PointerEvent): void {
  if (!pressedAt || event.buttons === 0) return;
  const [dx, dy] = [event.clientX - pressedAt.x, event.clientY - pressedAt.y];
  if (!isPanning.value && Math.hypot(dx, dy) < dragThreshold) return;
  isPanning.value = true;
  canvas.value!.setPointerCapture(event.pointerId);
  panBy(dx, dy);
  pressedAt = { x: event.clientX, y: event.clientY };
}

function onPointerUp(event: PointerEvent): void {
  if (pressedAt && !isPanning.value && event.button === 0) emit('pick', idAt(event));
  pressedAt = undefined;
  isPanning.value = false;
}

function onWheel({ clientX, clientY, deltaX, deltaY, deltaMode, ctrlKey, shiftKey }: WheelEvent): void {
  if (shiftKey) return panBy(0, -(deltaY || deltaX));
  if (Math.abs(deltaX) > Math.abs(deltaY)) return panBy(-deltaX, 0);
  const { left, top } = canvas.value!.getBoundingClientRect();
  // A pinch arrives as a wheel with Ctrl, in much smaller steps.
  const amount = Math.max(-0.3, Math.min(0.3, deltaY * (deltaMode ? 0.06 : ctrlKey ? 0.01 : 0.002)));
  zoomBy(Math.exp(-amount), { x: clientX - left, y: clientY - top });
}

function onDoubleClick(event: MouseEvent): void {
  const id = idAt(event);
  if (id === undefined) fit();
  else emit('activate', id);
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || !scene.value) return;
  const { nodes } = scene.value;
  const move = (x: number, y: number) => (): void => {
    if (event.shiftKey) return panBy(-x * panStep, -y * panStep);
    const first = nodes.findIndex(({ node }) => selected.has(node.id));
    emit('pick', nodes.at(x + y > 0 ? (selectedIndex() + 1) % nodes.length : Math.max(first, 0) - 1)?.node.id);
  };
  const actions: Record<string, (() => unknown) | undefined> = {
    '+': () => zoomBy(zoomStep),
    '=': () => zoomBy(zoomStep),
    '-': () => zoomBy(1 / zoomStep),
    '0': fit,
    ArrowLeft: move(-1, 0),
    ArrowRight: move(1, 0),
    ArrowUp: move(0, -1),
    ArrowDown: move(0, 1),
    Enter: () => selectedIndex() >= 0 && emit('activate', nodes[selectedIndex()].node.id),
    Escape: () => emit('pick', undefined),
  };
  if (!actions[event.key]) return;
  event.preventDefault();
  actions[event.key]!();
}

defineExpose({ canvas, scene, camera, fit, panBy, toScene, focus: () => canvas.value?.focus({ preventScroll: true }) });
</script>

<template>
  <div class="diagram-view">
    <div
      ref="canvas"
      class="canvas"
      :class="{ panning: isPanning }"
      tabindex="0"
      role="listbox"
      aria-multiselectable="true"
      :aria-label="label"
      @pointerdown="pressedAt = $event.button < 2 ? { x: $event.clientX, y: $event.clientY } : undefined"
      @pointermove="onPointerMove"
      @pointerup="onPointerUp"
      @wheel.prevent="onWheel"
      @dblclick="onDoubleClick"
      @keydown="onKey"
    >
      <template v-if="scene">
        <SceneLayer :camera="camera">
          <SceneFigures :scene="scene" :selected="selected" :severities="severities" :hidden="hidden" />
        </SceneLayer>
        <SceneLayer class="overlay" :camera="camera" :extent="scene.bounds"
          ><slot :scene="scene" :zoom="camera.zoom"
        /></SceneLayer>
        <slot name="above" :scene="scene" :camera="camera" />
      </template>
      <UiState v-else kind="loading" title="Arranging…" />
    </div>
    <div class="zoom">
      <UiIconButton icon="zoom-out" label="Zoom Out" @click="zoomBy(1 / zoomStep)" />
      <button class="level" title="Actual Size" @click="zoomBy(1 / camera.zoom)">
        {{ Math.round(camera.zoom * 100) }}%
      </button>
      <UiIconButton icon="zoom-in" label="Zoom In" @click="zoomBy(zoomStep)" />
      <UiIconButton icon="screen-full" label="Fit" @click="fit" />
    </div>
  </div>
</template>

<style scoped>
.diagram-view {
  position: relative;
  flex: 1;
  height: 100%;
  min-height: 0;
}
.canvas {
  position: absolute;
  inset: 0;
  overflow: clip;
  outline: none;
  background: radial-gradient(var(--border) 1px, transparent 1.2px) 0 0 / 20px 20px var(--surface-panel);
  touch-action: none;
  user-select: none;
}
.panning {
  cursor: grabbing;
}
.overlay {
  pointer-events: none;
}
.zoom {
  --control-height: 24px;
  position: absolute;
  right: 10px;
  bottom: 10px;
  display: flex;
  padding: 2px;
  border: 1px solid var(--border);
  border-radius: 7px;
  background: var(--surface-raised);
}
.level {
  width: 42px;
  color: var(--text-muted);
  font-size: var(--font-size-small);
  font-variant-numeric: tabular-nums;
}
</style>
