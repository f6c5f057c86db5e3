import { type ShallowRef, shallowRef, watch, type WatchSource } from 'vue';

/** Fetches again whenever the sources change, one request at a time, and keeps the last answer meanwhile. */
export function useLatest<T>(sources: WatchSource[], fetch: () => Promise<T>): ShallowRef<T | undefined> {
  const answer = shallowRef<T>();
  let [isFetching, isWanted] = [false, false];
  async function refresh(): Promise<void> {
    isWanted = true;
    if (isFetching) return;
    isFetching = true;
    while (isWanted) {
      isWanted = false;
      // The batch may be gone, or the connection. Either shows elsewhere, and brings a new request.
      answer.value = await fetch().catch(() => undefined);
    }
    isFetching = false;
  }
  watch(sources, refresh, { immediate: true });
  return answer;
}
