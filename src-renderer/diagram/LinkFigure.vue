<script setup lang="ts">
import { computed } from 'vue';
import { textArg } from '../../src-main/contract/diagram/displayTags.ts';
import { arrowheadOf, lineOf, linkNoteOf, pathThrough, portLabelOf } from '../../src-main/contract/diagram/figures.ts';
import type { SceneLink } from '../../src-main/contract/diagram/scene.ts';

const { placed } = defineProps<{ placed: SceneLink; isSelected: boolean; severity?: string }>();
const display = computed(() => placed.link.display);
const line = computed(() => lineOf(placed));
</script>

<template>
  <g
    class="link"
    :class="{ inherited: placed.link.isInherited, selected: isSelected }"
    :style="{ color: severity ? `var(--${severity})` : line.color }"
    :data-element="placed.link.id"
  >
    <title>{{ [placed.link.tooltip, textArg(display, 'tt', 0)].filter(Boolean).join('\n') }}</title>
    <path class="halo" :d="pathThrough(placed.points)" />
    <path class="line" :d="pathThrough(placed.points)" :stroke-width="line.width" :stroke-dasharray="line.dashes" />
    <path v-if="!placed.link.isTwoWay && line.width > 0" :d="arrowheadOf(placed.points, line.width)" />
    <template v-if="placed.port">
      <circle :cx="placed.port.x" :cy="placed.port.y" r="2.5" />
      <text v-bind="portLabelOf(placed.port)">{{ placed.port.name }}</text>
    </template>
    <text v-if="textArg(display, 't', 0)" v-bind="linkNoteOf(placed)">
      {{ textArg(display, 't', 0) }}
    </text>
  </g>
</template>

<style scoped>
.link {
  color: var(--text-muted);
  fill: currentColor;
  cursor: pointer;
}
.inherited {
  opacity: 0.7;
}
.halo {
  fill: none;
  stroke: transparent;
  stroke-width: 10;
  stroke-linecap: round;
}
.link:hover .halo {
  stroke: var(--hover);
}
.link.selected .halo {
  stroke: color-mix(in srgb, var(--accent) 30%, transparent);
}
.line {
  fill: none;
  stroke: currentColor;
  stroke-linejoin: round;
}
</style>
