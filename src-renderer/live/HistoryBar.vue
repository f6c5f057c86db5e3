<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { LiveStatus } from '../../src-main/contract/live.ts';
import { UiIcon } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { formatCount, phaseLook } from './looks.ts';
import { useLive } from './useLive.ts';

/** Where the run stands, on a slider over all the events that it has been through. */
const { status } = defineProps<{ status: LiveStatus }>();
const { commands } = useWorkbench();
const live = useLive();

const dragged = shallowRef<number>();
watch(live.revision, () => live.phase.value !== 'running' && (dragged.value = undefined));
const look = computed(() => phaseLook(status));
const last = computed(() => Math.max(2, status.furthest, status.target ?? 0));
const shown = computed(() => dragged.value ?? status.target ?? status.position);
const isOver = computed(() => ['failed', 'finished'].includes(status.phase) && dragged.value === undefined);
const shareOf = (position: number): string => `${(100 * Math.max(0, position - 1)) / (last.value - 1)}%`;
const pace = computed(() => {
  const { eventsPerSecond, mode } = status;
  if (eventsPerSecond === undefined || mode === 'animated') return undefined;
  return `${eventsPerSecond.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3 })} events/s`;
});
</script>

<template>
  <div class="history">
    <span class="phase" role="status" :style="{ '--tone': `var(--${look.tone})` }">
      <UiIcon :name="look.icon" :tone="look.tone" :spin="look.spin" />{{ look.label }}
    </span>
    <button class="figure" title="Go to another event" @click="commands.run('live.goTo')">
      <span class="muted">{{ isOver ? 'Last event' : 'Next event' }}</span>
      <b data-figure="event">#{{ formatCount(isOver ? Math.max(0, shown - 1) : shown) }}</b>
    </button>
    <span class="figure time" :title="status.timeLimit && `The limit is ${status.timeLimit} s`">
      <span class="muted">t =</span> <b data-figure="time">{{ status.time }}</b> <span class="muted">s</span>
    </span>
    <div class="slider" :style="{ '--done': shareOf(dragged ?? status.position) }">
      <input
        class="live-slider"
        type="range"
        min="1"
        :max="last"
        :value="shown"
        :disabled="status.furthest < 2"
        aria-label="Position in the run"
        title="Drag to any event that the run has been through"
        @input="dragged = ($event.target as HTMLInputElement).valueAsNumber"
        @change="live.goTo(($event.target as HTMLInputElement).valueAsNumber)"
      />
      <i
        v-for="(edit, index) in status.script.edits"
        :key="index"
        :style="{ left: shareOf(Math.min(last, edit.position)) }"
      />
    </div>
    <span v-if="pace" class="figure muted">{{ pace }}</span>
    <span class="figure optional" :title="`${formatCount(status.messagesCreated)} messages have been created`">
      <b>{{ formatCount(status.scheduled) }}</b> <span class="muted">scheduled</span>
    </span>
    <span class="mono muted optional" title="The fingerprint of the events so far" data-figure="fingerprint">{{
      status.fingerprint
    }}</span>
  </div>
</template>

<style scoped>
.history {
  container-type: inline-size;
  display: flex;
  flex: none;
  gap: 16px;
  align-items: center;
  height: 32px;
  padding: 0 12px 0 8px;
  border-bottom: 1px solid var(--border);
  background: var(--surface-panel);
  white-space: nowrap;
}
.phase {
  display: flex;
  flex: none;
  gap: 5px;
  align-items: center;
  width: 136px;
  height: 22px;
  padding: 0 8px;
  border-radius: 11px;
  background: color-mix(in srgb, var(--tone) 13%, transparent);
  font-size: var(--font-size-small);
  font-weight: 500;
}
.figure {
  display: flex;
  gap: 4px;
  font-variant-numeric: tabular-nums;
}
button.figure {
  min-width: 120px;
}
button.figure:hover b {
  color: var(--accent);
}
.time {
  min-width: 170px;
}
b {
  font-weight: 600;
}
.slider {
  position: relative;
  display: flex;
  flex: 1;
  min-width: 60px;
}
.slider i {
  position: absolute;
  top: -3px;
  width: 6px;
  height: 6px;
  margin-left: -3px;
  background: var(--warning);
  transform: rotate(45deg);
  pointer-events: none;
}
@container (width < 760px) {
  .optional {
    display: none;
  }
  .time {
    min-width: 0;
  }
}
</style>
