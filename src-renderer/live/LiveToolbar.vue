<script setup lang="ts">
import type { LiveStatus } from '../../src-main/contract/live.ts';
import { UiButton, UiIcon, UiIconButton, UiToolbar } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { useLive } from './useLive.ts';

const { status } = defineProps<{ status: LiveStatus }>();
const { commands } = useWorkbench();
const live = useLive();
const { speed, canGoOn } = live;

const modes = [
  { name: 'run', mode: 'animated', text: 'Run' },
  { name: 'fast', mode: 'fast', text: 'Fast' },
  { name: 'express', mode: 'express', text: 'Express' },
] as const;

function control(name: string): { icon: string; label: string; title: string; disabled?: boolean; onClick(): unknown } {
  const { label: title, icon, shortcut, disabled, run } = commands.item(`live.${name}`);
  const label = title.replace('Live: ', '');
  return { icon: icon!, label, title: shortcut ? `${label} (${shortcut})` : label, disabled, onClick: run };
}

function button(name: string): Omit<ReturnType<typeof control>, 'label'> {
  const { label, ...rest } = control(name);
  return rest;
}
</script>

<template>
  <UiToolbar class="live-toolbar" aria-label="Run control">
    <UiIconButton v-bind="control('runBack')" />
    <UiButton v-bind="button('stepBack')" variant="quiet">Back</UiButton>
    <UiButton v-bind="button('step')" variant="quiet">Step</UiButton>
    <hr />
    <UiButton
      v-for="{ name, mode, text } in modes"
      :key="name"
      :icon="control(name).icon"
      :title="control(name).title"
      variant="quiet"
      :disabled="!canGoOn"
      :aria-pressed="status.mode === mode"
      @click="live.run(mode)"
      >{{ text }}</UiButton
    >
    <UiButton v-bind="button('until')" variant="quiet">Until…</UiButton>
    <UiButton v-bind="button('pause')" variant="quiet">Pause</UiButton>
    <hr />
    <UiIconButton v-bind="control('finish')" />
    <UiIconButton v-bind="control('restart')" />
    <hr />
    <label class="speed" title="Speed of the animation">
      <UiIcon name="dashboard" tone="text-muted" />
      <input
        v-model.number="speed"
        class="live-slider"
        :style="{ '--done': `${speed}%` }"
        type="range"
        min="0"
        max="100"
        aria-label="Speed of the animation"
      />
    </label>
    <span class="spacer" />
    <UiIconButton
      v-bind="control('logEvents')"
      :pressed="status.isLoggingEvents"
      :tone="status.isLoggingEvents ? 'error' : undefined"
    />
    <UiIconButton v-bind="control('sequenceChart')" />
    <UiIconButton v-bind="control('snapshot')" />
  </UiToolbar>
</template>

<style scoped>
.live-toolbar {
  flex-wrap: wrap;
  height: auto;
  min-height: var(--bar-height);
  padding-block: 4px;
  white-space: nowrap;
}
.ui-button[aria-pressed='true'] {
  background: var(--selected);
}
.speed {
  display: flex;
  gap: 6px;
  align-items: center;
}
.speed input {
  width: 96px;
}
</style>
