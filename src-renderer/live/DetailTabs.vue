<script setup lang="ts">
import { computed, reactive } from 'vue';
import type { LiveStatus } from '../../src-main/contract/live.ts';
import { UiButton, UiIcon, UiIconButton, UiSegmented, UiTextField } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import BreakpointList from './BreakpointList.vue';
import ChangeList from './ChangeList.vue';
import FutureEvents from './FutureEvents.vue';
import type { Tab } from './live.ts';
import LogTable from './LogTable.vue';
import { shortPath } from './looks.ts';
import SignalCharts from './SignalCharts.vue';
import TrafficTable from './TrafficTable.vue';
import { useLive } from './useLive.ts';

const { status } = defineProps<{ status: LiveStatus; isNarrow: boolean }>();
const { overlays, storage } = useWorkbench();
const live = useLive();
const { tab, logModule, breakpoints, charts } = live;
const searches = reactive<Partial<Record<Tab, string>>>({});
const withEvents = storage.ref('live.logWithEvents', true, 'user');
const filter = computed(() => ({
  module: logModule.value,
  text: searches[tab.value] ?? '',
  withEvents: withEvents.value,
}));

const counted = (label: string, { length }: readonly unknown[]): string => (length > 0 ? `${label} ${length}` : label);
const tabs = computed((): { value: Tab; label: string }[] => [
  { value: 'log', label: 'Log' },
  { value: 'traffic', label: 'Traffic' },
  { value: 'events', label: 'Future' },
  { value: 'charts', label: counted('Charts', charts.value) },
  { value: 'breakpoints', label: counted('Breakpoints', breakpoints.value) },
  { value: 'changes', label: counted('Changes', status.script.edits) },
]);

async function addChart(): Promise<void> {
  const items = (await live.service.signals()).map((name) => ({ label: name, run: () => live.chart(name, '') }));
  await overlays.pick({ placeholder: 'The signal to chart', items: () => items });
}
</script>

<template>
  <div class="fill-column">
    <div class="live-bar tabs" :class="{ narrow: isNarrow }">
      <UiSegmented v-model="tab" label="Details" :options="tabs" />
      <span class="spacer" />
      <template v-if="tab === 'log' || tab === 'traffic'">
        <UiButton
          v-if="status.lacksLog && !live.isMoving.value"
          variant="quiet"
          icon="history"
          title="Express mode keeps no log. A replay recovers that of the latest events."
          @click="live.attempt(live.service.replay())"
          >Recover</UiButton
        >
        <button
          v-if="logModule"
          class="chip"
          :title="`Only ${logModule}. Click to show all modules.`"
          @click="logModule = ''"
        >
          <span class="truncate">{{ shortPath(logModule) }}</span><UiIcon name="close" />
        </button>
        <UiTextField
          v-model="searches[tab]"
          class="search"
          :label="`Search the ${tab}`"
          icon="search"
          placeholder="Search"
        />
        <UiIconButton
          v-if="tab === 'log'"
          icon="symbol-event"
          label="Show a Line for Each Event"
          :pressed="withEvents"
          @click="withEvents = !withEvents"
        />
      </template>
      <UiButton v-else-if="tab === 'charts'" variant="quiet" icon="add" @click="live.attempt(addChart())"
        >Add Chart</UiButton
      >
      <UiButton
        v-else-if="tab === 'breakpoints'"
        variant="quiet"
        icon="add"
        @click="live.editBreakpoint({ kind: 'module', module: '', isEnabled: true })"
        >Add Breakpoint</UiButton
      >
    </div>
    <LogTable v-if="tab === 'log'" :filter="filter" :is-narrow="isNarrow" />
    <TrafficTable v-else-if="tab === 'traffic'" :filter="filter" />
    <FutureEvents v-else-if="tab === 'events'" />
    <SignalCharts v-else-if="tab === 'charts'" />
    <BreakpointList v-else-if="tab === 'breakpoints'" :hit="status.breakpoint" />
    <ChangeList v-else :status="status" />
  </div>
</template>

<style scoped>
.tabs {
  flex-wrap: wrap;
  height: auto;
  min-height: 32px;
  padding-block: 3px;
  background: var(--surface-panel);
}
.narrow :deep(.segment) {
  padding: 0 6px;
}
.search {
  width: 150px;
}
.chip {
  display: flex;
  gap: 4px;
  align-items: center;
  max-width: 170px;
  padding: 1px 4px 1px 8px;
  border-radius: 11px;
  background: var(--selected);
  font-size: var(--font-size-small);
}
</style>
