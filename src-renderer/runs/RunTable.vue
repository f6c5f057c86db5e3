<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import {
  type BatchStatus,
  formatDuration,
  type RunRow,
  type RunState,
  stateNames,
} from '../../src-main/contract/runsStatus.ts';
import { type Column, type MenuEntry, type Rows, UiIcon, UiProgress, UiTable } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { compactNumber, shortTime, stateLooks } from './runLook.ts';
import { isActive, runsOf } from './runs.ts';
import { useLatest } from './useLatest.ts';

const { batch, only } = defineProps<{ batch: BatchStatus; only?: RunState }>();
/** The chosen row's index in its batch. */
const chosen = defineModel<number | undefined>();
const workbench = useWorkbench();
const runs = runsOf(workbench);

/** Rows fetched beyond each end of the view, so that slow scrolling shows no gap. */
const margin = 30;
const range = shallowRef([0, 20]);
const page = useLatest([() => batch, () => only, range], async () => {
  const first = Math.max(0, range.value[0] - margin);
  return { first, rows: await workbench.backend.runs.rows(batch.id, first, range.value[1] + margin, only) };
});
const rows = computed((): Rows<RunRow> => {
  const { first = 0, rows: fetched = [] } = page.value ?? {};
  return { length: only ? batch.counts[only] : batch.total, at: (position) => fetched[position - first] };
});

const current = shallowRef(-1);
watch([chosen, page, () => only], () => {
  const found = page.value?.rows.findIndex(({ index }) => index === chosen.value) ?? -1;
  current.value = !only ? (chosen.value ?? -1) : found < 0 ? -1 : page.value!.first + found;
});
function choose(position: number): void {
  chosen.value = only ? rows.value.at(position)?.index : position;
}

const columns = computed((): Column<RunRow>[] => [
  ...(batch.launch.configs.length > 1 ? [{ key: 'config', title: 'Configuration', width: 110 }] : []),
  { key: 'runNumber', title: 'Run', width: batch.total > 9999 ? 54 : 36, align: 'right' },
  ...batch.variableNames.map((name) => ({
    key: name,
    title: name.replace(/^\$(?!\d)/, ''),
    width: Math.min(140, Math.max(44, 6.5 * name.length)),
    text: (row: RunRow) => row.variables[name] ?? '',
  })),
  { key: 'state', title: 'State', width: 96 },
  {
    key: 'time',
    title: 'Sim. time',
    width: 88,
    align: 'right',
    text: ({ progress }) => (progress ? shortTime(progress.simTime) : ''),
  },
  {
    key: 'speed',
    title: 'Events/s',
    width: 60,
    align: 'right',
    text: ({ progress }) => (progress?.eventsPerSecond ? compactNumber(progress.eventsPerSecond) : ''),
  },
  { key: 'note', title: 'Details' },
]);

function menuOf(row: RunRow): MenuEntry[] {
  const isOpen = row.state === 'queued' || row.state === 'running';
  const isPartial = row.state === 'failed' || row.state === 'stopped';
  const safely = (action: () => Promise<unknown>) => () => action().catch(workbench.notifications.error);
  return [
    {
      label: isPartial ? 'Chart What Was Recorded' : 'Chart',
      icon: 'graph-line',
      disabled: !row.hasResults,
      run: safely(() => runs.openChart(row)),
    },
    {
      label: 'Sequence Chart',
      icon: 'git-compare',
      disabled: !row.hasEventLog && isActive(batch),
      run: safely(() => runs.openSequenceChart(row)),
    },
    'separator',
    {
      label: row.state === 'missing' ? 'Run Only This' : 'Run This Again',
      icon: 'play',
      disabled: isOpen,
      run: safely(() => runs.retry([row.index])),
    },
    { label: 'Stop This Run', icon: 'debug-stop', disabled: !isOpen, run: safely(() => runs.stop([row.index])) },
  ];
}

function open(row: RunRow): void {
  const { place } = row;
  if (row.state === 'failed' && place) void workbench.editors.open(place.file, place);
  else if (row.hasResults) runs.openChart(row).catch(workbench.notifications.error);
}
</script>

<template>
  <UiTable
    label="Runs"
    :current="current"
    :columns="columns"
    :rows="rows"
    @update:current="choose"
    @range="(first, end) => (range = [first, end])"
    @activate="open"
    @menu="(row, event) => workbench.overlays.showMenu(event, menuOf(row))"
  >
    <template #state="{ row }">
      <UiIcon v-bind="stateLooks[row.state]" />
      <span class="truncate">{{ row.state === 'unchecked' ? '' : stateNames[row.state] }}</span>
    </template>
    <template #note="{ row }">
      <template v-if="row.state === 'running'">
        <UiProgress class="bar" :label="`Progress of run ${row.runNumber}`" :value="row.progress?.fraction" />
        <span v-if="row.secondsLeft !== undefined" class="muted left">{{ formatDuration(row.secondsLeft) }} left</span>
      </template>
      <span v-else class="truncate" :class="row.state === 'failed' ? 'fault' : 'muted'" :title="row.note">{{
        row.state === 'missing' ? '' : row.note
      }}</span>
    </template>
  </UiTable>
</template>

<style scoped>
.bar {
  flex: 0 1 90px;
  min-width: 30px;
  margin-right: 4px;
}
.left {
  white-space: nowrap;
}
.fault {
  color: var(--error);
}
</style>
