<script setup lang="ts">
import fuzzysort from 'fuzzysort';
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { PaletteType } from '../../src-main/contract/diagramEditing.ts';
import ModuleIcon from '../diagram/ModuleIcon.vue';
import { UiIcon, UiTextField, UiVirtualList } from '../ui/index.ts';
import { useView } from '../workbench/index.ts';
import { isChannel } from './actions.ts';
import { draggedTypeFormat, useDesign } from './design.ts';

/** The project's types, to drag onto the canvas. */
const emit = defineEmits<{ use: [type: PaletteType]; leave: [] }>();
const design = useDesign();
const manyTypes = 30;
const list = useTemplateRef('list');
const typed = ref('');
const current = ref(-1);

/** Types, and the headings of their groups. */
const rows = computed((): (PaletteType | string)[] => {
  const types = (design.palette.value ?? []).filter(({ isNetwork }) => !isNetwork);
  const text = typed.value.trim();
  if (text) return fuzzysort.go(text, types, { keys: ['name', 'qualifiedName'], limit: 300 }).map(({ obj }) => obj);
  const ordered = types.filter((type) => type.packageName !== 'ned' || isChannel(type));
  const groups = Map.groupBy(ordered, ({ packageName }) =>
    packageName === 'ned' ? 'Built in' : packageName || 'Project',
  );
  const files = new Set(
    design.type.value?.diagram?.nodes.map(({ typeSource, typeName }) => `${typeSource?.file} ${typeName}`),
  );
  const used = types.length > manyTypes ? types.filter(({ file, name }) => files.has(`${file} ${name}`)) : [];
  return [['Used here', used] as const, ...groups].flatMap(([heading, members]) =>
    members.length > 0 ? [heading, ...members] : [],
  );
});
const typeAt = (index: number): PaletteType | undefined =>
  typeof rows.value[index] === 'object' ? rows.value[index] : undefined;

watch(typed, () => (current.value = typed.value ? 0 : -1));
// Other files change while this tab is hidden, but there is no need to ask again after every move.
const { isVisible } = useView();
watch(
  () => [isVisible.value, design.type.value?.name, design.description.types.value?.map(({ name }) => name)].join(),
  () => isVisible.value && design.loadPalette(),
  { immediate: true },
);

function rowAttributes(index: number): Record<string, unknown> {
  const type = typeAt(index);
  if (!type) return { role: 'presentation', 'aria-selected': undefined, class: 'heading', title: rows.value[index] };
  function onDragstart({ dataTransfer, currentTarget }: DragEvent): void {
    dataTransfer!.setData(draggedTypeFormat, type!.qualifiedName);
    dataTransfer!.setDragImage((currentTarget as Element).firstElementChild!, 11, 11);
  }
  return { draggable: true, onDragstart, title: [type.qualifiedName, type.summary].filter(Boolean).join('\n') };
}

function use(index: number): void {
  const type = typeAt(index);
  if (type) emit('use', type);
}
</script>

<template>
  <aside
    class="type-palette fill-column"
    aria-label="Palette"
    @pointerenter="design.loadPalette()"
    @keydown.esc="emit('leave')"
  >
    <UiTextField
      v-model="typed"
      label="Search types"
      icon="search"
      placeholder="Search types"
      @keydown.up.down.enter="list?.onKey($event)"
    />
    <UiVirtualList
      v-if="rows.length > 0"
      ref="list"
      v-slot="{ index }"
      v-model:current="current"
      label="Types"
      :count="rows.length"
      :row-height="28"
      :row-attributes="rowAttributes"
      @activate="use"
    >
      <template v-if="typeAt(index)">
        <span class="icon">
          <UiIcon v-if="isChannel(typeAt(index)!)" name="arrow-both" tone="text-muted" />
          <svg v-else width="22" height="22" viewBox="-11 -11 22 22">
            <ModuleIcon
              :display="typeAt(index)!.display"
              :size="21"
              :is-compound="typeAt(index)!.kind === 'compound'"
            />
          </svg>
        </span>
        <span class="truncate" :class="{ interface: typeAt(index)!.kind.endsWith('interface') }">{{
          typeAt(index)!.name
        }}</span>
      </template>
      <span v-else class="truncate package">{{ rows[index] }}</span>
    </UiVirtualList>
    <p v-else class="muted">{{ design.palette.value ? 'No type matches.' : 'Loading…' }}</p>
  </aside>
</template>

<style scoped>
.type-palette > .ui-text-field {
  flex: none;
  margin: 8px 8px 2px;
}
p {
  margin: 8px 12px;
}
.icon {
  display: grid;
  flex: none;
  width: 22px;
  height: 22px;
  place-items: center;
}
.interface {
  font-style: italic;
}
.type-palette :deep([draggable]) {
  cursor: grab;
}
.type-palette :deep(.heading:hover) {
  background: none;
}
/* A long package name keeps its end. */
.package {
  padding-top: 6px;
  color: var(--text-muted);
  font-size: 11px;
  font-weight: 600;
  direction: rtl;
}
</style>
