import { log } from './math/index.ts';

/**
 * A random number generator. One of your own needs only `next`, `intRandMax` and `getNumbersDrawn`:
 * bounded integers and real numbers are derived from those.
 */
export abstract class Rng {
  /** An integer in [0, n), or without `n` in [0, intRandMax()]. */
  intRand(n?: number): number {
    return n === undefined ? this.next() : this.nextBelow(n);
  }

  /** The largest value that `intRand()` returns; at most 2^32 - 1. */
  abstract intRandMax(): number;

  abstract getNumbersDrawn(): number;

  /** A number in [0, 1). */
  doubleRand(): number {
    return this.next() * (1 / (this.intRandMax() + 1));
  }

  /** A number in (0, 1). */
  doubleRandNonz(): number {
    return (this.next() + 1) * (1 / (this.intRandMax() + 2));
  }

  /** A number in [0, 1]. */
  doubleRandIncl1(): number {
    return this.next() * (1 / this.intRandMax());
  }

  /** @internal The logarithm of a number in (0, 1]. */
  _logRand(): number {
    return log(1 - this.doubleRand());
  }

  /** The next integer of the sequence, in [0, intRandMax()]. */
  protected abstract next(): number;

  /** Masks and rejects, since a remainder would favour small values. */
  protected nextBelow(n: number): number {
    if (!(n >= 1 && n <= this.intRandMax() + 1)) {
      throw new RangeError(`intRand() needs a bound from 1 to ${this.intRandMax() + 1}, but got ${n}.`);
    }
    const largest = (n - 1) >>> 0;
    const mask = largest === 0 ? 0 : -1 >>> Math.clz32(largest);
    for (;;) {
      const candidate = (this.next() & mask) >>> 0;
      if (candidate <= largest) return candidate;
    }
  }
}
