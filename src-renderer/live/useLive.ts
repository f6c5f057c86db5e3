import { type ShallowRef, shallowRef, watch } from 'vue';
import { useLatest } from '../runs/useLatest.ts';
import { useView, useWorkbench } from '../workbench/index.ts';
import { type Live, liveOf } from './live.ts';

export const useLive = (): Live => liveOf(useWorkbench());

/** The run's answer to a question, asked again when either changes, and only while the view can be seen. */
export function useAnswer<Question, Answer>(
  question: () => Question,
  ask: (question: Question) => Promise<Answer>,
): ShallowRef<Answer | undefined> {
  const { revision } = useLive();
  const { isVisible } = useView();
  const wanted = shallowRef('');
  watch(
    () => isVisible.value && JSON.stringify([revision.value, question()]),
    (latest) => (wanted.value = latest || wanted.value),
    { immediate: true },
  );
  return useLatest([wanted], async () => (revision.value ? ask(question()) : undefined));
}
