<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { Fields } from '../../src-main/contract/eventlogTypes.ts';
import { useChart } from './context.ts';
import type { Target } from './draw/drawing.ts';
import FieldList from './FieldList.vue';
import { describeArrow } from './model/arrowWords.ts';

/** `x` and `y` are the pointer's, in the window. */
const { target, x, y } = defineProps<{ target: Target; x: number; y: number }>();
const { chart } = useChart();
const content = shallowRef<{ title: string; fields: Fields }>();

async function describe(target: Target): Promise<typeof content.value> {
  if ('arrow' in target) {
    const { from, to, offset } = target.arrow;
    const pathOf = (module: number): string => chart.layout.tree.value.pathOf(module) || 'unknown';
    const ends: Fields = [
      ['From', pathOf(from.module)],
      ['To', pathOf(to.module)],
    ];
    const fields = from.event === undefined ? [] : await chart.service.arrowFields(chart.path, offset);
    return { title: describeArrow(target.arrow), fields: [...ends, ...fields] };
  }
  const details = await chart.service.event(chart.source.value, target.event.number);
  if (!details) return undefined;
  const { number, time, module, moduleType, message } = details;
  return {
    title: target.event.kind === 'initialization' ? 'Initialization' : `Event #${number}`,
    fields: [
      ['Time', `${time} s`],
      ['Module', moduleType ? `${module} (${moduleType})` : module],
      ...(message ? [['Message', message.name] as const, ...message.fields] : []),
    ],
  };
}

watch(
  () => target,
  async (wanted) => {
    const described = await describe(wanted).catch(() => undefined);
    if (wanted === target) content.value = described;
  },
  { immediate: true },
);

const place = computed(() => ({
  ...(x < innerWidth - 380 ? { left: `${x + 14}px` } : { right: `${innerWidth - x + 14}px` }),
  ...(y < innerHeight / 2 ? { top: `${y + 14}px` } : { bottom: `${innerHeight - y + 14}px` }),
}));
</script>

<template>
  <Teleport to="body">
    <div v-if="content" class="popup chart-tooltip" role="tooltip" :style="place">
      <strong>{{ content.title }}</strong>
      <FieldList :fields="content.fields" />
    </div>
  </Teleport>
</template>

<style scoped>
.chart-tooltip {
  position: fixed;
  max-width: 420px;
  max-height: 48vh;
  padding: 8px 10px;
  overflow: hidden;
  font-size: var(--font-size-small);
  pointer-events: none;
}
strong {
  display: block;
  margin-bottom: 4px;
  font-weight: 600;
  overflow-wrap: anywhere;
}
</style>
