<script setup lang="ts">
import { computed } from 'vue';
import type { RunRow } from '../../src-main/contract/runsStatus.ts';
import {
  type MenuEntry,
  UiButton,
  UiCheckbox,
  UiIcon,
  UiIconButton,
  UiMenu,
  UiSelect,
  UiTextField,
  UiToolbar,
} from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { isActive, runsOf } from './runs.ts';

/** `row` is the run that the live view and the sequence chart open. */
const { row } = defineProps<{ row?: RunRow }>();
const workbench = useWorkbench();
const { commands, notifications } = workbench;
const runs = runsOf(workbench);
const { shown, canStart, canRetry, isStarting } = runs;
const { draft, name, names, configs } = runs.launches;

const isBusy = computed(() => isActive(shown.value));
const isUpToDate = computed(
  () =>
    shown.value &&
    shown.value.total > 0 &&
    shown.value.counts.finished === shown.value.total &&
    !shown.value.points?.open,
);
const configOptions = computed(() => {
  const chosen = draft.value?.configs ?? [];
  return [...(chosen.length > 1 ? [chosen.join(', ')] : []), ...configs.value.map((config) => config.name)];
});
const description = computed(
  () => configs.value.find((config) => config.name === draft.value?.configs[0])?.description,
);

const moreConfigs = computed(() =>
  configs.value.map(({ name: label }): MenuEntry => {
    const chosen = draft.value?.configs ?? [];
    const checked = chosen.includes(label);
    const toggled = checked ? chosen.filter((other) => other !== label) : [...chosen, label];
    return { label, checked, disabled: toggled.length === 0, run: () => runs.change({ configs: toggled }) };
  }),
);
const sequenceChartHint = computed(() => {
  if (!row) return undefined;
  return row.hasEventLog ? `Of run ${row.runNumber}` : `Does run ${row.runNumber} again with an event log`;
});
</script>

<template>
  <UiToolbar v-if="draft" class="run-toolbar">
    <UiSelect
      class="launch"
      label="Launch"
      :options="names"
      :model-value="name"
      @update:model-value="runs.choose($event!)"
    />
    <UiSelect
      class="config"
      label="Configuration"
      :title="description"
      :options="configOptions"
      :model-value="draft.configs.join(', ')"
      @update:model-value="runs.change({ configs: $event!.split(', '), runs: '' })"
    />
    <UiMenu v-if="configs.length > 1" :items="moreConfigs">
      <UiIconButton icon="checklist" label="Choose several configurations" />
    </UiMenu>
    <UiTextField
      class="choice"
      label="Runs"
      icon="filter"
      placeholder="All runs"
      title="Numbers such as 0,3..5, or a condition such as $load > 0.5 && $repetition < 3"
      :model-value="draft.runs"
      @update:model-value="runs.change({ runs: $event })"
    />
    <UiCheckbox :model-value="draft.recordEventLog" @update:model-value="runs.change({ recordEventLog: $event })"
      >Event log</UiCheckbox
    >
    <UiIconButton icon="settings-gear" label="Launch settings" @click="commands.run('runs.settings')" />

    <template v-if="isBusy">
      <UiButton
        icon="debug-stop"
        variant="danger"
        :disabled="shown!.phase === 'stopping'"
        @click="commands.run('runs.stop')"
        >Stop</UiButton
      >
      <UiIconButton
        :icon="shown!.phase === 'paused' ? 'debug-continue' : 'debug-pause'"
        :label="shown!.phase === 'paused' ? 'Resume the queue' : 'Pause the queue'"
        @click="commands.run('runs.pause')"
      />
    </template>
    <UiButton
      v-else
      variant="primary"
      :disabled="!canStart"
      @click="commands.run(isUpToDate ? 'runs.startAll' : 'runs.start')"
    >
      <UiIcon :name="isStarting ? 'loading' : 'play'" :spin="isStarting" />
      {{ isUpToDate ? 'Run again' : draft.on === 'slurm' ? 'Run on Slurm' : 'Run' }}
    </UiButton>
    <UiIconButton
      v-if="canRetry"
      icon="debug-restart"
      label="Retry the failed and stopped runs"
      @click="commands.run('runs.retry')"
    />

    <UiButton
      icon="debug-alt"
      :title="row && `Step through run ${row.runNumber}, with animation and inspectors`"
      :disabled="!row"
      @click="commands.run('live.start', row)"
      >Live</UiButton
    >

    <span class="spacer" />
    <UiButton icon="graph-line" :disabled="!shown?.counts.finished" @click="runs.openChart().catch(notifications.error)"
      >Chart</UiButton
    >
    <UiButton
      icon="git-compare"
      :title="sequenceChartHint"
      :disabled="!row || (!row.hasEventLog && !canStart)"
      @click="runs.openSequenceChart(row!).catch(notifications.error)"
    >
      Sequence chart
    </UiButton>
  </UiToolbar>
</template>

<style scoped>
.run-toolbar {
  flex-wrap: wrap;
  height: auto;
  min-height: var(--bar-height);
  padding-block: 4px;
  white-space: nowrap;
}
.launch,
.config {
  max-width: 190px;
}
.choice {
  flex: 1 1 90px;
  width: 90px;
  max-width: 320px;
}
</style>
