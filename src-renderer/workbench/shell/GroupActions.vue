<script setup lang="ts">
import type { IDockviewHeaderActionsProps } from 'dockview-vue';
import { UiIconButton } from '../../ui/index.ts';
import type { Edge } from '../dock.ts';
import { useWorkbench } from '../workbench.ts';
import { useDockState } from './useDockPanel.ts';

const props = defineProps<{ params: IDockviewHeaderActionsProps }>();
const { dock } = useWorkbench();
const { api } = props.params;
const location = useDockState(() => api.location, api.onDidLocationChange);
</script>

<template>
  <div v-if="location.type === 'edge'" class="group-actions">
    <UiIconButton icon="chrome-minimize" label="Hide" @click="dock.showEdge(location.position as Edge, false)" />
  </div>
</template>

<style scoped>
.group-actions {
  --control-height: 24px;
  display: flex;
  align-items: center;
  height: 100%;
  padding: 0 6px 0 0;
}
</style>
