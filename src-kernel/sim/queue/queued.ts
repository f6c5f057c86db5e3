/** The values of `Queued.place`. A positive one is a ticket in the wheel, and from `IN_HEAP` down it counts positions. */
export const NOWHERE = 0;
export const IN_FRONT = -1;
export const IN_HEAP = -2;

/** What the event queue needs of an event. The link lives in the event, so that queueing allocates nothing. */
export interface Queued<E> {
  hi: number;
  lo: number;
  priority: number;
  order: number;
  place: number;
  next: E | null;
}

/** The order of events: by time, then priority, then insertion. */
export function precedes<E>(a: Queued<E>, b: Queued<E>): boolean {
  if (a.hi !== b.hi) return a.hi < b.hi;
  if (a.lo !== b.lo) return a.lo >>> 0 < b.lo >>> 0;
  return a.priority !== b.priority ? a.priority < b.priority : a.order < b.order;
}
