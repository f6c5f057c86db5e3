<script setup lang="ts">
import { computed, nextTick, shallowRef, useTemplateRef, watch } from 'vue';
import type { ItemRow } from '../../src-main/contract/live.ts';
import { UiIcon, UiIconButton, UiVirtualList } from '../ui/index.ts';
import { messageOf, useWorkbench } from '../workbench/index.ts';
import { itemLooks } from './looks.ts';
import { breakOnSignal, itemMenu } from './menus.ts';
import { useLive } from './useLive.ts';

/** Rows of objects that open and close. With `showsValues`, values stand beside the names, and can be changed there. */
const { rows, showsValues } = defineProps<{ rows: readonly ItemRow[]; label: string; showsValues?: boolean }>();
const emit = defineEmits<{ toggle: [key: string]; choose: [row: ItemRow]; activate: [row: ItemRow] }>();

const { overlays } = useWorkbench();
const live = useLive();
const list = useTemplateRef('list');
const currentKey = shallowRef<string>();
const current = computed(() => rows.findIndex(({ key }) => key === currentKey.value));
const editing = shallowRef<{ key: string; text: string; fault?: string }>();

/** The keys of values that differ from what they were at the position before. */
const changed = shallowRef(new Set<string>());
let [before, shownAt] = [new Map<string, string>(), live.status.value?.position];
watch(
  () => rows,
  (_, earlier) => {
    const { position } = live.status.value ?? {};
    if (position !== shownAt) before = new Map(earlier.map(({ key, value }) => [key, value]));
    shownAt = position;
    changed.value = new Set(
      rows.filter(({ key, value }) => (before.get(key) ?? value) !== value).map(({ key }) => key),
    );
  },
);

function moveTo(index: number): void {
  currentKey.value = rows[index]?.key;
  if (rows[index]) emit('choose', rows[index]);
}

function activate(row: ItemRow): void {
  if (showsValues && row.isEditable) editing.value = { key: row.key, text: row.value };
  else if (row.kind === 'group') emit('toggle', row.key);
  else emit('activate', row);
}

function onArrow(opens: boolean): void {
  const row = rows[current.value] as ItemRow | undefined;
  if (row?.isOpen === !opens) emit('toggle', row.key);
  else if (row && !opens && row.depth > 0)
    moveTo(rows.findLastIndex(({ depth }, index) => index < current.value && depth < row.depth));
}

async function stopEditing(): Promise<void> {
  editing.value = undefined;
  await nextTick();
  list.value?.focus();
}

async function commit(row: ItemRow, text: string): Promise<void> {
  try {
    if (text !== row.value) await live.service.edit([...row.ref], text);
    await stopEditing();
  } catch (error) {
    editing.value = { key: row.key, text, fault: messageOf(error) };
  }
}

const vSelected = { mounted: (input: HTMLInputElement) => (input.focus(), input.select()) };
</script>

<template>
  <UiVirtualList
    ref="list"
    kind="tree"
    :label="label"
    :count="rows.length"
    :row-height="22"
    :current="current"
    :row-attributes="(index) => ({ 'aria-level': rows[index].depth + 1, 'aria-expanded': rows[index].isOpen })"
    @update:current="moveTo"
    @pick="(index) => emit('choose', rows[index])"
    @activate="(index) => activate(rows[index])"
    @menu="(index, event) => rows[index].kind !== 'group' && overlays.showMenu(event, itemMenu(live, rows[index]))"
    @keydown.self.right.prevent="onArrow(true)"
    @keydown.self.left.prevent="onArrow(false)"
  >
    <template #default="{ index }">
      <div v-for="row in [rows[index]]" :key="row.key" class="item" :class="row.kind">
        <span
          class="name"
          :class="{ alone: !showsValues || row.kind === 'group' || row.kind === 'signal' }"
          :title="[row.name, row.type].filter(Boolean).join(': ')"
          :style="{ paddingLeft: `${row.depth * 12}px` }"
        >
          <span class="twisty" @click.stop="row.isOpen !== undefined && emit('toggle', row.key)" @dblclick.stop>
            <UiIcon
              v-if="row.isOpen !== undefined"
              :name="row.isOpen ? 'chevron-down' : 'chevron-right'"
              tone="text-muted"
            />
          </span>
          <UiIcon v-if="itemLooks[row.kind]" :name="itemLooks[row.kind]!.icon" :tone="itemLooks[row.kind]!.tone" />
          <span class="truncate">{{ row.name }}</span>
          <span v-if="row.kind === 'group' || (!showsValues && row.kind === 'queue')" class="note muted">{{
            row.value
          }}</span>
        </span>
        <span v-if="showsValues && row.kind === 'signal'" class="actions">
          <UiIconButton
            icon="graph-line"
            :label="`Chart ${row.name}`"
            tabindex="-1"
            @click="live.chart(row.name, row.path!)"
          />
          <UiIconButton
            icon="debug-breakpoint-conditional"
            :label="`Break on ${row.name}`"
            tabindex="-1"
            @click="breakOnSignal(live, row.name, row.path!)"
          />
        </span>
        <input
          v-else-if="editing?.key === row.key"
          v-selected
          class="mono"
          :value="editing.text"
          :aria-label="`New value of ${row.name}`"
          :aria-invalid="editing.fault !== undefined"
          spellcheck="false"
          @input="editing = { key: row.key, text: ($event.target as HTMLInputElement).value }"
          @keydown.enter="commit(row, editing.text)"
          @keydown.escape.stop="stopEditing"
          @blur="editing = undefined"
          @dblclick.stop
        />
        <span
          v-else-if="showsValues && row.kind !== 'group'"
          class="value mono truncate"
          :class="{ changed: changed.has(row.key), editable: row.isEditable }"
          :title="row.isEditable ? `${row.value}\nDouble-click to change` : row.value"
          >{{ row.value || row.type }}</span
        >
      </div>
    </template>
  </UiVirtualList>
  <div v-if="editing?.fault" class="fault" role="alert">{{ editing.fault }}</div>
</template>

<style scoped>
.item {
  display: flex;
  flex: 1;
  gap: 8px;
  align-items: center;
  min-width: 0;
  margin-left: -4px;
}
.name {
  display: flex;
  flex: 0 0 min(52%, 220px);
  gap: 4px;
  align-items: center;
  min-width: 0;
}
.name.alone {
  flex: 1;
}
.name .codicon {
  font-size: 14px;
}
.group .name {
  font-size: var(--font-size-small);
  font-weight: 600;
}
.twisty {
  display: flex;
  flex: 0 0 14px;
  align-items: center;
  height: 22px;
}
.note {
  font-size: 11px;
  font-weight: 400;
}
.item > .value {
  padding: 0 3px;
  border-radius: 3px;
  color: var(--text-muted);
}
.item > .value.editable {
  color: var(--syntax-name);
}
.item > .value.changed {
  background: var(--highlight);
  color: var(--text);
}
.actions {
  --control-height: 20px;
  display: flex;
}
input {
  flex: 1;
  min-width: 0;
  height: 20px;
  padding: 0 3px;
  border: 0;
  border-radius: 3px;
  background: var(--surface-input);
}
input[aria-invalid='true'] {
  outline-color: var(--error);
}
.fault {
  color: var(--error);
  overflow-wrap: anywhere;
  padding: 6px 10px;
  border-top: 1px solid var(--border);
  font-size: var(--font-size-small);
}
</style>
