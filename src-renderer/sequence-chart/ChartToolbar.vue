<script setup lang="ts">
import { computed } from 'vue';
import { countOf } from '../../src-kernel/lang/plural.ts';
import type { EventFilter } from '../../src-main/contract/eventlog.ts';
import type { TimelineMode } from '../../src-main/contract/eventlogTypes.ts';
import {
  type MenuEntry,
  UiButton,
  UiIcon,
  UiIconButton,
  UiMenu,
  UiProgress,
  UiSelect,
  UiToolbar,
} from '../ui/index.ts';
import { askWhereToGo, axesMenu, editFilter, goToEvent, toggleBookmark, ZOOM_STEP } from './actions.ts';
import { useChart } from './context.ts';
import { exportChart } from './exportChart.ts';
import { describeFilter } from './model/filterWords.ts';

const showsTable = defineModel<boolean>('table', { required: true });
const showsLegend = defineModel<boolean>('legend', { required: true });
const context = useChart();
const { chart, bookmarks, workbench } = context;
const { status } = chart.feed;

const modes: { value: TimelineMode; label: string }[] = [
  { value: 'nonlinear', label: 'Nonlinear' },
  { value: 'linear', label: 'Linear' },
  { value: 'eventNumber', label: 'Event number' },
  { value: 'step', label: 'Step' },
];

const count = computed(() => {
  const all = countOf(status.value?.events ?? 0, 'event');
  return chart.isFiltered.value ? `${(chart.scene.value?.extent.count ?? 0).toLocaleString('en')} of ${all}` : all;
});
const filterParts = computed(() => describeFilter(chart.filter.value));
const axesItems = computed(() => axesMenu(context));

const bookmarkItems = computed((): MenuEntry[] => {
  const event = chart.selection.event.value;
  return [
    {
      label: event !== undefined && bookmarks.has(event) ? 'Remove This Bookmark' : 'Bookmark the Selected Event…',
      shortcut: 'B',
      disabled: event === undefined,
      run: () => toggleBookmark(context, event!),
    },
    ...bookmarks.all.value.map(({ event, note }) => ({
      label: `#${event} ${note}`,
      icon: 'bookmark',
      run: () => goToEvent(context, event),
    })),
  ];
});

const moreItems = computed((): MenuEntry[] => [
  { label: 'Export as SVG', icon: 'export', run: () => exportChart(context, 'svg') },
  { label: 'Export as PNG', run: () => exportChart(context, 'png') },
  'separator',
  {
    label: 'Compare with Another Log…',
    icon: 'diff',
    run: () => workbench.commands.run('sequenceChart.compare', chart.path),
  },
  'separator',
  { label: 'Legend', checked: showsLegend.value, run: () => (showsLegend.value = !showsLegend.value) },
]);

function remove(field: keyof EventFilter): void {
  const { [field]: removed, ...rest } = chart.filter.value;
  void chart.setFilter(rest);
}
</script>

<template>
  <UiToolbar>
    <UiSelect
      :model-value="chart.mode.value"
      label="Timeline"
      :options="modes"
      @update:model-value="chart.setMode($event!)"
    />
    <UiIconButton icon="zoom-out" label="Zoom out (-)" @click="chart.steer().zoom(1 / ZOOM_STEP)" />
    <UiIconButton icon="zoom-in" label="Zoom in (+)" @click="chart.steer().zoom(ZOOM_STEP)" />
    <UiIconButton icon="screen-full" label="Show the whole log (0)" @click="chart.showAll()" />
    <hr />
    <UiButton variant="quiet" icon="location" title="Go to an event or a time (G)" @click="askWhereToGo(context)"
      >Go to</UiButton
    >
    <UiButton variant="quiet" icon="filter" title="Filter the events (F)" @click="editFilter(context)">Filter</UiButton>
    <UiMenu :items="axesItems"><UiButton variant="quiet" icon="list-flat">Axes</UiButton></UiMenu>
    <UiMenu :items="bookmarkItems"><UiIconButton icon="bookmark" label="Bookmarks" /></UiMenu>
    <span v-for="{ field, text } in filterParts" :key="field" class="chip">
      <span class="truncate" :title="text">{{ text }}</span>
      <UiIconButton icon="close" :label="`Remove the filter ${text}`" @click="remove(field)" />
    </span>
    <span class="spacer" />
    <UiIcon v-if="chart.pendingChanges.value > 0" class="working" name="loading" spin />
    <UiProgress v-if="status?.phase === 'indexing'" class="progress" label="Indexing" :value="status.indexedFraction" />
    <span class="count muted" role="status" aria-label="Events in the log">{{ count }}</span>
    <UiButton
      v-if="status?.phase === 'following' || chart.isFollowingEnd.value"
      :variant="chart.isFollowingEnd.value ? 'primary' : 'default'"
      icon="debug-continue"
      title="Keep the end of the growing log in view"
      :aria-pressed="chart.isFollowingEnd.value"
      @click="chart.isFollowingEnd.value = !chart.isFollowingEnd.value"
      >Follow</UiButton
    >
    <UiIconButton icon="table" label="Event table" :pressed="showsTable" @click="showsTable = !showsTable" />
    <UiMenu :items="moreItems"><UiIconButton icon="ellipsis" label="Export and more" /></UiMenu>
  </UiToolbar>
</template>

<style scoped>
.chip {
  display: flex;
  align-items: center;
  max-width: 260px;
  padding-left: 9px;
  border-radius: 11px;
  background: var(--selected);
  font-size: var(--font-size-small);
}
.chip > button {
  flex: none;
  width: 22px;
  height: 22px;
  border-radius: 11px;
}
.count {
  margin: 0 6px;
  font-size: var(--font-size-small);
  font-variant-numeric: tabular-nums;
}
.progress {
  flex: none;
  width: 80px;
}
</style>
