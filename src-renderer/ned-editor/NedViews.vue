<script setup lang="ts">
import { computed, nextTick, provide, type Ref, ref, shallowRef, useId, useTemplateRef, watch } from 'vue';
import type { SourceSpan } from '../../src-main/contract/diagram.ts';
import { createImageLookup, imagesKey } from '../diagram/images.ts';
import CodeView from '../text-editor/CodeView.vue';
import {
  UiButton,
  UiIconButton,
  UiMenu,
  UiSegmented,
  UiSelect,
  UiSplit,
  UiToolbar,
  useElementSize,
} from '../ui/index.ts';
import { type OpenRequest, useView, useWorkbench } from '../workbench/index.ts';
import type { TextDocument } from '../workbench/textDocument.ts';
import { type Action, actionsFor, menuOf } from './actions.ts';
import { Design, designKey } from './design.ts';
import DesignPane from './DesignPane.vue';
import { useDescription } from './useDescription.ts';

const { document, request } = defineProps<{ document: TextDocument; request?: OpenRequest }>();
const workbench = useWorkbench();
const { backend, commands, editors, problems, storage } = workbench;
const view = useView();
provide(
  imagesKey,
  createImageLookup((name) => backend.editing.image(document.path, name)),
);

type Mode = 'design' | 'split' | 'source';
/** Where the user was before going into a submodule. */
type Stop = { file: string; type: string; part: string };
const modes = [
  { value: 'design', label: 'Design' },
  { value: 'split', label: 'Split' },
  { value: 'source', label: 'Source' },
] as const;
const sideBySideWidth = 860;
const roomyWidth = 900;

const chosenModes = storage.ref<Record<string, Mode>>('ned.modes', {});
const firstText = document.text.value.toString();
const hasPicture = /\bsubmodules\s*:|^[ \t]*(?:module|network) +\S+ +extends\b/m.test(firstText);
const usualMode = firstText.trim() === '' || hasPicture ? 'split' : 'source';
const mode = computed<Mode>({
  get: () => chosenModes.value[document.path] ?? usualMode,
  set: (chosen) => (chosenModes.value[document.path] = chosen),
});
const share = ref(0.5);
const size = useElementSize(useTemplateRef('panes'));
const code = useTemplateRef('code');
const pane = useTemplateRef('pane');

const description = useDescription(document, () => view.isVisible.value && mode.value !== 'source');
const { types, isCurrent } = description;
const design = new Design(workbench, document, description);
const { type, elements } = design;
provide(designKey, design);
view.onFocusRequest(
  () => (mode.value === 'design' ? pane : code).value?.focus(),
  () => mode.value !== 'design' || (type.value !== undefined && (!type.value.diagram || !!design.scene.value)),
);

const isStacked = computed(() => size.value.width < sideBySideWidth);
const isRoomy = computed(
  () => size.value.width * (mode.value === 'split' && !isStacked.value ? share.value : 1) >= roomyWidth,
);
const chosenPanels = storage.ref<Record<string, boolean>>('ned.panels', {});
const isSnapping = storage.ref('ned.snapping', true);

/** Shown at first only where there is room. The user's choice is kept apart for narrow and wide panes. */
function panelSwitch(name: string): Ref<boolean> {
  const key = (): string => `${name}.${isRoomy.value ? 'wide' : 'narrow'}`;
  return computed({
    get: () => mode.value !== 'source' && (chosenPanels.value[key()] ?? isRoomy.value),
    set: (isShown) => (chosenPanels.value[key()] = isShown),
  });
}
const [hasPalette, hasProperties] = [panelSwitch('palette'), panelSwitch('properties')];

const typeOptions = computed(
  () => types.value?.map(({ name, keyword }) => ({ value: name, label: `${keyword} ${name}` })) ?? [],
);
const holds = (source: SourceSpan | undefined, offset: number): boolean =>
  source?.file === document.path && source.from <= offset && offset <= source.to;
const elementsAt = (offset: number): typeof elements.value =>
  elements.value.filter(({ source }) => holds(source, offset));

const severities = computed(() => {
  const found = new Map<string, string>();
  for (const { place, severity } of isCurrent.value ? (problems.byFile.value.get(document.path) ?? []) : []) {
    for (const { id } of elementsAt(place?.from ?? -1)) if (found.get(id) !== 'error') found.set(id, severity);
  }
  return found;
});

let selectionFromCursor: readonly string[] | undefined;

/** The picture follows the cursor, but does not give up a diagram for a type that has none. */
function followCursor(offset: number): void {
  if (!isCurrent.value) return;
  const around = types.value?.findLast(
    ({ source, diagram }) => holds(source, offset) && (diagram || !type.value?.diagram),
  );
  if (around) design.chosenName.value = around.name;
  design.selection.value = selectionFromCursor = elementsAt(offset)
    .slice(0, 1)
    .map(({ part }) => part!);
}

function reveal(source: SourceSpan | undefined): void {
  if (source?.file === document.path && isCurrent.value) code.value?.reveal(source);
}

watch(design.selection, (parts) => {
  if (parts !== selectionFromCursor) reveal(elements.value.find(({ part }) => part === parts.at(-1))?.source);
});

function chooseType(name: string | undefined): void {
  design.show(name);
  trail.value = [];
  if (type.value) reveal({ ...type.value.source, to: type.value.source.from });
}

const open = ({ file, line, column }: SourceSpan): Promise<void> => editors.open(file, { line, column });

const trail = shallowRef<readonly Stop[]>([]);

async function goInto(): Promise<void> {
  const { node } = design.selectedNodes.value[0];
  if (!node.typeSource) return design.tell(`There is no type "${node.typeName}".`);
  const { file, line, column } = node.typeSource;
  const here = { file: document.path, type: type.value!.name, part: node.part! };
  await editors.open(file, {
    line,
    column,
    args: { type: node.typeName, mode: mode.value, trail: [...trail.value, here] },
  });
}

function goBack(): Promise<void> {
  const { file, ...place } = trail.value.at(-1)!;
  return editors.open(file, { args: { ...place, trail: trail.value.slice(0, -1) } });
}

const actions = actionsFor(design, () => pane.value?.canvas ?? undefined, {
  goInto,
  goBack,
  canGoBack: () => trail.value.length > 0,
  showSource: () => open(design.selectedElements.value.at(0)?.source ?? type.value!.source),
  async showProperties() {
    hasProperties.value = true;
    await nextTick();
    await pane.value?.panel?.focus();
  },
});
const toolbarActions = [actions.add, actions.connect];
const labelOf = ({ title, keys }: Action): string => `${title.replace('…', '')} (${keys![0]})`;

const commandPrefix = `diagram.${useId()}`;
watch(
  () => view.isCurrent.value && mode.value !== 'source',
  (isInUse, _, onCleanup) => {
    const offered = isInUse ? Object.values(actions).flat() : [];
    const disposals = offered.map(({ title, icon, enabled, run }, index) =>
      commands.add({ id: `${commandPrefix}.${index}`, title: `Diagram: ${title}`, icon, enabled, run }),
    );
    onCleanup(() => disposals.forEach((dispose) => dispose()));
  },
  { immediate: true },
);

watch(
  () => request,
  () => {
    const { type: wanted, mode: wantedMode, part, trail: stops } = request?.args ?? {};
    if (wantedMode === 'design' || wantedMode === 'split') mode.value = wantedMode;
    if (typeof wanted === 'string') {
      design.show(wanted);
      if (typeof part === 'string') design.selection.value = [part];
      trail.value = Array.isArray(stops) ? stops : [];
    } else if (request?.line !== undefined && mode.value === 'design') mode.value = 'split';
  },
  { immediate: true },
);
</script>

<template>
  <UiToolbar>
    <UiSegmented v-model="mode" label="View" :options="modes" />
    <template v-if="mode !== 'source'">
      <UiButton
        v-if="trail.length > 0"
        variant="quiet"
        icon="arrow-left"
        :title="labelOf(actions.goBack)"
        @click="goBack"
      >
        {{ trail.at(-1)!.type }}
      </UiButton>
      <UiSelect
        v-if="type"
        class="shown-type"
        label="Type shown"
        :model-value="type.name"
        :options="typeOptions"
        @update:model-value="chooseType"
      />
      <UiIconButton
        icon="new-file"
        :label="labelOf(actions.newType)"
        :disabled="!actions.newType.enabled()"
        @click="actions.newType.run()"
      />
      <span class="spacer" />
      <template v-if="type?.diagram">
        <UiIconButton
          v-for="action in toolbarActions"
          :key="action.title"
          :icon="action.icon!"
          :label="labelOf(action)"
          :disabled="!action.enabled()"
          @click="(pane?.focus(), action.run())"
        />
        <UiIconButton
          icon="magnet"
          label="Snap to Grid and Neighbours"
          :pressed="isSnapping"
          @click="isSnapping = !isSnapping"
        />
      </template>
      <UiMenu :items="menuOf([actions.align, actions.layout, actions.export, [actions.deleteType]])">
        <UiIconButton icon="ellipsis" label="Arrange and Export" />
      </UiMenu>
      <hr />
      <UiIconButton
        icon="layout-sidebar-left"
        label="Palette"
        :pressed="hasPalette"
        @click="hasPalette = !hasPalette"
      />
      <UiIconButton
        icon="layout-sidebar-right"
        label="Properties"
        :pressed="hasProperties"
        @click="hasProperties = !hasProperties"
      />
    </template>
  </UiToolbar>
  <div ref="panes" class="panes">
    <UiSplit
      v-model="share"
      :stacked="isStacked"
      :only="mode === 'split' ? undefined : mode === 'design' ? 'first' : 'second'"
    >
      <template #first>
        <DesignPane
          ref="pane"
          :actions="actions"
          :severities="severities"
          :has-palette="hasPalette"
          :has-properties="hasProperties"
          :is-snapping="isSnapping"
          @reveal="reveal"
          @open="open"
        />
      </template>
      <template #second>
        <CodeView
          ref="code"
          :document="document"
          :request="request"
          :hidden="mode === 'design'"
          @cursor="followCursor"
        />
      </template>
    </UiSplit>
  </div>
</template>

<style scoped>
.panes {
  flex: 1;
  min-height: 0;
}
.shown-type {
  flex: 1 1 90px;
  max-width: fit-content;
}
</style>
