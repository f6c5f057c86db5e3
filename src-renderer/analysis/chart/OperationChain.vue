<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { WarmupSuggestion } from '../../../src-main/contract/results.ts';
import type { ChartSpec } from '../../../src-main/contract/results/analysis.ts';
import {
  formatOperation,
  isOperationName,
  operationCatalogue,
  parseOperation,
} from '../../../src-main/contract/results/operations.ts';
import { countOf, UiButton, UiIconButton, UiMenu, UiSelect } from '../../ui/index.ts';
import { messageOf, useWorkbench } from '../../workbench/index.ts';
import CommitField from '../CommitField.vue';
import { plain, useAnalysis } from '../model.ts';

const spec = defineModel<ChartSpec>({ required: true });
const { backend } = useWorkbench();
const { source } = useAnalysis();

const chain = computed({
  get: () => spec.value.operations ?? [],
  set: (operations) => (spec.value = { ...spec.value, operations: operations.length > 0 ? operations : undefined }),
});
const steps = computed(() =>
  chain.value.map(parseOperation).map((call) => ({
    ...call,
    ...(isOperationName(call.name) ? operationCatalogue[call.name] : { summary: '', parameters: [] }),
  })),
);

const menu = Object.entries(operationCatalogue).map(([name, { summary }]) => ({
  label: name,
  shortcut: summary,
  run: () => (chain.value = [...chain.value, formatOperation(parseOperation(name))]),
}));

function setArgument(step: number, position: number, text: string): void {
  const { name, args, parameters } = steps.value[step];
  chain.value = chain.value.with(
    step,
    formatOperation({ name, args: args.slice(0, parameters.length).with(position, text.trim()) }),
  );
}

function swapWithNext(step: number): void {
  chain.value = chain.value.toSpliced(step, 2, chain.value[step + 1], chain.value[step]);
}

const suggestions = shallowRef<WarmupSuggestion[]>();
const warmupFault = ref<string>();
const isSuggesting = ref(false);

/** The longest is the safe one. */
const warmup = computed(() => {
  const usable = suggestions.value?.filter(({ time }) => time !== undefined) ?? [];
  if (usable.length === 0) return undefined;
  const longest = usable.reduce((best, each) => (Number(each.time) > Number(best.time) ? each : best));
  const isNeeded = usable.some(({ samplesDropped }) => samplesDropped > 0);
  return {
    time: longest.time!,
    isNeeded,
    count: usable.length,
    unsettled: usable.filter(({ isSettled }) => !isSettled).length,
  };
});

async function suggest(): Promise<void> {
  [isSuggesting.value, suggestions.value, warmupFault.value] = [true, undefined, undefined];
  try {
    // Smoothing would hide the noise that the rule weighs against the bias.
    suggestions.value = await backend.results.suggestWarmup(plain(source.value), plain({ filter: spec.value.filter }));
  } catch (error) {
    warmupFault.value = messageOf(error);
  }
  isSuggesting.value = false;
}
</script>

<template>
  <div class="operations">
    <ol v-if="steps.length > 0" aria-label="Operations">
      <li v-for="(step, i) in steps" :key="i" class="analysis-form">
        <div class="wide together">
          <b>{{ step.name }}</b>
          <span class="analysis-hint truncate spacer" :title="step.summary">{{ step.summary }}</span>
          <UiIconButton icon="arrow-up" label="Apply earlier" :disabled="i === 0" @click="swapWithNext(i - 1)" />
          <UiIconButton
            icon="arrow-down"
            label="Apply later"
            :disabled="i === steps.length - 1"
            @click="swapWithNext(i)"
          />
          <UiIconButton icon="close" :label="`Remove ${step.name}`" @click="chain = chain.toSpliced(i, 1)" />
        </div>
        <template v-for="({ name, choices }, position) in step.parameters" :key="name">
          <span class="name">{{ name }}</span>
          <UiSelect
            v-if="choices"
            :label="name"
            :options="choices"
            :model-value="step.args[position]"
            @update:model-value="setArgument(i, position, $event!)"
          />
          <CommitField v-else :label="name" :value="step.args[position]" @commit="setArgument(i, position, $event)" />
        </template>
      </li>
    </ol>
    <p v-else class="analysis-hint">Operations transform each vector in turn, before it is charted or exported.</p>
    <div class="buttons">
      <UiMenu :items="menu"><UiButton icon="add">Add Operation</UiButton></UiMenu>
      <UiButton icon="lightbulb" :disabled="isSuggesting" @click="suggest">Suggest Warm-up</UiButton>
    </div>
    <p v-if="warmupFault" class="analysis-fault" role="alert">{{ warmupFault }}</p>
    <div v-else-if="suggestions" class="warmup" role="status">
      <p v-if="!warmup">There are too few samples to judge a warm-up period.</p>
      <p v-else-if="!warmup.isNeeded">MSER-5 finds no transient: no warm-up period is needed.</p>
      <template v-else>
        <p>
          MSER-5 suggests <code class="mono">warmup-period = {{ warmup.time }}s</code>
          <template v-if="warmup.count > 1">, the longest of {{ countOf(warmup.count, 'vector') }}</template>
        </p>
        <p v-if="warmup.unsettled > 0" class="analysis-fault">
          {{ countOf(warmup.unsettled, 'vector has', 'vectors have') }} not settled by half the run. Run for longer.
        </p>
        <UiButton @click="((chain = [`crop(t1=${warmup.time})`, ...chain]), (suggestions = undefined))"
          >Crop It from the Chart</UiButton
        >
      </template>
    </div>
  </div>
</template>

<style scoped>
.operations,
ol,
.warmup {
  display: flex;
  flex-direction: column;
  gap: 8px;
}
ol,
p {
  margin: 0;
  padding: 0;
}
li,
.warmup {
  padding: 6px 8px 8px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
}
li .wide {
  --control-height: 20px;
}
b {
  font-weight: 600;
}
.buttons {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}
.warmup {
  align-items: start;
}
</style>
