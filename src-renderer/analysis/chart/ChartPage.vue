<script setup lang="ts">
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import type { ChartSpec } from '../../../src-main/contract/results/analysis.ts';
import type { Series } from '../../../src-main/contract/results/chartData.ts';
import { chartTypes } from '../../../src-main/contract/results/vocabulary.ts';
import {
  type MenuEntry,
  UiBanner,
  UiButton,
  UiIcon,
  UiIconButton,
  UiMenu,
  UiSegmented,
  UiSelect,
  UiSplit,
  UiState,
  UiToolbar,
  useElementSize,
} from '../../ui/index.ts';
import { useWorkbench } from '../../workbench/index.ts';
import { kinds } from '../browse/kinds.ts';
import { plain, useAnalysis } from '../model.ts';
import { useQuery } from '../useQuery.ts';
import { useSettled } from '../useSettled.ts';
import ChartCanvas from './ChartCanvas.vue';
import ChartFilter from './ChartFilter.vue';
import ChartSettings from './ChartSettings.vue';
import ChartValues from './ChartValues.vue';
import OperationChain from './OperationChain.vue';
import type { Range } from './zoom.ts';

const spec = defineModel<ChartSpec>({ required: true });
const { backend, commands, notifications, overlays, storage } = useWorkbench();
const { source, status, folder, chartWidth } = useAnalysis();

const EXPLAIN = 'sequenceChart.explainSample';
/** Widths are asked for in steps, so that dragging a divider does not ask at every pixel. */
const WIDTH_STEP = 100;
/** The list of values takes as long to draw as the chart, so it waits for that, and for a pause in zooming. */
const VALUES_DELAY_MS = { zoomed: 200, whole: 120 };
const SPINNER_DELAY_MS = 300;

const canvas = useTemplateRef('canvas');
const plotSize = useElementSize(useTemplateRef('plot'));
const range = shallowRef<Range>();
const share = storage.ref('analysis.chartShare', 0.62);
const showsSide = storage.ref('analysis.showsSide', true);
const chosenSide = shallowRef<'values' | 'filter' | 'operations' | 'settings'>('values');

/** Without what only changes the look, which needs no new numbers. */
const question = computed(() => {
  const { title, yAxis, legend, labels, xAxis, ...rest } = spec.value;
  return { ...rest, xAxis: { ...xAxis, title: undefined } };
});
watch(plotSize, ({ width }) => width > 0 && (chartWidth.value = Math.ceil(width / WIDTH_STEP) * WIDTH_STEP));
const isOverTime = shallowRef(false);
const {
  answer: data,
  failure,
  isPending,
} = useQuery(
  () => {
    const [from, to] = (isOverTime.value && range.value) || [];
    return [source.value, question.value, { from, to, width: chartWidth.value }] as const;
  },
  (asked) => backend.results.chart(...asked),
);
const listed = useSettled(data, () => VALUES_DELAY_MS[isOverTime.value && range.value ? 'zoomed' : 'whole']);
const isSlow = useSettled(isPending, (pending) => (pending ? SPINNER_DELAY_MS : 0));
watch(data, (latest) => (isOverTime.value = latest?.extent !== undefined));
watch(
  [() => data.value?.type, () => data.value?.x.title, () => JSON.stringify(question.value.xAxis)],
  () => (range.value = undefined),
);

const typeNames = {
  line: 'Line',
  step: 'Step',
  scatter: 'Scatter',
  bar: 'Bar',
  histogram: 'Histogram',
  cdf: 'CDF',
  box: 'Box plot',
  heatmap: 'Heat map',
};
const typeOptions = chartTypes.map((value) => ({ value, label: typeNames[value] }));
const sides = computed(() => [
  { value: 'values' as const, label: 'Values' },
  { value: 'filter' as const, label: spec.value.sql === undefined ? 'Filter' : 'Query' },
  ...(data.value?.kind === 'vector' || spec.value.operations
    ? [{ value: 'operations' as const, label: 'Operations' }]
    : []),
  { value: 'settings' as const, label: 'Settings' },
]);
const side = computed({
  get: () => (sides.value.some(({ value }) => value === chosenSide.value) ? chosenSide.value : 'values'),
  set: (chosen) => ([chosenSide.value, showsSide.value] = [chosen, true]),
});

/** A zoomed-out line has real samples but no event numbers, so they are looked up at the point's time. */
async function explain(series: Series, i: number): Promise<void> {
  const [time, value] = [series.x[i], series.y[i]];
  const viewport = { from: time, to: time, width: 5000 };
  const closeUp = series.times
    ? [series]
    : (await backend.results.chart(plain(source.value), plain(question.value), viewport)).series;
  const exact = closeUp.find(({ label }) => label === series.label);
  const index =
    exact === series ? i : Array.from(exact?.x ?? []).findIndex((x, k) => x === time && exact!.y[k] === value);
  const eventNumber = exact?.events?.[index] ?? -1;
  if (eventNumber < 0) return notifications.info('This point has no event number, so no event can be shown for it.');
  await commands.run(EXPLAIN, { resultFile: series.resultFile, eventNumber, time: exact!.times![index] });
}

function offerForPoint(series: Series, i: number, event: MouseEvent): void {
  if (!series.resultFile || !commands.get(EXPLAIN)) return;
  overlays.showMenu(event, [
    { label: 'Explain This Sample', icon: 'question', run: () => explain(series, i).catch(notifications.error) },
  ]);
}

const exportProps = (): object => ({ source: source.value, folder, name: spec.value.title || data.value?.title });

function exportFigure(): Promise<unknown> {
  const zoomed = range.value && { xAxis: { ...spec.value.xAxis, min: range.value[0], max: range.value[1] } };
  const props = plain({ ...exportProps(), spec: { ...spec.value, ...zoomed } });
  return overlays.show(() => import('../dialogs/ExportChartDialog.vue'), props);
}

function exportData(): Promise<unknown> {
  const { filter = {}, operations, sql } = spec.value;
  const table = data.value?.kind && kinds[data.value.kind].table;
  const props = plain({ ...exportProps(), filter, operations, sql, table });
  return overlays.show(() => import('../dialogs/ExportDataDialog.vue'), props);
}

const exports: MenuEntry[] = [
  { label: 'Figure or Charted Values…', icon: 'file-media', run: exportFigure },
  { label: 'Underlying Data…', icon: 'table', run: exportData },
];

const adviceWhenEmpty = computed(() => {
  if (spec.value.sql !== undefined) return 'The query gives no numbers yet. Run a simulation, or change the query.';
  const configs = spec.value.filter?.facets?.config?.join(' or ') || 'a simulation';
  return `No result with values matches this chart's filter yet. Run ${configs}, or change the filter.`;
});
</script>

<template>
  <div class="fill-column">
    <UiToolbar>
      <UiSelect
        label="Chart type"
        :model-value="spec.type ?? data?.type"
        :options="typeOptions"
        @update:model-value="spec = { ...spec, type: $event }"
      />
      <hr />
      <UiIconButton icon="zoom-in" label="Zoom in" @click="canvas?.zoomBy(0.5)" />
      <UiIconButton icon="zoom-out" label="Zoom out" :disabled="!range" @click="canvas?.zoomBy(2)" />
      <UiIconButton icon="screen-full" label="Show all" :disabled="!range" @click="range = undefined" />
      <hr />
      <UiMenu :items="exports">
        <UiButton variant="quiet" icon="export" :disabled="!data?.series.length">Export</UiButton>
      </UiMenu>
      <UiIcon v-if="isSlow && data" name="loading" tone="text-faint" spin />
      <span class="spacer" />
      <UiSegmented v-model="side" label="Side pane" :options="sides" />
      <UiIconButton
        icon="layout-sidebar-right"
        label="Show the side pane"
        :pressed="showsSide"
        @click="showsSide = !showsSide"
      />
    </UiToolbar>
    <UiSplit v-model="share" class="content" :only="showsSide ? undefined : 'first'">
      <template #first>
        <div ref="plot" class="fill-column">
          <UiState v-if="failure" kind="error" title="This chart cannot be drawn" :detail="failure" />
          <UiState
            v-else-if="!data || (data.series.length === 0 && status?.state === 'indexing')"
            kind="loading"
            title="Working out the chart…"
          />
          <UiState
            v-else-if="data.series.length === 0"
            icon="graph-line"
            title="Nothing to chart"
            :detail="adviceWhenEmpty"
          />
          <template v-else>
            <ChartCanvas
              ref="canvas"
              v-model:range="range"
              :is-stale="isPending"
              :data="data"
              :spec="spec"
              @pick="({ series, i }, event) => offerForPoint(series, i, event)"
            />
            <UiBanner v-for="note in data.notes" :key="note" class="note" kind="info" :message="note" />
          </template>
        </div>
      </template>
      <template #second>
        <aside v-if="showsSide" :class="{ padded: side === 'operations' || side === 'settings' }">
          <ChartFilter v-if="side === 'filter'" v-model="spec" />
          <OperationChain v-else-if="side === 'operations'" v-model="spec" />
          <ChartSettings v-else-if="side === 'settings' && data" v-model="spec" :data="data" />
          <UiButton v-else-if="side === 'settings' && failure" @click="spec = { filter: spec.filter, sql: spec.sql }"
            >Reset the Settings</UiButton
          >
          <ChartValues
            v-else-if="listed?.series.length && !failure"
            :data="listed"
            :spec="spec"
            @pick="offerForPoint"
          />
        </aside>
      </template>
    </UiSplit>
  </div>
</template>

<style scoped>
.content {
  flex: 1;
  min-height: 0;
}
aside {
  height: 100%;
  background: var(--surface-panel);
}
.padded {
  padding: 10px;
  overflow-y: auto;
}
.note {
  min-height: 0;
  padding-block: 3px;
  font-size: var(--font-size-small);
}
</style>
