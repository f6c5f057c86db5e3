<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import type { ComputedScalar, Filter } from '../../../src-main/contract/results/analysis.ts';
import type { ResultKind } from '../../../src-main/contract/results/vocabulary.ts';
import { UiBanner, UiButton, UiSegmented, UiSelect, UiSplit, UiState, UiToolbar } from '../../ui/index.ts';
import { useWorkbench } from '../../workbench/index.ts';
import FacetList from '../FacetList.vue';
import FilterField from '../FilterField.vue';
import { isEmpty, withFacets } from '../filters.ts';
import { plain, useAnalysis } from '../model.ts';
import { useQuery } from '../useQuery.ts';
import { groupings, kinds } from './kinds.ts';
import ResultTable from './ResultTable.vue';
import ResultTree from './ResultTree.vue';

defineEmits<{ editInputs: [] }>();
const { backend, overlays } = useWorkbench();
const { analysis, source, status, page, revision, folder, edit, addChart } = useAnalysis();
const shown = ref<ResultKind | 'run' | 'tree'>('tree');
const grouping = ref<keyof typeof groupings>('name');
const facetShare = ref(0.22);
const list = useTemplateRef<{ whyStale?: string }>('list');

const filter = computed({
  // Any edit replaces the whole analysis, which must neither redraw the lists nor move them.
  get(previous?: Filter) {
    const latest = analysis.value.filter ?? {};
    return previous && JSON.stringify(previous) === JSON.stringify(latest) ? previous : latest;
  },
  set: (changed: Filter | undefined) => edit({ filter: isEmpty(changed) ? undefined : changed }),
});
const {
  answer: overview,
  failure,
  isPending,
} = useQuery(
  () => (page.value === 'browse' ? ([source.value, filter.value] as const) : undefined),
  (question) => backend.results.overview(...question),
);

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const views = computed(() => [
  { value: 'tree' as const, label: 'Tree' },
  ...(['run', 'parameter', 'scalar', 'vector', 'statistic'] as const).map((value) => ({
    value,
    label: `${kinds[value].title} ${compact.format(overview.value?.counts[value] ?? 0)}`,
  })),
]);
const kind = computed(() => (shown.value === 'tree' || shown.value === 'run' ? undefined : shown.value));
const isLoading = computed(
  () => !overview.value || (overview.value.files === 0 && (isPending.value || status.value?.state !== 'idle')),
);
const computedFault = computed(() => {
  const index = overview.value?.computedFaults.findIndex(Boolean) ?? -1;
  const name = analysis.value.computed?.[index]?.name;
  return name && `The computed scalar "${name}" has no values. ${overview.value!.computedFaults[index]}`;
});

async function editComputed(): Promise<void> {
  const props = { source: plain(source.value) };
  const scalars = await overlays.show<ComputedScalar[]>(() => import('../dialogs/ComputedDialog.vue'), props);
  if (scalars) edit({ computed: scalars.length > 0 ? scalars : undefined });
}

function exportResults(chosen: Filter, of?: ResultKind | 'run'): void {
  const counts = overview.value!.counts;
  const likeliest = (['scalar', 'vector', 'statistic'] as const).find((each) => counts[each] > 0) ?? 'scalar';
  const props = plain({ source: source.value, filter: chosen, table: kinds[of ?? likeliest].table, folder });
  void overlays.show(() => import('../dialogs/ExportDataDialog.vue'), props);
}
</script>

<template>
  <div class="fill-column">
    <UiToolbar>
      <FilterField v-model="filter" class="filter" :invalid="failure !== undefined" />
      <UiSegmented v-model="shown" label="What to list" :options="views" />
      <UiButton
        variant="quiet"
        icon="graph-line"
        title="Chart all that is listed"
        :disabled="!overview?.counts[kind ?? 'run']"
        @click="addChart({ filter: withFacets(filter, kind ? { kind: [kind] } : {}) })"
        >Chart</UiButton
      >
      <UiButton variant="quiet" icon="symbol-operator" title="Define scalars by formulas" @click="editComputed"
        >Compute</UiButton
      >
      <UiButton
        variant="quiet"
        icon="export"
        title="Export what is listed"
        :disabled="!overview?.counts.run"
        @click="exportResults(filter, shown === 'tree' ? undefined : shown)"
        >Export</UiButton
      >
    </UiToolbar>
    <UiBanner v-if="failure" kind="error" :message="failure" />
    <UiBanner v-else-if="list?.whyStale" kind="error" :message="`The list is out of date. ${list.whyStale}`">
      <UiButton @click="revision++">Try Again</UiButton>
    </UiBanner>
    <UiBanner v-else-if="computedFault" :message="computedFault"
      ><UiButton @click="editComputed">Edit</UiButton></UiBanner
    >
    <UiState v-if="isLoading && !failure && status?.state !== 'cancelled'" kind="loading" title="Reading results…" />
    <UiState
      v-else-if="overview?.files === 0"
      icon="graph-line"
      title="No results yet"
      detail="Run a simulation, or choose other inputs. Scalar and vector files show up here as they are written."
    >
      <UiButton @click="$emit('editInputs')">Choose Inputs</UiButton>
    </UiState>
    <UiSplit v-else-if="overview" v-model="facetShare" class="content">
      <template #first><FacetList v-model="filter" class="facets" :facets="overview.facets" /></template>
      <template #second>
        <UiState v-if="overview.counts.run === 0" icon="search" title="No result matches the filter">
          <UiButton @click="filter = {}">Clear the Filter</UiButton>
        </UiState>
        <div v-else-if="shown === 'tree'" class="fill-column">
          <ResultTree
            :key="grouping"
            ref="list"
            v-model:filter="filter"
            :levels="groupings[grouping].levels"
            @export="exportResults"
          />
          <footer class="muted">
            <span class="truncate spacer">Double-click a result to chart it.</span>
            <UiSelect
              v-model="grouping"
              label="Grouping"
              :options="
                Object.entries(groupings).map(([value, { label }]) => ({ value: value as typeof grouping, label }))
              "
            />
          </footer>
        </div>
        <ResultTable
          v-else
          :key="shown"
          ref="list"
          v-model:filter="filter"
          :kind="shown"
          :overview="overview"
          @show-results="shown = 'tree'"
        />
      </template>
    </UiSplit>
  </div>
</template>

<style scoped>
.filter {
  flex: 1 1 160px;
  margin-right: 4px;
}
.content {
  flex: 1;
  min-height: 0;
}
.facets {
  background: var(--surface-panel);
}
footer {
  --control-height: 22px;
  display: flex;
  flex: none;
  align-items: center;
  padding: 3px 8px;
  border-top: 1px solid var(--border);
  font-size: var(--font-size-small);
}
</style>
