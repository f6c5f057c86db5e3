<script setup lang="ts">
import fuzzysort from 'fuzzysort';
import { DialogContent, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { UiIcon, UiVirtualList } from '../../ui/index.ts';
import type { PickItem } from '../overlays.ts';

const {
  initial = '',
  whenEmpty = 'There is nothing to choose from.',
  items,
  filterText = (typed: string) => typed,
} = defineProps<{
  placeholder: string;
  initial?: string;
  whenEmpty?: string;
  items: (typed: string) => readonly PickItem[] | undefined;
  filterText?: (typed: string) => string;
}>();
const emit = defineEmits<{ close: [chosen?: () => unknown] }>();

const rowHeight = 28;
const maxShown = 200;
const typed = ref(initial);
const current = ref(0);
const list = useTemplateRef('list');
const offered = computed(() => items(typed.value));

const matches = computed(() => {
  const text = filterText(typed.value).trim();
  if (text === '')
    return (offered.value ?? []).slice(0, maxShown).map((item) => ({ item, marked: [] as readonly number[] }));
  const keys = ['label', ({ label, detail }: PickItem) => `${detail ?? ''}/${label}`];
  return fuzzysort
    .go(text, offered.value ?? [], { keys, limit: maxShown, threshold: 0 })
    .map((result) => ({ item: result.obj, marked: result[0].indexes }));
});
watch(typed, () => (current.value = 0));

function choose(index: number): void {
  const item = matches.value[index]?.item;
  const text = typed.value;
  if (item) emit('close', () => item.run(text));
}

function onKey(event: KeyboardEvent): void {
  if (/^(Arrow|Page)(Up|Down)$/.test(event.key)) list.value?.onKey(event);
  else if (event.key === 'Enter' && !event.isComposing) {
    // The focus goes back to an editor while the key is still being handled.
    event.preventDefault();
    choose(current.value);
  }
}

function focusField(event: Event): void {
  // The dialog would select the text, and typing would then replace a prefix.
  event.preventDefault();
  (event.target as HTMLElement).querySelector('input')!.focus();
}
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogContent class="popup quick-pick" :aria-describedby="undefined" @open-auto-focus="focusField">
        <DialogTitle hidden>{{ placeholder }}</DialogTitle>
        <input
          v-model="typed"
          :placeholder="placeholder"
          :aria-label="placeholder"
          spellcheck="false"
          @keydown="onKey"
        />
        <div
          v-if="matches.length > 0"
          class="choices"
          :style="{ height: `${Math.min(matches.length, 12) * rowHeight}px` }"
        >
          <UiVirtualList
            ref="list"
            v-slot="{ index }"
            v-model:current="current"
            label="Choices"
            :count="matches.length"
            :row-height="rowHeight"
            @pick="choose"
            @activate="choose"
          >
            <UiIcon v-bind="matches[index].item.icon ?? { name: 'blank' }" />
            <span class="label truncate">
              <span
                v-for="(character, at) in matches[index].item.label.split(/(?:)/u)"
                :key="at"
                :class="{ marked: matches[index].marked.includes(at) }"
                >{{ character }}</span
              >
            </span>
            <span class="detail truncate spacer">{{ matches[index].item.detail }}</span>
            <kbd>{{ matches[index].item.shortcut }}</kbd>
          </UiVirtualList>
        </div>
        <p v-else class="muted">{{ !offered ? 'Loading…' : typed === '' ? whenEmpty : 'Nothing matches.' }}</p>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.quick-pick {
  position: fixed;
  top: 5px;
  left: 50%;
  width: min(620px, 92vw);
  translate: -50%;
}
.quick-pick > input {
  width: 100%;
  height: 38px;
  padding: 0 14px;
  border: 0;
  border-bottom: 1px solid var(--border);
  outline: none;
  background: none;
  font-size: 14px;
}
.quick-pick > p {
  margin: 10px 14px;
}
.quick-pick .choices {
  --selected-inactive: var(--selected);
  margin: 5px;
}
.quick-pick .ui-row {
  border-radius: 4px;
}
.quick-pick .codicon {
  width: 16px;
}
.quick-pick .marked {
  color: var(--accent);
  font-weight: 600;
}
.quick-pick .detail {
  color: var(--text-muted);
  font-size: var(--font-size-small);
}
</style>
