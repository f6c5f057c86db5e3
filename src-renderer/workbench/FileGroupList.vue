<script setup lang="ts" generic="Item">
import { computed, reactive, ref, useTemplateRef } from 'vue';
import { UiIcon, UiVirtualList } from '../ui/index.ts';
import { useWorkbench } from './workbench.ts';

/** Items under the files that they are in, as search results and problems are listed. The slot draws an item. */
const { groups } = defineProps<{ label: string; groups: readonly { path: string; items: readonly Item[] }[] }>();
const emit = defineEmits<{ open: [path: string, item: Item, keepFocus: boolean] }>();
const { editors, paths } = useWorkbench();

const list = useTemplateRef('list');
const current = ref(-1);
const folded = reactive(new Set<string>());
const rows = computed(() =>
  groups.flatMap(({ path, items }): { path: string; count?: number; item?: Item }[] => [
    { path, count: items.length },
    ...(folded.has(path) ? [] : items.map((item) => ({ path, item }))),
  ]),
);

function choose(index: number, keepFocus: boolean): void {
  const { path, item } = rows.value[index];
  if (item !== undefined) emit('open', path, item, keepFocus);
  else if (!folded.delete(path)) folded.add(path);
}

function attributesOf(index: number): Record<string, unknown> {
  const { path, count } = rows.value[index];
  return count === undefined ? { 'aria-level': 2 } : { 'aria-level': 1, 'aria-expanded': !folded.has(path) };
}

defineExpose({ focus: () => list.value?.focus() });
</script>

<template>
  <UiVirtualList
    ref="list"
    v-slot="{ index }"
    v-model:current="current"
    kind="tree"
    :label="label"
    :count="rows.length"
    :row-attributes="attributesOf"
    @pick="(index) => choose(index, true)"
    @activate="(index) => choose(index, false)"
  >
    <template v-if="rows[index].count !== undefined">
      <UiIcon :name="folded.has(rows[index].path) ? 'chevron-right' : 'chevron-down'" tone="text-muted" />
      <UiIcon v-bind="editors.iconFor(rows[index].path)" />
      <span class="truncate">{{ paths.name(rows[index].path) || 'Project' }}</span>
      <span class="folder truncate">{{ paths.relative(paths.parent(rows[index].path)) }}</span>
      <span class="badge">{{ rows[index].count }}</span>
    </template>
    <template v-else>
      <span class="indent" />
      <slot :item="rows[index].item!" />
    </template>
  </UiVirtualList>
</template>

<style scoped>
.folder {
  flex-shrink: 1000;
  color: var(--text-muted);
  font-size: var(--font-size-small);
}
.badge {
  flex: none;
}
.indent {
  flex: 0 0 16px;
}
</style>
