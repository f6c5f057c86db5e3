<script setup lang="ts">
import { computed, nextTick, onScopeDispose, provide, ref, useTemplateRef, watch } from 'vue';
import { countOf } from '../../src-kernel/lang/plural.ts';
import { UiBanner, UiButton, UiIconButton, UiSplit, UiState } from '../ui/index.ts';
import { type OpenRequest, useView, useWorkbench } from '../workbench/index.ts';
import { goToEvent } from './actions.ts';
import AxisLabels from './AxisLabels.vue';
import ChartCanvas from './ChartCanvas.vue';
import ChartLegend from './ChartLegend.vue';
import ChartToolbar from './ChartToolbar.vue';
import { chartKey, createChartContext } from './context.ts';
import EventTable from './EventTable.vue';
import OverviewStrip from './OverviewStrip.vue';
import SelectionBar from './SelectionBar.vue';

const MAX_NOTES = 4;

/** A request's `args` may hold an `event` to select, `follows` to keep the end in view, and the `resultFile` that the log belongs to. */
const { path, request } = defineProps<{ path: string; request?: OpenRequest }>();
const workbench = useWorkbench();
const view = useView();
const context = createChartContext(workbench, path);
provide(chartKey, context);
const { chart } = context;
const { status } = chart.feed;

const showsTable = workbench.storage.ref('sequenceChart.table', true, 'user');
const showsLegend = workbench.storage.ref('sequenceChart.legend', true, 'user');
const share = workbench.storage.ref('sequenceChart.split', 0.64, 'user');
const canvas = useTemplateRef('canvas');
const table = useTemplateRef('table');
const dismissedNotes = ref('');
const wantedEvent = ref<number>();

watch(view.isVisible, (isVisible) => (isVisible ? chart.feed.start() : chart.feed.stop()), { immediate: true });
onScopeDispose(() => chart.feed.stop());
view.onFocusRequest(() => canvas.value?.focus());
watch(canvas, () => view.isActive.value && canvas.value?.focus());

watch(
  () => request,
  () => {
    const { event, resultFile, follows } = request?.args ?? {};
    if (follows === true) chart.isFollowingEnd.value = true;
    if (typeof resultFile === 'string') context.resultFile = resultFile;
    if (typeof event === 'number') wantedEvent.value = event;
  },
  { immediate: true },
);

// The event may lie beyond what is indexed so far, and a filter may hide it.
watch([wantedEvent, status, chart.viewport.width], async ([event, , width]) => {
  if (event === undefined || !status.value || width === 0) return;
  if (status.value.phase === 'indexing' && (status.value.lastEvent ?? 0) < event) return;
  wantedEvent.value = undefined;
  if (Object.keys(chart.filter.value).length > 0) await chart.setFilter({});
  await goToEvent(context, event);
});

const notes = computed(() => {
  // The log of a live run is expected to lack its end.
  const worthy = (status.value?.notes ?? []).filter(({ kind }) => kind !== 'end' || request?.args?.follows !== true);
  const all = worthy.map(({ line, message }) => (line ? `Line ${line}: ${message}` : message));
  const rest = all.length > MAX_NOTES ? [`There are ${countOf(all.length - MAX_NOTES, 'more note')}.`] : [];
  return [...all.slice(0, MAX_NOTES), ...rest].join(' ');
});

const hint = computed(() => {
  const scene = chart.scene.value;
  if (!scene) return undefined;
  if (scene.omittedArrows > 0) return `${countOf(scene.omittedArrows, 'more arrow')} are not drawn.`;
  if (scene.extent.count === 0)
    return chart.isFiltered.value ? 'No event passes the filter.' : 'The log has no events.';
  const isOneInstant = scene.density && scene.landmarks.length < 6 && chart.mode.value === 'linear';
  return isOneInstant ? 'Many events share a time here. Another timeline shows them apart.' : undefined;
});

async function find(event: KeyboardEvent): Promise<void> {
  if (!(event.ctrlKey || event.metaKey) || event.key !== 'f') return;
  event.preventDefault();
  showsTable.value = true;
  await nextTick();
  table.value?.focusSearch();
}
</script>

<template>
  <UiState
    v-if="chart.feed.error.value"
    kind="error"
    title="The event log cannot be read"
    :detail="chart.feed.error.value"
  >
    <UiButton @click="workbench.editors.open(path, { editor: 'text' })">Open as Text</UiButton>
  </UiState>
  <UiState v-else-if="!status" kind="loading" title="Opening the event log…" />
  <div v-else class="fill-column sequence-chart" @keydown="find">
    <ChartToolbar v-model:table="showsTable" v-model:legend="showsLegend" />
    <UiBanner v-if="chart.error.value" kind="error" :message="chart.error.value">
      <UiIconButton icon="close" label="Dismiss" @click="chart.error.value = undefined" />
    </UiBanner>
    <UiBanner v-if="notes && notes !== dismissedNotes" :message="notes">
      <UiIconButton icon="close" label="Dismiss" @click="dismissedNotes = notes" />
    </UiBanner>
    <UiSplit v-model="share" class="panes" :only="showsTable ? undefined : 'first'">
      <template #first>
        <div class="fill-column">
          <div class="plot">
            <AxisLabels />
            <ChartCanvas ref="canvas" class="spacer">
              <div v-if="hint" class="popup hint" role="status">{{ hint }}</div>
            </ChartCanvas>
          </div>
          <OverviewStrip />
        </div>
      </template>
      <template #second><EventTable ref="table" /></template>
    </UiSplit>
    <SelectionBar />
    <ChartLegend v-if="showsLegend" />
  </div>
</template>

<style scoped>
.sequence-chart {
  background: var(--surface);
}
.panes,
.plot {
  flex: 1;
  min-height: 0;
}
.plot {
  display: flex;
}
.hint {
  position: absolute;
  bottom: 12px;
  left: 50%;
  z-index: 1;
  padding: 4px 10px;
  font-size: var(--font-size-small);
  translate: -50%;
  pointer-events: none;
}
</style>
