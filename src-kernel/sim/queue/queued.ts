/** The values of `Queued.place`. */
export const NOWHERE = 0;
export const IN_FRONT = 1;
export const IN_WHEEL = 2;
export const IN_HEAP = 3;

/** What the event queue needs of an event. The links live in the event, so that queueing allocates nothing. */
export interface Queued<E> {
  hi: number;
  lo: number;
  priority: number;
  order: number;
  place: number;
  /** Its ticket in the wheel, or its position in the heap. */
  index: number;
  next: E | null;
  previous: E | null;
}

/** The order of events: by time, then priority, then insertion. */
export function precedes<E>(a: Queued<E>, b: Queued<E>): boolean {
  if (a.hi !== b.hi) return a.hi < b.hi;
  if (a.lo !== b.lo) return a.lo >>> 0 < b.lo >>> 0;
  return a.priority !== b.priority ? a.priority < b.priority : a.order < b.order;
}
