<script setup lang="ts">
import { computed, onScopeDispose, ref, shallowRef } from 'vue';
import type { Cell, QueryResult } from '../../src-main/contract/results.ts';
import { formatNumber } from '../../src-main/contract/results/chartData.ts';
import { sqlListViews, sqlViews } from '../../src-main/contract/results/sqlViews.ts';
import { type Column, countOf, UiButton, UiSplit, UiState, UiTable, UiToolbar } from '../ui/index.ts';
import { messageOf, useWorkbench } from '../workbench/index.ts';
import { plain, useAnalysis } from './model.ts';

const { backend, overlays, storage } = useWorkbench();
const { source, folder, addChart } = useAnalysis();
const sql = storage.ref('analysis.sql', 'SELECT name, avg(value), count(*)\nFROM scalars\nGROUP BY name');
const job = crypto.randomUUID();
const share = ref(0.72);
const isRunning = ref(false);
const outcome = shallowRef<{ sql: string; result?: QueryResult; failure?: string }>();
const result = computed(() => outcome.value?.result);

async function run(): Promise<void> {
  if (isRunning.value) return;
  isRunning.value = true;
  const asked = sql.value;
  try {
    outcome.value = { sql: asked, result: await backend.results.query(plain(source.value), asked, job) };
  } catch (error) {
    outcome.value = { sql: asked, failure: messageOf(error) };
  }
  isRunning.value = false;
}

const stop = (): unknown => isRunning.value && backend.results.cancelJob(job);
onScopeDispose(stop);

function exportRows(): void {
  const props = { source: plain(source.value), filter: {}, sql: outcome.value!.sql, folder, name: 'query' };
  void overlays.show(() => import('./dialogs/ExportDataDialog.vue'), props);
}

const columns = computed(() =>
  result.value!.columns.map((title, i): Column<readonly Cell[]> => {
    const text = ({ [i]: cell }: readonly Cell[]): string =>
      typeof cell === 'number' ? formatNumber(cell, 10) : (cell ?? 'NULL');
    const sample = result.value!.rows.slice(0, 100);
    const characters = Math.max(title.length, ...sample.map((row) => text(row).length));
    const isNumeric = sample.every((row) => typeof row[i] !== 'string');
    return {
      key: `column${i}`,
      title,
      text,
      width: Math.min(360, 7.6 * characters + 16),
      align: isNumeric ? 'right' : undefined,
    };
  }),
);
</script>

<template>
  <UiSplit v-model="share" class="console">
    <template #first>
      <div class="fill-column">
        <textarea
          v-model="sql"
          class="analysis-text"
          rows="5"
          aria-label="SQL query"
          spellcheck="false"
          @keydown.ctrl.enter.prevent="run"
          @keydown.meta.enter.prevent="run"
        />
        <UiToolbar>
          <UiButton v-if="isRunning" icon="debug-stop" @click="stop">Stop</UiButton>
          <UiButton v-else variant="primary" icon="play" title="Ctrl+Enter" @click="run">Run Query</UiButton>
          <UiButton variant="quiet" icon="graph-line" :disabled="!result" @click="addChart({ sql: outcome!.sql })"
            >Chart</UiButton
          >
          <UiButton variant="quiet" icon="export" :disabled="!result" @click="exportRows">Export</UiButton>
          <span class="spacer" />
          <span v-if="result" class="muted"
            >{{ result.isCut ? 'The first' : '' }} {{ countOf(result.rows.length, 'row') }}</span
          >
        </UiToolbar>
        <UiState v-if="isRunning" kind="loading" title="Running…" />
        <UiState v-else-if="outcome?.failure" kind="error" :title="outcome.failure" />
        <UiTable v-else-if="result" label="Rows of the query" :columns="columns" :rows="result.rows" />
        <UiState
          v-else
          icon="database"
          title="Query the results"
          detail="Write a SELECT over the views listed at the side."
        />
      </div>
    </template>
    <template #second>
      <aside aria-label="Views" tabindex="0">
        <p class="analysis-hint">
          These views start with run, config, repetition and a column for each iteration variable.
        </p>
        <dl>
          <template v-for="(own, name) in sqlViews" :key="name">
            <dt class="mono">{{ name }}</dt>
            <dd class="analysis-hint">{{ own }}</dd>
          </template>
        </dl>
        <p class="analysis-hint">These have other columns:</p>
        <dl>
          <dt v-for="name in sqlListViews" :key="name" class="mono">{{ name }}</dt>
          <dd class="analysis-hint">run, name, value</dd>
        </dl>
        <p class="analysis-hint">
          Besides SQLite's functions there are stddev(x) and ci95(x). A chart has the first column across, and a series
          for each value of the other text columns and variables.
        </p>
      </aside>
    </template>
  </UiSplit>
</template>

<style scoped>
.console {
  min-height: 0;
}
textarea {
  flex: none;
  border-width: 0 0 1px;
  border-color: var(--border);
  border-radius: 0;
  resize: vertical;
}
aside {
  height: 100%;
  padding: 10px;
  overflow-y: auto;
  background: var(--surface-panel);
}
dl {
  margin: 6px 0 12px;
}
dt {
  margin-top: 6px;
  color: var(--syntax-type);
}
</style>
