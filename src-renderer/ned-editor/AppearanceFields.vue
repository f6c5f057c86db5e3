<script setup lang="ts">
import { computed, ref, type VNode } from 'vue';
import type { PartProperties } from '../../src-main/contract/diagramEditing.ts';
import { colorArg, textArg } from '../../src-main/contract/diagram/displayTags.ts';
import ModuleIcon from '../diagram/ModuleIcon.vue';
import { UiIconButton } from '../ui/index.ts';
import { type Outcome, useDesign } from './design.ts';
import PropertyField from './PropertyField.vue';

/** The arguments of a display string. A change goes to all of `parts`. */
const { properties, parts } = defineProps<{ properties: PartProperties; parts: readonly string[] }>();
const design = useDesign();

type Field = readonly [label: string, tag: string, index: number, choices?: readonly string[]];
const colors = ['red', 'orange', 'gold', 'green', 'cyan', 'blue', 'purple', 'grey', 'black', 'white'];
const iconNames = Object.entries({
  block:
    'source queue sink fork join classifier delay process routing switch filter app layer timer table control rxtx ifcard plug users',
  device: 'pc laptop server router switch accesspoint antennatower cellphone satellite firewall printer cpu',
  abstract: 'db person',
  misc: 'cloud globe building house sensor node',
}).flatMap(([folder, names]) => names.split(' ').map((name) => `${folder}/${name}`));

const icon: Field[] = [
  ['Icon', 'i', 0, iconNames],
  ['Tint', 'i', 1, colors],
  ['Icon size', 'is', 0, ['vs', 's', 'n', 'l', 'vl']],
];
const notes: Field[] = [
  ['Text', 't', 0],
  ['Text side', 't', 1, ['t', 'l', 'r']],
  ['Text colour', 't', 2, colors],
  ['Tooltip', 'tt', 0],
];
const position: Field[] = [
  ['X', 'p', 0],
  ['Y', 'p', 1],
];
const figure: Field[] = [
  ['Badge', 'i2', 0, ['status/up', 'status/down', 'status/check', 'status/excl', 'status/busy']],
  ['Shape', 'b', 2, ['rect', 'oval']],
  ['Width', 'b', 0],
  ['Height', 'b', 1],
  ['Fill', 'b', 3, colors],
  ['Border', 'b', 4, colors],
  ['Range', 'r', 0],
  ['Range fill', 'r', 1, colors],
  ['Queue', 'q', 0],
];
const line: Field[] = [
  ['Colour', 'ls', 0, colors],
  ['Width', 'ls', 1],
  ['Style', 'ls', 2, ['s', 'd', 'da']],
  ['Direction', 'm', 0, ['a', 'n', 'e', 's', 'w']],
];
const background: Field[] = [
  ['Area width', 'bgb', 0],
  ['Area height', 'bgb', 1],
  ['Background', 'bgb', 2, colors],
  ['Image', 'bgi', 0],
  ['Image mode', 'bgi', 1, ['fix', 'tile', 'stretch', 'center']],
  ['Grid', 'bgg', 0],
  ['Pixels per unit', 'bgs', 0],
  ['Unit', 'bgs', 1],
  ['Layout seed', 'bgl', 0],
];
const arrangementArguments: Record<string, string[] | undefined> = {
  r: ['Spacing'],
  c: ['Spacing'],
  m: ['Columns', 'Spacing X', 'Spacing Y'],
  ri: ['Radius X', 'Radius Y'],
};

const fields = computed((): Field[] => {
  const { part, size, display } = properties;
  const keyword = design.type.value?.keyword ?? '';
  if (part.startsWith('#') || (part === '' && keyword.startsWith('channel'))) return [...line, ...notes];
  if (part === '') return design.type.value?.diagram ? [...icon, ...background] : [...icon, ...notes, ...figure];
  if (parts.length > 1) return [...icon, ...notes, ...figure];
  const further = arrangementArguments[/^ri|^./.exec(textArg(display, 'p', 2))?.[0] ?? ''] ?? [];
  const arrangement: Field[] = [
    ['Arrangement', 'p', 2, ['row', 'column', 'matrix', 'ring']],
    ...further.map((label, index): Field => [label, 'p', 3 + index]),
  ];
  return [...position, ...(size ? arrangement : []), ...icon, ...notes, ...figure];
});
const isChoosingIcon = ref(false);

function set(tag: string, first: number, value: string): Outcome {
  return design.attempt({
    kind: 'setDisplay',
    changes: parts.map((part) => ({ part, tag, first, values: [value.replaceAll('\\n', '\n')] })),
  });
}

const reveal = ({ el }: VNode): void => (el as HTMLElement).scrollIntoView({ block: 'nearest' });
</script>

<template>
  <template v-for="[label, tag, index, choices] in fields" :key="label">
    <PropertyField
      :label="label"
      :value="textArg(properties.display, tag, index).replaceAll('\n', '\\n')"
      :placeholder="textArg(properties.fallbackDisplay, tag, index)"
      :choices="choices"
      :hint="`Argument ${index + 1} of the display tag ${tag}`"
      :commit="(text) => set(tag, index, text)"
    >
      <label v-if="choices === colors" class="swatch" :style="{ background: colorArg(properties.display, tag, index) }">
        <input
          type="color"
          tabindex="-1"
          :aria-label="`Pick: ${label}`"
          @change="set(tag, index, ($event.target as HTMLInputElement).value)"
        />
      </label>
      <UiIconButton
        v-else-if="choices === iconNames"
        icon="symbol-color"
        label="Show Icons"
        :pressed="isChoosingIcon"
        @click="isChoosingIcon = !isChoosingIcon"
      />
    </PropertyField>
    <div v-if="choices === iconNames && isChoosingIcon" class="icons" @vue:mounted="reveal">
      <button v-for="name in iconNames" :key="name" :title="name" :aria-label="name" @click="set(tag, index, name)">
        <svg width="26" height="26" viewBox="-13 -13 26 26">
          <ModuleIcon :display="new Map([['i', [name]]])" :size="24" />
        </svg>
      </button>
    </div>
  </template>
</template>

<style scoped>
.swatch {
  flex: none;
  width: 14px;
  height: 14px;
  margin: 0 4px;
  overflow: hidden;
  border: 1px solid var(--border-strong);
  border-radius: 4px;
}
.swatch input {
  opacity: 0;
  cursor: pointer;
}
.icons {
  display: flex;
  flex-wrap: wrap;
  gap: 2px;
  padding: 4px 0;
  line-height: 0;
}
</style>
