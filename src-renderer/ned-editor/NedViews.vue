<script setup lang="ts">
import { computed, provide, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { DiagramLink, DiagramNode, SourceSpan } from '../../src-main/contract/diagram.ts';
import DiagramView from '../diagram/DiagramView.vue';
import { createImageLookup, imagesKey } from '../diagram/images.ts';
import CodeView from '../text-editor/CodeView.vue';
import { UiBanner, UiSegmented, UiSelect, UiSplit, UiState, UiToolbar, useElementSize } from '../ui/index.ts';
import { type OpenRequest, useView, useWorkbench } from '../workbench/index.ts';
import type { TextDocument } from '../workbench/textDocument.ts';
import TypeSummary from './TypeSummary.vue';
import { useDescription } from './useDescription.ts';

const { document, request } = defineProps<{ document: TextDocument; request?: OpenRequest }>();
const { backend, editors, problems, storage } = useWorkbench();
const view = useView();
provide(
  imagesKey,
  createImageLookup((name) => backend.editing.image(document.path, name)),
);

type Mode = 'design' | 'split' | 'source';
const modes = [
  { value: 'design', label: 'Design' },
  { value: 'split', label: 'Split' },
  { value: 'source', label: 'Source' },
] as const;
const sideBySideWidth = 860;

const chosenModes = storage.ref<Record<string, Mode>>('ned.modes', {});
const usualMode = /\bsubmodules\s*:/.test(document.text.value.toString()) ? 'split' : 'source';
const mode = computed<Mode>({
  get: () => chosenModes.value[document.path] ?? usualMode,
  set: (chosen) => (chosenModes.value[document.path] = chosen),
});
const share = ref(0.5);
const size = useElementSize(useTemplateRef('panes'));
const code = useTemplateRef('code');
const picture = useTemplateRef('picture');
view.onFocusRequest(() => (mode.value === 'design' ? picture : code).value?.focus());

const { types, isCurrent, hasSyntaxErrors, failure } = useDescription(
  document,
  () => view.isVisible.value && mode.value !== 'source',
);
const chosenName = ref<string>();
const type = computed(() => {
  const all = types.value ?? [];
  const drawn = all.filter(({ diagram }) => diagram);
  return (
    all.find(({ name }) => name === chosenName.value) ??
    drawn.find(({ keyword }) => keyword === 'network') ??
    drawn.at(-1) ??
    all[0]
  );
});
const typeOptions = computed(
  () => types.value?.map(({ name, keyword }) => ({ value: name, label: `${keyword} ${name}` })) ?? [],
);
const elements = computed<(DiagramNode | DiagramLink)[]>(() => [
  ...(type.value?.diagram?.nodes ?? []),
  ...(type.value?.diagram?.links ?? []),
]);
const selected = shallowRef<ReadonlySet<string>>(new Set());

const holds = (source: SourceSpan | undefined, offset: number): boolean =>
  source?.file === document.path && source.from <= offset && offset <= source.to;
const idsAt = (offset: number): string[] =>
  elements.value.filter(({ source }) => holds(source, offset)).map(({ id }) => id);

const severities = computed(() => {
  const found = new Map<string, string>();
  for (const { place, severity } of isCurrent.value ? (problems.byFile.value.get(document.path) ?? []) : []) {
    for (const id of idsAt(place?.from ?? -1)) if (found.get(id) !== 'error') found.set(id, severity);
  }
  return found;
});

/** The picture follows the cursor, but does not give up a diagram for a type that has none. */
function followCursor(offset: number): void {
  if (!isCurrent.value) return;
  const around = types.value?.findLast(
    ({ source, diagram }) => holds(source, offset) && (diagram || !type.value?.diagram),
  );
  if (around) chosenName.value = around.name;
  selected.value = new Set(idsAt(offset));
}

function reveal(source: SourceSpan | undefined): void {
  if (source?.file === document.path && isCurrent.value) code.value?.reveal(source);
}

function pick(id: string | undefined): void {
  selected.value = new Set(id === undefined ? [] : [id]);
  reveal(elements.value.find((element) => element.id === id)?.source);
}

function chooseType(name: string | undefined): void {
  chosenName.value = name;
  selected.value = new Set();
  if (type.value) reveal({ ...type.value.source, to: type.value.source.from });
}

function open({ file, line, column }: SourceSpan): Promise<void> {
  return editors.open(file, { line, column });
}

/** Goes into a submodule's type, or to a connection's text. */
async function activate(id: string): Promise<void> {
  const element = elements.value.find((candidate) => candidate.id === id);
  if (!element) return;
  if (!('typeName' in element) || !element.typeSource) return element.source && open(element.source);
  const { file, line, column } = element.typeSource;
  await editors.open(file, { line, column, args: { type: element.typeName } });
}

watch(
  () => request,
  () => {
    const wanted = request?.args?.type;
    if (request?.args?.mode === 'design') mode.value = 'design';
    if (typeof wanted === 'string') chosenName.value = wanted;
    else if (request?.line !== undefined && mode.value === 'design') mode.value = 'split';
  },
  { immediate: true },
);
</script>

<template>
  <UiToolbar>
    <UiSegmented v-model="mode" label="View" :options="modes" />
    <span class="spacer" />
    <UiSelect
      v-if="mode !== 'source' && typeOptions.length > 1"
      label="Type shown"
      :model-value="type?.name"
      :options="typeOptions"
      @update:model-value="chooseType"
    />
    <span v-else-if="mode !== 'source'" class="muted truncate">{{ typeOptions[0]?.label }}</span>
  </UiToolbar>
  <div ref="panes" class="panes">
    <UiSplit
      v-model="share"
      :stacked="size.width < sideBySideWidth"
      :only="mode === 'split' ? undefined : mode === 'design' ? 'first' : 'second'"
    >
      <template #first>
        <div class="fill-column design">
          <UiState v-if="failure" kind="error" title="The design cannot be shown" :detail="failure" />
          <UiState v-else-if="!types" kind="loading" title="Reading the project's types…" />
          <UiState
            v-else-if="!type"
            icon="type-hierarchy"
            title="No types yet"
            detail="Modules and networks appear here as you write them."
          />
          <DiagramView
            v-else-if="type.diagram"
            ref="picture"
            :key="type.name"
            :label="`Diagram of ${type.name}`"
            :diagram="type.diagram"
            :selected="selected"
            :severities="severities"
            @pick="pick"
            @activate="activate"
          />
          <TypeSummary v-else :type="type" @pick="reveal" @activate="open" />
          <UiBanner
            v-if="hasSyntaxErrors"
            class="notice"
            message="The picture follows again once the syntax error is fixed."
          />
          <UiBanner
            v-else-if="type?.diagram?.isPartial"
            class="notice"
            kind="info"
            message="There are too many connections to draw them all."
          />
        </div>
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
.design {
  position: relative;
}
/* Over the picture, which would otherwise jump at every half-typed word. */
.notice {
  position: absolute;
  inset: 0 0 auto;
}
</style>
