<script setup lang="ts">
import { setDiagnostics } from '@codemirror/lint';
import { type Extension, StateEffect } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch, watchEffect } from 'vue';
import type { Span } from '../../src-kernel/lang/source.ts';
import { type OpenRequest, useView, useWorkbench } from '../workbench/index.ts';
import type { TextDocument } from '../workbench/textDocument.ts';
import { activeEditor } from './activeEditor.ts';
import { createBoundView } from './documentBinding.ts';
import { hasLanguageService } from './language/client.ts';
import { languageSupport } from './language/support.ts';
import { languageOf } from './languages.ts';
import { marksFor, spanAt } from './places.ts';
import { basicSetup } from './setup.ts';

/** A CodeMirror view of a document, with its language and its problems. */
const {
  document,
  request,
  hidden,
  extensions = [],
} = defineProps<{
  document: TextDocument;
  request?: OpenRequest;
  hidden?: boolean;
  extensions?: Extension;
}>();
const emit = defineEmits<{ /** The user has moved the cursor. */ cursor: [offset: number] }>();

const workbench = useWorkbench();
const { paths, problems } = workbench;
const { isCurrent } = useView();
const host = useTemplateRef('host');
const cursor = shallowRef<typeof activeEditor.value>();
let bound: ReturnType<typeof createBoundView>;

function noteCursor(view: EditorView): void {
  const { head } = view.state.selection.main;
  const line = view.state.doc.lineAt(head);
  cursor.value = { view, line: line.number, column: head - line.from + 1 };
}

function reveal({ from, to }: Span): void {
  bound.view.dispatch({
    selection: { anchor: to, head: from },
    effects: EditorView.scrollIntoView(from, { y: 'center' }),
  });
}

function followRequest(): void {
  if (request?.line !== undefined) reveal(spanAt(document.text.value, request.line, request.column, request.length));
}

const diagnostics = computed(() => problems.byFile.value.get(document.path));
function showDiagnostics(): void {
  const { state } = bound.view;
  bound.view.dispatch(setDiagnostics(state, marksFor(state.doc, diagnostics.value ?? [])));
}

onMounted(async () => {
  bound = createBoundView(document, host.value!, [
    basicSetup(document.text.value),
    hasLanguageService(document.path) ? languageSupport(workbench, document) : [],
    extensions,
    EditorView.contentAttributes.of({ 'aria-label': paths.name(document.path), tabindex: '0' }),
    EditorView.updateListener.of(({ view, selectionSet, docChanged }) => {
      if (selectionSet || docChanged) noteCursor(view);
      if (selectionSet && view.hasFocus) emit('cursor', view.state.selection.main.head);
    }),
  ]);
  noteCursor(bound.view);
  followRequest();
  showDiagnostics();
  bound.view.dispatch({ effects: StateEffect.appendConfig.of(await languageOf(document.path)) });
});
onBeforeUnmount(() => bound.unbind());

watch(() => request, followRequest, { flush: 'post' });
watch(diagnostics, showDiagnostics, { flush: 'post' });
watchEffect((onCleanup) => {
  const mine = cursor.value;
  if (!isCurrent.value || hidden || !mine) return;
  activeEditor.value = mine;
  onCleanup(() => activeEditor.value === mine && (activeEditor.value = undefined));
});

defineExpose({ reveal, focus: () => bound.view.focus() });
</script>

<template>
  <div ref="host" class="code-view" />
</template>

<style scoped>
.code-view {
  flex: 1;
  height: 100%;
  min-height: 0;
}
</style>
