<script setup lang="ts">
import { computed, shallowReactive, shallowRef } from 'vue';
import type { Found, ItemRow } from '../../src-main/contract/live.ts';
import { countOf, UiState, UiTextField } from '../ui/index.ts';
import { messageOf } from '../workbench/index.ts';
import ItemTree from './ItemTree.vue';
import { shortPath } from './looks.ts';
import { useAnswer, useLive } from './useLive.ts';

const live = useLive();
const pattern = shallowRef('');
const toggled = shallowReactive(new Set<string>());

const answer = useAnswer(
  () => ({ wanted: pattern.value.trim(), open: [...toggled] }),
  async ({ wanted, open }): Promise<Partial<Found> & { fault?: string }> => {
    if (wanted === '') return { rows: (await live.service.inspect(['simulation'], open))?.rows };
    return live.service.find(wanted).then(
      ({ rows, isPartial }) => ({ isPartial, rows: rows.map((row) => ({ ...row, name: shortPath(row.name) })) }),
      (error: unknown) => ({ fault: messageOf(error) }),
    );
  },
);
const rows = computed(() => answer.value?.rows ?? []);

function choose({ kind, ref }: ItemRow): void {
  if (kind !== 'group') live.select(ref);
}

/** Shows a compound module's inside, and anything else among its neighbours. */
function reveal({ kind, moduleId, parentId }: ItemRow): void {
  live.level.value = (kind === 'compound' ? moduleId : parentId) ?? live.level.value;
}
</script>

<template>
  <div class="fill-column objects">
    <div class="live-bar">
      <UiTextField
        v-model="pattern"
        class="spacer"
        label="Find objects"
        icon="search"
        placeholder="Find objects"
        title="A part of a name, or a pattern such as *.host[*].queue or className(Job) AND value(*held*)"
        :invalid="answer?.fault !== undefined"
        @keydown.escape="pattern = ''"
      />
    </div>
    <UiState v-if="answer?.fault" icon="search" title="The pattern is not valid" :detail="answer.fault" />
    <UiState v-else-if="answer?.isPartial !== undefined && rows.length === 0" icon="search" title="Nothing matches" />
    <template v-else>
      <ItemTree
        :rows="rows"
        label="Objects"
        @toggle="toggled.delete($event) || toggled.add($event)"
        @choose="choose"
        @activate="reveal"
      />
      <div v-if="answer?.isPartial !== undefined" class="count muted">
        {{ answer.isPartial ? 'The first' : '' }} {{ countOf(rows.length, 'object') }}
      </div>
    </template>
  </div>
</template>

<style scoped>
.objects {
  background: var(--surface-panel);
}
.ui-text-field {
  min-width: 0;
}
.count {
  padding: 3px 10px;
  border-top: 1px solid var(--border);
  font-size: var(--font-size-small);
}
</style>
