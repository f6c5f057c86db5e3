import { IN_HEAP, precedes, type Queued } from './queued.ts';

/** A binary heap. Inserting and removing any event cost O(log n). */
export class EventHeap<E extends Queued<E>> {
  readonly events: E[] = [];

  insert(event: E): void {
    event.place = IN_HEAP;
    this.settle(event, this.events.length);
  }

  remove(event: E): void {
    const last = this.events.pop()!;
    if (last !== event) this.settle(last, event.index);
  }

  /** Moves the hole at `index` up or down to where `event` belongs, and fills it. */
  private settle(event: E, index: number): void {
    const { events } = this;
    while (index > 0 && precedes(event, events[(index - 1) >> 1])) {
      this.put(events[(index - 1) >> 1], index);
      index = (index - 1) >> 1;
    }
    for (let child = 2 * index + 1; child < events.length; child = 2 * index + 1) {
      if (child + 1 < events.length && precedes(events[child + 1], events[child])) child++;
      if (!precedes(events[child], event)) break;
      this.put(events[child], index);
      index = child;
    }
    this.put(event, index);
  }

  private put(event: E, index: number): void {
    this.events[index] = event;
    event.index = index;
  }
}
