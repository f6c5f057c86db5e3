import { isEarlier } from '../time/ticks.ts';
import type { Queued } from './queued.ts';

export const BUCKETS_PER_LEVEL = 256;
const BUCKETS = 8 * BUCKETS_PER_LEVEL;
/** An entry is the high and low word of a time, and a ticket. */
const ENTRY = 3;
const NO_ENTRIES = new Int32Array(0);
/** An emptied bucket keeps its array for the next round, unless that would hold on to much memory. */
const LARGEST_KEPT = 8192 * ENTRY;
const FEW_DEAD = 1024;
/** From this many events on, the next ones are unlikely to be in the processor's cache. */
const COLD_SIZE = 1 << 14;
const LARGEST_PREFETCHED = 512;

/** Gets the first `count` of `events` shortly before they are due. */
export type Prefetch<E> = (events: readonly E[], count: number) => number;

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
  private readonly buckets = new Array<Int32Array>(BUCKETS).fill(NO_ENTRIES);
  /** In words. */
  private readonly lengths = new Int32Array(BUCKETS);
  /** One bit per bucket in use, and above those, one bit per word in use. */
  private readonly usedBuckets = new Int32Array(BUCKETS / 32);
  private readonly usedWords = new Int32Array(2);

  private readonly upcoming: E[] = [];
  /** Kept only so that prefetching is not optimised away. */
  prefetched = 0;

  constructor(private readonly prefetch: Prefetch<E> | undefined) {}

  insert(event: E, horizonHi: number, horizonLo: number): void {
    const { byTicket } = this;
    let ticket = this.vacant;
    if (ticket !== 0 && !isEarlier(event.hi, event.lo, this.vacantHi, this.vacantLo)) {
      this.vacant = 0;
      this.dead--;
    } else {
      ticket = this.freeTicket !== 0 ? this.freeTicket : byTicket.push(0) - 1;
      this.freeTicket = byTicket[ticket] as number;
      this.add(bucketOf(event.hi, event.lo, horizonHi, horizonLo), event.hi, event.lo, ticket);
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

  /** The bucket with the earliest entries. The wheel must be in use. */
  firstBucket(): number {
    const low = this.usedWords[0];
    const word = low !== 0 ? lowestBit(low) : 32 + lowestBit(this.usedWords[1]);
    return (word << 5) | lowestBit(this.usedBuckets[word]);
  }

  holdsAtMost(bucket: number, count: number): boolean {
    return this.lengths[bucket] <= count * ENTRY;
  }

  /** The time of some entry in the bucket. */
  sampleHi(bucket: number): number {
    return this.buckets[bucket][0];
  }

  sampleLo(bucket: number): number {
    return this.buckets[bucket][1];
  }

  /** Moves a bucket's entries to finer ones, for a horizon at its start. Those at the horizon go to the first. */
  spread(bucket: number, horizonHi: number, horizonLo: number): void {
    const entries = this.buckets[bucket];
    const length = this.empty(bucket);
    if (this.size >= COLD_SIZE && length <= LARGEST_PREFETCHED * ENTRY) this.announce(entries, length);
    for (let at = 0; at < length; at += ENTRY) {
      const hi = entries[at];
      const lo = entries[at + 1];
      this.add(bucketOf(hi, lo, horizonHi, horizonLo), hi, lo, entries[at + 2]);
    }
  }

  /** Empties a bucket into `receiver`, in the order that its events came. Some may be due after the bucket. */
  drain(bucket: number, receiver: { admit(event: E): void }): void {
    const entries = this.buckets[bucket];
    const length = this.empty(bucket);
    this.vacant = 0;
    if (this.size >= COLD_SIZE && length > 3 * ENTRY && bucket >= BUCKETS_PER_LEVEL) this.announce(entries, length);
    for (let at = 2; at < length; at += ENTRY) {
      const ticket = entries[at];
      const event = this.byTicket[ticket] as E | null;
      this.release(ticket);
      if (event === null) this.dead--;
      else {
        this.size--;
        receiver.admit(event);
      }
    }
  }

  /** Events among which are the first `count`, in no order. */
  earliest(count: number): E[] {
    const events: E[] = [];
    for (let bucket = 0, missing = count; bucket < BUCKETS && missing > 0; bucket++) {
      const entries = this.buckets[bucket];
      for (let at = 0; at < this.lengths[bucket]; at += ENTRY) {
        const event = this.byTicket[entries[at + 2]] as E | null;
        if (event === null) continue;
        events.push(event);
        // One that took over an earlier entry may be due after those of later buckets.
        if (event.hi === entries[at] && event.lo === entries[at + 1]) missing--;
      }
    }
    return events;
  }

  private release(ticket: number): void {
    this.byTicket[ticket] = this.freeTicket;
    this.freeTicket = ticket;
  }

  private announce(entries: Int32Array, length: number): void {
    let count = 0;
    for (let at = 2; at < length; at += ENTRY) {
      const event = this.byTicket[entries[at]] as E | null;
      if (event !== null) this.upcoming[count++] = event;
    }
    this.prefetched = this.prefetch?.(this.upcoming, count) ?? 0;
  }

  private add(bucket: number, hi: number, lo: number, ticket: number): void {
    const at = this.lengths[bucket];
    const entries = at < this.buckets[bucket].length ? this.buckets[bucket] : this.grow(bucket);
    entries[at] = hi;
    entries[at + 1] = lo;
    entries[at + 2] = ticket;
    this.lengths[bucket] = at + ENTRY;
    this.usedBuckets[bucket >> 5] |= 1 << bucket;
    this.usedWords[bucket >> 10] |= 1 << (bucket >> 5);
  }

  private grow(bucket: number): Int32Array {
    const larger = new Int32Array(Math.max(2 * this.buckets[bucket].length, 16 * ENTRY));
    larger.set(this.buckets[bucket]);
    return (this.buckets[bucket] = larger);
  }

  /** Gives the length that it had. */
  private empty(bucket: number): number {
    const length = this.lengths[bucket];
    const word = bucket >> 5;
    this.lengths[bucket] = 0;
    if ((this.usedBuckets[word] &= ~(1 << bucket)) === 0) this.usedWords[word >> 5] &= ~(1 << word);
    if (length > LARGEST_KEPT) this.buckets[bucket] = NO_ENTRIES;
    return length;
  }

  private sweep(): void {
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      if (this.lengths[bucket] === 0) continue;
      const entries = this.buckets[bucket];
      const length = this.empty(bucket);
      for (let at = 0; at < length; at += ENTRY) {
        if (this.byTicket[entries[at + 2]] === null) this.release(entries[at + 2]);
        else this.add(bucket, entries[at], entries[at + 1], entries[at + 2]);
      }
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

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & ((0 - bits) | 0));
}
