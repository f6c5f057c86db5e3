<script setup lang="ts">
import { computed } from 'vue';
import { type BatchStatus, formatDuration, type RunState, stateNames } from '../../src-main/contract/runsStatus.ts';
import { UiIcon, UiProgress } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { stateLooks } from './runLook.ts';
import { isActive, runsOf } from './runs.ts';

const { batch } = defineProps<{ batch: BatchStatus }>();
/** The state that the table is narrowed to. */
const only = defineModel<RunState | undefined>('only');
const workbench = useWorkbench();
const runs = runsOf(workbench);

const order: RunState[] = ['finished', 'failed', 'stopped', 'running', 'queued', 'outdated', 'missing', 'unchecked'];
const states = computed(() => order.filter((state) => batch.counts[state] > 0 || state === only.value));
const others = computed(() => runs.active.value.filter(({ id }) => id !== batch.id));
const executable = computed(() => (batch.launch.simulator ?? runs.launches.saved.value?.simulator)?.executable);
const outlook = computed(() => {
  if (batch.phase === 'running')
    return batch.secondsLeft === undefined ? '' : `${formatDuration(batch.secondsLeft)} left`;
  return { starting: 'Starting', paused: 'Paused', stopping: 'Stopping', planned: '', ended: '' }[batch.phase];
});
</script>

<template>
  <div class="run-summary" :data-phase="batch.phase">
    <span>{{ batch.total.toLocaleString('en') }} {{ batch.total === 1 ? 'run' : 'runs' }}</span>
    <button
      v-for="state in states"
      :key="state"
      class="chip"
      :aria-pressed="only === state"
      :title="only === state ? 'Show all runs' : 'Show only these runs'"
      @click="only = only === state ? undefined : state"
    >
      <UiIcon :name="stateLooks[state].name" :tone="stateLooks[state].tone" :spin="stateLooks[state].spin" />
      {{ batch.counts[state].toLocaleString('en') }} {{ stateNames[state] }}
    </button>
    <span v-if="batch.reused > 0" class="muted">{{ batch.reused.toLocaleString('en') }} up to date, not run again</span>
    <span class="spacer" />
    <button
      v-for="other in others"
      :key="other.id"
      class="chip"
      title="Show this batch"
      @click="runs.adopt(other.launch)"
    >
      <UiIcon name="loading" spin /> {{ other.launch.configs.join(', ') }} {{ Math.floor(other.fraction * 100) }}%
    </button>
    <span v-if="executable" class="muted truncate" :title="executable"
      >with {{ executable.split(/[/\\]/).at(-1) }}</span
    >
    <template v-if="isActive(batch)">
      <span class="muted">{{ outlook }}</span>
      <UiProgress class="bar" label="Progress of the batch" :value="batch.fraction" />
    </template>
  </div>
</template>

<style scoped>
.run-summary {
  display: flex;
  flex: none;
  gap: 8px;
  align-items: center;
  height: 26px;
  padding: 0 10px;
  overflow: hidden;
  border-top: 1px solid var(--border);
  font-size: var(--font-size-small);
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
.chip {
  display: flex;
  gap: 4px;
  align-items: center;
  height: 20px;
  padding: 0 6px;
  border-radius: var(--radius);
}
.chip:hover {
  background: var(--hover);
}
.chip[aria-pressed='true'] {
  background: var(--selected);
}
.bar {
  flex: 0 1 180px;
}
</style>
