<script setup lang="ts">
import { computed, useId } from 'vue';
import type { Display } from '../../src-main/contract/diagram.ts';
import { textArg } from '../../src-main/contract/diagram/displayTags.ts';
import { glyphPenOf, iconLookOf } from '../../src-main/contract/diagram/figures.ts';
import { useImages } from './images.ts';

/** The icon that a display string's `i` or `i2` names, centred on the origin. */
const {
  display,
  size,
  tag = 'i',
  isCompound,
  tint,
} = defineProps<{ display: Display; size: number; tag?: 'i' | 'i2'; isCompound?: boolean; tint?: string }>();
const imageNamed = useImages();

const image = computed(() => imageNamed(textArg(display, tag, 0)));
const look = computed(() => iconLookOf(display, tag, isCompound, tint));
const filterId = useId();
const square = computed(() => ({ x: -size / 2, y: -size / 2, width: size, height: size }));
</script>

<template>
  <g v-if="image">
    <filter v-if="look.tint" :id="filterId" color-interpolation-filters="sRGB">
      <feFlood :style="{ floodColor: look.tint }" :flood-opacity="look.percent / 100" />
      <feComposite in2="SourceGraphic" operator="atop" />
    </filter>
    <image :href="image.url" v-bind="square" :filter="look.tint && `url(#${filterId})`" />
  </g>
  <g v-else :style="{ color: look.color }">
    <rect class="tile" v-bind="square" :rx="size * 0.22" :style="look.tile" />
    <g class="glyph" v-bind="glyphPenOf(size)">
      <component :is="element" v-for="([element, attributes], index) in look.glyph" :key="index" v-bind="attributes" />
    </g>
  </g>
</template>
