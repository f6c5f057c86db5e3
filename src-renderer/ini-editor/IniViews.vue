<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { GENERAL } from '../../src-kernel/lang/ini/sections.ts';
import type { ConfigurationSummary } from '../../src-main/contract/language.ts';
import CodeView from '../text-editor/CodeView.vue';
import { asked } from '../text-editor/language/client.ts';
import { useAnswer } from '../text-editor/language/useAnswer.ts';
import {
  countOf,
  UiIconButton,
  UiSegmented,
  UiSelect,
  UiSplit,
  UiState,
  UiToolbar,
  useElementSize,
} from '../ui/index.ts';
import { type OpenRequest, useView, useWorkbench } from '../workbench/index.ts';
import type { TextDocument } from '../workbench/textDocument.ts';
import { useLineHints } from './lineHints.ts';
import NetworkTree from './NetworkTree.vue';
import OptionsForm from './OptionsForm.vue';
import RunList from './RunList.vue';

const { document, request } = defineProps<{ document: TextDocument; request?: OpenRequest }>();
const workbench = useWorkbench();
const view = useView();
const code = useTemplateRef('code');
view.onFocusRequest(() => code.value?.focus());

const modes = [
  { value: 'source', label: 'Source' },
  { value: 'options', label: 'Options' },
  { value: 'runs', label: 'Runs' },
  { value: 'parameters', label: 'Parameters' },
] as const;
const sideBySideWidth = 860;
const mode = workbench.storage.ref<(typeof modes)[number]['value']>('ini.mode', 'source');
const share = ref(0.48);
const size = useElementSize(useTemplateRef('panes'));

const { answer, failure } = useAnswer(
  () => (view.isVisible.value ? document.path : undefined),
  (path) => workbench.backend.editing.configurations(...asked(workbench, path)),
);
const emptyFile: ConfigurationSummary = { name: GENERAL, runCount: 1, options: [] };
const configs = computed(() => (answer.value?.all.length === 0 ? [emptyFile] : (answer.value?.all ?? [])));
const chosenName = ref<string>();
const config = computed(
  () =>
    configs.value.find(({ name }) => name === chosenName.value) ??
    configs.value.find(({ options }) => options.some(({ key }) => key === 'network')) ??
    configs.value.at(0),
);
const configOptions = computed(() =>
  configs.value.map(({ name, runCount }) => ({
    value: name,
    label: runCount === undefined ? name : `${name} (${countOf(runCount, 'run')})`,
  })),
);

const chosenRun = ref(0);
const runCount = computed(() => config.value?.runCount ?? 0);
const choice = computed(
  () => config.value && { config: config.value.name, run: chosenRun.value < runCount.value ? chosenRun.value : 0 },
);
const hints = useLineHints(document, () => (view.isVisible.value ? choice.value : undefined));

let cursorOffset: number | undefined;
// The cursor enters a section that is being typed before the section is known.
watch(
  () => configs.value.map(({ name }) => name).join(' '),
  () => cursorOffset !== undefined && followCursor(cursorOffset),
);

/** Lines of [General] belong to every configuration, so only the form follows the cursor there. */
function followCursor(offset: number): void {
  cursorOffset = offset;
  const around = configs.value
    .filter(({ header }) => header?.file === document.path && header.from <= offset)
    .sort((a, b) => b.header!.from - a.header!.from)[0];
  if (around && (around.name !== GENERAL || mode.value === 'options')) chosenName.value = around.name;
}

function choose(name: string | undefined): void {
  [chosenName.value, chosenRun.value, cursorOffset] = [name, 0, undefined];
  const header = config.value?.header;
  if (header?.file === document.path && header.to <= document.text.value.length)
    code.value?.reveal({ from: header.from, to: header.from });
}
</script>

<template>
  <UiToolbar>
    <UiSegmented v-model="mode" label="View" :options="modes" />
    <span class="spacer" />
    <template v-if="choice && runCount > 1">
      <UiIconButton
        icon="chevron-left"
        label="Previous Run"
        @click="chosenRun = (choice.run + runCount - 1) % runCount"
      />
      <span class="muted run">Run {{ choice.run }}</span>
      <UiIconButton icon="chevron-right" label="Next Run" @click="chosenRun = (choice.run + 1) % runCount" />
    </template>
    <UiSelect
      v-if="config"
      label="Section shown"
      :model-value="config.name"
      :options="configOptions"
      @update:model-value="choose"
    />
  </UiToolbar>
  <div ref="panes" class="panes">
    <UiSplit v-model="share" :stacked="size.width < sideBySideWidth" :only="mode === 'source' ? 'first' : undefined">
      <template #first>
        <CodeView ref="code" :document="document" :request="request" :extensions="hints" @cursor="followCursor" />
      </template>
      <template v-if="mode !== 'source'" #second>
        <UiState v-if="failure" kind="error" title="The file cannot be read" :detail="failure" />
        <UiState v-else-if="!config || !choice" kind="loading" title="Reading the project…" />
        <OptionsForm
          v-else-if="mode === 'options'"
          :key="config.name"
          :document="document"
          :config="config"
          :networks="answer!.networks"
        />
        <RunList
          v-else-if="mode === 'runs'"
          :path="document.path"
          :config="config.name"
          :run="choice.run"
          @update:run="chosenRun = $event"
          @activate="mode = 'parameters'"
        />
        <NetworkTree v-else :path="document.path" :choice="choice" />
      </template>
    </UiSplit>
  </div>
</template>

<style scoped>
.panes {
  flex: 1;
  min-height: 0;
}
.run {
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
</style>
