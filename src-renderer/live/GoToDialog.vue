<script setup lang="ts">
import { shallowRef } from 'vue';
import { parseEventNumber } from '../sequence-chart/model/destination.ts';
import { UiTextField } from '../ui/index.ts';
import { FormDialog } from '../workbench/index.ts';
import { useLive } from './useLive.ts';

const live = useLive();
const text = shallowRef(`${live.status.value?.position ?? 1}`);

function submit(): void {
  const event = parseEventNumber(text.value);
  if (event === undefined) throw new Error(`"${text.value}" is not the number of an event.`);
  live.goTo(event);
}
</script>

<template>
  <FormDialog
    title="Go to Event"
    action="Go"
    hint="The run stops just before that event, earlier or later, and passes all breakpoints."
    :submit="submit"
  >
    <UiTextField v-model="text" class="wide" label="Event" />
  </FormDialog>
</template>
