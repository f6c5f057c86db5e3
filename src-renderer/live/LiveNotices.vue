<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { messageWithSuggestion } from '../../src-kernel/lang/diagnostic.ts';
import type { LiveStatus } from '../../src-main/contract/live.ts';
import { UiBanner, UiButton, UiIconButton } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import SourceLink from './SourceLink.vue';
import { useLive } from './useLive.ts';

const MOST_CALLERS = 4;

const { status } = defineProps<{ status: LiveStatus }>();
const { commands, editors } = useWorkbench();
const live = useLive();
const dismissed = shallowRef<string>();

const error = computed(() => {
  const { diagnostics, frames = [] } = status.failure ?? {};
  const first = diagnostics?.find(({ severity }) => severity === 'error') ?? diagnostics?.[0];
  if (!first) return undefined;
  const { place } = first;
  const callers = frames.filter((frame) => frame.place.file !== place?.file || frame.place.line !== place.line);
  return {
    place,
    message: messageWithSuggestion(first),
    callers: callers.slice(0, MOST_CALLERS),
  };
});
</script>

<template>
  <div class="notices">
    <UiBanner
      v-if="status.stall"
      :message="`The model has been busy for ${status.stall.seconds} s, ${status.stall.message}.`"
    >
      <SourceLink v-if="status.stall.place" :place="status.stall.place" />
      <UiButton variant="danger" icon="debug-stop" @click="live.attempt(live.service.interrupt())">Stop It</UiButton>
    </UiBanner>
    <UiBanner v-if="error" kind="error" :message="error.message">
      <SourceLink v-if="error.place" :place="error.place" />
      <UiButton v-if="status.previous" icon="debug-step-back" @click="commands.run('live.stepBack')">Go Back</UiButton>
      <UiButton icon="debug-restart" @click="commands.run('live.restart')">Restart</UiButton>
    </UiBanner>
    <div v-if="error?.callers.length" class="callers truncate">
      <span class="muted">Called from</span>
      <SourceLink v-for="({ name, place }, index) in error.callers" :key="index" :place="place">{{
        name && `${name} at `
      }}</SourceLink>
    </div>
    <UiBanner v-else-if="status.phase === 'finished'" kind="info" :message="status.reason ?? ''">
      <UiButton v-if="status.resultFiles.length > 0" icon="graph-line" @click="editors.open(status.resultFiles[0])"
        >Results</UiButton
      >
    </UiBanner>
    <UiBanner v-if="status.interruption && status.phase === 'paused'" :message="status.interruption.message">
      <SourceLink v-if="status.interruption.place" :place="status.interruption.place" />
    </UiBanner>
    <UiBanner
      v-if="status.divergence && status.divergence.message !== dismissed"
      :kind="status.divergence.isCertain ? 'warning' : 'info'"
      :message="status.divergence.message"
    >
      <SourceLink v-if="status.divergence.place" :place="status.divergence.place" />
      <UiIconButton icon="close" label="Dismiss" @click="dismissed = status.divergence.message" />
    </UiBanner>
  </div>
</template>

<style scoped>
.notices {
  flex: none;
  max-height: 35%;
  overflow: auto;
}
.notices button {
  flex: none;
}
.callers {
  display: flex;
  gap: 12px;
  padding: 4px 12px 4px 34px;
  border-bottom: 1px solid var(--border);
  font-size: var(--font-size-small);
}
</style>
