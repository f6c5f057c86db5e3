<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue';
import { countOf } from '../../src-kernel/lang/plural.ts';
import type { DiffSide, LogDiff, TableRow } from '../../src-main/contract/eventlogTypes.ts';
import { UiButton, UiCheckbox, UiIconButton, UiState, UiToolbar } from '../ui/index.ts';
import { messageOf, useWorkbench } from '../workbench/index.ts';
import EventRow from './EventRow.vue';
import { coalesced } from './model/latest.ts';

const { args } = defineProps<{ args: { first: string; second: string } }>();
const { backend, paths, editors } = useWorkbench();
const withOutput = ref(false);
const diff = shallowRef<LogDiff>();
const error = ref<string>();

const compare = coalesced(
  async () => {
    diff.value = error.value = undefined;
    diff.value = await backend.eventlog.diff(args.first, args.second, { withOutput: withOutput.value });
  },
  (thrown) => (error.value = messageOf(thrown)),
);
watch([() => args, withOutput], compare, { immediate: true });

const differs = ({ event, line = 0 }: DiffSide, row: TableRow): boolean => row.event === event && row.line === line;
const open = ({ path }: DiffSide, event?: number): Promise<void> => editors.open(path, { args: { event } });

function counts({ sameEvents, uncomparedEvents }: LogDiff): string {
  const rest =
    uncomparedEvents > 0 ? ` Not compared: ${countOf(uncomparedEvents, 'event')} that only one log recorded.` : '';
  return `They have ${countOf(sameEvents, 'event')} in common.${rest}`;
}
</script>

<template>
  <div class="fill-column comparison">
    <UiToolbar>
      <UiCheckbox v-model="withOutput">Compare log lines too</UiCheckbox>
      <UiIconButton icon="refresh" label="Compare again" @click="compare" />
    </UiToolbar>
    <UiState v-if="error" kind="error" title="The logs cannot be compared" :detail="error" />
    <UiState v-else-if="!diff" kind="loading" title="Comparing the logs…" />
    <UiState v-else-if="!diff.parting" icon="pass" title="The runs agree" :detail="counts(diff)" />
    <template v-else>
      <header>
        <h2>The runs part at event #{{ diff.parting.event }}</h2>
        <p>{{ diff.parting.reason }}</p>
        <p class="muted">{{ counts(diff) }}</p>
      </header>
      <div class="sides">
        <section v-for="(side, at) in diff.parting.sides" :key="at" :aria-label="paths.relative(side.path)">
          <UiToolbar>
            <strong class="truncate spacer"
              >{{ at === 0 ? 'First' : 'Second' }}: {{ paths.relative(side.path) }}</strong
            >
            <UiButton @click="open(side, side.event ?? side.rows.at(-1)?.event)">Show in Chart</UiButton>
          </UiToolbar>
          <div role="grid">
            <EventRow
              v-for="row in side.rows"
              :key="`${row.rank} ${row.line}`"
              :row="row"
              :class="{ parting: row.event === side.event }"
              :aria-selected="differs(side, row)"
              @dblclick="open(side, row.event)"
            />
          </div>
          <p v-if="side.event === undefined" class="muted">The log ends here.</p>
        </section>
      </div>
    </template>
  </div>
</template>

<style scoped>
.comparison {
  background: var(--surface);
}
header {
  padding: 12px;
  border-bottom: 1px solid var(--border);
}
h2,
strong {
  margin: 0;
  font-size: 1em;
  font-weight: 600;
}
h2 {
  font-size: 15px;
}
p {
  margin: 4px 0 0;
}
.sides p {
  padding: 0 8px;
}
.sides {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  overflow-y: auto;
}
section + section {
  border-left: 1px solid var(--border);
}
.parting {
  background: var(--hover);
}
[aria-selected='true'] {
  --text-muted: var(--text);
  background: var(--highlight);
}
</style>
