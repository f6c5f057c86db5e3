<script setup lang="ts">
import { computed, onScopeDispose, shallowRef, watch } from 'vue';
import { pathThrough } from '../../src-main/contract/diagram/figures.ts';
import { around, overlap, type Rect } from '../../src-main/contract/diagram/geometry.ts';
import { textWidthOf } from '../../src-main/contract/diagram/nodeMetrics.ts';
import type { Scene } from '../../src-main/contract/diagram/scene.ts';
import type { Picture } from '../../src-main/contract/live.ts';
import ModuleIcon from '../diagram/ModuleIcon.vue';
import { useWorkbench } from '../workbench/index.ts';
import { isSameRef, messageRef } from './live.ts';
import { messageMenu } from './menus.ts';
import { messageLookOf } from './messageLook.ts';
import { bitsAt, type Motion, motionsTo, shareAt } from './motion.ts';
import { displayOf } from './useLevel.ts';
import { useLive } from './useLive.ts';
import { pointAlong, Ways } from './ways.ts';

/** The messages under way, which glide from one event to the next. */
const { scene, picture, zoom } = defineProps<{ scene: Scene; picture: Picture; zoom: number }>();

const MOST_LABELS = 24;
const LONGEST_STEP_MS = 450;

const { overlays } = useWorkbench();
const live = useLive();
const motions = shallowRef<readonly Motion[]>([]);
const reached = shallowRef(1);
let frame = 0;

watch(
  () => picture,
  ({ flights, position }, earlier) => {
    const moved = position - (earlier?.position ?? Infinity);
    if (moved === 0 && reached.value < 1) return;
    const isAnimated = live.status.value?.mode === 'animated';
    const glides =
      (Math.abs(moved) === 1 || (isAnimated && moved > 0)) && !matchMedia('(prefers-reduced-motion)').matches;
    motions.value = motionsTo(flights, motions.value, reached.value, glides ? Math.sign(moved) : 0);
    const duration = isAnimated ? 0.9 * live.eventMs.value : Math.min(LONGEST_STEP_MS, live.eventMs.value);
    const start = performance.now();
    const advance = (): void => {
      const share = glides ? Math.min(1, (performance.now() - start) / duration) : 1;
      reached.value = share * share * (3 - 2 * share);
      if (share < 1) frame = requestAnimationFrame(advance);
    };
    cancelAnimationFrame(frame);
    advance();
  },
  { immediate: true },
);
onScopeDispose(() => cancelAnimationFrame(frame));

const ways = computed(() => new Ways(scene));
const drawn = computed(() =>
  motions.value.flatMap((motion) => {
    const way = ways.value.of(motion.flight);
    return way ? [{ motion, way, ...messageLookOf(displayOf(motion.flight.display), motion.flight.kind) }] : [];
  }),
);

const figures = computed(() => {
  const taken: Rect[] = [];
  return drawn.value.flatMap((figure) => {
    const { motion, way } = figure;
    if (motion.leaves && reached.value === 1) return [];
    const at = pointAlong(way, shareAt(motion, reached.value));
    const labelY = way.at(-1)!.x > way[0].x + 1 ? 20 : -11;
    const label = around(
      { x: at.x, y: at.y + labelY * size.value },
      0.9 * textWidthOf(motion.flight.name) * size.value,
      12 * size.value,
    );
    const isSelected = isSameRef(live.selection.value, messageRef(motion.flight.messageId));
    const isLabelled =
      isSelected || (drawn.value.length <= MOST_LABELS && zoom > 0.4 && !taken.some((other) => overlap(label, other)));
    if (isLabelled) taken.push(label);
    const bits = bitsAt(motion, reached.value);
    const strip = bits && bits[1] > bits[0] ? pathThrough(bits.map((share) => pointAlong(way, share))) : undefined;
    return [
      {
        ...figure,
        at,
        isSelected,
        isLabelled,
        labelY,
        strip,
        opacity: motion.leaves ? Math.min(1, 4 * (1 - reached.value)) : 1,
      },
    ];
  });
});
/** Messages stay visible in a network that is zoomed far out. */
const size = computed(() => Math.max(1, 0.55 / zoom));
</script>

<template>
  <g v-for="{ motion, way, strip, color, opacity } in figures" :key="motion.key" :style="{ color, opacity }">
    <path v-if="motion.flight.link === undefined" class="direct" :d="pathThrough(way)" :stroke-width="size" />
    <path v-if="strip" class="bits" :d="strip" :stroke-width="5 * size" />
  </g>
  <g
    v-for="{
      motion: { key, flight },
      at,
      icon,
      shape,
      color,
      tooltip,
      opacity,
      isSelected,
      isLabelled,
      labelY,
    } in figures"
    :key="key"
    class="flight"
    :transform="`translate(${at.x} ${at.y}) scale(${size})`"
    :style="{ opacity }"
    @pointerdown.stop
    @click="live.select(messageRef(flight.messageId))"
    @contextmenu="overlays.showMenu($event, messageMenu(live, flight.messageId, flight.name))"
  >
    <title>{{ tooltip || flight.name }}</title>
    <circle class="halo" :class="{ selected: isSelected }" r="11" />
    <rect v-if="shape" v-bind="shape" />
    <ModuleIcon v-else-if="icon" v-bind="icon" />
    <circle v-else class="dot" r="6" :style="{ fill: color }" />
    <text v-if="isLabelled" :y="labelY">{{ flight.name }}</text>
  </g>
</template>

<style scoped>
.direct,
.bits {
  fill: none;
  stroke: currentColor;
}
.direct {
  stroke-dasharray: 5 4;
}
.bits {
  stroke-linecap: round;
  opacity: 0.45;
}
.flight {
  cursor: pointer;
  pointer-events: auto;
}
.halo {
  fill: transparent;
}
.flight:hover .halo,
.halo.selected {
  fill: var(--selected);
  stroke: var(--accent);
}
.dot {
  stroke: var(--surface);
  stroke-width: 1.5;
}
text {
  fill: var(--text);
  stroke: var(--surface);
  stroke-width: 3;
  stroke-linejoin: round;
  paint-order: stroke;
  font-size: 11px;
  font-weight: 500;
  text-anchor: middle;
}
</style>
