import { onScopeDispose, type Ref, ref, shallowRef, watch } from 'vue';
import { messageOf, useWorkbench } from '../../workbench/index.ts';
import { singleFlight } from '../../workbench/singleFlight.ts';
import { hasLanguageService } from './client.ts';

const typingPauseMs = 350;

/**
 * The answer to a question about the project's files, asked again after edits and whenever what `question` reads
 * changes. The last answer stays meanwhile. `question` gives nothing while no answer is wanted.
 */
export function useAnswer<Question, Answer>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<Answer>,
): { answer: Readonly<Ref<Answer | undefined>>; failure: Readonly<Ref<string | undefined>> } {
  const { backend, connection, documents } = useWorkbench();
  const answer = shallowRef<Answer>();
  const failure = ref<string>();
  const { request, cancel } = singleFlight(typingPauseMs, async () => {
    const wanted = question();
    if (wanted === undefined) return;
    try {
      [answer.value, failure.value] = [await ask(wanted), undefined];
    } catch (error) {
      [answer.value, failure.value] = [undefined, messageOf(error)];
    }
  });
  const subscriptions = [
    documents.changed.on(({ path }) => hasLanguageService(path) && request()),
    backend.files.on('changed', (changes) => changes.some(({ path }) => hasLanguageService(path)) && request()),
    connection.reconnected.on(() => request()),
  ];
  watch(
    () => JSON.stringify(question()),
    () => request(0),
    { immediate: true },
  );
  onScopeDispose(() => [cancel, ...subscriptions].forEach((dispose) => dispose()));
  return { answer, failure };
}
