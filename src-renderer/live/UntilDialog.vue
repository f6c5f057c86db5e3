<script setup lang="ts">
import { reactive, shallowRef } from 'vue';
import type { Mode } from '../../src-main/contract/live.ts';
import { parseEventNumber } from '../sequence-chart/model/destination.ts';
import { UiSegmented, UiTextField } from '../ui/index.ts';
import { FormDialog } from '../workbench/index.ts';
import { useLive } from './useLive.ts';

const live = useLive();
const typed = reactive({ time: '', event: '', module: '', message: '' });
const mode = shallowRef<Mode>('fast');
const modes = [
  { value: 'animated', label: 'With animation' },
  { value: 'fast', label: 'Fast' },
  { value: 'express', label: 'Express' },
] as const;

function submit(): Promise<void> {
  const [time, event, module, message] = Object.values(typed).map((text) => text.trim() || undefined);
  if (!(time ?? event ?? module ?? message)) throw new Error('Fill in at least one field.');
  const number = event === undefined ? undefined : parseEventNumber(event);
  if (event && number === undefined) throw new Error(`"${event}" is not the number of an event.`);
  return live.service.run(mode.value, { time, event: number, module, message });
}
</script>

<template>
  <FormDialog
    title="Run Until"
    action="Run"
    hint="The run pauses before the first event that meets any of these, and at breakpoints."
    :submit="submit"
  >
    <span class="muted">Time</span><UiTextField v-model="typed.time" label="Time" placeholder="Such as 2.5s or 100ms" />
    <span class="muted">Event</span><UiTextField v-model="typed.event" label="Event" placeholder="Its number" />
    <span class="muted">Module</span
    ><UiTextField v-model="typed.module" label="Module" placeholder="A name or a pattern, such as **.host[2]" />
    <span class="muted">Message</span
    ><UiTextField v-model="typed.message" label="Message" placeholder="A name or a pattern, such as ack*" />
    <span class="muted">Mode</span><span><UiSegmented v-model="mode" label="Mode" :options="modes" /></span>
  </FormDialog>
</template>
