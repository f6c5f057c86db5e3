<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { useElementSize } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { isSameRef, messageRef } from './live.ts';
import { formatDelay, kindColor } from './looks.ts';
import { messageMenu } from './menus.ts';
import { useAnswer, useLive } from './useLive.ts';

const MOST_EVENTS = 150;
const [NOW_X, AXIS_X, END_MARGIN, AXIS_Y] = [22, 64, 28, 26];
const CHARACTER_WIDTH = 6;

const { overlays } = useWorkbench();
const live = useLive();
const element = useTemplateRef('element');
const size = useElementSize(element);
const page = useAnswer(
  () => 0,
  () => live.service.futureEvents({ first: 0, count: MOST_EVENTS }),
);

/** Logarithmic, since a model's timers and its packets are orders of magnitude apart. */
const scale = computed(() => {
  const powers = (page.value?.rows ?? []).filter(({ delay }) => delay > 0).map(({ delay }) => Math.log10(delay));
  const low = Math.floor(powers[0] ?? -1);
  const high = Math.max(low + 2, Math.ceil(powers.at(-1) ?? 0));
  const perDecade = (size.value.width - AXIS_X - END_MARGIN) / (high - low);
  const xOf = (delay: number): number => (delay > 0 ? AXIS_X + (Math.log10(delay) - low) * perDecade : NOW_X);
  const every = Math.ceil(56 / Math.max(1, perDecade));
  const ticks = Array.from({ length: Math.floor((high - low) / every) + 1 }, (_, index) => 10 ** (low + index * every));
  return { xOf, ticks: [0, ...ticks].map((delay) => ({ x: xOf(delay), text: formatDelay(delay) })) };
});

const dots = computed(() => {
  let labelledTo = 0;
  return (page.value?.rows ?? [])
    .map((event) => {
      const x = scale.value.xOf(event.delay);
      const half = (event.name.length * CHARACTER_WIDTH) / 2;
      const labelX = Math.min(Math.max(x, half + 4), size.value.width - half - 4);
      const hasRoom = labelX - half >= labelledTo;
      if (hasRoom) labelledTo = labelX + half + 6;
      return {
        event,
        x,
        labelX: hasRoom ? labelX : undefined,
        isSelected: isSameRef(live.selection.value, messageRef(event.messageId)),
      };
    })
    .reverse();
});
</script>

<template>
  <div ref="element" class="timeline">
    <svg v-if="size.width > 0" role="img" aria-label="Timeline of the future events">
      <path class="axis" :d="`M${AXIS_X - 14} ${AXIS_Y}H${size.width - 10}`" />
      <g v-for="{ x, text } in scale.ticks" :key="text" :transform="`translate(${x} ${AXIS_Y})`">
        <path class="axis" d="M0 0v6" />
        <text class="tick" y="18">{{ text }}</text>
      </g>
      <g
        v-for="{ event, x, labelX, isSelected } in dots"
        :key="event.messageId"
        class="event"
        :class="{ timer: !event.sender, selected: isSelected }"
        :style="{ color: kindColor(event.kind) }"
        @click="live.select(messageRef(event.messageId))"
        @contextmenu="overlays.showMenu($event, messageMenu(live, event.messageId, event.name))"
      >
        <title>{{ `${event.name || event.className}, ${formatDelay(event.delay)}, for ${event.module}` }}</title>
        <circle :cx="x" :cy="AXIS_Y" r="4" />
        <text v-if="labelX" :x="labelX" y="15">{{ event.name }}</text>
      </g>
    </svg>
  </div>
</template>

<style scoped>
.timeline {
  flex: none;
  height: 50px;
  border-top: 1px solid var(--border);
}
svg {
  display: block;
  width: 100%;
  height: 100%;
  user-select: none;
}
.axis {
  stroke: var(--border-strong);
}
text {
  fill: var(--text);
  font-size: 11px;
  text-anchor: middle;
}
.tick {
  fill: var(--text-muted);
  font-size: 10px;
}
.event {
  cursor: pointer;
}
circle {
  fill: currentColor;
  stroke: currentColor;
  stroke-width: 1.5;
}
.timer circle {
  fill: var(--surface);
}
.event:hover circle,
.selected circle {
  stroke: var(--accent);
  stroke-width: 3;
}
</style>
