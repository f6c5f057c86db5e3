import { isEarlier } from '../time/ticks.ts';
import { Buckets, BUCKETS, ENTRY, startOf } from './buckets.ts';
import type { Queued } from './queued.ts';

const FEW_DEAD = 1024;
const FEWEST_PREFETCHED = 4;
const MOST_PREFETCHED = 512;

export interface Prefetcher<E> {
  /** From this many events on, the next ones are unlikely to be in the processor's cache. */
  readonly coldSize: number;
  /** Gets the first `count` of `events` shortly before they are due. */
  fetch(events: readonly E[], count: number): void;
}

/**
 * Unsorted buckets for events after a horizon. An event's level is the highest byte in which its time differs from
 * the horizon, and its bucket is that byte's value. So buckets in ascending number hold ascending times, whatever the
 * distribution, and there is no bucket width to tune. All operations cost O(1) amortised.
 *
 * A bucket holds times and tickets, not events, so spreading it out never fetches an event from cold memory. For the
 * same reason a removed event leaves its entry behind, until dead entries outnumber live ones.
 *
 * An entry's time may be earlier than its event's. That lets a timer which is cancelled and set again, as most are, take
 * its old entry back; it is put in its right place only if it is still there when that entry comes up.
 */
export class Wheel<E extends Queued<E>> {
  size = 0;
  private dead = 0;
  /** For a free ticket, the next free one, or 0. The entry of a removed event has `null`. */
  private readonly byTicket: (E | number | null)[] = [null];
  private freeTicket = 0;
  /** The ticket of the event removed last, or 0, and a time that its entry is not after. */
  private vacant = 0;
  private vacantHi = 0;
  private vacantLo = 0;
  readonly buckets = new Buckets();

  private readonly upcoming: E[] = [];
  private readonly upcomingLo = new Int32Array(MOST_PREFETCHED);
  /** Buckets below this level have come from one that was prefetched. */
  private warmLevel = 0;

  constructor(private readonly prefetcher: Prefetcher<E>) {}

  insert(event: E, horizonHi: number, horizonLo: number): void {
    const { byTicket } = this;
    let ticket = this.vacant;
    if (ticket !== 0 && !isEarlier(event.hi, event.lo, this.vacantHi, this.vacantLo)) {
      this.vacant = 0;
      this.dead--;
    } else {
      ticket = this.freeTicket !== 0 ? this.freeTicket : byTicket.push(0) - 1;
      this.freeTicket = byTicket[ticket] as number;
      this.buckets.add(bucketOf(event.hi, event.lo, horizonHi, horizonLo), event.hi, event.lo, ticket);
    }
    byTicket[ticket] = event;
    event.place = ticket;
    this.size++;
  }

  remove(event: E): void {
    this.byTicket[(this.vacant = event.place)] = null;
    this.vacantHi = event.hi;
    this.vacantLo = event.lo;
    if (++this.dead > --this.size + FEW_DEAD) this.sweep();
  }

  /** Whether any entry is left, dead ones included. */
  get isInUse(): boolean {
    return this.size + this.dead !== 0;
  }

  /** Moves a bucket's entries to finer ones, for a horizon at its start. Those at the horizon go to the first. */
  spread(bucket: number, horizonHi: number, horizonLo: number): void {
    const { buckets } = this;
    if (this.size >= this.prefetcher.coldSize) this.announce(bucket);
    const end = buckets.empty(bucket);
    for (let at = startOf(bucket); at !== end; at += ENTRY) {
      at = buckets.consume(at);
      const { words } = buckets;
      const hi = words[at];
      const lo = words[at + 1];
      buckets.add(bucketOf(hi, lo, horizonHi, horizonLo), hi, lo, words[at + 2]);
    }
    buckets.release(end);
  }

  /** Empties a bucket into `receiver`, in the order that its events came. Some may be due after the bucket. */
  drain(bucket: number, receiver: { admit(event: E): void }): void {
    const { buckets } = this;
    if (this.size >= this.prefetcher.coldSize) this.announce(bucket);
    const end = buckets.empty(bucket);
    this.vacant = 0;
    for (let at = startOf(bucket); at !== end; at += ENTRY) {
      at = buckets.consume(at);
      const ticket = buckets.words[at + 2];
      const event = this.byTicket[ticket] as E | null;
      this.release(ticket);
      if (event === null) this.dead--;
      else {
        this.size--;
        receiver.admit(event);
      }
    }
    buckets.release(end);
  }

  /** Events among which are the first `count`, in no order. */
  earliest(count: number): E[] {
    const { buckets } = this;
    const { words } = buckets;
    const events: E[] = [];
    for (let bucket = 0, missing = count; bucket < BUCKETS && missing > 0; bucket++) {
      for (let at = startOf(bucket); at !== buckets.endOf(bucket); at += ENTRY) {
        at = buckets.entryAt(at);
        const event = this.byTicket[words[at + 2]] as E | null;
        if (event === null) continue;
        events.push(event);
        // One that took over an earlier entry may be due after those of later buckets.
        if (event.hi === words[at] && event.lo === words[at + 1]) missing--;
      }
    }
    return events;
  }

  private release(ticket: number): void {
    this.byTicket[ticket] = this.freeTicket;
    this.freeTicket = ticket;
  }

  private announce(bucket: number): void {
    if (bucket >> 8 >= this.warmLevel) this.warmLevel = this.prefetch(bucket) ? bucket >> 8 : 0;
  }

  /** Returns false for a bucket with too few or too many events. */
  private prefetch(bucket: number): boolean {
    'no inline';
    const { buckets, byTicket, upcoming, upcomingLo } = this;
    const { words } = buckets;
    const end = buckets.endOf(bucket);
    let count = 0;
    for (let at = startOf(bucket); at !== end; at += ENTRY) {
      at = buckets.entryAt(at);
      if (count++ === MOST_PREFETCHED) return false;
    }
    if (count < FEWEST_PREFETCHED) return false;
    count = 0;
    for (let at = startOf(bucket); at !== end; at += ENTRY) {
      at = buckets.entryAt(at);
      const event = byTicket[words[at + 2]] as E | null;
      if (event === null) continue;
      upcomingLo[count] = words[at + 1];
      upcoming[count++] = event;
    }
    // Events that were put off are only going to be moved. A branch on that in this loop would make it wait for each.
    for (let i = 0; i < count; i++) upcomingLo[i] ^= upcoming[i].lo;
    let due = 0;
    for (let i = 0; i < count; i++) if (upcomingLo[i] === 0 && due++ !== i) upcoming[due - 1] = upcoming[i];
    this.prefetcher.fetch(upcoming, due);
    return true;
  }

  private sweep(): void {
    const { buckets } = this;
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      const end = buckets.empty(bucket);
      for (let at = startOf(bucket); at !== end; at += ENTRY) {
        at = buckets.consume(at);
        const { words } = buckets;
        if (this.byTicket[words[at + 2]] === null) this.release(words[at + 2]);
        else buckets.add(bucket, words[at], words[at + 1], words[at + 2]);
      }
      buckets.release(end);
    }
    this.dead = this.vacant = 0;
  }
}

function bucketOf(hi: number, lo: number, horizonHi: number, horizonLo: number): number {
  const inHighWord = hi !== horizonHi;
  const word = inHighWord ? hi : lo;
  const byte = (31 - Math.clz32((word ^ (inHighWord ? horizonHi : horizonLo)) | 1)) >> 3;
  return ((inHighWord ? byte + 4 : byte) << 8) | ((word >>> (byte << 3)) & 255);
}
