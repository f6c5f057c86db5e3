/** A sample is three doubles' worth: the event number, the value, and the two words of the time. */
export const SAMPLE_DOUBLES = 3;
export const SAMPLE_BYTES = SAMPLE_DOUBLES * 8;
export const CHUNK_DOUBLES = 16 * SAMPLE_DOUBLES;

/**
 * The buffered samples of all vectors, handed out in small chunks. Memory then follows the number of samples waiting,
 * whether a run has one vector or a hundred thousand.
 */
export class SamplePool {
  doubles = new Float64Array(64 * CHUNK_DOUBLES);
  /** The same memory as `doubles`. */
  words = new Int32Array(this.doubles.buffer);
  private used = 0;
  private readonly free: number[] = [];

  /** Returns the chunk's offset in `doubles`. May replace both arrays. */
  take(): number {
    if (this.free.length > 0) return this.free.pop()!;
    if (this.used === this.doubles.length) {
      const larger = new Float64Array(this.used * 4);
      larger.set(this.doubles);
      this.doubles = larger;
      this.words = new Int32Array(larger.buffer);
    }
    this.used += CHUNK_DOUBLES;
    return this.used - CHUNK_DOUBLES;
  }

  giveBack(chunks: readonly number[]): void {
    for (const chunk of chunks) this.free.push(chunk);
    // Starting over keeps each vector's chunks in rising order, which the processor's prefetching rewards.
    if (this.free.length * CHUNK_DOUBLES === this.used) this.used = this.free.length = 0;
  }
}
