<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import type { Source } from '../../../src-main/contract/results.ts';
import type { ComputedScalar } from '../../../src-main/contract/results/analysis.ts';
import { UiButton, UiDialog, UiIconButton, UiSelect, UiTextField } from '../../ui/index.ts';
import { useWorkbench } from '../../workbench/index.ts';
import { plain } from '../model.ts';

const { source } = defineProps<{ source: Source }>();
const emit = defineEmits<{ close: [scalars?: ComputedScalar[]] }>();
const { backend, notifications } = useWorkbench();

const blank = (): ComputedScalar => ({ name: '', expression: '', per: 'run' });
const scalars = ref(source.computed?.length ? source.computed.map((scalar) => ({ ...blank(), ...scalar })) : [blank()]);
const faults = shallowRef<readonly (string | undefined)[]>([]);
const places = (['run', 'module'] as const).map((value) => ({ value, label: `Per ${value}` }));

/** It stays open while one of them gives no values, and says why. */
async function apply(): Promise<void> {
  scalars.value = scalars.value.filter(({ name, expression }) => name !== '' || expression !== '');
  const computed = plain(
    scalars.value.map((each) => ({
      ...each,
      name: each.name.trim(),
      unit: each.unit || undefined,
      per: each.per === 'run' ? undefined : each.per,
    })),
  );
  faults.value = computed.map(({ name }) => (name === '' ? 'It needs a name.' : undefined));
  if (faults.value.some(Boolean)) return;
  const overview = await backend.results.overview({ inputs: source.inputs, computed }, {});
  faults.value = overview.files > 0 ? overview.computedFaults : [];
  if (!faults.value.some(Boolean)) emit('close', computed);
}
</script>

<template>
  <UiDialog title="Computed Scalars" :width="760" @close="$emit('close')">
    <div v-for="(scalar, i) in scalars" :key="i" class="scalar">
      <UiTextField v-model="scalar.name" label="Name" placeholder="Name" />
      <UiTextField
        v-model="scalar.expression"
        class="mono"
        label="Formula"
        placeholder="Formula"
        :invalid="!!faults[i]"
      />
      <UiTextField v-model="scalar.unit" label="Unit" placeholder="Unit" />
      <UiSelect v-model="scalar.per" label="One value" :options="places" />
      <UiIconButton icon="trash" label="Remove" @click="(scalars.splice(i, 1), (faults = []))" />
      <p v-if="faults[i]" class="analysis-fault" role="alert">{{ faults[i] }}</p>
    </div>
    <p class="analysis-hint">
      For example <code class="mono">1 - sum("received:count") / sum("**.source.sent:count")</code>. The functions
      value, sum, mean, min, max, stddev and count take a pattern for a result's name, or for its module and name. A
      second argument such as "max" picks the summary of a vector or a histogram. Iteration variables go by their names.
    </p>
    <template #actions>
      <UiButton icon="add" @click="scalars.push(blank())">Add Another</UiButton>
      <span class="spacer" />
      <UiButton variant="primary" @click="apply().catch(notifications.error)">Apply</UiButton>
      <UiButton @click="$emit('close')">Cancel</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.scalar {
  display: grid;
  grid-template-columns: 130px minmax(0, 1fr) 60px 116px auto;
  gap: 4px 6px;
}
.scalar p {
  grid-column: 1 / -1;
}
</style>
