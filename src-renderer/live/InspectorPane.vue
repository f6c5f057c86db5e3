<script setup lang="ts">
import { computed, reactive } from 'vue';
import type { ItemRow } from '../../src-main/contract/live.ts';
import type { ChartData } from '../../src-main/contract/results/chartData.ts';
import { UiIcon, UiIconButton, UiState } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import ItemTree from './ItemTree.vue';
import LiveChart from './LiveChart.vue';
import { itemLooks } from './looks.ts';
import { useAnswer, useLive } from './useLive.ts';

const { editors } = useWorkbench();
const live = useLive();
const { selection, visited, canGoOn } = live;

/** By the kind of root, so that what is open for one module is open for the next. */
const toggled = reactive(new Map<string, Set<string>>());
const open = computed(() => {
  const kind = `${selection.value[0]} ${selection.value.length}`;
  if (!toggled.has(kind)) toggled.set(kind, new Set());
  return toggled.get(kind)!;
});
const inspection = useAnswer(
  () => ({ ref: [...selection.value], keys: [...open.value] }),
  ({ ref, keys }) => live.service.inspect(ref, keys),
);
const subject = computed(() => inspection.value?.subject);
const isModule = computed(() => subject.value?.kind === 'module' || subject.value?.kind === 'compound');
/** What has no parts is a row by itself, so that it can be changed. */
const rows = computed(() =>
  inspection.value?.rows.length === 0 && !isModule.value ? [subject.value!] : (inspection.value?.rows ?? []),
);

const histogram = computed((): Pick<ChartData, 'type' | 'title' | 'x' | 'y' | 'series'> | undefined => {
  const { edges, counts } = inspection.value?.histogram ?? {};
  if (!edges || !counts) return undefined;
  const { name } = subject.value!;
  const series = [{ label: name, join: 'none', x: edges.slice(0, -1), xEnd: edges.slice(1), y: counts } as const];
  return { type: 'histogram', title: '', x: { title: name }, y: { title: 'Count' }, series };
});

function activate({ kind, name, path, ref }: ItemRow): void {
  if (kind === 'signal') live.chart(name, path!);
  else live.select(ref);
}

function summaryOf({ kind, name, path, value }: NonNullable<typeof subject.value>): string | undefined {
  if (kind === 'message' || kind === 'gate') return value;
  return isModule.value && path === name ? 'The network. Click a module or a message to inspect it.' : path;
}
</script>

<template>
  <section class="fill-column inspector" aria-label="Inspector">
    <div class="live-bar">
      <UiIconButton
        icon="arrow-left"
        label="Inspect the Previous Object"
        :disabled="visited.length === 0"
        @click="live.selectEarlier()"
      />
      <template v-if="subject">
        <UiIcon
          v-if="itemLooks[subject.kind]"
          :name="itemLooks[subject.kind]!.icon"
          :tone="itemLooks[subject.kind]!.tone"
        />
        <h2 class="truncate" :title="subject.path">{{ subject.name }}</h2>
        <span v-if="subject.type !== subject.name" class="truncate muted type">{{ subject.type }}</span>
        <span class="spacer" />
        <template v-if="isModule">
          <UiIconButton
            :icon="live.breakpointOn(subject.path!) ? 'debug-breakpoint' : 'debug-breakpoint-unverified'"
            label="Break Before Its Events"
            :pressed="live.breakpointOn(subject.path!) !== undefined"
            :tone="live.breakpointOn(subject.path!) ? 'error' : undefined"
            @click="live.toggleBreakpointOn(subject.path!)"
          />
          <UiIconButton
            icon="debug-step-into"
            label="Run Until Its Next Event"
            :disabled="!canGoOn"
            @click="live.run('fast', { module: subject.path })"
          />
          <UiIconButton icon="output" label="Show Its Log" @click="live.showLogOf(subject.path!)" />
        </template>
        <UiIconButton
          v-else-if="subject.kind === 'message'"
          icon="debug-step-into"
          label="Run Until It Arrives"
          :disabled="!canGoOn"
          @click="live.run('fast', { messageId: Number(subject.ref[1]) })"
        />
        <UiIconButton
          v-if="inspection?.source"
          icon="go-to-file"
          label="Open Its NED Source"
          @click="editors.open(inspection.source.file, inspection.source)"
        />
      </template>
    </div>
    <template v-if="subject">
      <div class="summary muted">
        {{ summaryOf(subject) }}
      </div>
      <LiveChart v-if="histogram" class="histogram" :content="histogram" />
      <ItemTree
        :key="subject.ref.join()"
        :rows="rows"
        :label="`Contents of ${subject.name}`"
        shows-values
        @toggle="open.delete($event) || open.add($event)"
        @activate="activate"
      />
    </template>
    <UiState
      v-else
      icon="inspect"
      title="Nothing to inspect"
      detail="The chosen object does not exist at this point of the run, or no module holds it any more."
    />
  </section>
</template>

<style scoped>
.inspector {
  background: var(--surface-panel);
}
h2 {
  margin: 0;
  font-size: inherit;
  font-weight: 600;
}
.type {
  flex-shrink: 100;
}
.summary {
  padding: 5px 10px;
  font-size: var(--font-size-small);
  overflow-wrap: anywhere;
}
.histogram {
  flex: 0 0 200px;
}
</style>
