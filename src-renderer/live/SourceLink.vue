<script setup lang="ts">
import type { Place } from '../../src-kernel/lang/diagnostic.ts';
import { useWorkbench } from '../workbench/index.ts';

defineProps<{ place: Place }>();
const { editors, paths } = useWorkbench();
</script>

<template>
  <button
    class="live-link"
    :title="place.file"
    @click="editors.open(place.file, { line: place.line, column: place.column })"
  >
    <slot />{{ paths.name(place.file) }}:{{ place.line }}
  </button>
</template>
