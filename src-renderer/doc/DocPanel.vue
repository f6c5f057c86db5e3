<script setup lang="ts">
import { computed, onUnmounted, shallowRef, useTemplateRef, watch } from 'vue';
import type { DocReport } from '../../src-main/contract/doc.ts';
import { countOf, UiBanner, UiButton, UiProgress, UiState, UiToolbar } from '../ui/index.ts';
import { desktop } from '../workbench/desktop.ts';
import { messageOf, useWorkbench } from '../workbench/index.ts';

const SAVED_TO = 'doc/neddoc';
const MOST_PROBLEMS_OFFERED = 500;

const { args } = defineProps<{ args?: { file?: string } }>();
const { backend, documents, editors, notifications, overlays, paths, theme } = useWorkbench();
const frame = useTemplateRef('frame');
const report = shallowRef<DocReport>();
const fault = shallowRef<string>();
const progress = shallowRef<number>();
const isBusy = shallowRef(false);
const isStale = shallowRef(false);
const themeName = computed(() => (theme.isDark.value ? 'dark' : 'light'));
/** What the frame is to load. A new `key` makes it load again. */
const wanted = shallowRef({ page: 'index.html', key: 0 });
let shownPage = 'index.html';

async function busyWith(work: () => Promise<void>): Promise<void> {
  [isBusy.value, progress.value] = [true, undefined];
  await work().finally(() => (isBusy.value = false));
}

function load(file: string | undefined, isForced = false): Promise<void> {
  return busyWith(async () => {
    try {
      if (isForced) await documents.saveAll();
      isStale.value = false;
      [report.value, fault.value] = [await backend.doc.preview(isForced), undefined];
      const page = report.value.files.find(({ path }) => path === file)?.page ?? shownPage;
      wanted.value = { page, key: wanted.value.key + 1 };
    } catch (error) {
      [report.value, fault.value] = [undefined, messageOf(error)];
    }
  });
}
watch(
  () => args,
  () => load(args?.file),
  { immediate: true },
);

function save(): void {
  busyWith(async () => {
    await documents.saveAll();
    const { pages } = await backend.doc.save(SAVED_TO);
    notifications.info(`Wrote ${countOf(pages, 'page')} to ${SAVED_TO}. Open its index.html in any browser.`);
  }).catch(notifications.error);
}

function showProblems(): void {
  const items = report.value!.diagnostics.slice(0, MOST_PROBLEMS_OFFERED).map(({ severity, message, place }) => ({
    label: message,
    detail: place && `${paths.name(place.file)}:${place.line}`,
    icon: { name: severity, tone: severity },
    run: () => place && editors.open(place.file, place),
  }));
  void overlays.pick({ placeholder: 'Problems in the documentation', items: () => items });
}

function openOutside(address: string): void {
  if (!/^(https?|ftp|mailto):/.test(address) || address.startsWith(location.origin))
    return notifications.info('This link leads to a file beside the site. It works in the exported site.');
  if (!desktop) return void window.open(address, '_blank', 'noopener,noreferrer');
  notifications.info(`This link leads to ${address}`, {
    label: 'Copy Address',
    run: () => navigator.clipboard.writeText(address),
  });
}

const sendTheme = (): void => frame.value?.contentWindow?.postMessage({ theme: themeName.value }, '*');
watch(themeName, sendTheme);

function hear({
  source,
  data,
}: MessageEvent<{ page?: string; source?: string; line?: number; address?: string }>): void {
  if (source !== frame.value?.contentWindow) return;
  const file = report.value?.files.find(({ sourcePage }) => sourcePage === data.source);
  if (data.page) shownPage = data.page;
  else if (data.address) openOutside(data.address);
  else if (file) void editors.open(file.path, { line: data.line });
}
addEventListener('message', hear);

const subscriptions = [
  () => removeEventListener('message', hear),
  backend.doc.on('progress', (share) => (progress.value = share)),
  backend.files.on('changed', (changes) => (isStale.value ||= changes.some(({ path }) => /\.(ned|msg)$/.test(path)))),
];
onUnmounted(() => subscriptions.forEach((end) => end()));
</script>

<template>
  <div class="fill-column">
    <UiToolbar aria-label="Documentation">
      <UiButton variant="quiet" icon="refresh" :disabled="isBusy" @click="load(undefined, true)">Update</UiButton>
      <UiButton
        variant="quiet"
        icon="export"
        :disabled="isBusy || !report"
        :title="`Write the site to ${SAVED_TO}`"
        @click="save"
        >Export</UiButton
      >
      <UiProgress v-if="isBusy" class="bar" label="Progress of the documentation" :value="progress" />
      <span class="spacer" />
      <UiButton v-if="report?.diagnostics.length" variant="quiet" icon="warning" @click="showProblems">{{
        countOf(report.diagnostics.length, 'problem')
      }}</UiButton>
      <span v-if="report" class="muted">{{ countOf(report.types, 'type') }}</span>
    </UiToolbar>
    <UiBanner
      v-if="isStale && !isBusy"
      kind="info"
      message="NED or msg files have changed. Update shows them as they are now."
    />
    <iframe
      v-if="report"
      ref="frame"
      :key="wanted.key"
      title="Model documentation"
      sandbox="allow-scripts"
      :name="themeName"
      :src="`doc/${encodeURIComponent(wanted.page)}`"
      @load="sendTheme"
    />
    <UiState v-else-if="fault && !isBusy" icon="book" title="There is no documentation to show" :detail="fault" />
    <UiState v-else kind="loading" title="Reading NED and msg files…" />
  </div>
</template>

<style scoped>
iframe {
  flex: 1;
  min-height: 0;
  border: 0;
}
.bar {
  width: 120px;
}
</style>
