import { type Ref, shallowRef, watch } from 'vue';

/** Follows a value once it has stood still for as many milliseconds as `delayOf` gives. With 0 it follows at once. */
export function useSettled<T>(source: Readonly<Ref<T>>, delayOf: (value: T) => number): Readonly<Ref<T>> {
  const settled = shallowRef(source.value);
  watch(source, (value, _, onCleanup) => {
    const delay = delayOf(value);
    if (delay === 0) return void (settled.value = value);
    const timer = setTimeout(() => (settled.value = value), delay);
    onCleanup(() => clearTimeout(timer));
  });
  return settled;
}
