<script setup lang="ts">
import { onScopeDispose, ref, watch } from 'vue';
import type { Filter } from '../../src-main/contract/results/analysis.ts';
import { UiIconButton, UiTextField } from '../ui/index.ts';
import { isEmpty, withFacets } from './filters.ts';

defineProps<{ invalid?: boolean }>();
const filter = defineModel<Filter | undefined>({ required: true });

const TYPING_PAUSE_MS = 120;
const text = ref(filter.value?.text ?? '');
let timer: ReturnType<typeof setTimeout> | undefined;
onScopeDispose(() => clearTimeout(timer));
watch(
  () => filter.value?.text ?? '',
  (latest) => (text.value = latest),
);

function type(typed: string): void {
  text.value = typed;
  clearTimeout(timer);
  timer = setTimeout(() => (filter.value = withFacets({ ...filter.value, text: typed }, {})), TYPING_PAUSE_MS);
}
</script>

<template>
  <UiTextField
    :model-value="text"
    label="Filter"
    icon="search"
    placeholder="Words, or name(delay*)"
    title="Words, or an expression such as module(**.sink) AND name(delay*)"
    :invalid="invalid"
    @update:model-value="type"
  >
    <UiIconButton v-if="!isEmpty(filter)" icon="clear-all" label="Clear the filter" @click="filter = {}" />
  </UiTextField>
</template>
