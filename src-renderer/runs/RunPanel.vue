<script setup lang="ts">
import { computed, onUnmounted, shallowRef, watch } from 'vue';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import type { Launch } from '../../src-main/contract/runsLaunch.ts';
import type { RunState } from '../../src-main/contract/runsStatus.ts';
import { UiBanner, UiButton, UiSegmented, UiSplit, UiState } from '../ui/index.ts';
import { messageOf, useView, useWorkbench } from '../workbench/index.ts';
import PartitionTable from './PartitionTable.vue';
import PointTable from './PointTable.vue';
import RunOutput from './RunOutput.vue';
import RunProvenance from './RunProvenance.vue';
import { isActive, runsOf } from './runs.ts';
import RunSummary from './RunSummary.vue';
import RunTable from './RunTable.vue';
import RunToolbar from './RunToolbar.vue';
import { useLatest } from './useLatest.ts';

const workbench = useWorkbench();
const { backend, editors, notifications, paths, storage } = workbench;
const view = useView();
const runs = runsOf(workbench);
const { shown, fault, isLoaded, leftOnSlurm } = runs;
runs.follow();

const shares = { runs: storage.ref('runs.share', 0.64), points: storage.ref('runs.pointsShare', 0.45) };
const only = shallowRef<RunState>();
const chosen = shallowRef<number>();
watch(
  () => JSON.stringify([shown.value?.launch.iniFiles, shown.value?.launch.configs, shown.value?.launch.runs]),
  () => ([only.value, chosen.value] = [undefined, undefined]),
);

/** Until the user chooses a run, the one of most interest is shown. */
const row = useLatest([shown, chosen], async () => {
  const batch = shown.value;
  if (!batch) return undefined;
  const state =
    chosen.value === undefined
      ? (['failed', 'running', 'finished'] as const).find((each) => batch.counts[each] > 0)
      : undefined;
  return (await backend.runs.rows(batch.id, chosen.value ?? 0, (chosen.value ?? 0) + 1, state)).at(0);
});

const tick = shallowRef(0);
const timer = setInterval(() => isActive(shown.value) && view.isVisible.value && tick.value++, 400);
onUnmounted(() => clearInterval(timer));

type Detail = 'output' | 'provenance' | 'precision' | 'partitions';
const detail = shallowRef<Detail>('output');
const hasPoints = computed(() => shown.value?.points !== undefined);
/** The table of estimates needs more room than a run's output. */
const share = computed(() => (hasPoints.value ? shares.points : shares.runs));
watch(hasPoints, () => (detail.value = hasPoints.value ? 'precision' : 'output'), { immediate: true });
const partitions = computed(() =>
  row.value?.progress?.partitions?.length ? row.value.progress.partitions : undefined,
);
/** The choice stays for the next parallel run. */
const shownDetail = computed({
  get: () => (detail.value === 'partitions' && !partitions.value ? 'output' : detail.value),
  set: (value) => (detail.value = value),
});
const details = computed((): { value: Detail; label: string }[] => [
  ...(hasPoints.value ? [{ value: 'precision' as const, label: 'Precision' }] : []),
  { value: 'output', label: 'Output' },
  ...(partitions.value ? [{ value: 'partitions' as const, label: 'Partitions' }] : []),
  { value: 'provenance', label: 'Provenance' },
]);

const place = computed(() => (fault.value instanceof InputError ? fault.value.diagnostics[0].place : undefined));

function describeLeft({ configs }: Launch, count: number): string {
  const state = count === 0 ? 'Its runs have ended.' : `The end of ${count} of its runs is not known yet.`;
  return `${configs.join(', ')} was left to Slurm. ${state}`;
}

async function attach(launch: Launch): Promise<void> {
  await runs.adopt(launch);
  await runs.start('onSlurm');
}
</script>

<template>
  <div class="fill-column">
    <RunToolbar :row="row" />
    <UiBanner v-if="fault" kind="error" :message="messageOf(fault).split('\n')[0]">
      <UiButton v-if="place" @click="editors.open(place.file, place)"
        >{{ paths.name(place.file) }}:{{ place.line }}</UiButton
      >
    </UiBanner>
    <UiBanner v-else-if="shown?.notice" :message="shown.notice" />
    <UiBanner v-else-if="shown?.leftovers" :message="shown.leftovers" />
    <UiBanner
      v-for="({ launch, runs: count }, index) in leftOnSlurm"
      :key="index"
      kind="info"
      :message="describeLeft(launch, count)"
    >
      <UiButton @click="attach(launch)">Attach</UiButton>
      <UiButton v-if="count > 0" @click="runs.cancelOnSlurm(launch).catch(notifications.error)"
        >Cancel on Slurm</UiButton
      >
    </UiBanner>

    <UiState
      v-if="shown?.total === 0"
      icon="filter"
      title="No run satisfies the condition"
      detail="Change it in the field above, or clear it for all runs."
    />
    <template v-else-if="shown">
      <UiSplit v-model="share.value" class="body">
        <template #first><RunTable v-model="chosen" :batch="shown" :only="only" /></template>
        <template #second>
          <div class="fill-column">
            <header>
              <UiSegmented v-model="shownDetail" label="Details" :options="details" />
              <span v-if="row && detail !== 'precision'" class="muted truncate"
                >{{ row.config }} #{{ row.runNumber }}</span
              >
            </header>
            <PointTable v-if="detail === 'precision'" :batch="shown" :tick="tick" />
            <PartitionTable v-else-if="partitions && detail === 'partitions'" :partitions="partitions" />
            <RunOutput v-else-if="row && shownDetail === 'output'" :batch="shown" :row="row" :tick="tick" />
            <RunProvenance v-else-if="row" :batch="shown" :row="row" />
          </div>
        </template>
      </UiSplit>
      <RunSummary v-model:only="only" :batch="shown" />
    </template>
    <UiState v-else-if="!isLoaded" kind="loading" title="Looking for runs…" />
    <UiState
      v-else-if="!fault"
      icon="play"
      title="Nothing to run yet"
      detail="Add an ini file, such as omnetpp.ini, that names a network."
    />
  </div>
</template>

<style scoped>
.body {
  flex: 1;
  min-height: 0;
}
header {
  --control-height: 24px;
  display: flex;
  flex: none;
  gap: 8px;
  align-items: center;
  padding: 3px 8px;
  border-bottom: 1px solid var(--border);
  font-size: var(--font-size-small);
}
</style>
