<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { NetworkQuery, NetworkRow, RunChoice, ValueOrigin } from '../../src-main/contract/language.ts';
import { applyChange } from '../text-editor/language/applyChange.ts';
import { asked, openTarget, symbolIcons } from '../text-editor/language/client.ts';
import { useAnswer } from '../text-editor/language/useAnswer.ts';
import {
  type Column,
  countOf,
  UiBanner,
  UiButton,
  UiIcon,
  UiSelect,
  UiState,
  UiTable,
  UiTextField,
  UiToolbar,
} from '../ui/index.ts';
import { useView, useWorkbench } from '../workbench/index.ts';

/** The network of one run as it is built, with each parameter's value and the line that it came from. */
const { path, choice } = defineProps<{ path: string; choice: RunChoice }>();
const workbench = useWorkbench();
const { backend, notifications, paths } = workbench;

const { isVisible } = useView();
const filter = ref('');
const origin = ref<NetworkQuery['origin']>('all');
const toggled = ref<string[]>([]);
const current = ref(-1);
watch([filter, origin], () => (toggled.value = []));

const { answer, failure } = useAnswer(
  () =>
    isVisible.value
      ? { run: { ...choice }, query: { filter: filter.value, origin: origin.value, toggled: [...toggled.value] } }
      : undefined,
  ({ run, query }) => backend.editing.network(...asked(workbench, path), run, query),
);
const rows = computed(() => answer.value?.rows ?? []);

const origins = [
  { value: 'all', label: 'All parameters' },
  { value: 'ini', label: 'Set by ini lines' },
  { value: 'unassigned', label: 'Unassigned' },
] as const;
const columns: Column<NetworkRow>[] = [
  { key: 'name', title: 'Name' },
  { key: 'value', title: 'Value' },
  { key: 'origin', title: 'From' },
];
const remarks: Record<ValueOrigin, string> = {
  ini: '',
  ned: '',
  default: 'default in ',
  unassigned: 'declared in ',
  refused: '',
};
const icons = { module: symbolIcons.submodule, channel: symbolIcons.channel, parameter: symbolIcons.parameter };

function toggle({ path: rowPath, isExpanded }: NetworkRow): void {
  if (isExpanded === undefined) return;
  toggled.value = toggled.value.includes(rowPath)
    ? toggled.value.filter((each) => each !== rowPath)
    : [...toggled.value, rowPath];
}

/** A click goes only to a line of this file, so that it never takes the tree away. */
function pick(row: NetworkRow): void {
  if (row.kind !== 'parameter') toggle(row);
  else if (row.target?.file === path) open(row, true);
}

function open({ target }: NetworkRow, keepFocus = false): void {
  if (target && !target.file.startsWith('<')) openTarget(workbench, target, keepFocus).catch(notifications.error);
}

function setExpanded(isWanted: boolean): void {
  const row = rows.value[current.value];
  if (row?.isExpanded === !isWanted) toggle(row);
}

async function assignMissing(): Promise<void> {
  const change = await backend.editing.assignMissing(...asked(workbench, path), { ...choice });
  if (change) await applyChange(workbench, change);
  else notifications.info('Their lines are in the file already, and wait for values.');
}
</script>

<template>
  <div class="fill-column" @keydown.left="setExpanded(false)" @keydown.right="setExpanded(true)">
    <UiToolbar @keydown.left.right.stop>
      <UiTextField
        v-model="filter"
        class="spacer"
        icon="filter"
        label="Filter parameters"
        placeholder="Part of a path, or a pattern"
      />
      <UiSelect v-model="origin" label="Parameters shown" :options="origins" />
    </UiToolbar>
    <UiBanner v-if="answer?.faults.length" kind="error" :message="`Building stopped. ${answer.faults[0].message}`" />
    <UiBanner
      v-else-if="answer?.isPartial"
      kind="info"
      message="Only a part is built: the network is large, or its structure needs a function in the model’s code."
    />
    <UiBanner v-if="answer?.unassignedCount" :message="countOf(answer.unassignedCount, 'unassigned parameter')">
      <UiButton v-if="origin !== 'unassigned'" @click="origin = 'unassigned'">Show</UiButton>
      <UiButton @click="assignMissing().catch(notifications.error)">Add Lines</UiButton>
    </UiBanner>
    <UiState v-if="failure" icon="type-hierarchy" title="There is no network to show" :detail="failure" />
    <UiState v-else-if="!answer" kind="loading" title="Building the network…" />
    <UiState
      v-else-if="rows.length === 0"
      icon="filter"
      title="No such parameters"
      detail="Change the filter above, or clear it."
    />
    <UiTable
      v-else
      v-model:current="current"
      class="tree"
      role="treegrid"
      label="Parameters of the network"
      :columns="columns"
      :rows="rows"
      :row-attributes="
        (index) => ({
          'aria-level': rows[index].depth + 1,
          'aria-expanded': rows[index].isExpanded,
          title: rows[index].path,
        })
      "
      @pick="pick"
      @activate="(row) => (row.kind === 'parameter' ? open(row) : undefined)"
    >
      <template #name="{ row }">
        <span class="twisty" :style="{ marginLeft: `${row.depth * 12}px` }">
          <UiIcon
            v-if="row.isExpanded !== undefined"
            :name="row.isExpanded ? 'chevron-down' : 'chevron-right'"
            tone="text-muted"
          />
        </span>
        <UiIcon v-bind="icons[row.kind]" />
        <span class="truncate">{{ row.name }}</span>
      </template>
      <template #value="{ row }">
        <span v-if="row.origin === 'unassigned'" class="unassigned">unassigned</span>
        <span v-else class="truncate" :class="[row.origin ? 'mono' : 'muted', row.origin]" :title="row.value">{{
          row.value
        }}</span>
      </template>
      <template #origin="{ row }">
        <button
          v-if="row.origin && row.target"
          class="place truncate"
          :class="row.origin"
          tabindex="-1"
          @click.stop="open(row, row.target.file === path)"
        >
          {{ remarks[row.origin]
          }}{{
            row.target.file.startsWith('<') ? 'the ned package' : `${paths.name(row.target.file)}:${row.target.line}`
          }}
        </button>
      </template>
    </UiTable>
    <UiBanner
      v-if="answer?.hasMoreRows"
      kind="info"
      message="There are more rows. Narrow the filter, or close some modules."
    />
  </div>
</template>

<style scoped>
.tree {
  flex: 1;
  min-height: 0;
}
.tree :deep(.cell:first-child) {
  flex-grow: 1.4 !important;
}
.twisty {
  display: flex;
  flex: 0 0 14px;
}
.place {
  padding: 0;
  border: none;
  color: var(--text-muted);
  background: none;
  font: inherit;
  font-size: var(--font-size-small);
  cursor: pointer;
}
.place:hover {
  text-decoration: underline;
}
.place.ini {
  color: var(--accent);
}
span.unassigned {
  color: var(--warning);
}
span.refused {
  color: var(--error);
}
</style>
