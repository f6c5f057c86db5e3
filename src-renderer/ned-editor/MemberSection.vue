<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import type { PartProperties, Setting } from '../../src-main/contract/diagramEditing.ts';
import { UiButton, UiIconButton, UiSelect, UiTextField } from '../ui/index.ts';
import { type Outcome, useDesign } from './design.ts';
import PropertyField from './PropertyField.vue';
import PropertySection from './PropertySection.vue';

/** The parameters or the gates of a part. A type can also declare and remove them here. */
const { properties, section } = defineProps<{ properties: PartProperties; section: 'parameters' | 'gates' }>();
const design = useDesign();

const manyMembers = 14;
const isGates = section === 'gates';
const noun = isGates ? 'Gate' : 'Parameter';
const kinds = isGates
  ? ['input', 'output', 'inout', 'input[]', 'output[]', 'inout[]']
  : ['double', 'volatile double', 'int', 'volatile int', 'bool', 'string', 'xml'];
const isType = computed(() => properties.part === '');
const members = computed(() => (isGates ? properties.gates : properties.params));
const filter = ref('');
const shown = computed(() =>
  members.value.filter(({ name }) => name.toLowerCase().includes(filter.value.toLowerCase())),
);
const draft = ref<{ kind: string; name: string; unit: string; fault?: string }>();
const nameField = useTemplateRef('nameField');

function placeholderOf({ type, fallback, isSettable }: Setting): string {
  return isGates ? `${type}${isSettable ? `[${fallback}]` : ''}` : fallback || type.replace('volatile ', '');
}

function set({ name }: Setting, value: string): Outcome {
  return design.attempt({ kind: isGates ? 'setGateSize' : 'setParam', part: properties.part, name, value });
}

async function startDeclaring(): Promise<void> {
  draft.value = { kind: kinds[0], name: '', unit: '' };
  await nextTick();
  nameField.value?.focus();
}

async function declare(): Promise<void> {
  const form = draft.value!;
  const [kind, brackets = ''] = form.kind.split(/(?=\[)/);
  const unit = /double|int/.test(kind) && form.unit.trim() ? ` @unit(${form.unit.trim()})` : '';
  form.fault = await design.attempt({
    kind: 'declare',
    section,
    text: `${kind} ${form.name.trim()}${brackets}${unit}`,
  });
  if (form.fault) return;
  Object.assign(form, { name: '', unit: '' });
  nameField.value?.focus();
}
</script>

<template>
  <PropertySection v-if="members.length > 0 || isType" :title="`${noun}s`">
    <template #actions>
      <UiIconButton v-if="isType" icon="add" :label="`Add ${noun}`" @click.prevent="startDeclaring" />
    </template>
    <UiTextField
      v-if="members.length > manyMembers"
      v-model="filter"
      class="filter"
      icon="filter"
      :label="`Filter ${section}`"
      placeholder="Filter"
    />
    <PropertyField
      v-for="member in shown"
      :key="member.name"
      :label="member.name"
      :value="member.value"
      :placeholder="placeholderOf(member)"
      :hint="
        [
          `${member.type} ${member.name}`,
          member.comment,
          !isGates && !member.isSettable && 'Its type fixes this value.',
        ]
          .filter(Boolean)
          .join('\n')
      "
      :choices="member.choices"
      :disabled="
        !member.isSettable || (properties.inheritedFrom !== undefined && (isGates || properties.left !== undefined))
      "
      :is-open="!isGates && member.fallback === ''"
      :commit="(text) => set(member, text)"
    >
      <UiIconButton
        v-if="isType && member.isOwn"
        class="remove"
        icon="close"
        :label="`Remove ${member.name}`"
        @click="design.perform({ kind: 'undeclare', section, name: member.name })"
      />
    </PropertyField>
    <form v-if="draft" @submit.prevent="declare" @keydown.esc="draft = undefined">
      <UiTextField ref="nameField" v-model="draft.name" :label="`${noun} name`" placeholder="Name" />
      <UiSelect v-model="draft.kind" :label="`${noun} type`" :options="kinds" />
      <UiTextField
        v-if="!isGates"
        v-model="draft.unit"
        label="Unit"
        placeholder="Unit"
        :disabled="!/double|int/.test(draft.kind)"
      />
      <UiButton type="submit" :disabled="draft.name.trim() === ''">Add</UiButton>
      <p v-if="draft.fault" class="fault" role="alert">{{ draft.fault }}</p>
    </form>
  </PropertySection>
</template>

<style scoped>
.filter {
  width: 100%;
  margin-bottom: 4px;
}
form {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
  gap: 4px;
  margin-top: 6px;
}
.property:not(:hover, :focus-within) .remove {
  opacity: 0;
}
</style>
