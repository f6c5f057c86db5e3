<script setup lang="ts">
import { computed } from 'vue';
import type { ChartSpec, Filter } from '../../../src-main/contract/results/analysis.ts';
import { useWorkbench } from '../../workbench/index.ts';
import FacetList from '../FacetList.vue';
import FilterField from '../FilterField.vue';
import { useAnalysis } from '../model.ts';
import { useQuery } from '../useQuery.ts';

/** Chooses the results of a chart, or edits its query. */
const spec = defineModel<ChartSpec>({ required: true });
const { backend } = useWorkbench();
const { source } = useAnalysis();

const filter = computed({
  get: () => spec.value.filter ?? {},
  set: (changed: Filter | undefined) => (spec.value = { ...spec.value, filter: changed }),
});
const { answer: overview, failure } = useQuery(
  () => (spec.value.sql === undefined ? ([source.value, filter.value] as const) : undefined),
  (question) => backend.results.overview(...question),
);
</script>

<template>
  <div class="fill-column">
    <textarea
      v-if="spec.sql !== undefined"
      class="analysis-text control spacer"
      aria-label="Query of the chart"
      spellcheck="false"
      :value="spec.sql"
      @change="spec = { ...spec, sql: ($event.target as HTMLTextAreaElement).value }"
      @keydown.ctrl.enter="($event.target as HTMLElement).blur()"
    />
    <template v-else>
      <FilterField v-model="filter" class="control" :invalid="failure !== undefined" />
      <FacetList v-model="filter" :facets="overview?.facets ?? []" />
    </template>
  </div>
</template>

<style scoped>
.control {
  width: auto;
  margin: 8px;
}
span.control {
  flex: none;
}
</style>
