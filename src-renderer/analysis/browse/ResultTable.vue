<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { Overview, ResultRow, RunRow } from '../../../src-main/contract/results.ts';
import type { Filter } from '../../../src-main/contract/results/analysis.ts';
import { formatNumber } from '../../../src-main/contract/results/chartData.ts';
import { type ResultKind, variableKey } from '../../../src-main/contract/results/vocabulary.ts';
import { type Column, type Rows, type Sort, UiButton, UiState, UiTable } from '../../ui/index.ts';
import { useWorkbench } from '../../workbench/index.ts';
import { labelOf, withFacets } from '../filters.ts';
import { plain, useAnalysis } from '../model.ts';
import { useQuery } from '../useQuery.ts';
import { kinds } from './kinds.ts';
import ResultSparkline from './ResultSparkline.vue';

type Row = RunRow & Partial<ResultRow>;

const { kind, overview } = defineProps<{ kind: ResultKind | 'run'; overview: Overview }>();
const emit = defineEmits<{ showResults: [] }>();
const filter = defineModel<Filter>('filter', { required: true });
const { backend, overlays } = useWorkbench();
const { source, page, revision, addChart } = useAnalysis();

// Rows are fetched in whole steps around the view, so that slow scrolling seldom waits.
const STEP = 32;
const recordingHints: Partial<Record<typeof kind, string>> = {
  vector: 'A @statistic with record=vector writes one, unless vector-recording is false.',
  statistic: 'A @statistic with record=histogram or record=stats writes one.',
};
const sort = ref<Sort>();
const wanted = ref({ offset: 0, limit: 2 * STEP });
const current = ref(-1);
const table = useTemplateRef('table');

function setRange(first: number, end: number): void {
  const offset = Math.max(0, Math.floor(first / STEP - 0.5) * STEP);
  wanted.value = { offset, limit: Math.ceil(end / STEP + 0.5) * STEP - offset };
}

// A place in one list means nothing in another. This comes before the query, which would ask for the old place first.
watch(
  filter,
  () => {
    [wanted.value, current.value] = [{ ...wanted.value, offset: 0 }, -1];
    table.value?.scrollTo(0);
  },
  { flush: 'sync' },
);

const { answer, failure, isPending } = useQuery(
  () =>
    page.value === 'browse'
      ? ([source.value, filter.value, { kind, sort: sort.value, ...wanted.value }] as const)
      : undefined,
  async (question) => ({ offset: question[2].offset, ...(await backend.results.rows(...question)) }),
);
defineExpose({ whyStale: computed(() => answer.value && failure.value) });
const rows = computed((): Rows<Row> => ({
  length: answer.value?.total ?? 0,
  at: (index) => answer.value?.rows[index - answer.value.offset],
}));

const text = (key: string, title: string, width?: number): Column<Row> => ({ key, title, width, sortable: true });
const number = (key: 'value' | 'count' | 'min' | 'max' | 'stddev', title: string, width = 84): Column<Row> => ({
  ...text(key, title, width),
  align: 'right',
  text: (row) =>
    (key === 'value' && row.text) ||
    (Number.isNaN(row[key]) && kind !== 'scalar' ? '' : formatNumber(row[key]!, width > 84 ? 9 : 5)),
});

const columns = computed((): Column<Row>[] => {
  const variables = (answer.value?.variables ?? []).map((name): Column<Row> => ({
    ...text(variableKey(name), name, Math.max(56, 7.5 * name.length + 24)),
    text: (row) => row.variables.get(name) ?? '',
  }));
  const run = [text('run', 'Run', kind === 'run' ? 200 : 140), ...variables, text('repetition', 'Rep.', 48)];
  if (kind === 'run')
    return [...run, text('network', 'Network', 120), text('datetime', 'Started', 144), text('runId', 'Run id', 380)];
  const names = [text('module', 'Module', 150), text('name', 'Name', 170)].map((each) => ({ ...each, grows: true }));
  const unit = text('unit', 'Unit', 44);
  if (kind === 'parameter') return [...names, { ...number('value', 'Value', 160), align: undefined }, unit, ...run];
  if (kind === 'scalar') return [...names, number('value', 'Value', 116), unit, ...run];
  const summary = [
    { key: 'sparkline', title: 'Preview', width: 92 },
    number('count', 'Count', 72),
    number('value', 'Mean'),
    unit,
  ];
  const spread = [number('stddev', 'Std. dev.'), number('min', 'Min'), number('max', 'Max')];
  const times = kind === 'vector' ? [text('startTime', 'From', 130), text('endTime', 'To', 130)] : [];
  return [...names, ...summary, ...run, ...spread, ...times];
});

const scopes = {
  run: ({ run }: Row) => ({ run: [run] }),
  repetitions: ({ config, variables }: Row) => ({
    config: [config],
    ...Object.fromEntries(Array.from(variables, ([name, value]) => [variableKey(name), [value]])),
  }),
  study: ({ config }: Row) => ({ config: [config] }),
};

function chart(row: Row, scope: keyof typeof scopes): void {
  addChart({
    filter: withFacets(filter.value, { kind: [kind], name: [row.name!], module: [row.module!], ...scopes[scope](row) }),
  });
}

function activate(row: Row): void {
  if (kind !== 'run')
    return chart(row, kind === 'vector' ? 'run' : kind === 'statistic' && row.sparkline ? 'repetitions' : 'study');
  filter.value = withFacets(filter.value, scopes.run(row));
  emit('showResults');
}

function showMenu(row: Row, event: MouseEvent): void {
  const props = { source: plain(source.value), title: row.run, runId: row.runId };
  overlays.showMenu(event, [
    ...(kind === 'run'
      ? [{ label: 'Show Its Results', icon: 'filter', run: () => activate(row) }]
      : [
          { label: 'Chart This Run', icon: 'graph-line', run: () => chart(row, 'run') },
          { label: 'Chart Its Repetitions', run: () => chart(row, 'repetitions') },
          { label: 'Chart the Whole Study', run: () => chart(row, 'study') },
        ]),
    'separator',
    { label: 'Run Details', icon: 'info', run: () => overlays.show(() => import('../dialogs/RunDialog.vue'), props) },
  ]);
}
</script>

<template>
  <UiState
    v-if="overview.counts[kind] === 0"
    :icon="kinds[kind].icon"
    :title="`No ${kinds[kind].title.toLowerCase()} here`"
    :detail="`These runs have recorded none that matches the filter. ${recordingHints[kind] ?? ''}`"
  />
  <UiState v-else-if="!answer && failure" kind="error" title="The results cannot be listed" :detail="failure">
    <UiButton @click="revision++">Try Again</UiButton>
  </UiState>
  <UiState v-else-if="!answer" kind="loading" title="Reading results…" />
  <UiTable
    v-else
    ref="table"
    v-model:sort="sort"
    v-model:current="current"
    :aria-busy="isPending"
    :label="kinds[kind].title"
    :columns="columns"
    :rows="rows"
    @range="setRange"
    @activate="activate"
    @menu="showMenu"
  >
    <template #run="{ row }">
      <span class="truncate" :title="row.runId">{{ row.run.replace(/ #\d+$/, '') }}</span>{{
        / #\d+$/.exec(row.run)?.[0]
      }}
    </template>
    <template #module="{ row }"
      ><span class="truncate" :title="row.module">{{ labelOf('module', row.module!) }}</span></template
    >
    <template #name="{ row }"
      ><span class="truncate" :title="`${row.name}\n${row.title}`">{{ row.name }}</span></template
    >
    <template #sparkline="{ row }"><ResultSparkline v-if="row.sparkline" :heights="row.sparkline" /></template>
  </UiTable>
</template>
