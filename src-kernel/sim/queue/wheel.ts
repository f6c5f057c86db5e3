import type { Queued } from './queued.ts';

export const BUCKETS_PER_LEVEL = 256;
const BUCKETS = 8 * BUCKETS_PER_LEVEL;

/**
 * Unsorted buckets for events after a horizon. An event's level is the highest byte in which its time differs from
 * the horizon, and its bucket is that byte's value. So buckets in ascending number hold ascending times, whatever the
 * distribution, and there is no bucket width to tune. All operations cost O(1).
 */
export class Wheel<E extends Queued<E>> {
  size = 0;
  readonly counts = new Int32Array(BUCKETS);
  private readonly heads = new Array<E | null>(BUCKETS).fill(null);
  private readonly tails = new Array<E | null>(BUCKETS).fill(null);
  /** One bit per bucket in use, and above those, one bit per word in use. */
  private readonly usedBuckets = new Int32Array(BUCKETS / 32);
  private readonly usedWords = new Int32Array(2);

  insert(event: E, horizonHi: number, horizonLo: number): void {
    const inHighWord = event.hi !== horizonHi;
    const word = inHighWord ? event.hi : event.lo;
    const byte = (31 - Math.clz32(word ^ (inHighWord ? horizonHi : horizonLo))) >> 3;
    const bucket = ((inHighWord ? byte + 4 : byte) << 8) | ((word >>> (byte << 3)) & 255);
    const tail = this.tails[bucket];
    event.place = bucket;
    event.previous = tail;
    event.next = null;
    if (tail !== null) tail.next = event;
    else {
      this.heads[bucket] = event;
      this.usedBuckets[bucket >> 5] |= 1 << bucket;
      this.usedWords[bucket >> 10] |= 1 << (bucket >> 5);
    }
    this.tails[bucket] = event;
    this.counts[bucket]++;
    this.size++;
  }

  remove(event: E): void {
    const { place: bucket, previous, next } = event;
    if (previous !== null) previous.next = next;
    else this.heads[bucket] = next;
    if (next !== null) next.previous = previous;
    else this.tails[bucket] = previous;
    this.size--;
    if (--this.counts[bucket] === 0) this.markUnused(bucket);
  }

  /** The bucket with the earliest events. The wheel must not be empty. */
  firstBucket(): number {
    const low = this.usedWords[0];
    const word = low !== 0 ? lowestBit(low) : 32 + lowestBit(this.usedWords[1]);
    return (word << 5) | lowestBit(this.usedBuckets[word]);
  }

  /** Empties a bucket, and gives the first of its events, which stay linked in the order they came. */
  takeAll(bucket: number): E {
    const first = this.heads[bucket]!;
    this.heads[bucket] = this.tails[bucket] = null;
    this.size -= this.counts[bucket];
    this.counts[bucket] = 0;
    this.markUnused(bucket);
    return first;
  }

  *[Symbol.iterator](): Generator<E> {
    for (const head of this.heads) for (let event = head; event; event = event.next) yield event;
  }

  private markUnused(bucket: number): void {
    const word = bucket >> 5;
    if ((this.usedBuckets[word] &= ~(1 << bucket)) === 0) this.usedWords[word >> 5] &= ~(1 << word);
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & ((0 - bits) | 0));
}
