<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { SourceSpan } from '../../src-main/contract/diagram.ts';
import type { PaletteType } from '../../src-main/contract/diagramEditing.ts';
import { UiBanner, UiButton, UiState } from '../ui/index.ts';
import { type Actions, addSubmodule, isChannel } from './actions.ts';
import { useDesign } from './design.ts';
import DesignCanvas from './DesignCanvas.vue';
import PropertyPanel from './PropertyPanel.vue';
import TypePalette from './TypePalette.vue';
import TypeSummary from './TypeSummary.vue';

/** The picture of a type, between the palette and the property panel. */
defineProps<{
  actions: Actions;
  severities: ReadonlyMap<string, string>;
  hasPalette: boolean;
  hasProperties: boolean;
  isSnapping: boolean;
}>();
defineEmits<{ reveal: [source: SourceSpan]; open: [source: SourceSpan] }>();
const design = useDesign();
const { type, notice } = design;
const { types, hasSyntaxErrors, failure } = design.description;
const canvas = useTemplateRef('canvas');
const panel = useTemplateRef('panel');
const summary = useTemplateRef('summary');

const banner = computed(() => {
  if (hasSyntaxErrors.value)
    return {
      kind: 'warning',
      message: 'The picture is read-only, and follows again once the syntax error is fixed.',
    } as const;
  const partial = { kind: 'info', message: 'There are too many connections to draw them all.' } as const;
  return notice.value ?? (type.value?.diagram?.isPartial ? partial : undefined);
});

function use(chosen: PaletteType): void {
  const value = chosen.qualifiedName;
  const connections = design.parts.value.filter((part) => part.startsWith('#'));
  canvas.value!.focus();
  if (!isChannel(chosen)) return void addSubmodule(design, canvas.value!, value);
  design.channel.value = value;
  for (const part of connections) void design.perform({ kind: 'setType', part, value });
  if (connections.length === 0) design.tell(`New connections will use ${chosen.name}.`, 'info');
}

const focus = (): void => (canvas.value ?? (summary.value?.$el as HTMLElement | undefined))?.focus();
defineExpose({ canvas, panel, focus });
</script>

<template>
  <div class="design-pane">
    <TypePalette v-if="hasPalette && type?.diagram" class="palette" @use="use" @leave="focus" />
    <div class="fill-column middle">
      <UiState v-if="failure" kind="error" title="The design cannot be shown" :detail="failure" />
      <UiState v-else-if="!types" kind="loading" title="Reading the project's types…" />
      <UiState
        v-else-if="!type"
        icon="type-hierarchy"
        title="No types yet"
        detail="Start with a network, a module or a channel."
      >
        <UiButton variant="primary" :disabled="!actions.newType.enabled()" @click="actions.newType.run()"
          >Create a Type…</UiButton
        >
      </UiState>
      <DesignCanvas
        v-else-if="type.diagram"
        ref="canvas"
        :key="type.name"
        :diagram="type.diagram"
        :actions="actions"
        :severities="severities"
        :is-snapping="isSnapping"
      />
      <TypeSummary
        v-else
        ref="summary"
        :type="type"
        tabindex="0"
        @pick="$emit('reveal', $event)"
        @activate="$emit('open', $event)"
        @keydown.u.exact="actions.goBack.enabled() && actions.goBack.run()"
        @keydown.p.exact.prevent="actions.properties.run()"
        @keydown.n.exact.prevent="actions.newType.run()"
      />
      <UiBanner v-if="banner" class="notice" v-bind="banner" />
    </div>
    <PropertyPanel
      v-if="hasProperties && type"
      ref="panel"
      class="properties"
      :alignments="actions.align"
      @leave="focus"
    />
  </div>
</template>

<style scoped>
.design-pane {
  display: flex;
  height: 100%;
  min-height: 0;
}
.middle {
  position: relative;
  flex: 1;
  min-width: 0;
}
.palette {
  flex: none;
  width: clamp(150px, 18%, 240px);
  border-right: 1px solid var(--border);
}
.properties {
  flex: none;
  width: clamp(232px, 26%, 340px);
  border-left: 1px solid var(--border);
}
/* Over the picture, which would otherwise jump at every half-typed word. */
.notice {
  position: absolute;
  inset: 0 0 auto;
}
</style>
