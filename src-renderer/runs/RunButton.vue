<script setup lang="ts">
import { computed } from 'vue';
import { UiButton } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { isActive, runsOf } from './runs.ts';

const workbench = useWorkbench();
const runs = runsOf(workbench);
runs.follow();
const configs = computed(() => runs.launches.draft.value?.configs.join(', '));
</script>

<template>
  <UiButton
    v-if="isActive(runs.shown.value)"
    variant="quiet"
    icon="debug-stop"
    @click="workbench.commands.run('runs.stop')"
  >
    <span class="truncate name">Stop {{ configs }}</span>
  </UiButton>
  <UiButton
    v-else-if="configs"
    variant="quiet"
    icon="play"
    :disabled="!runs.canStart.value"
    :title="runs.launches.name.value"
    @click="workbench.commands.run('runs.start')"
  >
    <span class="truncate name">Run {{ configs }}</span>
  </UiButton>
</template>

<style scoped>
.name {
  max-width: 180px;
}
</style>
