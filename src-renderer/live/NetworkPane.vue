<script setup lang="ts">
import { computed, provide, shallowRef, useTemplateRef, watch } from 'vue';
import type { Diagram } from '../../src-main/contract/diagram.ts';
import type { Scene } from '../../src-main/contract/diagram/scene.ts';
import DiagramView from '../diagram/DiagramView.vue';
import { createImageLookup, imagesKey } from '../diagram/images.ts';
import { countOf, UiIcon, UiIconButton, UiState } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import EventMarks from './EventMarks.vue';
import FlightLayer from './FlightLayer.vue';
import { isSameRef, moduleRef } from './live.ts';
import { shortPath } from './looks.ts';
import { moduleMenu } from './menus.ts';
import { useLevel } from './useLevel.ts';
import { useLive } from './useLive.ts';

const { backend, overlays } = useWorkbench();
const live = useLive();
const { status, selection } = live;
const level = useLevel();
provide(
  imagesKey,
  createImageLookup((name) => backend.editing.image(level.value!.picture.nedFile, name)),
);

const trail = computed(() => level.value?.picture.trail ?? []);
const path = computed(() => trail.value.map(({ name }) => name).join('.'));
const arrangements = shallowRef(0);

// A new diagram would cancel the layout of the last, and a busy model would then never be drawn.
const canvas = useTemplateRef('canvas');
const arranged = shallowRef<{ diagram: Diagram; path: string; sceneBefore?: Scene }>();
watch([level, () => canvas.value?.scene], ([latest, scene]) => {
  const isBusy = arranged.value?.path === path.value && (!scene || scene === arranged.value.sceneBefore);
  if (!isBusy && latest?.diagram !== arranged.value?.diagram)
    arranged.value = latest && { diagram: latest.diagram, path: path.value, sceneBefore: scene };
});

// A new set would have every node and link looked at again after each event.
const selectedId = computed(() => {
  const [root, id, ...rest] = selection.value;
  if (root === 'module' && rest.length === 0) return id;
  return level.value?.structure.links.find(({ ref }) => isSameRef(ref, selection.value))?.id;
});
const selected = computed(() => new Set(selectedId.value ? [selectedId.value] : []));
const nodeWith = (id: string | undefined) => level.value?.structure.nodes.find((node) => `${node.id}` === id);

function pick(id: string | undefined): void {
  const link = level.value!.structure.links.find((each) => each.id === id);
  live.select(link?.ref ?? moduleRef(nodeWith(id)?.id ?? trail.value.at(-1)!.id));
}

function enter(id: string): void {
  if (nodeWith(id)?.isCompound) live.level.value = Number(id);
}

function goUp(): void {
  live.level.value = trail.value.at(-2)?.id ?? live.level.value;
}

function showMenu(event: MouseEvent): void {
  const node = nodeWith((event.target as Element).closest<SVGElement>('[data-element]')?.dataset.element);
  if (node) overlays.showMenu(event, moduleMenu(live, node.id, `${path.value}.${node.name}`, node.isCompound));
}

// A failure deep inside is shown at its own level.
watch(
  () => level.value?.picture.failed,
  (id) => {
    if (id && id !== status.value?.failure?.moduleId) live.level.value = id;
  },
);

const caption = computed(() => {
  const { reason, next, phase } = status.value ?? {};
  if (phase !== 'paused') return undefined;
  if (reason || !next) return reason ?? 'No event is scheduled.';
  return `Next: ${next.name ? `"${next.name}"` : next.className} ${next.sender ? 'arrives at' : 'fires in'} ${shortPath(next.module)}`;
});
const omissions = computed(() => {
  const { structure, picture } = level.value!;
  if (structure.omitted > 0)
    return `${countOf(structure.omitted, 'more module or link', 'more modules and links')} not drawn`;
  return picture.omitsFlights ? 'Only the messages that arrive soonest are drawn' : undefined;
});
</script>

<template>
  <div class="network">
    <nav class="live-bar" aria-label="Level of the network">
      <UiIconButton icon="arrow-up" label="Go to the Enclosing Module" :disabled="trail.length < 2" @click="goUp" />
      <template v-for="({ id, name }, index) in trail" :key="id">
        <UiIcon v-if="index > 0" name="chevron-right" tone="text-faint" />
        <button class="crumb truncate" :aria-current="index === trail.length - 1" @click="live.level.value = id">
          {{ name }}
        </button>
      </template>
      <span class="spacer" />
      <span class="truncate caption" :class="{ muted: !status?.reason }" :title="caption">{{ caption }}</span>
      <UiIconButton icon="wand" label="Arrange Again" @click="arrangements++" />
    </nav>
    <template v-if="level && arranged">
      <DiagramView
        ref="canvas"
        :key="`${path} ${arrangements}`"
        :diagram="arranged.diagram"
        :label="`Inside ${path}`"
        :selected="selected"
        holds-still
        @pick="pick"
        @activate="enter"
        @contextmenu="showMenu"
        @keydown.backspace="goUp"
      >
        <template #default="{ scene, zoom }">
          <EventMarks :scene="scene" :zoom="zoom" :picture="level.picture" />
          <FlightLayer :scene="scene" :zoom="zoom" :picture="level.picture" />
        </template>
      </DiagramView>
      <span v-if="omissions" class="omissions muted">{{ omissions }}</span>
    </template>
    <UiState v-else-if="status?.phase === 'failed'" icon="type-hierarchy-sub" title="There is no network to show" />
    <UiState v-else kind="loading" title="Loading…" />
  </div>
</template>

<style scoped>
.network {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.crumb {
  flex: 0 0.1 auto;
  padding: 2px 4px;
  border-radius: var(--radius);
  color: var(--text-muted);
}
.crumb:hover {
  background: var(--hover);
}
.crumb[aria-current='true'] {
  color: var(--text);
  font-weight: 600;
}
.caption,
.omissions {
  font-size: var(--font-size-small);
}
.omissions {
  position: absolute;
  bottom: 8px;
  left: 8px;
  padding: 2px 6px;
  border-radius: var(--radius);
  background: var(--surface-panel);
}
</style>
