export const BUCKETS_PER_LEVEL = 256;
export const BUCKETS = 8 * BUCKETS_PER_LEVEL;
/** An entry is the high and low word of a time, and a ticket. */
export const ENTRY = 3;

/** A chunk is ten entries, and then the position of the next chunk. */
const CHUNK = 32;
const LINK = 10 * ENTRY;
// The words begin with the end of each bucket, one bit per bucket in use, and one bit per word of those.
const USED_BUCKETS = BUCKETS;
const USED_WORDS = USED_BUCKETS + BUCKETS / 32;
/** Each bucket has a first chunk of its own. The spare ones follow. */
const FIRST_CHUNKS = USED_WORDS + CHUNK;
const SPARE_CHUNKS = FIRST_CHUNKS + BUCKETS * CHUNK;

export function startOf(bucket: number): number {
  return FIRST_CHUNKS + bucket * CHUNK;
}

/**
 * Lists of entries, all in one array, since an array for each would cost two more cache misses on every use. Go through
 * one from `startOf()` to its end in steps of `ENTRY`, and pass each position to `entryAt()` or `consume()` first.
 */
export class Buckets {
  /** Any `add()` may replace it. */
  words = new Int32Array(SPARE_CHUNKS);
  /** The first word of a free chunk gives the next one, or 0. */
  private freeChunk = 0;
  private neverUsed = SPARE_CHUNKS;

  constructor() {
    for (let bucket = 0; bucket < BUCKETS; bucket++) this.words[bucket] = startOf(bucket);
  }

  add(bucket: number, hi: number, lo: number, ticket: number): void {
    let at = this.words[bucket];
    if ((at & (CHUNK - 1)) === LINK) at = this.extend(at);
    const { words } = this;
    words[at] = hi;
    words[at + 1] = lo;
    words[at + 2] = ticket;
    words[bucket] = at + ENTRY;
    words[USED_BUCKETS + (bucket >> 5)] |= 1 << bucket;
    words[USED_WORDS + (bucket >> 10)] |= 1 << (bucket >> 5);
  }

  /** The lowest that has entries. There must be one. */
  first(): number {
    const { words } = this;
    const low = words[USED_WORDS];
    const word = low !== 0 ? lowestBit(low) : 32 + lowestBit(words[USED_WORDS + 1]);
    return (word << 5) | lowestBit(words[USED_BUCKETS + word]);
  }

  endOf(bucket: number): number {
    return this.words[bucket];
  }

  /** Whether it has at most ten entries. */
  isSmall(bucket: number): boolean {
    return this.words[bucket] < SPARE_CHUNKS;
  }

  /** Gives the end that it had. The entries stay until they are consumed, and `release()` takes the end after that. */
  empty(bucket: number): number {
    const { words } = this;
    const end = words[bucket];
    const word = bucket >> 5;
    words[bucket] = startOf(bucket);
    const left = (words[USED_BUCKETS + word] &= ~(1 << bucket));
    if (left === 0) words[USED_WORDS + (word >> 5)] &= ~(1 << word);
    return end;
  }

  /** `at`, or at the end of a chunk the start of the next. */
  entryAt(at: number): number {
    return (at & (CHUNK - 1)) === LINK ? this.words[at] : at;
  }

  /** The same, and frees the chunk that it leaves. */
  consume(at: number): number {
    if ((at & (CHUNK - 1)) !== LINK) return at;
    this.release(at);
    return this.words[at];
  }

  /** Frees the chunk that `at` is in. */
  release(at: number): void {
    if (at < SPARE_CHUNKS) return;
    const chunk = at & -CHUNK;
    this.words[chunk] = this.freeChunk;
    this.freeChunk = chunk;
  }

  private extend(link: number): number {
    let chunk = this.freeChunk;
    if (chunk !== 0) this.freeChunk = this.words[chunk];
    else {
      chunk = this.neverUsed;
      this.neverUsed += CHUNK;
      if (chunk === this.words.length) this.grow();
    }
    return (this.words[link] = chunk);
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.words.length);
    larger.set(this.words);
    this.words = larger;
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & ((0 - bits) | 0));
}
