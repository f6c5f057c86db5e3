import { isEarlier, MAX_HI, MAX_LO } from '../time/ticks.ts';
import { EventHeap } from './heap.ts';
import { IN_FRONT, IN_WHEEL, NOWHERE, precedes, type Queued } from './queued.ts';
import { BUCKETS_PER_LEVEL, type Prefetch, Wheel } from './wheel.ts';

/** A longer walk along the front costs more than a trip through the wheel. */
const LONGEST_WALK = 28;
/** A fuller bucket is spread over finer ones instead of being sorted. */
const LARGEST_SORTED_BUCKET = 12;

/**
 * The future events, at times that are not negative. They sit in three places:
 *
 * - the front, a short sorted list of the events up to the horizon. A small queue is nothing else;
 * - the wheel, for events after the horizon. Each passes through at most eight of its levels;
 * - a heap, for the rare event that belongs in the middle of a long run of equal times.
 *
 * Inserting, removing and popping cost O(1) amortised, and O(log n) for events in the heap.
 */
export class EventQueue<E extends Queued<E>> {
  length = 0;
  private head: E | null = null;
  private tail: E | null = null;
  private readonly wheel: Wheel<E>;
  private readonly heap = new EventHeap<E>();
  private inserted = 0;
  private horizonHi = MAX_HI;
  private horizonLo = MAX_LO;
  /** The horizon may move back to here without changing the bucket of any event in the wheel. */
  private floorHi = 0;
  private floorLo = 0;

  constructor(prefetch?: Prefetch<E>) {
    this.wheel = new Wheel(prefetch);
  }

  insert(event: E): void {
    event.order = this.inserted++;
    this.length++;
    if (this.isBeyondHorizon(event)) this.wheel.insert(event, this.horizonHi, this.horizonLo);
    else if (!this.sortIntoFront(event)) this.relieveFront(event);
  }

  peek(): E | null {
    if (this.head === null && this.wheel.size !== 0) this.refillFront();
    const { head } = this;
    const { events } = this.heap;
    return events.length !== 0 && (head === null || precedes(events[0], head)) ? events[0] : head;
  }

  pop(): E | null {
    const event = this.peek();
    if (event === null) return null;
    if (event !== this.head) {
      this.remove(event);
      return event;
    }
    const { next } = event;
    this.head = next;
    if (next !== null) next.previous = null;
    else this.tail = null;
    event.next = null;
    event.place = NOWHERE;
    this.length--;
    return event;
  }

  remove(event: E): void {
    if (event.place === IN_WHEEL) this.wheel.remove(event);
    else if (event.place === IN_FRONT) this.unlink(event);
    else this.heap.remove(event);
    event.place = NOWHERE;
    this.length--;
  }

  /** All events in the order they will happen. Costs O(n log n). */
  toArray(): E[] {
    const events = [...this.wheel.toArray(), ...this.heap.events];
    for (let event = this.head; event; event = event.next) events.push(event);
    return events.sort((a, b) => (precedes(a, b) ? -1 : 1));
  }

  /** For an event that is not beyond the horizon. */
  admit(event: E): void {
    if (!this.sortIntoFront(event)) this.heap.insert(event);
  }

  private isBeyondHorizon(event: E): boolean {
    return isEarlier(this.horizonHi, this.horizonLo, event.hi, event.lo);
  }

  /** Gives up, and returns false, if the event's place is too far from both ends. */
  private sortIntoFront(event: E): boolean {
    let previous = this.tail;
    let next: E | null = null;
    if (previous !== null && precedes(event, previous)) {
      previous = null;
      next = this.head!;
      for (let steps = 0; precedes(next, event); steps++) {
        if (steps === LONGEST_WALK) return false;
        previous = next;
        next = next.next!;
      }
    }
    event.place = IN_FRONT;
    event.previous = previous;
    event.next = next;
    if (previous !== null) previous.next = event;
    else this.head = event;
    if (next !== null) next.previous = event;
    else this.tail = event;
    return true;
  }

  private unlink(event: E): void {
    const { previous, next } = event;
    event.previous = event.next = null;
    if (previous !== null) previous.next = next;
    else this.head = next;
    if (next !== null) next.previous = previous;
    else this.tail = previous;
  }

  /** Pulls the horizon back to the floor, which sends the later events to the wheel, and then places `event`. */
  private relieveFront(event: E): void {
    this.horizonHi = this.floorHi;
    this.horizonLo = this.floorLo;
    for (let late = this.tail; late !== null && this.isBeyondHorizon(late); late = this.tail) {
      this.unlink(late);
      this.wheel.insert(late, this.horizonHi, this.horizonLo);
    }
    if (this.isBeyondHorizon(event)) this.wheel.insert(event, this.horizonHi, this.horizonLo);
    else this.admit(event);
  }

  /** Spreads out the first bucket until it is small, then moves the horizon to its end and its events to the front. */
  private refillFront(): void {
    const { wheel } = this;
    while (this.head === null) {
      const bucket = wheel.firstBucket();
      const hi = wheel.sampleHi(bucket);
      const lo = wheel.sampleLo(bucket);
      const finerBits = ((1 << (((bucket >> 8) & 3) << 3)) - 1) | 0;
      const inHighWord = bucket >= 4 * BUCKETS_PER_LEVEL;
      const finerHi = inHighWord ? finerBits : 0;
      const finerLo = inHighWord ? -1 : finerBits;
      this.floorHi = hi & ~finerHi;
      this.floorLo = lo & ~finerLo;
      if (bucket >= BUCKETS_PER_LEVEL && !wheel.holdsAtMost(bucket, LARGEST_SORTED_BUCKET)) {
        wheel.spread(bucket, this.floorHi, this.floorLo);
        continue;
      }
      wheel.drain(bucket, this);
      this.horizonHi = wheel.isInUse ? hi | finerHi : MAX_HI;
      this.horizonLo = wheel.isInUse ? lo | finerLo : MAX_LO;
    }
  }
}
