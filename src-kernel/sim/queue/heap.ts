import { IN_HEAP, precedes, type Queued } from './queued.ts';

/** A binary heap. Inserting and removing any event cost O(log n). */
export class EventHeap<E extends Queued<E>> {
  readonly events: E[] = [];
  /** The array's length, but quicker to read. */
  size = 0;

  get first(): E {
    return this.events[0];
  }

  insert(event: E): void {
    this.settle(event, this.size++);
  }

  remove(event: E): void {
    this.size--;
    const last = this.events.pop()!;
    if (last !== event) this.settle(last, IN_HEAP - event.place);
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
    event.place = IN_HEAP - index;
  }
}
