<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import type { EventFilter } from '../../src-main/contract/eventlog.ts';
import { UiBanner, UiButton, UiDialog, UiSelect, UiTextField } from '../ui/index.ts';
import type { Chart } from './model/chart.ts';
import { parseEventNumber, parseTime } from './model/destination.ts';
import { labelOf } from './model/filterWords.ts';

const { chart } = defineProps<{ chart: Chart }>();
const emit = defineEmits<{ close: [] }>();

const patterns = (text: string): string[] =>
  text
    .split(',')
    .map((pattern) => pattern.trim())
    .filter(Boolean);
function numbers(text: string): number[] | undefined {
  const parsed = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(parseEventNumber);
  return parsed.every((number) => number !== undefined) ? parsed : undefined;
}

type Field = readonly [name: keyof EventFilter, example: string, parse: (text: string) => unknown];
const groups: Record<string, readonly Field[]> = {
  Modules: [
    ['moduleNames', 'host[0..3], **.queue', patterns],
    ['moduleTypes', '*.Router', patterns],
    ['moduleExpression', 't(*.Queue) and not n(out*)', String],
  ],
  Messages: [
    ['messageNames', 'ping*, ack', patterns],
    ['messageClasses', '*Frame', patterns],
    ['messageIds', '12, 40', numbers],
    ['encapsulationTreeIds', '12, 40 (tree ids)', numbers],
    ['messageExpression', 'k(2) and l({1000..})', String],
  ],
  Range: [
    ['fromEvent', '100', parseEventNumber],
    ['toEvent', '2000', parseEventNumber],
    ['fromTime', '250ms', parseTime],
    ['toTime', '1.5', parseTime],
  ],
};
const fields = Object.values(groups).flat();
const directions = ['Causes', 'Consequences', 'Causes and consequences'];

const { cone } = chart.filter.value;
const texts = reactive(
  Object.fromEntries(fields.map(([name]) => [name, [chart.filter.value[name] ?? []].flat().join(', ')])),
);
const coneEvent = ref(String(cone?.event ?? ''));
const direction = ref(directions[cone?.consequences ? (cone.causes ? 2 : 1) : 0]);
const failure = ref<string>();

const isFaulty = ([name, , parse]: Field): boolean => texts[name].trim() !== '' && parse(texts[name]) === undefined;
const isConeFaulty = computed(() => coneEvent.value.trim() !== '' && parseEventNumber(coneEvent.value) === undefined);
const canApply = computed(() => !isConeFaulty.value && !fields.some(isFaulty) && chart.pendingChanges.value === 0);

async function apply(filter: EventFilter): Promise<void> {
  await chart.setFilter(filter);
  [failure.value, chart.error.value] = [chart.error.value, undefined];
  if (!failure.value) emit('close');
}

function applyTyped(): void {
  const given = fields.filter(([name]) => texts[name].trim() !== '');
  const filter: EventFilter = Object.fromEntries(given.map(([name, , parse]) => [name, parse(texts[name].trim())]));
  const event = parseEventNumber(coneEvent.value);
  if (event !== undefined)
    filter.cone = { event, causes: direction.value !== directions[1], consequences: direction.value !== directions[0] };
  if (canApply.value) void apply(filter);
}
</script>

<template>
  <UiDialog title="Filter Events" :width="760" @close="emit('close')">
    <div class="form" @keydown.enter.prevent="applyTyped">
      <p class="muted">An event stays if it passes every group that is filled in. In a group, one match is enough.</p>
      <fieldset v-for="(group, title) in groups" :key="title" :class="title">
        <legend>{{ title }}</legend>
        <label v-for="field in group" :key="field[0]">
          <span class="muted">{{ labelOf(field[0]) }}</span>
          <UiTextField
            v-model="texts[field[0]]"
            :label="labelOf(field[0])"
            :placeholder="`Such as ${field[1]}`"
            :invalid="isFaulty(field)"
          />
        </label>
      </fieldset>
      <fieldset class="Cone">
        <legend>Causal cone</legend>
        <UiSelect v-model="direction" label="Direction" :options="directions" />
        <label>
          <span class="muted">of event</span>
          <UiTextField v-model="coneEvent" label="Of event" placeholder="Such as 120" :invalid="isConeFaulty" />
        </label>
      </fieldset>
      <UiBanner v-if="failure" kind="error" :message="failure" />
    </div>
    <template #actions>
      <UiButton variant="quiet" @click="apply({})">Remove Filter</UiButton>
      <span class="spacer" />
      <UiButton variant="primary" :disabled="!canApply" @click="applyTyped">Apply</UiButton>
      <UiButton @click="emit('close')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
p {
  margin: 0;
}
fieldset {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 6px 12px;
  margin: 10px 0;
  padding: 0;
  border: 0;
}
.Range {
  grid-template-columns: repeat(4, 1fr);
}
legend {
  padding: 0 0 2px;
  font-weight: 600;
}
label {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 2px;
  font-size: var(--font-size-small);
}
label > :last-child {
  width: auto;
  min-width: 0;
}
.Cone {
  display: flex;
  align-items: center;
}
.Cone label {
  grid-template-columns: auto 120px;
  gap: 12px;
  align-items: center;
}
</style>
