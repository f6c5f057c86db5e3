<script setup lang="ts">
import { computed } from 'vue';
import { isFault, type TestInfo, type TestResult } from '../../src-main/contract/testsStatus.ts';
import { useLatest } from '../runs/useLatest.ts';
import { UiIconButton } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';

const { test, result } = defineProps<{ test: TestInfo; result?: TestResult; canRun: boolean }>();
defineEmits<{ run: [] }>();
const { backend, editors, paths } = useWorkbench();
const output = useLatest([() => test.id, () => result], () => backend.tests.output(test.id));
const place = computed(() => result?.place ?? test.place);
</script>

<template>
  <section class="test-detail" aria-label="Details of the test" tabindex="0">
    <div class="head">
      <a href="#" class="truncate" @click.prevent="editors.open(place.file, place)"
        >{{ paths.relative(place.file) }}:{{ place.line }}</a
      >
      <UiIconButton icon="play" label="Run this test" :disabled="!canRun" @click="$emit('run')" />
    </div>
    <p v-if="result?.reason" :class="{ fault: isFault(result) }" v-text="result.reason" />
    <pre v-if="result?.detail" class="mono" v-text="result.detail" />
    <p v-if="test.description" class="muted" v-text="test.description" />
    <pre v-if="output" class="mono output" v-text="output" />
  </section>
</template>

<style scoped>
.test-detail {
  height: 100%;
  padding: 0 10px 8px;
  overflow: auto;
  overflow-wrap: anywhere;
  user-select: text;
}
.head {
  display: flex;
  gap: 6px;
  align-items: center;
}
a {
  color: var(--accent);
  text-decoration: underline;
}
p,
pre {
  margin: 0 0 6px;
  white-space: pre-wrap;
}
.fault {
  color: var(--error);
}
.output {
  padding-top: 6px;
  border-top: 1px solid var(--border);
}
</style>
