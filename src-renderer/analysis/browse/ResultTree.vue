<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { Group, Source } from '../../../src-main/contract/results.ts';
import type { Filter } from '../../../src-main/contract/results/analysis.ts';
import { formatNumber } from '../../../src-main/contract/results/chartData.ts';
import type { ResultKind } from '../../../src-main/contract/results/vocabulary.ts';
import { type Column, UiButton, UiIcon, UiState, UiTable } from '../../ui/index.ts';
import { useWorkbench } from '../../workbench/index.ts';
import { labelOf, withFacets } from '../filters.ts';
import { useAnalysis } from '../model.ts';
import { useQuery } from '../useQuery.ts';
import { kinds } from './kinds.ts';
import ResultSparkline from './ResultSparkline.vue';

/** Each node is a choice of facets, so its chart also takes in results that come later. */
interface TreeNode extends Group {
  readonly id: string;
  readonly depth: number;
  readonly facets: Record<string, string[]>;
}

const { levels } = defineProps<{ levels: readonly string[] }>();
const emit = defineEmits<{ export: [filter: Filter, kind?: ResultKind] }>();
const filter = defineModel<Filter>('filter', { required: true });
const { backend, overlays } = useWorkbench();
const { source, page, revision, addChart } = useAnalysis();
const expanded = shallowRef<readonly string[]>([]);
const current = ref(-1);

async function nodesBelow(from: Source, base: Filter, open: readonly string[], parent?: TreeNode): Promise<TreeNode[]> {
  const depth = parent ? parent.depth + 1 : 0;
  const key = levels[depth];
  const groups = await backend.results.groups(from, withFacets(base, parent?.facets ?? {}), key);
  const nodes: TreeNode[] = [];
  for (const group of groups) {
    const facets = { ...parent?.facets, ...(key === 'name' && { kind: [group.kind!] }), [key]: [group.value] };
    const node = { ...group, id: JSON.stringify(facets), depth, facets };
    nodes.push(node);
    if (open.includes(node.id)) for (const below of await nodesBelow(from, base, open, node)) nodes.push(below);
  }
  return nodes;
}

const {
  answer: nodes,
  failure,
  isPending,
} = useQuery(
  () => (page.value === 'browse' ? ([source.value, filter.value, expanded.value] as const) : undefined),
  (question) => nodesBelow(...question),
);
defineExpose({ whyStale: computed(() => nodes.value && failure.value) });

const isLeaf = ({ depth }: TreeNode): boolean => depth === levels.length - 1;
const isExpanded = ({ id }: TreeNode): boolean => expanded.value.includes(id);
const filterOf = ({ facets }: TreeNode): Filter => withFacets(filter.value, facets);

function expand(node: TreeNode | undefined, opens: boolean): void {
  if (!node || isLeaf(node)) return;
  expanded.value = [...expanded.value.filter((id) => id !== node.id), ...(opens ? [node.id] : [])];
}

function activate(node: TreeNode): void {
  if (node.facets.name) addChart({ filter: filterOf(node) });
  else expand(node, !isExpanded(node));
}

function showMenu(node: TreeNode, event: MouseEvent): void {
  overlays.showMenu(event, [
    { label: 'Chart', icon: 'graph-line', run: () => addChart({ filter: filterOf(node) }) },
    { label: 'Export…', icon: 'export', run: () => emit('export', filterOf(node), node.kind) },
    { label: 'Filter to This', icon: 'filter', run: () => (filter.value = filterOf(node)) },
  ]);
}

function iconOf({ kind, depth }: TreeNode): { name: string; tone: string } {
  if (levels[depth] === 'name') return { name: kinds[kind!].icon, tone: kinds[kind!].tone };
  return { name: { module: 'symbol-field', run: kinds.run.icon }[levels[depth]] ?? 'settings', tone: 'text-muted' };
}

const columns: Column<TreeNode>[] = [
  { key: 'name', title: 'Result' },
  { key: 'count', title: 'Count', width: 64, align: 'right', text: ({ count }) => count.toLocaleString('en') },
  {
    key: 'mean',
    title: 'Mean',
    width: 100,
    align: 'right',
    text: ({ mean = NaN }) => (Number.isNaN(mean) ? '' : formatNumber(mean, 5)),
  },
  { key: 'unit', title: 'Unit', width: 44 },
  { key: 'sparkline', title: 'Preview', width: 92 },
];

function attributesOf(index: number): Record<string, unknown> {
  const node = nodes.value![index];
  return { 'aria-level': node.depth + 1, 'aria-expanded': isLeaf(node) ? undefined : isExpanded(node) };
}
</script>

<template>
  <UiState v-if="!nodes && failure" kind="error" title="The results cannot be listed" :detail="failure">
    <UiButton @click="revision++">Try Again</UiButton>
  </UiState>
  <UiState v-else-if="!nodes" kind="loading" title="Reading results…" />
  <UiTable
    v-else
    v-model:current="current"
    role="treegrid"
    :aria-busy="isPending"
    label="Results"
    :columns="columns"
    :rows="nodes"
    :row-attributes="attributesOf"
    @activate="activate"
    @menu="showMenu"
    @keydown.right.prevent="expand(nodes[current], true)"
    @keydown.left.prevent="expand(nodes[current], false)"
  >
    <template #name="{ row }">
      <span
        class="twisty"
        :style="{ marginLeft: `${row.depth * 16}px` }"
        @click="expand(row, !isExpanded(row))"
        @dblclick.stop
      >
        <UiIcon v-if="!isLeaf(row)" :name="isExpanded(row) ? 'chevron-down' : 'chevron-right'" tone="text-muted" />
      </span>
      <UiIcon v-bind="iconOf(row)" />
      <span class="truncate" :title="row.value">{{ labelOf(levels[row.depth], row.value) }}</span>
      <span class="detail truncate muted" :title="row.detail">{{ row.detail }}</span>
    </template>
    <template #sparkline="{ row }"><ResultSparkline v-if="row.sparkline" :heights="row.sparkline" /></template>
  </UiTable>
</template>

<style scoped>
.twisty {
  display: flex;
  flex: 0 0 16px;
}
.detail {
  flex: 1 1 0;
  margin-left: 6px;
  font-size: var(--font-size-small);
}
</style>
