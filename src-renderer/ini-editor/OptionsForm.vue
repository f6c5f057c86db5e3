<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import { findOption } from '../../src-kernel/lang/ini/optionCatalogue.ts';
import { GENERAL } from '../../src-kernel/lang/ini/sections.ts';
import type { ConfigurationSummary } from '../../src-main/contract/language.ts';
import { UiSelect, UiTextField } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import type { TextDocument } from '../workbench/textDocument.ts';
import { setOption, shownValue, writtenValue } from './setOption.ts';

/** The common options of one configuration. An empty field shows what is inherited, or else the default. */
const { document, config, networks } = defineProps<{
  document: TextDocument;
  config: ConfigurationSummary;
  networks: readonly string[];
}>();
const { paths, problems } = useWorkbench();

const labelsByGroup: Record<string, Record<string, string>> = {
  Model: { network: 'Network', description: 'Description', extends: 'Extends', 'ned-path': 'NED path' },
  Time: {
    'sim-time-limit': 'Simulation time limit',
    'cpu-time-limit': 'Processor time limit',
    'warmup-period': 'Warm-up period',
  },
  Study: { repeat: 'Repetitions', constraint: 'Constraint', 'seed-set': 'Seed set', 'num-rngs': 'Random generators' },
  Output: { 'result-dir': 'Result folder', 'record-eventlog': 'Event log', 'cmdenv-express-mode': 'Express mode' },
};

/** What has been typed, until the text holds it. */
const drafts = reactive(new Map<string, string>());

function fieldFor(key: string, label: string) {
  const option = findOption(key)!;
  const set = config.options.find((each) => each.key === key);
  const isOwn = set?.section === config.name && set.target.file === document.path;
  const shown = (value: string): string => shownValue(key, value);
  const value = isOwn ? shown(set.value) : '';
  const from = set?.section === config.name ? paths.name(set.target.file) : set?.section;
  const fallback =
    set && !isOwn ? `${shown(set.value)} (from ${from})` : option.default ? `${option.default} (default)` : '';
  const listed = key === 'network' ? networks : option.type === 'bool' ? ['true', 'false'] : undefined;
  const choices = listed && [
    { value: '', label: fallback || 'Not set' },
    ...new Set([...listed, value].filter(Boolean)),
  ];
  const fault = isOwn
    ? problems.byFile.value.get(document.path)?.find(({ place }) => place?.line === set.target.line)
    : undefined;
  return { key, label, option, value, fallback, choices, fault };
}

const groups = computed(() =>
  Object.entries(labelsByGroup).map(([title, labels]) => ({
    title,
    fields: Object.entries(labels)
      .filter(([key]) => (config.name === GENERAL ? key !== 'extends' : findOption(key)!.scope === 'run'))
      .map(([key, label]) => fieldFor(key, label)),
  })),
);

function commit(key: string, typed = drafts.get(key)): void {
  if (typed === undefined) return;
  const edit = setOption(document.text.value.toString(), config.name, key, writtenValue(key, typed));
  if (edit) document.edit(edit);
  else drafts.delete(key);
}

watch(
  () => config,
  () => {
    const focused = (window.document.activeElement as HTMLElement | null)?.closest<HTMLElement>('[data-option]')
      ?.dataset.option;
    const values = new Map(groups.value.flatMap(({ fields }) => fields.map(({ key, value }) => [key, value])));
    for (const [key, draft] of drafts) if (key !== focused || draft.trim() === values.get(key)) drafts.delete(key);
  },
);
</script>

<template>
  <form class="options" @submit.prevent>
    <template v-for="group in groups" :key="group.title">
      <h3>{{ group.title }}</h3>
      <template v-for="field in group.fields" :key="field.key">
        <span class="label" :title="`${field.key}: ${field.option.description}`">{{ field.label }}</span>
        <UiSelect
          v-if="field.choices"
          :label="field.label"
          :options="field.choices"
          :model-value="field.value"
          @update:model-value="commit(field.key, $event ?? '')"
        />
        <UiTextField
          v-else
          :data-option="field.key"
          :label="field.label"
          :title="field.option.description"
          :placeholder="field.fallback"
          :invalid="field.fault?.severity === 'error'"
          :model-value="drafts.get(field.key) ?? field.value"
          @update:model-value="drafts.set(field.key, $event)"
          @change="commit(field.key)"
        />
        <span v-if="field.fault" class="fault" role="alert" :style="{ color: `var(--${field.fault.severity})` }">{{
          field.fault.message
        }}</span>
      </template>
    </template>
  </form>
</template>

<style scoped>
.options {
  display: grid;
  grid-template-columns: max-content minmax(0, 380px);
  gap: 6px 16px;
  align-content: start;
  align-items: center;
  height: 100%;
  padding: 0 16px 16px;
  overflow-y: auto;
}
h3 {
  grid-column: 1 / -1;
  margin: 12px 0 0;
  font-size: var(--font-size);
  font-weight: 600;
}
.label {
  color: var(--text-muted);
}
.options :deep(select) {
  width: 100%;
  max-width: none;
}
.fault {
  grid-column: 2;
  font-size: var(--font-size-small);
}
</style>
