<script setup lang="ts">
import { computed, onScopeDispose, shallowRef, useTemplateRef, watch } from 'vue';
import type { PartProperties } from '../../src-main/contract/diagramEditing.ts';
import { countOf, UiButton, UiCheckbox, UiIcon } from '../ui/index.ts';
import { singleFlight } from '../workbench/singleFlight.ts';
import { type Action, changeType } from './actions.ts';
import AppearanceFields from './AppearanceFields.vue';
import { type Outcome, useDesign } from './design.ts';
import MemberSection from './MemberSection.vue';
import PropertyField from './PropertyField.vue';
import PropertySection from './PropertySection.vue';

/** All that can be set on the selection or, without one, on the type itself. */
defineProps<{ alignments: readonly Action[] }>();
const emit = defineEmits<{ leave: [] }>();
const design = useDesign();
const root = useTemplateRef('root');
const shown = shallowRef<{ key: string; properties: PartProperties; parts: readonly string[] }>();

async function load(): Promise<void> {
  const [first = '', ...rest] = design.parts.value;
  const parts = [first, ...rest.filter((part) => part.startsWith('#') === first.startsWith('#'))];
  const key = [design.type.value?.name, ...parts].join();
  if (design.isReadOnly.value) return;
  const properties = await design.workbench.backend.editing.properties(...design.subject, first);
  shown.value = properties && { key, properties, parts };
}
const { request, cancel } = singleFlight(0, async () => void (await design.inTurn(load)));
watch([design.parts, design.type], () => request(), { immediate: true });
onScopeDispose(cancel);

const properties = computed(() => shown.value!.properties);
const isSeveral = computed(() => shown.value!.parts.length > 1);
const isConnection = computed(() => properties.value.left !== undefined);
const isType = computed(() => properties.value.part === '');
const typeLabel = computed(() => (isType.value ? 'Extends' : isConnection.value ? 'Channel' : 'Type'));
const kindName = (keyword: string): string =>
  keyword.replace('simple', 'simple module').replace('interface', ' interface');
const heading = computed(() => {
  const noun = isConnection.value ? 'connection' : 'submodule';
  return isSeveral.value
    ? countOf(shown.value!.parts.length, noun)
    : isType.value
      ? kindName(design.type.value?.keyword ?? '')
      : noun;
});

const setter =
  (kind: 'setSize' | 'setCondition' | 'setLeft' | 'setRight') =>
  (value: string): Outcome =>
    design.attempt({ kind, part: properties.value.part, value });

defineExpose({
  async focus() {
    await design.inTurn(load);
    setTimeout(() => root.value?.querySelector<HTMLElement>('input:enabled, button:enabled')?.focus());
  },
});
</script>

<template>
  <aside ref="root" class="property-panel" aria-label="Properties" @keydown.esc="emit('leave')">
    <fieldset v-if="shown" :key="shown.key" :disabled="design.isReadOnly.value">
      <h3>
        {{ heading }}
        <span v-if="properties.inheritedFrom && !isSeveral" class="muted">from {{ properties.inheritedFrom }}</span>
      </h3>
      <div v-if="isSeveral && !isConnection" class="alignments">
        <UiButton
          v-for="action in alignments"
          :key="action.title"
          :disabled="!action.enabled()"
          :title="action.title"
          @click="action.run()"
        >
          {{ action.title.replace(/^Align (in a )?/, '').replace(/^Distribute (.).*/, 'Spread $1') }}
        </UiButton>
      </div>
      <fieldset v-else-if="!isSeveral" :disabled="properties.inheritedFrom !== undefined">
        <template v-if="isConnection">
          <PropertyField label="Left end" :value="properties.left!" :commit="setter('setLeft')" />
          <PropertyField label="Right end" :value="properties.right!" :commit="setter('setRight')" />
        </template>
        <PropertyField
          v-else
          label="Name"
          :value="properties.name"
          :commit="(name) => design.rename(properties.part, name)"
        />
        <div class="property">
          <label :class="{ set: properties.type !== '' }">{{ typeLabel }}</label>
          <button
            class="value chooser mono"
            :aria-label="`${typeLabel}: ${properties.type || 'none'}`"
            :title="properties.type"
            @click="changeType(design)"
          >
            <span class="truncate spacer" :class="{ muted: !properties.type }">{{ properties.type || 'none' }}</span>
            <UiIcon name="chevron-down" />
          </button>
        </div>
        <PropertyField
          v-if="properties.size !== undefined"
          label="Vector size"
          placeholder="single"
          :value="properties.size"
          :commit="setter('setSize')"
        />
        <PropertyField
          v-if="properties.condition !== undefined"
          label="Condition"
          placeholder="always"
          :value="properties.condition"
          :commit="setter('setCondition')"
        />
        <UiCheckbox
          v-if="properties.allowsUnconnected !== undefined"
          :model-value="properties.allowsUnconnected"
          @update:model-value="design.perform({ kind: 'allowUnconnected', isAllowed: $event === true })"
        >
          Allow unconnected gates
        </UiCheckbox>
      </fieldset>
      <template v-if="!isSeveral">
        <MemberSection :properties="properties" section="parameters" />
        <MemberSection
          v-if="!isType || !design.type.value?.keyword.startsWith('channel')"
          :properties="properties"
          section="gates"
        />
      </template>
      <PropertySection title="Appearance">
        <fieldset :disabled="properties.inheritedFrom !== undefined">
          <AppearanceFields :properties="properties" :parts="shown.parts" />
        </fieldset>
      </PropertySection>
    </fieldset>
  </aside>
</template>

<style>
.property-panel {
  --control-height: 24px;
  overflow: hidden auto;
  font-size: var(--font-size-small);

  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  > fieldset {
    padding: 0 10px 12px;
  }
  h3 {
    margin: 10px 0 6px;
    font-size: var(--font-size);
    font-weight: 600;
  }
  h3::first-letter {
    text-transform: uppercase;
  }
  h3 span {
    font-weight: 400;
  }
  .property {
    display: grid;
    grid-template-columns: 46% minmax(0, 1fr);
    gap: 0 6px;
    align-items: center;
    margin: 3px 0;
  }
  .property > label:not(.set) {
    color: var(--text-muted);
  }
  .value {
    display: flex;
    align-items: center;
    height: var(--control-height);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-input);
    --control-height: 23px;
  }
  .value:hover {
    border-color: var(--border-strong);
  }
  .value:focus-within {
    border-color: var(--accent);
  }
  .value:has(> [aria-invalid='true']) {
    border-color: var(--error);
  }
  .value:disabled,
  .value:has(> input:disabled) {
    border-color: transparent;
    background: none;
  }
  .value > input {
    flex: 1;
    width: 0;
    height: 100%;
    padding: 0 5px;
    border: 0;
    outline: none;
    background: none;
    text-overflow: ellipsis;
  }
  .value > input::-webkit-calendar-picker-indicator {
    display: none !important;
  }
  .open::placeholder {
    font-style: italic;
  }
  .chooser {
    padding: 0 3px 0 5px;
    text-align: left;
  }
  .fault {
    grid-column: 1 / -1;
    margin: 2px 0 4px;
    color: var(--error);
    overflow-wrap: anywhere;
  }
  .ui-checkbox {
    margin-top: 4px;
  }
  .alignments {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 4px;
  }
  .alignments button {
    padding: 0;
  }
}
</style>
