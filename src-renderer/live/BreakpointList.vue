<script setup lang="ts">
import { UiCheckbox, UiIconButton, UiState } from '../ui/index.ts';
import { describeBreakpoint } from './looks.ts';
import { useLive } from './useLive.ts';

defineProps<{ hit?: number }>();
const live = useLive();
const { breakpoints } = live;
</script>

<template>
  <ul v-if="breakpoints.length > 0" class="live-list" aria-label="Breakpoints">
    <li v-for="(breakpoint, index) in breakpoints" :key="index" :class="{ current: index === hit }">
      <UiCheckbox
        :model-value="breakpoint.isEnabled"
        @update:model-value="breakpoints[index] = { ...breakpoint, isEnabled: $event! }"
        >{{ describeBreakpoint(breakpoint) }}</UiCheckbox
      >
      <span class="spacer" />
      <UiIconButton icon="edit" label="Change the Breakpoint" @click="live.editBreakpoint(breakpoint, index)" />
      <UiIconButton icon="close" label="Remove the Breakpoint" @click="breakpoints.splice(index, 1)" />
    </li>
  </ul>
  <UiState
    v-else
    icon="debug-breakpoint-unverified"
    title="There are no breakpoints"
    detail="Pause at a module's events, at a message of some name, or at a signal's value."
  />
</template>
