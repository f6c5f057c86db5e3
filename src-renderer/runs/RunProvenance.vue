<script setup lang="ts">
import { computed } from 'vue';
import { type BatchStatus, formatCommand, type RunRow } from '../../src-main/contract/runsStatus.ts';
import { useWorkbench } from '../workbench/index.ts';
import { useLatest } from './useLatest.ts';

const { batch, row } = defineProps<{ batch: BatchStatus; row: RunRow }>();
const { backend, paths } = useWorkbench();

const provenance = useLatest([() => batch.id, () => row.index, () => row.state], () =>
  backend.runs.provenance(batch.id, row.index),
);
const facts = computed(() => {
  if (!provenance.value) return [];
  const { command, version, omnetppVersion, gitCommit, gitModified, host, startedAt, fingerprint, inputs, outputs } =
    provenance.value;
  return Object.entries({
    Command: formatCommand(command),
    Version: `${omnetppVersion ? `OMNeT++ ${omnetppVersion}, from ` : ''}Simwright ${version}`,
    Started: `${new Date(startedAt).toLocaleString()} on ${host}`,
    Fingerprint: fingerprint,
    Commit: gitCommit && `${gitCommit}${gitModified ? ', with changes' : ''}`,
    Results: outputs.map((file) => paths.relative(file)).join('\n'),
    Inputs: Object.entries(inputs)
      .map(([file, hash]) => `${hash.slice(0, 10)} ${paths.relative(file)}`)
      .join('\n'),
  }).filter(([, value]) => value);
});
</script>

<template>
  <dl v-if="facts.length > 0" class="run-provenance" tabindex="0">
    <template v-for="[name, value] in facts" :key="name">
      <dt class="muted">{{ name }}</dt>
      <dd class="mono">{{ value }}</dd>
    </template>
  </dl>
  <p v-else class="run-provenance muted">A run gets its provenance when it ends.</p>
</template>

<style scoped>
.run-provenance {
  min-height: 0;
  margin: 0;
  padding: 4px 10px 8px;
  overflow: auto;
  font-size: var(--font-size-small);
}
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 3px 10px;
  align-items: baseline;
}
dd {
  margin: 0;
  overflow-wrap: anywhere;
  user-select: text;
  white-space: pre-wrap;
}
</style>
