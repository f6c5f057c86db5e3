<script setup lang="ts">
import type { EventRow } from '../../src-main/contract/live.ts';
import { type Column, UiState, UiTable } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { messageRef } from './live.ts';
import { formatDelay, shortPath } from './looks.ts';
import { messageMenu } from './menus.ts';
import MessageName from './MessageName.vue';
import { useLive } from './useLive.ts';
import { usePagedRows } from './usePagedRows.ts';

const { overlays } = useWorkbench();
const live = useLive();
const { rows, onRange } = usePagedRows(
  () => 0,
  (_, window) => live.service.futureEvents(window),
);

const columns: Column<EventRow>[] = [
  { key: 'delay', title: 'In', width: 90, align: 'right', text: ({ delay }) => formatDelay(delay) },
  { key: 'time', title: 'Time', width: 128 },
  { key: 'name', title: 'Message' },
  { key: 'module', title: 'For', text: ({ module }) => shortPath(module) },
  { key: 'sender', title: 'From', text: ({ sender }) => (sender ? shortPath(sender) : 'timer') },
];
</script>

<template>
  <UiTable
    v-if="rows.length > 0"
    label="Future events"
    :columns="columns"
    :rows="rows"
    @range="onRange"
    @pick="live.select(messageRef($event.messageId))"
    @activate="live.select(messageRef($event.messageId))"
    @menu="(row, click) => overlays.showMenu(click, messageMenu(live, row.messageId, row.name))"
  >
    <template #name="{ row }"><MessageName :message="row" /></template>
  </UiTable>
  <UiState v-else icon="watch" title="No event is scheduled" />
</template>
