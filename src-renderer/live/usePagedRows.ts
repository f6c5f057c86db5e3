import { computed, type ComputedRef, type Ref, shallowRef, watch } from 'vue';
import type { Page, Window } from '../../src-main/contract/live.ts';
import { type Rows, useElementSize } from '../ui/index.ts';
import { useAnswer } from './useLive.ts';

const BLOCK = 100;

export interface PagedRows<Row> {
  readonly rows: ComputedRef<Rows<Row>>;
  /** For the table's `range` event. */
  onRange(first: number, end: number): void;
}

/** The rows of a long table, fetched around those in view. With `table`, it keeps to its end until the user scrolls away. */
export function usePagedRows<Filter, Row>(
  filter: () => Filter,
  fetch: (filter: Filter, window: Window) => Promise<Page<Row>>,
  table?: Readonly<Ref<{ $el?: Element; scrollTo(index: number): void } | null>>,
): PagedRows<Row> {
  const first = shallowRef(table ? undefined : 0);
  const page = useAnswer(
    () => ({ filter: filter(), first: first.value }),
    (question) => fetch(question.filter, { first: question.first, count: 3 * BLOCK }),
  );
  const isFollowing = (): boolean => first.value === undefined;
  function showEnd(): void {
    if (isFollowing()) table?.value?.scrollTo((page.value?.total ?? 0) - 1);
  }
  let seen = { from: 0, total: 0 };
  watch(
    () => JSON.stringify(filter()),
    () => (first.value = table ? undefined : 0),
  );
  const size = useElementSize(computed(() => table?.value?.$el ?? null));
  watch(page, showEnd, { flush: 'post' });
  // A frame later, when the table too knows its new size.
  watch(size, () => requestAnimationFrame(showEnd));
  return {
    rows: computed(() => {
      const { total = 0, first: start = 0, rows = [] } = page.value ?? {};
      return { length: total, at: (index) => rows[index - start] };
    }),
    onRange(from, end) {
      const total = page.value?.total ?? 0;
      // A table also jumps to its top when its tab comes back to the front.
      const isInUse = table?.value?.$el?.matches(':hover, :focus-within');
      const hasScrolledUp = isInUse && from < seen.from && total >= seen.total;
      seen = { from, total };
      if (table && (end >= total || (isFollowing() && !hasScrolledUp))) {
        first.value = undefined;
      } else first.value = Math.max(0, Math.floor(from / BLOCK) - 1) * BLOCK;
    },
  };
}
