<script setup lang="ts">
import { computed } from 'vue';
import { countOf } from '../../src-kernel/lang/plural.ts';
import type { EventLink } from '../../src-main/contract/eventlogTypes.ts';
import { UiIconButton } from '../ui/index.ts';
import { arrowMenu, eventMenu, followPacket, goToEvent } from './actions.ts';
import { useChart } from './context.ts';
import { describeArrow, kindWords } from './model/arrowWords.ts';

const context = useChart();
const { chart, timeDifference, workbench } = context;
const { details, otherDetails, arrow, arrowFields } = chart.selection;

const title = computed(() => {
  if (arrow.value) return describeArrow(arrow.value);
  if (!details.value) return undefined;
  const { number, time, module, message } = details.value;
  return `Event #${number} at ${time} s in ${module}${message?.name ? `, on ${message.name}` : ''}`;
});
const packet = computed(() => arrow.value?.packet ?? details.value?.message?.packet ?? -1);
const groups = computed(() => [
  { label: 'Causes', links: details.value?.causes ?? [] },
  { label: 'Consequences', links: details.value?.consequences ?? [] },
]);

function hintFor({ kind, name, module, hiddenEvents }: EventLink): string {
  const through = hiddenEvents > 0 ? `, through ${countOf(hiddenEvents, 'hidden event')}` : '';
  return `${kindWords[kind]} ${name}${through}. The event is in ${module}.`;
}

function step(direction: 'causes' | 'consequences'): void {
  chart.steer();
  chart.selection.step(direction).catch(chart.report);
}

function showMenu(event: MouseEvent): void {
  const items = arrow.value ? arrowMenu(context, arrow.value) : eventMenu(context, details.value!.number);
  workbench.overlays.showMenu(event, items);
}
</script>

<template>
  <section class="selection" aria-label="Selection">
    <template v-if="title">
      <h3 class="truncate" :title="title">{{ title }}</h3>
      <div v-if="arrow" class="line muted">
        <span class="truncate">{{ arrowFields.map((field) => field.join(' ')).join(' · ') }}</span>
      </div>
      <div v-else-if="otherDetails" class="line" role="status">
        <strong>Δt = {{ timeDifference }}</strong>
        <span class="muted truncate">to event #{{ otherDetails.number }} at {{ otherDetails.time }} s</span>
      </div>
      <div v-else class="line links">
        <div v-for="{ label, links } in groups" :key="label" role="group" :aria-label="label" :class="label">
          <span class="muted">{{ label }}</span>
          <button
            v-for="link in links"
            :key="link.event"
            type="button"
            :title="hintFor(link)"
            @click="goToEvent(context, link.event)"
          >
            #{{ link.event }} {{ link.name }}
          </button>
          <span v-if="links.length === 0" class="muted">–</span>
        </div>
      </div>
      <UiIconButton icon="arrow-left" label="Step to the cause ([)" @click="step('causes')" />
      <UiIconButton icon="arrow-right" label="Step to the consequence (])" @click="step('consequences')" />
      <UiIconButton
        icon="package"
        label="Follow this packet"
        :disabled="packet < 0"
        @click="followPacket(context, packet)"
      />
      <UiIconButton icon="ellipsis" label="More actions" @click="showMenu" />
    </template>
    <p v-else class="muted truncate">
      Click an event for its causes and consequences; Shift+click another for the time between. Drag to pan; pinch or
      Ctrl+scroll to zoom.
    </p>
  </section>
</template>

<style scoped>
.selection {
  display: flex;
  flex: none;
  align-items: center;
  height: 32px;
  padding: 0 6px 0 10px;
  overflow: hidden;
  border-top: 1px solid var(--border);
  font-size: var(--font-size-small);
}
p,
h3 {
  margin: 0;
  font-size: inherit;
}
h3,
strong {
  font-weight: 600;
}
.line,
.links > div {
  display: flex;
  gap: 4px;
  align-items: center;
  min-height: 24px;
  white-space: nowrap;
}
.selection > button {
  flex: none;
}
.line {
  flex: 1 1 30%;
  min-width: 0;
  margin: 0 6px 0 16px;
}
.links {
  gap: 12px;
}
.links > div {
  overflow-x: auto;
  scrollbar-width: none;
}
.links button {
  padding: 1px 7px;
  border-radius: 9px;
  background: color-mix(in srgb, var(--tone) 22%, transparent);
}
.links button:hover {
  background: color-mix(in srgb, var(--tone) 40%, transparent);
}
.Causes {
  --tone: var(--series-2);
  flex: none;
  max-width: 50%;
}
.Consequences {
  --tone: var(--accent);
}
</style>
