import { isEarlier, MAX_HI, MAX_LO } from '../time/ticks.ts';
import { BUCKETS_PER_LEVEL, startOf } from './buckets.ts';
import { EventHeap } from './heap.ts';
import { IN_FRONT, NOWHERE, precedes, type Queued } from './queued.ts';
import { type Prefetcher, Wheel } from './wheel.ts';

/** A longer walk along the front costs more than a trip through the wheel. */
const LONGEST_WALK = 28;
const NO_PREFETCHER = { coldSize: 2 ** 30, fetch(): void {} };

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
  /** The last event that had to walk. Walks start there if they can, so a run of equal times costs a step each. */
  private finger: E | null = null;
  private readonly wheel: Wheel<E>;
  private readonly heap = new EventHeap<E>();
  private inserted = 0;
  private horizonHi = MAX_HI;
  private horizonLo = MAX_LO;
  /** The horizon may move back to here without changing the bucket of any event in the wheel. */
  private floorHi = 0;
  private floorLo = 0;

  constructor(prefetcher: Prefetcher<E> = NO_PREFETCHER) {
    this.wheel = new Wheel(prefetcher);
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
    return this.heap.size !== 0 && (head === null || precedes(this.heap.first, head)) ? this.heap.first : head;
  }

  pop(): E | null {
    const event = this.peek();
    if (event !== null) this.takeFirst(event);
    return event;
  }

  /** Removes what `peek()` has just given. */
  takeFirst(event: E): void {
    if (event.place === IN_FRONT) {
      this.head = event.next;
      event.next = null;
    } else this.heap.remove(event);
    event.place = NOWHERE;
    this.length--;
  }

  remove(event: E): void {
    if (event.place > NOWHERE) this.wheel.remove(event);
    else if (event.place !== IN_FRONT || !this.unlink(event)) this.heap.remove(event);
    event.place = NOWHERE;
    this.length--;
  }

  /** All events in the order they will happen. Costs O(n log n). */
  toArray(): E[] {
    return this.earliest(Infinity);
  }

  /** The next `count` events, in order. */
  earliest(count: number): E[] {
    const events = [...this.wheel.earliest(count), ...this.heap.events];
    for (let event = this.head; event; event = event.next) events.push(event);
    return events.sort((a, b) => (precedes(a, b) ? -1 : 1)).slice(0, count);
  }

  /** Places an event that has its order already. */
  admit(event: E): void {
    if (this.isBeyondHorizon(event)) this.wheel.insert(event, this.horizonHi, this.horizonLo);
    else if (!this.sortIntoFront(event)) this.heap.insert(event);
  }

  private isBeyondHorizon(event: E): boolean {
    return isEarlier(this.horizonHi, this.horizonLo, event.hi, event.lo);
  }

  /** Gives up, and returns false, if the event's place is too far to walk to. */
  private sortIntoFront(event: E): boolean {
    const { head } = this;
    if (head !== null && !precedes(event, head)) return this.walk(event, head);
    event.place = IN_FRONT;
    event.next = head;
    this.head = event;
    return true;
  }

  private walk(event: E, head: E): boolean {
    const { finger } = this;
    let previous = finger !== null && finger.place === IN_FRONT && precedes(finger, event) ? finger : head;
    let { next } = previous;
    for (let steps = 0; next !== null && precedes(next, event); steps++) {
      if (steps === LONGEST_WALK) return false;
      previous = next;
      next = next.next;
    }
    event.place = IN_FRONT;
    event.next = next;
    this.finger = previous.next = event;
    return true;
  }

  /** If the event is too far to walk to, this moves the whole front to the heap instead, and returns false. */
  private unlink(event: E): boolean {
    let previous = this.head!;
    if (previous === event) this.head = event.next;
    else {
      for (let steps = 0; previous.next !== event; steps++) {
        if (steps === 2 * LONGEST_WALK) {
          for (const waiting of this.takeFront()) this.heap.insert(waiting);
          return false;
        }
        previous = previous.next!;
      }
      previous.next = event.next;
    }
    event.next = null;
    return true;
  }

  private takeFront(): E[] {
    const events: E[] = [];
    for (let event = this.head; event !== null; event = event.next) events.push(event);
    for (const event of events) event.next = null;
    this.head = this.finger = null;
    return events;
  }

  /** Pulls the horizon back to the floor, which sends the later events to the wheel, and then places `event`. */
  private relieveFront(event: E): void {
    if (this.horizonHi === this.floorHi && this.horizonLo === this.floorLo) return this.heap.insert(event);
    this.horizonHi = this.floorHi;
    this.horizonLo = this.floorLo;
    for (const waiting of [...this.takeFront(), event]) this.admit(waiting);
  }

  /** Spreads out the first bucket until it is small, then moves the horizon to its end and its events to the front. */
  private refillFront(): void {
    const { wheel } = this;
    const { buckets } = wheel;
    while (this.head === null) {
      const bucket = buckets.first();
      const hi = buckets.words[startOf(bucket)];
      const lo = buckets.words[startOf(bucket) + 1];
      const finerBits = ((1 << (((bucket >> 8) & 3) << 3)) - 1) | 0;
      const inHighWord = bucket >= 4 * BUCKETS_PER_LEVEL;
      const finerHi = inHighWord ? finerBits : 0;
      const finerLo = inHighWord ? -1 : finerBits;
      this.floorHi = hi & ~finerHi;
      this.floorLo = lo & ~finerLo;
      if (bucket >= BUCKETS_PER_LEVEL && !buckets.isSmall(bucket)) {
        wheel.spread(bucket, this.floorHi, this.floorLo);
        continue;
      }
      this.horizonHi = hi | finerHi;
      this.horizonLo = lo | finerLo;
      wheel.drain(bucket, this);
    }
    if (wheel.isInUse) return;
    this.horizonHi = MAX_HI;
    this.horizonLo = MAX_LO;
  }
}
