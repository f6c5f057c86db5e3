<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { UiButton, UiSplit, UiState, useElementSize } from '../ui/index.ts';
import { useView, useWorkbench } from '../workbench/index.ts';
import DetailTabs from './DetailTabs.vue';
import EventTimeline from './EventTimeline.vue';
import HistoryBar from './HistoryBar.vue';
import InspectorPane from './InspectorPane.vue';
import { moduleRef } from './live.ts';
import LiveNotices from './LiveNotices.vue';
import LiveToolbar from './LiveToolbar.vue';
import NetworkPane from './NetworkPane.vue';
import ObjectsPane from './ObjectsPane.vue';
import ParameterDialog from './ParameterDialog.vue';
import { useLive } from './useLive.ts';
import './live.css';

/** In a narrower view, as beside the sequence chart, the object tree gives way. */
const NARROW = 900;

const { commands, storage } = useWorkbench();
const view = useView();
const live = useLive();
const { status } = live;
live.follow();

const element = useTemplateRef('element');
const size = useElementSize(element);
const isNarrow = computed(() => size.value.width < NARROW);
const wideSplit = storage.ref('live.inspectorSplit', 0.72, 'user');
const narrowSplit = storage.ref('live.narrowInspectorSplit', 0.6, 'user');
const inspectorSplit = computed({
  get: () => (isNarrow.value ? narrowSplit : wideSplit).value,
  set: (share) => ((isNarrow.value ? narrowSplit : wideSplit).value = share),
});
const objectsSplit = storage.ref('live.objectsSplit', 0.22, 'user');
const detailSplit = storage.ref('live.detailSplit', 0.67, 'user');

watch(
  () => (status.value ? `Live: ${status.value.config} #${status.value.runNumber}` : 'Live'),
  (title) => view.setTitle(title),
  { immediate: true },
);
watch(
  () => status.value?.failure?.moduleId,
  (id) => id !== undefined && live.select(moduleRef(id)),
);
</script>

<template>
  <div ref="element" class="fill-column live-view">
    <UiState
      v-if="!status"
      icon="debug-alt"
      title="No run is being watched"
      detail="Step through a run, see its messages move, inspect and change its state, and go back in time."
    >
      <UiButton variant="primary" icon="debug-alt" @click="commands.run('live.start')">Watch Live</UiButton>
    </UiState>
    <template v-else>
      <LiveToolbar :status="status" />
      <HistoryBar :status="status" />
      <LiveNotices :status="status" />
      <UiState v-if="status.revision === 0" kind="loading" title="Building the network…" />
      <UiSplit v-else :key="status.session" v-model="inspectorSplit">
        <template #first>
          <UiSplit v-model="detailSplit" stacked>
            <template #first>
              <UiSplit v-model="objectsSplit" :only="isNarrow ? 'second' : undefined">
                <template #first><ObjectsPane /></template>
                <template #second>
                  <div class="fill-column"><NetworkPane /><EventTimeline /></div>
                </template>
              </UiSplit>
            </template>
            <template #second><DetailTabs :status="status" :is-narrow="isNarrow" /></template>
          </UiSplit>
        </template>
        <template #second><InspectorPane /></template>
      </UiSplit>
      <ParameterDialog v-if="status.question" :key="status.question.path" :question="status.question" />
    </template>
  </div>
</template>

<style scoped>
.live-view {
  background: var(--surface);
}
</style>
