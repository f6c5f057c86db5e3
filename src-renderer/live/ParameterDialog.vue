<script setup lang="ts">
import { shallowRef } from 'vue';
import type { Question } from '../../src-main/contract/live.ts';
import { UiCheckbox, UiTextField } from '../ui/index.ts';
import { FormDialog, useView } from '../workbench/index.ts';
import { useLive } from './useLive.ts';

const { question } = defineProps<{ question: Question }>();
const view = useView();
const live = useLive();
const pattern = question.path.replace(/\[\d+\]/g, '[*]');
const text = shallowRef(live.lastAnswers.get(pattern) ?? '');
const isForAll = shallowRef(true);

async function submit(): Promise<void> {
  live.lastAnswers.set(pattern, text.value);
  await live.service.answer(text.value.trim(), isForAll.value);
}
</script>

<template>
  <FormDialog title="A Parameter Needs a Value" action="Go On" :submit="submit" @cancel="view.close()">
    <span v-if="question.prompt" class="wide">{{ question.prompt }}</span>
    <span class="wide"
      ><span class="mono">{{ question.path }}</span>
      <span class="muted">&nbsp;({{ question.type }}{{ question.unit && ` in ${question.unit}` }})</span></span
    >
    <UiTextField
      v-model="text"
      class="wide"
      label="Value"
      :placeholder="question.defaultValue ?? 'A value or an expression, as in an ini file'"
    />
    <UiCheckbox v-if="pattern !== question.path" v-model="isForAll" class="wide"
      >Use it for all of {{ pattern }}</UiCheckbox
    >
  </FormDialog>
</template>
