<script setup lang="ts">
import { computed, useId } from 'vue';
import type { Display } from '../../src-main/contract/diagram.ts';
import { asInk, colorArg, numberArg, textArg } from './displayTags.ts';
import { iconFor } from './icons.ts';
import { useImages } from './images.ts';

/** The icon that a display string's `i` or `i2` names, centred on the origin. */
const {
  display,
  size,
  tag = 'i',
  isCompound,
} = defineProps<{ display: Display; size: number; tag?: 'i' | 'i2'; isCompound?: boolean }>();
const imageNamed = useImages();

const name = computed(() => textArg(display, tag, 0));
const image = computed(() => imageNamed(name.value));
const icon = computed(() => iconFor(name.value, isCompound));
const percent = computed(() => Math.max(0, Math.min(100, numberArg(display, tag, 2) ?? 30)));
const tint = computed(() => (percent.value > 0 ? colorArg(display, tag, 1) : undefined));
const color = computed(() => asInk(tint.value) ?? `var(--${icon.value.tone})`);
const wash = computed(
  () => `color-mix(in srgb, currentColor ${tint.value ? 4 + percent.value * 0.4 : 13}%, var(--surface))`,
);
const filterId = useId();
const square = computed(() => ({ x: -size / 2, y: -size / 2, width: size, height: size }));
</script>

<template>
  <g v-if="image">
    <filter v-if="tint" :id="filterId" color-interpolation-filters="sRGB">
      <feFlood :flood-color="tint" :flood-opacity="percent / 100" />
      <feComposite in2="SourceGraphic" operator="atop" />
    </filter>
    <image :href="image.url" v-bind="square" :filter="tint && `url(#${filterId})`" />
  </g>
  <g v-else :style="{ color }">
    <rect class="tile" v-bind="square" :rx="size * 0.22" :style="{ fill: wash }" />
    <g class="glyph" :transform="`scale(${size / 40}) translate(-12 -12)`">
      <component :is="element" v-for="([element, attributes], index) in icon.glyph" :key="index" v-bind="attributes" />
    </g>
  </g>
</template>

<style scoped>
.tile {
  stroke: color-mix(in srgb, currentColor 60%, var(--surface));
}
.glyph {
  fill: none;
  stroke: currentColor;
  stroke-width: 1.7;
  stroke-linecap: round;
  stroke-linejoin: round;
  stroke-dasharray: none;
}
</style>
