<script setup lang="ts">
import { computed, nextTick, useTemplateRef, watch } from 'vue';
import type { BatchStatus, RunRow } from '../../src-main/contract/runsStatus.ts';
import { useWorkbench } from '../workbench/index.ts';
import { splitAtLinks, type TextPiece } from './sourceLinks.ts';
import { useLatest } from './useLatest.ts';

const { batch, row, tick } = defineProps<{ batch: BatchStatus; row: RunRow; tick: number }>();
const { backend, editors, paths } = useWorkbench();
const scroller = useTemplateRef('scroller');

const output = useLatest([() => batch.id, () => row.index, () => row.state, () => tick], () =>
  backend.runs.output(batch.id, row.index),
);
// eslint-disable-next-line no-control-regex
const pieces = computed(() => splitAtLinks((output.value ?? '').replace(/\x1b\[[\d;]*m/g, '')));

// The end stays in view, unless the user has scrolled away from it.
watch([pieces, () => row.index], async ([, index], [, indexBefore]) => {
  const element = scroller.value!;
  const isAtEnd = element.scrollHeight - element.scrollTop - element.clientHeight < 24;
  await nextTick();
  if (isAtEnd || index !== indexBefore) element.scrollTop = element.scrollHeight;
});

function open({ file, line, column }: NonNullable<TextPiece['link']>): void {
  void editors.open(absolute(file), { line, column });
}

/** Without `.` and `..`, or one file would get two tabs. */
function absolute(file: string): string {
  if (/^([/\\]|[a-z]:)/i.test(file)) return file;
  const step = (folder: string, name: string): string =>
    name === '..' ? paths.parent(folder) : name === '.' ? folder : paths.join(folder, name);
  return file.split(/[/\\]+/).reduce(step, batch.launch.folder);
}
</script>

<template>
  <div ref="scroller" class="run-output mono" role="log" aria-label="Output of the run" aria-live="off" tabindex="0">
    <template v-for="({ text, link }, index) in pieces" :key="index">
      <a v-if="link" href="#" @click.prevent="open(link)" v-text="text" />
      <span v-else v-text="text" />
    </template>
    <div v-if="row.state === 'failed'" class="fault">
      <template v-if="row.place">
        <a href="#" @click.prevent="open(row.place)" v-text="`${paths.relative(row.place.file)}:${row.place.line}`" />:
      </template>
      <span v-text="row.note" />
    </div>
    <span
      v-else-if="output === ''"
      class="absent muted"
      v-text="
        ['missing', 'queued', 'unchecked'].includes(row.state)
          ? 'This run has not begun. What it prints will appear here.'
          : 'The run printed nothing.'
      "
    />
  </div>
</template>

<style scoped>
.run-output {
  flex: 1;
  min-height: 0;
  padding: 4px 10px 8px;
  overflow: auto;
  line-height: 1.5;
  overflow-wrap: anywhere;
  user-select: text;
  white-space: pre-wrap;
}
a {
  color: var(--accent);
  text-decoration: underline;
}
.absent {
  font-family: var(--font-ui);
}
.fault {
  color: var(--error);
}
</style>
