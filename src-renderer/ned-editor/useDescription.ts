import type { Text } from '@codemirror/state';
import { computed, onScopeDispose, type Ref, ref, shallowRef, watch } from 'vue';
import type { TypeDescription } from '../../src-main/contract/diagram.ts';
import { messageOf, useWorkbench } from '../workbench/index.ts';
import { singleFlight } from '../workbench/singleFlight.ts';
import type { TextDocument } from '../workbench/textDocument.ts';

export interface Description {
  /** From the last text without syntax errors or, until there is one, from what could be recovered. */
  readonly types: Readonly<Ref<readonly TypeDescription[] | undefined>>;
  /** Whether the offsets in `types` fit the document's present text. */
  readonly isCurrent: Readonly<Ref<boolean>>;
  readonly hasSyntaxErrors: Readonly<Ref<boolean>>;
  readonly failure: Readonly<Ref<string | undefined>>;
  /** Without waiting for a pause in typing. */
  refresh(): Promise<void>;
}

const typingPauseMs = 120;

/** The types in a NED document, kept up to date for as long as `isWanted` holds. */
export function useDescription(document: TextDocument, isWanted: () => boolean): Description {
  const { backend, connection, documents } = useWorkbench();
  const shown = shallowRef<{ types: readonly TypeDescription[]; text: Text; isGood: boolean }>();
  const hasSyntaxErrors = ref(false);
  const failure = ref<string>();

  async function describe(): Promise<void> {
    if (!isWanted()) return;
    const text = document.text.value;
    try {
      const { types, isWellFormed } = await backend.editing.describe(document.path, documents.buffers(/\.ned$/i));
      hasSyntaxErrors.value = !isWellFormed;
      if (isWellFormed || !shown.value?.isGood) shown.value = { types, text, isGood: isWellFormed };
      failure.value = undefined;
    } catch (error) {
      failure.value = messageOf(error);
    }
  }
  const { request, cancel } = singleFlight(typingPauseMs, describe);

  const isNed = ({ path }: { path: string }): boolean => /\.ned$/i.test(path);
  const subscriptions = [
    documents.changed.on((changed) => isNed(changed) && request()),
    backend.files.on('changed', (changes) => changes.some((change) => change.isFolder || isNed(change)) && request()),
    connection.reconnected.on(() => request()),
  ];
  watch(isWanted, () => request(0), { immediate: true });
  onScopeDispose(() => [cancel, ...subscriptions].forEach((dispose) => dispose()));

  return {
    types: computed(() => shown.value?.types),
    isCurrent: computed(() => shown.value?.text.eq(document.text.value) ?? false),
    hasSyntaxErrors,
    failure,
    refresh() {
      cancel();
      return describe();
    },
  };
}
