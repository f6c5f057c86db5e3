import { type Ref, shallowRef, watch } from 'vue';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The size of an element's content box. It is 0 by 0 until the element is laid out, and while it is not displayed. */
export function useElementSize(element: Readonly<Ref<Element | null>>): Readonly<Ref<Size>> {
  const size = shallowRef<Size>({ width: 0, height: 0 });
  watch(
    element,
    (target, _, onCleanup) => {
      if (!target) return;
      const observer = new ResizeObserver(([{ contentRect }]) => {
        size.value = { width: contentRect.width, height: contentRect.height };
      });
      observer.observe(target);
      onCleanup(() => observer.disconnect());
    },
    { immediate: true },
  );
  return size;
}
