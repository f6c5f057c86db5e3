import { isEarlier, MAX_HI, MAX_LO } from '../time/ticks.ts';
import { EventHeap } from './heap.ts';
import { IN_FRONT, NOWHERE, precedes, type Queued } from './queued.ts';
import { BUCKETS_PER_LEVEL, Wheel } from './wheel.ts';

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
  private readonly wheel = new Wheel<E>();
  private readonly heap = new EventHeap<E>();
  private inserted = 0;
  private horizonHi = MAX_HI;
  private horizonLo = MAX_LO;
  /** The horizon may move back to here without changing the bucket of any event in the wheel. */
  private floorHi = 0;
  private floorLo = 0;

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
    if (event.place >= 0) this.wheel.remove(event);
    else if (event.place === IN_FRONT) this.unlink(event);
    else this.heap.remove(event);
    event.next = event.previous = null;
    event.place = NOWHERE;
    this.length--;
  }

  /** All events in the order they will happen. Costs O(n log n). */
  toArray(): E[] {
    const events = [...this.wheel, ...this.heap.events];
    for (let event = this.head; event; event = event.next) events.push(event);
    return events.sort((a, b) => (precedes(a, b) ? -1 : 1));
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

  private unlink({ previous, next }: E): void {
    if (previous !== null) previous.next = next;
    else this.head = next;
    if (next !== null) next.previous = previous;
    else this.tail = previous;
  }

  /** Pulls the horizon back to the floor, which sends the later events to the wheel, and then places `event`. */
  private relieveFront(event: E): void {
    this.horizonHi = this.floorHi;
    this.horizonLo = this.floorLo;
    let firstLate: E | null = null;
    for (let late = this.tail; late !== null && this.isBeyondHorizon(late); late = late.previous) firstLate = late;
    while (firstLate !== null) {
      const { next }: E = firstLate;
      this.unlink(firstLate);
      this.wheel.insert(firstLate, this.horizonHi, this.horizonLo);
      firstLate = next;
    }
    this.place(event);
  }

  private place(event: E): void {
    if (this.isBeyondHorizon(event)) this.wheel.insert(event, this.horizonHi, this.horizonLo);
    else if (!this.sortIntoFront(event)) {
      event.next = event.previous = null;
      this.heap.insert(event);
    }
  }

  /** Moves the horizon to the end of the first bucket, or to its start if the bucket must be spread out. */
  private refillFront(): void {
    const { wheel } = this;
    while (this.head === null) {
      const bucket = wheel.firstBucket();
      const sortsWhole = wheel.counts[bucket] <= LARGEST_SORTED_BUCKET || bucket < BUCKETS_PER_LEVEL;
      let event: E | null = wheel.takeAll(bucket);
      const finerBits = ((1 << (((bucket >> 8) & 3) << 3)) - 1) | 0;
      const inHighWord = bucket >= 4 * BUCKETS_PER_LEVEL;
      const finerHi = inHighWord ? finerBits : 0;
      const finerLo = inHighWord ? -1 : finerBits;
      this.floorHi = this.horizonHi = event.hi & ~finerHi;
      this.floorLo = this.horizonLo = event.lo & ~finerLo;
      if (sortsWhole) {
        this.horizonHi = wheel.size === 0 ? MAX_HI : event.hi | finerHi;
        this.horizonLo = wheel.size === 0 ? MAX_LO : event.lo | finerLo;
      }
      while (event !== null) {
        const { next }: E = event;
        this.place(event);
        event = next;
      }
    }
  }
}
