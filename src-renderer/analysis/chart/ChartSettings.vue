<script setup lang="ts">
import { computed } from 'vue';
import type { AxisSpec, ChartSpec } from '../../../src-main/contract/results/analysis.ts';
import type { ChartData } from '../../../src-main/contract/results/chartData.ts';
import { labelOf, percent } from '../../../src-main/contract/results/chartTable.ts';
import { legendPositions, summaryFields } from '../../../src-main/contract/results/vocabulary.ts';
import { UiCheckbox, UiSelect } from '../../ui/index.ts';
import CommitField from '../CommitField.vue';

const { data } = defineProps<{ data: ChartData }>();
const spec = defineModel<ChartSpec>({ required: true });

/** The empty choice of a list stands for a setting that is left out. */
function change<Key extends keyof ChartSpec>(key: Key, value: unknown): void {
  spec.value = { ...spec.value, [key]: value === '' ? undefined : value };
}

function changeAxis(key: 'xAxis' | 'yAxis', changes: AxisSpec): void {
  const axis = { ...spec.value[key], ...changes };
  change(key, Object.values(axis).some((value) => value !== undefined) ? axis : undefined);
}

function relabel(label: string, text: string): void {
  const labels = Object.entries({ ...spec.value.labels, [label]: text }).filter(
    ([from, to]) => to !== '' && to !== from,
  );
  change('labels', labels.length > 0 ? Object.fromEntries(labels) : undefined);
}

function pool(key: string, isPooled: boolean | undefined): void {
  const keys = [...(spec.value.averageOver ?? []).filter((other) => other !== key), ...(isPooled ? [key] : [])];
  change('averageOver', keys.length > 0 ? keys : undefined);
}

const numberIn = (text: string): number | undefined =>
  text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;

function changeBins(text: string): void {
  const count = numberIn(text);
  change('bins', count && Math.max(1, Math.min(10_000, Math.round(count))));
}

const automatic = (label: string): { value: string; label: string } => ({ value: '', label });
const dimensions = computed(() => data.dimensions.map(({ key, title }) => ({ value: key, label: title })));
const poolable = computed(() => data.dimensions.filter(({ key }) => key !== data.xKey && key !== data.yKey));
const levels = computed(() =>
  [...new Set([0.9, 0.95, 0.99, data.confidence])].sort().map((value) => ({ value, label: percent(value) })),
);
const axes = computed(() => [
  { key: 'xAxis' as const, name: 'Horizontal', axis: data.x },
  { key: 'yAxis' as const, name: 'Vertical', axis: data.rows ?? data.y },
]);
const averagesByDefault = computed(() => !(data.extent && data.y.enumNames));
</script>

<template>
  <div class="analysis-form">
    <span class="name">Title</span>
    <CommitField
      label="Title"
      :value="spec.title ?? data.title"
      @commit="spec = { ...spec, title: $event === data.title ? undefined : $event }"
    />
    <template v-if="data.type !== 'histogram' && data.type !== 'cdf' && dimensions.length > 0">
      <span class="name">Across</span>
      <UiSelect
        label="Dimension on the horizontal axis"
        :model-value="spec.x ?? ''"
        :options="[
          automatic(data.extent || (data.kind === 'vector' && data.type === 'line') ? 'Time' : 'Automatic'),
          ...dimensions,
        ]"
        @update:model-value="change('x', $event)"
      />
    </template>
    <template v-if="data.type === 'heatmap'">
      <span class="name">Up</span>
      <UiSelect
        label="Dimension on the vertical axis"
        :model-value="spec.y ?? ''"
        :options="[automatic('Automatic'), ...dimensions]"
        @update:model-value="change('y', $event)"
      />
    </template>
    <template v-if="data.kind === 'vector' || data.kind === 'statistic'">
      <span class="name">Value</span>
      <UiSelect
        label="Summary to chart"
        :model-value="spec.field ?? ''"
        :options="[automatic('Automatic'), ...summaryFields]"
        @update:model-value="change('field', $event)"
      />
    </template>
    <template v-if="data.type === 'histogram'">
      <span class="name">Bins</span>
      <div class="together">
        <CommitField label="Bins" placeholder="Automatic" :value="spec.bins" @commit="changeBins" />
        <UiCheckbox :model-value="spec.density" @update:model-value="change('density', $event || undefined)"
          >Density</UiCheckbox
        >
      </div>
    </template>

    <h3>Averaging</h3>
    <span class="name">Over</span>
    <div class="together wrapped">
      <UiCheckbox
        :model-value="spec.average ?? averagesByDefault"
        @update:model-value="change('average', $event === averagesByDefault ? undefined : $event)"
      >
        Repetitions
      </UiCheckbox>
      <UiCheckbox
        v-for="{ key, title } in poolable"
        :key="key"
        :model-value="spec.averageOver?.includes(key)"
        @update:model-value="pool(key, $event)"
      >
        {{ title }}
      </UiCheckbox>
    </div>
    <span class="name">Confidence</span>
    <UiSelect
      label="Confidence"
      :model-value="data.confidence"
      :options="levels"
      @update:model-value="change('confidence', $event)"
    />

    <template v-for="{ key, name, axis } in axes" :key="key">
      <h3>{{ name }} axis</h3>
      <span class="name">Title</span>
      <CommitField
        :label="`${name} axis title`"
        :value="spec[key]?.title ?? axis.title"
        @commit="changeAxis(key, { title: $event === axis.title ? undefined : $event })"
      />
      <template v-if="!axis.categories">
        <span class="name">Range</span>
        <div class="together">
          <CommitField
            :label="`${name} minimum`"
            placeholder="From"
            :value="spec[key]?.min"
            @commit="changeAxis(key, { min: numberIn($event) })"
          />
          <CommitField
            :label="`${name} maximum`"
            placeholder="To"
            :value="spec[key]?.max"
            @commit="changeAxis(key, { max: numberIn($event) })"
          />
          <UiCheckbox
            :model-value="spec[key]?.log"
            :title="`Logarithmic ${name.toLowerCase()} axis`"
            @update:model-value="changeAxis(key, { log: $event || undefined })"
          >
            Log
          </UiCheckbox>
        </div>
      </template>
    </template>

    <template v-if="data.type !== 'heatmap'">
      <h3>Legend</h3>
      <span class="name">Position</span>
      <UiSelect
        label="Legend position"
        :model-value="spec.legend ?? ''"
        :options="[automatic('Automatic'), ...legendPositions]"
        @update:model-value="change('legend', $event)"
      />
      <template v-for="(series, i) in data.series" :key="series.label">
        <i class="swatch" :style="{ background: `var(--series-${(i % 8) + 1})` }" />
        <CommitField
          :label="`Label of ${series.label}`"
          :value="labelOf(series, spec)"
          :placeholder="series.label"
          @commit="relabel(series.label, $event)"
        />
      </template>
    </template>
  </div>
</template>

<style scoped>
.swatch {
  justify-self: end;
  width: 20px;
  height: 4px;
  border-radius: 2px;
}
</style>
