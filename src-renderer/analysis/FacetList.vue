<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import type { Facet } from '../../src-main/contract/results.ts';
import type { Filter } from '../../src-main/contract/results/analysis.ts';
import { UiCheckMark, UiIcon, UiVirtualList } from '../ui/index.ts';
import { labelOf, withFacets } from './filters.ts';

/** One virtual list for all facets, since a facet may have thousands of values. */
const { facets } = defineProps<{ facets: readonly Facet[] }>();
const filter = defineModel<Filter | undefined>({ required: true });

const OPEN_UP_TO = 12;
const opened = reactive(new Map<string, boolean>());
const current = ref(-1);

const chosenIn = ({ key }: Facet): string[] => filter.value?.facets?.[key] ?? [];
const isOpen = (facet: Facet): boolean => opened.get(facet.key) ?? facet.values.length <= OPEN_UP_TO;

const rows = computed(() =>
  facets
    .filter((facet) => chosenIn(facet).length > 0 || facet.values.some(({ value }) => value !== ''))
    .flatMap((facet): { facet: Facet; entry?: Facet['values'][number] }[] => {
      const shown = isOpen(facet) ? facet.values : facet.values.filter(({ value }) => chosenIn(facet).includes(value));
      return [{ facet }, ...shown.map((entry) => ({ facet, entry }))];
    }),
);

function toggle(index: number): void {
  const { facet, entry } = rows.value[index] ?? {};
  if (!facet) return;
  if (!entry) return void opened.set(facet.key, !isOpen(facet));
  const others = chosenIn(facet).filter((value) => value !== entry.value);
  const wasChosen = others.length < chosenIn(facet).length;
  filter.value = withFacets(filter.value, { [facet.key]: wasChosen ? others : [...others, entry.value] });
}

function attributesOf(index: number): Record<string, unknown> {
  const { facet, entry } = rows.value[index];
  if (!entry) return { 'aria-level': 1, 'aria-expanded': isOpen(facet) };
  const label = `${facet.title} ${labelOf(facet.key, entry.value)}, ${entry.count.toLocaleString('en')} results`;
  return {
    'aria-level': 2,
    'aria-checked': chosenIn(facet).includes(entry.value),
    'aria-label': label,
    title: entry.value,
  };
}
</script>

<template>
  <UiVirtualList
    v-slot="{ index }"
    v-model:current="current"
    kind="tree"
    label="Facets"
    :count="rows.length"
    :row-attributes="attributesOf"
    @pick="toggle"
    @keydown.space.enter.prevent="toggle(current)"
  >
    <template v-for="{ facet, entry } in [rows[index]]" :key="facet.key">
      <template v-if="entry">
        <UiCheckMark class="mark" :checked="chosenIn(facet).includes(entry.value)" />
        <span class="truncate spacer" :class="{ muted: entry.count === 0 }">{{ labelOf(facet.key, entry.value) }}</span>
        <span class="count">{{ ` ${entry.count.toLocaleString('en')}` }}</span>
      </template>
      <template v-else>
        <UiIcon :name="isOpen(facet) ? 'chevron-down' : 'chevron-right'" tone="text-muted" />
        <span class="heading truncate spacer">{{ facet.title }}</span>
        <span v-if="!isOpen(facet)" class="badge">{{ facet.values.length.toLocaleString('en') }}</span>
      </template>
    </template>
  </UiVirtualList>
</template>

<style scoped>
.heading {
  font-size: var(--font-size-small);
  font-weight: 600;
}
.mark {
  margin-left: 22px;
}
.count {
  color: var(--text-muted);
  font-size: 11px;
  font-variant-numeric: tabular-nums;
}
.ui-list:not(:focus-visible) :deep(.ui-row[aria-selected='true']:not(:hover)) {
  background: none;
}
</style>
