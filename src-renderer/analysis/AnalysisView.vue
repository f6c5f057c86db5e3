<script setup lang="ts">
import { type Component, computed, defineAsyncComponent, nextTick, ref, useTemplateRef, watch } from 'vue';
import { type Analysis, type ChartSpec, formatAnalysis } from '../../src-main/contract/results/analysis.ts';
import { ANALYSIS_SUFFIX } from '../../src-main/contract/results/vocabulary.ts';
import { countOf, UiBanner, UiButton, UiIcon, UiIconButton, UiProgress, UiState } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import ResultBrowser from './browse/ResultBrowser.vue';
import './form.css';
import { inputFor } from './inputs.ts';
import { type PageName, provideAnalysis } from './model.ts';
import SqlConsole from './SqlConsole.vue';
import { useQuery } from './useQuery.ts';

const { folder, startsAtChart } = defineProps<{ folder: string; isUnsaved?: boolean; startsAtChart?: boolean }>();
const emit = defineEmits<{ saved: [] }>();
const analysis = defineModel<Analysis>({ required: true });
const loadChartPage = (): Promise<{ default: Component }> => import('./chart/ChartPage.vue');
const ChartPage = defineAsyncComponent(loadChartPage);
// The chart library loads while the user looks for a result. A failure shows once a chart needs it.
const PRELOAD_DELAY_MS = 700;
setTimeout(() => loadChartPage().catch(() => {}), PRELOAD_DELAY_MS);

const { backend, documents, editors, notifications, overlays, paths } = useWorkbench();
const model = provideAnalysis(analysis, folder);
const { page, status, failure, forbidden, source, edit } = model;
if (startsAtChart && analysis.value.charts.length > 0) page.value = 0;
defineExpose({ showBrowser: () => (page.value = 'browse') });

const { answer: warnings } = useQuery(
  () => source.value,
  (asked) => backend.results.warnings(asked),
  model,
);
const hasOpenedSql = ref(false);
watch(page, (name) => (hasOpenedSql.value ||= name === 'sql'));

const nameOf = ({ title, sql, filter }: ChartSpec): string =>
  title || (sql !== undefined ? 'Query' : (filter?.facets?.name?.join(', ') ?? filter?.text ?? 'Chart'));

const tabs = computed((): { name: PageName; title: string; icon: string }[] => [
  { name: 'browse', title: 'Browse', icon: 'list-tree' },
  { name: 'sql', title: 'SQL', icon: 'database' },
  ...analysis.value.charts.map((chart, name) => ({ name, title: nameOf(chart), icon: 'graph-line' })),
]);

const tabList = useTemplateRef('tabList');
const focusPageTab = (): Promise<void> =>
  nextTick(() => tabList.value?.querySelector<HTMLElement>('[aria-selected="true"]')?.focus());
watch(page, () => tabList.value?.querySelector('.current')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }), {
  flush: 'post',
});

function stepPage(step: number): void {
  const names = tabs.value.map(({ name }) => name);
  page.value = names.at((names.indexOf(page.value) + step) % names.length)!;
  void focusPageTab();
}

/** Part of a chart's key, so that its neighbour does not inherit its zoom. */
const removals = ref(0);

function removeChart(index: number): void {
  if (typeof page.value === 'number' && page.value > index) page.value--;
  removals.value++;
  edit({ charts: analysis.value.charts.toSpliced(index, 1) });
}

function showChartMenu(index: number, event: MouseEvent): void {
  const { charts } = analysis.value;
  const duplicate = (): void => {
    edit({ charts: charts.toSpliced(index + 1, 0, charts[index]) });
    page.value = index + 1;
  };
  overlays.showMenu(event, [
    { label: 'Duplicate Chart', icon: 'copy', run: duplicate },
    { label: 'Remove Chart', icon: 'trash', run: () => removeChart(index) },
  ]);
}

async function editInputs(): Promise<void> {
  const inputs = await overlays.show<string[]>(() => import('./dialogs/InputsDialog.vue'), {
    inputs: analysis.value.inputs,
    folder,
  });
  if (inputs) edit({ inputs });
  // The dialog may have granted or revoked a folder.
  await model.follow();
}

async function allowReading(): Promise<void> {
  for (const outside of forbidden.value) await backend.session.grantResultFolder(outside);
  await model.follow();
}

async function save(): Promise<void> {
  const write = async (path: string): Promise<string[]> => {
    const inputs = source.value.inputs.map((input) => inputFor(paths, paths.parent(path), input));
    await backend.files.create(path, 'file');
    const document = await documents.open(path);
    document.replaceWith(formatAnalysis({ ...analysis.value, inputs }));
    await documents.save(document);
    return [path];
  };
  const [first = folder] = source.value.inputs;
  const above = paths.name(first) === 'results' && first !== paths.root ? paths.parent(first) : folder;
  const name = analysis.value.filter?.facets?.config?.[0] ?? 'results';
  const props = { title: 'Save Analysis', action: 'Save', folder: above, name, ending: ANALYSIS_SUFFIX, write };
  const [path] = (await overlays.show<string[]>(() => import('./dialogs/SaveDialog.vue'), props)) ?? [];
  if (path === undefined) return;
  await editors.open(path);
  emit('saved');
}
</script>

<template>
  <div class="analysis fill-column">
    <header>
      <div ref="tabList" class="pages" role="tablist" aria-label="Pages of the analysis">
        <div v-for="{ name, title, icon } in tabs" :key="name" class="page-tab" :class="{ current: page === name }">
          <button
            role="tab"
            :aria-selected="page === name"
            :tabindex="page === name ? 0 : -1"
            :aria-keyshortcuts="typeof name === 'number' ? 'Delete' : undefined"
            :title="title"
            @keydown.left="stepPage(-1)"
            @keydown.right="stepPage(1)"
            @keydown.delete="typeof name === 'number' && (removeChart(name), focusPageTab())"
            @click="page = name"
            @contextmenu="typeof name === 'number' && showChartMenu(name, $event)"
          >
            <UiIcon :name="icon" /><span class="truncate">{{ title }}</span>
          </button>
          <UiIconButton
            v-if="typeof name === 'number'"
            icon="close"
            label="Remove chart"
            tabindex="-1"
            aria-hidden="true"
            @click="removeChart(name)"
          />
        </div>
      </div>
      <div v-if="status?.state === 'indexing' && status.files > 0" class="indexing muted">
        Indexing {{ countOf(status.files - status.filesDone, 'file') }}
        <UiProgress label="Indexing" :value="status.fraction" />
        <UiIconButton icon="debug-stop" label="Cancel indexing" @click="backend.results.cancelIndexing()" />
      </div>
      <UiButton
        v-if="warnings?.length"
        variant="quiet"
        @click="overlays.show(() => import('./dialogs/WarningsDialog.vue'), { warnings })"
      >
        <UiIcon name="warning" tone="warning" />{{ countOf(warnings.length, 'warning') }}
      </UiButton>
      <UiButton variant="quiet" icon="folder" :title="analysis.inputs.join('\n')" @click="editInputs">Inputs</UiButton>
      <UiButton v-if="isUnsaved" variant="quiet" icon="save" @click="save">Save Analysis</UiButton>
    </header>
    <UiState
      v-if="forbidden.length > 0"
      icon="lock"
      title="These results are outside the open folder"
      :detail="`Allow Simwright to read result files in ${forbidden.join(' and ')}? Nothing is written there.`"
    >
      <UiButton variant="primary" @click="allowReading().catch(notifications.error)">Allow Reading</UiButton>
      <UiButton @click="editInputs">Choose Inputs</UiButton>
    </UiState>
    <UiBanner v-else-if="failure" kind="error" :message="`Results cannot be indexed. ${failure}`">
      <UiButton @click="model.follow">Try Again</UiButton>
    </UiBanner>
    <UiBanner v-else-if="status?.state === 'cancelled'" message="Indexing is stopped, so results may be missing.">
      <UiButton @click="model.follow">Resume</UiButton>
    </UiBanner>
    <template v-if="forbidden.length === 0">
      <ResultBrowser v-show="page === 'browse'" class="page" @edit-inputs="editInputs" />
      <SqlConsole v-if="hasOpenedSql" v-show="page === 'sql'" class="page" />
      <ChartPage
        v-if="typeof page === 'number' && analysis.charts[page]"
        :key="`${page} ${removals}`"
        class="page"
        :model-value="analysis.charts[page]"
        @update:model-value="edit({ charts: analysis.charts.with(page, $event) })"
      />
    </template>
  </div>
</template>

<style scoped>
.analysis {
  background: var(--surface);
}
header {
  display: flex;
  flex: none;
  gap: 4px;
  align-items: center;
  height: 35px;
  padding: 0 8px 0 4px;
  border-bottom: 1px solid var(--border);
}
.pages {
  display: flex;
  flex: 1;
  min-width: 0;
  height: 100%;
  overflow: auto hidden;
}
.page-tab {
  --control-height: 20px;
  display: flex;
  flex: none;
  align-items: center;
  max-width: max(220px, 18vw);
  color: var(--text-muted);
}
.page-tab.current {
  box-shadow: inset 0 -2px var(--accent);
}
.page-tab.current,
.page-tab:hover {
  color: var(--text);
}
.page-tab [role='tab'] {
  display: flex;
  gap: 6px;
  align-items: center;
  min-width: 0;
  height: 100%;
  padding: 0 10px;
}
.page-tab [role='tab']:not(:last-child) {
  padding-right: 2px;
}
.page-tab:not(.current, :hover, :focus-within) > :not([role='tab']) {
  opacity: 0;
}
.indexing {
  display: flex;
  gap: 8px;
  align-items: center;
  font-size: var(--font-size-small);
  white-space: nowrap;
}
.indexing > [role='progressbar'] {
  width: 80px;
}
.page {
  flex: 1;
  height: auto;
}
</style>
