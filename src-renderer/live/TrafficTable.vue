<script setup lang="ts">
import { useTemplateRef } from 'vue';
import type { JournalFilter, TrafficRow } from '../../src-main/contract/live.ts';
import { type Column, UiState, UiTable } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { messageRef } from './live.ts';
import { shortPath } from './looks.ts';
import { eventMenu, messageMenu } from './menus.ts';
import MessageName from './MessageName.vue';
import { useLive } from './useLive.ts';
import { usePagedRows } from './usePagedRows.ts';

const { filter } = defineProps<{ filter: JournalFilter }>();
const { overlays } = useWorkbench();
const live = useLive();
const { rows, onRange } = usePagedRows(() => filter, live.service.traffic, useTemplateRef('table'));

const columns: Column<TrafficRow>[] = [
  {
    key: 'event',
    title: 'Event',
    width: 76,
    align: 'right',
    text: ({ event }) => (event === 0 ? 'init' : `#${event}`),
  },
  { key: 'time', title: 'Sent', width: 128 },
  { key: 'name', title: 'Message' },
  { key: 'from', title: 'From', text: ({ from }) => shortPath(from) },
  { key: 'to', title: 'To', text: ({ to }) => shortPath(to) },
  {
    key: 'bits',
    title: 'Length',
    width: 70,
    align: 'right',
    text: ({ bits }) => (bits === undefined ? '' : `${bits / 8} B`),
  },
  { key: 'arrival', title: 'Arrives', width: 128, text: ({ arrival }) => arrival ?? 'dropped' },
];
</script>

<template>
  <UiTable
    v-if="rows.length > 0"
    ref="table"
    label="Message traffic"
    :columns="columns"
    :rows="rows"
    @range="onRange"
    @pick="live.select(messageRef($event.messageId))"
    @activate="(live.goTo($event.event + 1), live.select(messageRef($event.messageId)))"
    @menu="
      (row, click) =>
        overlays.showMenu(click, [
          ...eventMenu(live, row.event),
          'separator',
          ...messageMenu(live, row.messageId, row.name),
        ])
    "
  >
    <template #name="{ row }"><MessageName :message="row" /></template>
  </UiTable>
  <UiState v-else-if="filter.text || filter.module" icon="search" title="No message matches" />
  <UiState v-else icon="mail" title="No message has been sent" detail="Step or run, and each sending is listed here." />
</template>
