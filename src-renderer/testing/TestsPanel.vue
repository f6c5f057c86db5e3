<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { describeOutcomes, isFault, type TestInfo, type TestResult } from '../../src-main/contract/testsStatus.ts';
import { stateLooks } from '../runs/runLook.ts';
import {
  type Column,
  countOf,
  type MenuEntry,
  UiButton,
  UiCheckbox,
  UiIcon,
  UiSplit,
  UiState,
  UiTable,
  UiTextField,
  UiToolbar,
} from '../ui/index.ts';
import { messageOf, useView, useWorkbench } from '../workbench/index.ts';
import TestDetail from './TestDetail.vue';
import { testsOf } from './tests.ts';

const workbench = useWorkbench();
const { commands, editors, notifications, overlays, storage } = workbench;
const tests = testsOf(workbench);
const { all, results, isRunning, fault, faulty } = tests;
watch(useView().isVisible, (isVisible) => isVisible && tests.follow(), { immediate: true });

const share = storage.ref('tests.share', 0.58);
const filter = shallowRef('');
const onlyFaults = shallowRef(false);
const rows = computed(() => {
  const text = filter.value.trim().toLowerCase();
  return (onlyFaults.value ? faulty.value : (all.value ?? [])).filter(({ kind, name }) =>
    `${kind} ${name}`.toLowerCase().includes(text),
  );
});
const updatable = computed(() => faulty.value.filter(({ id }) => results.get(id)?.isUpdatable));
const summary = computed(() => {
  const known = (all.value ?? []).map(({ id }) => results.get(id));
  const left = known.filter((result) => result?.state === 'queued' || result?.state === 'running').length;
  return [
    countOf(known.length, 'test'),
    [describeOutcomes(known), left > 0 && `${left} to go`].filter(Boolean).join(', '),
  ]
    .filter(Boolean)
    .join(': ');
});

/** Until the user chooses a test, the first that failed is shown. */
const chosenId = shallowRef<string>();
const current = computed({
  get() {
    const chosen = rows.value.findIndex(({ id }) => id === chosenId.value);
    return chosen >= 0
      ? chosen
      : Math.max(
          0,
          rows.value.findIndex(({ id }) => isFault(results.get(id))),
        );
  },
  set: (index) => (chosenId.value = rows.value[index]?.id),
});

const looks: Record<TestResult['state'] | 'none', [label: string, icon: { name: string; tone: string }]> = {
  none: ['Not run', stateLooks.missing],
  queued: ['Queued', stateLooks.queued],
  running: ['Running', stateLooks.running],
  passed: ['Passed', stateLooks.finished],
  updated: ['Updated', { name: 'sync', tone: 'success' }],
  failed: ['Failed', stateLooks.failed],
  unresolved: ['Unresolved', { name: 'question', tone: 'warning' }],
};
const lookOf = ({ id }: TestInfo): (typeof looks)['none'] => looks[results.get(id)?.state ?? 'none'];

const columns: Column<TestInfo>[] = [
  { key: 'state', title: 'State', width: 100 },
  { key: 'name', title: 'Test' },
  { key: 'kind', title: 'Kind', width: 76 },
  {
    key: 'time',
    title: 'Time',
    width: 48,
    align: 'right',
    text: ({ id }) => results.get(id)?.seconds?.toFixed(1).concat(' s') ?? '',
  },
];

const run = (chosen: readonly TestInfo[]): Promise<void> => tests.run(chosen).catch(notifications.error);
const accept = (chosen: readonly TestInfo[]): Promise<void> => tests.accept(chosen).catch(notifications.error);

function open(test: TestInfo): void {
  const place = results.get(test.id)?.place ?? test.place;
  void editors.open(place.file, place);
}

function menuOf(test: TestInfo): MenuEntry[] {
  return [
    { label: 'Run This Test', icon: 'play', disabled: isRunning.value, run: () => run([test]) },
    {
      label: 'Accept New Result…',
      disabled: isRunning.value || !updatable.value.includes(test),
      run: () => accept([test]),
    },
    { label: 'Open', icon: 'go-to-file', run: () => editors.open(test.place.file, test.place) },
  ];
}
</script>

<template>
  <div class="fill-column">
    <UiState v-if="fault" kind="error" title="The tests could not be listed" :detail="messageOf(fault)" />
    <UiState v-else-if="!all" kind="loading" title="Looking for tests…" />
    <UiState
      v-else-if="all.length === 0"
      icon="beaker"
      title="No tests yet"
      detail="Each configuration of an ini file is a smoke test. Add .test files for unit and statistical tests, and a fingerprints.csv to notice changed behaviour."
    />
    <template v-else>
      <UiToolbar aria-label="Tests">
        <UiButton v-if="isRunning" icon="debug-stop" @click="commands.run('tests.stop')">Stop</UiButton>
        <UiButton v-else variant="primary" icon="run-all" :disabled="rows.length === 0" @click="run(rows)">{{
          rows.length === all.length ? 'Run All' : `Run ${rows.length}`
        }}</UiButton>
        <UiButton v-if="updatable.length > 0" :disabled="isRunning" @click="accept(updatable)"
          >Accept {{ countOf(updatable.length, 'Change') }}…</UiButton
        >
        <UiButton variant="quiet" :disabled="isRunning" @click="commands.run('tests.addFingerprints')"
          >Record Fingerprints…</UiButton
        >
        <hr />
        <UiTextField v-model="filter" class="filter" label="Filter tests" placeholder="Filter" icon="filter" />
        <UiCheckbox v-model="onlyFaults">Failures only</UiCheckbox>
        <span class="spacer" />
        <span class="muted" role="status">{{ summary }}</span>
      </UiToolbar>
      <UiState
        v-if="rows.length === 0"
        icon="filter"
        :title="filter ? 'No test matches the filter' : 'No test has failed'"
      />
      <UiSplit v-else v-model="share">
        <template #first>
          <UiTable
            v-model:current="current"
            label="Tests"
            :columns="columns"
            :rows="rows"
            @activate="open"
            @menu="(row, event) => overlays.showMenu(event, menuOf(row))"
          >
            <template #state="{ row }"><UiIcon v-bind="lookOf(row)[1]" />{{ lookOf(row)[0] }}</template>
          </UiTable>
        </template>
        <template #second>
          <TestDetail
            :test="rows[current]"
            :result="results.get(rows[current].id)"
            :can-run="!isRunning"
            @run="run([rows[current]])"
          />
        </template>
      </UiSplit>
    </template>
  </div>
</template>

<style scoped>
.filter {
  width: 150px;
  margin-right: 4px;
}
</style>
