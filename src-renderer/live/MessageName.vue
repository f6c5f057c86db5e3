<script setup lang="ts">
import { kindColor } from './looks.ts';

defineProps<{ message: { kind: number; name: string; className: string } }>();
</script>

<template>
  <i class="live-dot" :style="{ background: kindColor(message.kind) }" />
  <span class="truncate"
    >{{ message.name }} <span class="muted">{{ message.className }}</span></span
  >
</template>
