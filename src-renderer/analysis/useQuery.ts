import { type Ref, ref, shallowRef, watch } from 'vue';
import { messageOf, useView } from '../workbench/index.ts';
import { useAnalysis } from './model.ts';

export interface Query<Answer> {
  /** The latest answer. It stays while the next is fetched, and when that fails. */
  readonly answer: Readonly<Ref<Answer | undefined>>;
  readonly failure: Readonly<Ref<string | undefined>>;
  readonly isPending: Readonly<Ref<boolean>>;
}

/**
 * Keeps an answer of the backend in step with the question and with the results. One request is under way at a time,
 * so a burst of typing or zooming asks only for its last state. Nothing is asked while the tab is hidden, or while
 * `question` gives undefined.
 */
export function useQuery<Question, Answer>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<Answer>,
  { revision } = useAnalysis(),
): Query<Answer> {
  const { isVisible } = useView();
  const answer = shallowRef<Answer>();
  const failure = ref<string>();
  const isPending = ref(false);
  let [wanted, answered] = ['', ''];

  async function catchUp(): Promise<void> {
    if (isPending.value) return;
    isPending.value = true;
    while (wanted !== '' && wanted !== answered) {
      answered = wanted;
      try {
        answer.value = await ask((JSON.parse(answered) as [Question])[0]);
        failure.value = undefined;
      } catch (error) {
        failure.value = messageOf(error);
      }
    }
    isPending.value = false;
  }

  watch(
    () => {
      const asked = isVisible.value ? question() : undefined;
      return asked === undefined ? '' : JSON.stringify([asked, revision.value]);
    },
    (latest) => {
      wanted = latest;
      void catchUp();
    },
    { immediate: true },
  );
  return { answer, failure, isPending };
}
