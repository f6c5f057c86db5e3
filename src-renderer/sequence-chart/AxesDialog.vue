<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { LogModule } from '../../src-main/contract/eventlogTypes.ts';
import { UiButton, UiCheckMark, UiDialog, UiState, UiTextField, UiVirtualList } from '../ui/index.ts';
import type { AxisLayout } from './model/axisLayout.ts';

const { layout } = defineProps<{ layout: AxisLayout }>();
const emit = defineEmits<{ close: [] }>();

const tree = layout.tree.value;
const hidden = shallowRef(layout.arrangement.value.hidden);
const query = ref('');
const current = ref(-1);

const all: { module: LogModule; path: string; depth: number }[] = [];
function list(module: LogModule, prefix: string, depth: number): void {
  all.push({ module, path: prefix + module.name, depth });
  for (const child of tree.childrenOf(module.id)) list(child, `${prefix}${module.name}.`, depth + 1);
}
for (const root of tree.childrenOf(-1)) list(root, '', 0);

const listed = computed(() => all.filter(({ path }) => path.toLowerCase().includes(query.value.trim().toLowerCase())));
const isShown = (id: number): boolean => [...tree.lineage(id)].every((module) => !hidden.value.has(module.id));

/** Showing a module inside a hidden one leaves the rest of that one hidden. */
function set(ids: readonly number[], isWanted: boolean): void {
  const next = new Set(hidden.value);
  const clearInside = (id: number): void => {
    next.delete(id);
    for (const child of tree.childrenOf(id)) clearInside(child.id);
  };
  for (const id of ids) {
    if (!isWanted) next.add(id);
    else {
      for (const above of [...tree.lineage(id)].reverse())
        if (next.delete(above.id)) for (const child of tree.childrenOf(above.id)) next.add(child.id);
      clearInside(id);
    }
  }
  hidden.value = next;
}

const setListed = (isWanted: boolean): void =>
  set(
    listed.value.map(({ module }) => module.id),
    isWanted,
  );
const isListedShown = (index: number): boolean => isShown(listed.value[index].module.id);

function toggle(index: number): void {
  if (listed.value[index]) set([listed.value[index].module.id], !isListedShown(index));
}

function apply(): void {
  const outermost = [...hidden.value].filter((id) => isShown(tree.modules.get(id)?.parent ?? -1));
  layout.arrange({ hidden: new Set(outermost) });
  emit('close');
}
</script>

<template>
  <UiDialog title="Choose Axes" :width="520" @close="emit('close')">
    <div class="tools">
      <UiTextField v-model="query" class="spacer" label="Find modules" placeholder="Find modules" icon="search" />
      <UiButton @click="setListed(true)">{{ query ? 'Show These' : 'Show All' }}</UiButton>
      <UiButton @click="setListed(false)">{{ query ? 'Hide These' : 'Hide All' }}</UiButton>
    </div>
    <div class="modules">
      <UiState v-if="listed.length === 0" icon="search" title="No module has that in its path" />
      <UiVirtualList
        v-else
        v-slot="{ index }"
        v-model:current="current"
        label="Modules"
        :count="listed.length"
        :row-attributes="(index) => ({ 'aria-checked': isListedShown(index) })"
        @pick="toggle"
        @keydown.space.enter.prevent="toggle(current)"
      >
        <UiCheckMark
          :style="{ marginLeft: `${query ? 0 : 16 * listed[index].depth}px` }"
          :checked="isListedShown(index)"
        />
        {{ query ? listed[index].path : listed[index].module.name }}
        <span class="muted truncate">{{ listed[index].module.type }}</span>
      </UiVirtualList>
    </div>
    <template #actions>
      <UiButton variant="primary" @click="apply">Apply</UiButton>
      <UiButton @click="emit('close')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.tools {
  display: flex;
  gap: 6px;
  margin-bottom: 8px;
}
.modules {
  height: min(360px, 50vh);
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
</style>
