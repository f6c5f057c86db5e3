<script setup lang="ts">
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue';
import type { JoinOffer } from '../../src-kernel/lang/ned/edit/joins.ts';
import { UiSelect, UiTextField, UiVirtualList } from '../ui/index.ts';
import { isChannel } from './actions.ts';
import { useDesign } from './design.ts';

/** Asks which gates a new connection joins, and through what channel. */
const { offers } = defineProps<{ offers: readonly JoinOffer[] }>();
const emit = defineEmits<{ close: [] }>();
const design = useDesign();
const { channel } = design;

const rowHeight = 26;
const maxRows = 7;
const root = useTemplateRef('root');
const list = useTemplateRef('list');
const field = useTemplateRef('field');
const typed = ref('');
const current = ref(0);
const shown = computed(() => {
  const words = typed.value.toLowerCase().split(/\s+/);
  return offers.filter(({ left, right }) => words.every((word) => `${left} ${right}`.toLowerCase().includes(word)));
});
const channels = computed(() => [
  { value: '', label: 'None' },
  ...(design.palette.value ?? [])
    .filter(isChannel)
    .map(({ qualifiedName, name }) => ({ value: qualifiedName, label: name })),
]);
watch(typed, () => (current.value = 0));
onMounted(() => (field.value ?? list.value)!.focus());

function choose(index: number): void {
  if (!shown.value[index]) return;
  const { left, arrow, right, loop } = shown.value[index];
  void design.perform({ kind: 'connect', join: { left, arrow, right, loop }, channel: channel.value });
  emit('close');
}

function onKey(event: KeyboardEvent): void {
  if (event.defaultPrevented) return;
  if (event.key === 'Escape') emit('close');
  else if (event.key === 'Enter') choose(current.value);
  else if (/^Arrow(Up|Down)$/.test(event.key) && event.target instanceof HTMLInputElement) list.value!.onKey(event);
  else return;
  event.preventDefault();
}
</script>

<template>
  <div
    ref="root"
    class="popup join-chooser"
    role="dialog"
    aria-label="Connect"
    tabindex="-1"
    @keydown="onKey"
    @focusout="root?.contains($event.relatedTarget as Node) || emit('close')"
  >
    <UiTextField
      v-if="offers.length > maxRows"
      ref="field"
      v-model="typed"
      label="Filter gates"
      icon="search"
      placeholder="Filter gates"
    />
    <div :style="{ height: `${Math.min(offers.length, maxRows) * rowHeight}px` }">
      <UiVirtualList
        ref="list"
        v-slot="{ index }"
        v-model:current="current"
        label="Gates"
        :count="shown.length"
        :row-height="rowHeight"
        @pick="choose"
        @activate="choose"
      >
        <span class="mono truncate spacer" :class="{ muted: shown[index].isTaken }">
          {{ shown[index].left }} <span class="muted">{{ shown[index].arrow }}</span> {{ shown[index].right }}
        </span>
        <span v-if="shown[index].loop" class="badge">every i</span>
        <span v-if="shown[index].isTaken" class="badge">in use</span>
      </UiVirtualList>
    </div>
    <footer>
      <span class="muted">Channel</span>
      <UiSelect v-model="channel" label="Channel" :options="channels" />
    </footer>
  </div>
</template>

<style scoped>
.join-chooser {
  position: absolute;
  display: flex;
  flex-direction: column;
  gap: 4px;
  padding: 4px;
}
.join-chooser :deep(.ui-row) {
  border-radius: var(--radius);
  cursor: pointer;
}
footer {
  display: flex;
  gap: 8px;
  align-items: center;
  justify-content: space-between;
  padding: 6px 4px 2px 8px;
  border-top: 1px solid var(--border);
}
</style>
